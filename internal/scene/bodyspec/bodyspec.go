// Package bodyspec is the written form of a body, as in --body lp:4:2,1,1.
package bodyspec

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Forms lists the spellings, for help and error messages.
const Forms = "ball, ellipsoid:A,B,C[:RX,RY,RZ], lp:P[:A,B,C] or lens[:T]"

// Kind is a family of bodies.
type Kind int

// The families.
const (
	Ball Kind = iota
	Ellipsoid
	Lp
	Lens
)

// Spec names a body. The zero Spec is the ball. Fields that its Kind does not
// use are ignored.
type Spec struct {
	Kind      Kind
	SemiAxes  r3.Vec  // Ellipsoid and Lp
	Turn      r3.Vec  // Ellipsoid: degrees about x, then y, then z
	P         float64 // Lp
	Thickness float64 // Lens
}

var unitAxes = r3.Vec{X: 1, Y: 1, Z: 1}

// Parse reads one of the Forms and checks that it is a body.
func Parse(text string) (Spec, error) {
	s, err := parse(strings.Split(strings.ToLower(strings.TrimSpace(text)), ":"))
	if err == nil {
		_, err = s.Body()
	}
	if err != nil {
		return Spec{}, fmt.Errorf("body %q: %w", text, err)
	}
	return s, nil
}

func parse(parts []string) (s Spec, err error) {
	name, args := parts[0], parts[1:]
	switch {
	case name == "ball" && len(args) == 0:
	case name == "ellipsoid" && (len(args) == 1 || len(args) == 2):
		s.Kind = Ellipsoid
		if s.SemiAxes, err = triple(args[0]); err == nil && len(args) == 2 {
			s.Turn, err = triple(args[1])
		}
	case name == "lp" && (len(args) == 1 || len(args) == 2):
		s.Kind, s.SemiAxes = Lp, unitAxes
		if s.P, err = number(args[0]); err == nil && len(args) == 2 {
			s.SemiAxes, err = triple(args[1])
		}
	case name == "lens" && len(args) <= 1:
		s.Kind, s.Thickness = Lens, 0.5
		if len(args) == 1 {
			s.Thickness, err = number(args[0])
		}
	default:
		err = fmt.Errorf("write %s", Forms)
	}
	return s, err
}

func number(text string) (float64, error) {
	v, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(text), "∞", "inf", 1), 64)
	if err != nil {
		return 0, fmt.Errorf("%q is not a number", text)
	}
	return v, nil
}

func triple(text string) (r3.Vec, error) {
	parts := strings.Split(text, ",")
	if len(parts) != 3 {
		return r3.Vec{}, fmt.Errorf("%q is not three numbers between commas", text)
	}
	var v [3]float64
	for i, part := range parts {
		var err error
		if v[i], err = number(part); err != nil {
			return r3.Vec{}, err
		}
	}
	return r3.Vec{X: v[0], Y: v[1], Z: v[2]}, nil
}

// String returns the shortest text that Parse reads as the same body.
func (s Spec) String() string {
	list := func(v, usual r3.Vec) string {
		if v == usual {
			return ""
		}
		return fmt.Sprintf(":%v,%v,%v", v.X, v.Y, v.Z)
	}
	switch s.Kind {
	case Ellipsoid:
		return "ellipsoid" + list(s.SemiAxes, r3.Vec{}) + list(s.Turn, r3.Vec{})
	case Lp:
		return "lp:" + strings.Replace(fmt.Sprint(s.P), "+Inf", "inf", 1) + list(s.SemiAxes, unitAxes)
	case Lens:
		return fmt.Sprint("lens:", s.Thickness)
	default:
		return "ball"
	}
}

// Body returns the body that s names.
func (s Spec) Body() (geom.Body, error) {
	switch s.Kind {
	case Ellipsoid:
		return asBody(geom.NewEllipsoid(s.SemiAxes, s.rotation()))
	case Lp:
		return asBody(geom.NewLp(s.P, s.SemiAxes))
	case Lens:
		return asBody(geom.NewLens(s.Thickness))
	default:
		return geom.Ball{}, nil
	}
}

// asBody keeps a nil pointer out of the interface.
func asBody[B geom.Body](b B, err error) (geom.Body, error) {
	if err != nil {
		return nil, err
	}
	return b, nil
}

func (s Spec) rotation() r3.Rotation {
	about := func(degrees float64, axis r3.Vec) quat.Number {
		return quat.Number(r3.NewRotation(degrees*math.Pi/180, axis))
	}
	x, y, z := about(s.Turn.X, r3.Vec{X: 1}), about(s.Turn.Y, r3.Vec{Y: 1}), about(s.Turn.Z, r3.Vec{Z: 1})
	return r3.Rotation(quat.Mul(z, quat.Mul(y, x)))
}
