package bodies

import (
	"math"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
)

func TestParseAndString(t *testing.T) {
	for text, want := range map[string]string{
		" Ball ":                     "ball",
		"ellipsoid:2, 1, .5":         "ellipsoid:2,1,0.5",
		"ellipsoid:1,1,1:0,0,0":      "ellipsoid:1,1,1",
		"ellipsoid:3,2,1:10,-20,400": "ellipsoid:3,2,1:10,-20,400",
		"lp:4:1,1,1":                 "lp:4",
		"LP:1.5:1,2,1e-3":            "lp:1.5:1,2,0.001",
		"lp:1.0000000000000002":      "lp:1.0000000000000002",
		"lp:∞":                       "lp:inf",
		"lp:Infinity":                "lp:inf",
		"lens":                       "lens:0.5",
		"lens:1":                     "lens:1",
	} {
		spec, err := Parse(text)
		if err != nil || spec.String() != want {
			t.Errorf("Parse(%q) = %v, %v; want %s", text, spec, err, want)
		}
		if again, err := Parse(want); err != nil || again.Kind != spec.Kind || !reflect.DeepEqual(again.Values, spec.Values) {
			t.Errorf("Parse(%q) = %#v, %v; want %#v", want, again, err, spec)
		}
	}
}

func TestParseNamesTheTextAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                        Forms(),
		"cube":                    Forms(),
		"ball:1":                  Forms(),
		"lp":                      Forms(),
		"ellipsoid":               Forms(),
		"lens:0.5:1":              Forms(),
		"lp:":                     `"" is not a number`,
		"lp:four":                 `"four" is not a number`,
		"lp:0.5":                  "at least 1",
		"lp:nan":                  "at least 1",
		"lp:2:1,2":                "not three numbers",
		"ellipsoid:1,x,3":         `"x" is not a number`,
		"ellipsoid:1,-2,3":        "must be positive",
		"ellipsoid:1,2,3:0,inf,0": "not finite",
		"lens:1.5":                "from 0.001 to 1",
	} {
		_, err := Parse(text)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), `body "`+text+`"`) {
			t.Errorf("Parse(%q) gave the error %v, want one with %q", text, err, want)
		}
	}
}

func TestEveryKindIsABodyWithinItsReach(t *testing.T) {
	for _, s := range Examples() {
		if err := bodytest.Check(s.Body); err != nil || s.Body.Support(r3.Vec{X: 1, Y: 2, Z: 2}) > 3*s.Reach {
			t.Errorf("%v, of reach %v: %v", s, s.Reach, err)
		}
		zeros := regexp.MustCompile(`[\d.]+|inf`).ReplaceAllString(s.String(), "0")
		if bad, err := Parse(zeros); len(s.Values) > 0 && (err == nil || bad.Body != nil) {
			t.Errorf("%s gave %v, %v", zeros, bad.Body, err)
		}
	}
	if body := Must("ball").Body; body != (geom.Ball{}) {
		t.Errorf("the ball is %v", body)
	}
}

// A quarter turn about x and then z takes the axes x, y, z to y, z, x.
func TestTurnsGoAboutXThenYThenZ(t *testing.T) {
	body := Must("ellipsoid:2,3,5:90,0,90").Body
	for _, tip := range []r3.Vec{{Y: 2}, {Z: 3}, {X: 5}} {
		if n := body.Norm(tip); math.Abs(n-1) > 1e-14 {
			t.Errorf("Norm(%v) = %v, want 1", tip, n)
		}
	}
}
