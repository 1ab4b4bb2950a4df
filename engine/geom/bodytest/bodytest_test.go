package bodytest_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
)

func ExampleCheck() {
	lens, err := geom.NewLens(0.3)
	if err == nil {
		err = bodytest.Check(lens)
	}
	fmt.Println(err)
	// Output: <nil>
}

// Each of these is a ball with one mistake.
type (
	lopsided     struct{ geom.Ball }
	overflowing  struct{ geom.Ball }
	dented       struct{ geom.Ball }
	unnormalised struct{ geom.Ball }
	undefined    struct{ geom.Ball }
	shortSupport struct{ geom.Ball }
	unsafeBound  struct{ geom.Ball }
	loosePoint   struct{ geom.Ball }
)

func (b lopsided) Norm(v r3.Vec) float64           { return b.Ball.Norm(v) + 1e-12*v.X }
func (overflowing) Norm(v r3.Vec) float64          { return math.Sqrt(r3.Dot(v, v)) }
func (b dented) Norm(v r3.Vec) float64             { return b.Ball.Norm(v) - math.Abs(v.Z)/2 }
func (unnormalised) Gradient(v r3.Vec) r3.Vec      { return v }
func (undefined) Gradient(v r3.Vec) r3.Vec         { return r3.Unit(v) }
func (b shortSupport) Support(d r3.Vec) float64    { return 0.999 * b.Ball.Support(d) }
func (loosePoint) BoxDistance(_, _ r3.Vec) float64 { return 0 }

func (b unsafeBound) BoxDistance(lo, hi r3.Vec) float64 {
	if lo == hi {
		return b.Norm(lo)
	}
	return math.Nextafter(b.Ball.BoxDistance(lo, hi), math.Inf(1))
}

type claimsStrict struct{ geom.Body }

func (claimsStrict) StrictlyConvex() bool { return true }

func TestCheckFindsMistakes(t *testing.T) {
	flat := awkward.Named("lp:1", "lp:inf:1,2,3")
	for _, c := range []struct {
		body     geom.Body
		property string
	}{
		{lopsided{}, "symmetry"},
		{overflowing{}, "homogeneity"},
		{dented{}, "triangle inequality"},
		{unnormalised{}, "gradient"},
		{undefined{}, "origin"},
		{shortSupport{}, "support"},
		{unsafeBound{}, "box distance"},
		{loosePoint{}, "box distance"},
		{claimsStrict{flat[0].Body}, "strict convexity"},
		{claimsStrict{flat[1].Body}, "strict convexity"},
	} {
		if err := bodytest.Check(c.body); err == nil || !strings.Contains(err.Error(), c.property+": ") {
			t.Errorf("%T: got %v, want a failure of %s", c.body, err, c.property)
		}
	}
}
