package apollonius

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/vd/internal/regular"
)

// vec4 is a position and a length: (d, δ) of a rival, or (x, R) of a point x at
// distance R from the viewer's centre. The point is on the rival's bisector when
// |x − d| = R + δ, which for |x| = R is the linear equation
//
//	(d, δ)·(x, R) = (|d|² − δ²)/2.
type vec4 struct{ x, y, z, w float64 }

func (a vec4) dot(b vec4) float64     { return a.x*b.x + a.y*b.y + a.z*b.z + a.w*b.w }
func (a vec4) lorentz(b vec4) float64 { return a.x*b.x + a.y*b.y + a.z*b.z - a.w*b.w }
func (a vec4) position() r3.Vec       { return r3.Vec{X: a.x, Y: a.y, Z: a.z} }

// plus returns a + f·b.
func (a vec4) plus(f float64, b vec4) vec4 {
	return vec4{a.x + f*b.x, a.y + f*b.y, a.z + f*b.z, a.w + f*b.w}
}

// cross4 returns a vector at right angles to all three, as long as their volume.
func cross4(a, b, c vec4) vec4 {
	xy, xz, xw := a.x*b.y-a.y*b.x, a.x*b.z-a.z*b.x, a.x*b.w-a.w*b.x
	yz, yw, zw := a.y*b.z-a.z*b.y, a.y*b.w-a.w*b.y, a.z*b.w-a.w*b.z
	return vec4{
		c.y*zw - c.z*yw + c.w*yz,
		-c.x*zw + c.z*xw - c.w*xz,
		c.x*yw - c.y*xw + c.w*xy,
		-c.x*yz + c.y*xz - c.z*xy,
	}
}

// rival is another ball, relative to the viewer.
type rival struct {
	d     r3.Vec  // centre
	delta float64 // size
	power float64 // (|d|² − δ²)/2
	noise float64 // how far it may be from a vertex and still touch it
}

func (s *site) point() regular.Point {
	return regular.Point{s.center.X, s.center.Y, s.center.Z, s.size}
}

// setBall makes r the ball s. For a giant, the two squares in its power cancel,
// so that is computed with more digits whenever it would lose two bits.
func (r *rival) setBall(viewer, s *site) {
	r.d, r.delta = r3.Sub(s.center, viewer.center), s.size-viewer.size
	square := r3.Norm2(r.d)
	if r.power = (square - r.delta*r.delta) / 2; 8*r.power < square {
		r.power = regular.Height(s.point(), viewer.point()) / 2
	}
	r.noise = s.noise + viewer.noise + workNoise*math.Sqrt(square)
}

func (r *rival) row() vec4 { return vec4{r.d.X, r.d.Y, r.d.Z, r.delta} }

// tangentSpheres returns the points (x, R), at most two, that lie on the
// bisectors of three balls with the viewer. Points that noise could send to
// infinity or slide along a whole curve are left out, and two that noise could
// join are one. The doubt is the square of the angle through which noise can turn
// the line of solutions of the three equations.
func tangentSpheres(a, b, c *rival) (points [2]vec4, n int, doubt float64) {
	// Gram–Schmidt on the three equations.
	r1, r2, r3 := a.row(), b.row(), c.row()
	i1 := 1 / r1.dot(r1)
	f21, f31 := r2.dot(r1)*i1, r3.dot(r1)*i1
	r2, r3 = r2.plus(-f21, r1), r3.plus(-f31, r1)
	i2 := 1 / r2.dot(r2)
	f32 := r3.dot(r2) * i2
	r3 = r3.plus(-f32, r2)
	i3 := 1 / r3.dot(r3)

	noise2 := b.noise + math.Abs(f21)*a.noise
	noise3 := c.noise + math.Abs(f31-f32*f21)*a.noise + math.Abs(f32)*b.noise
	doubt = a.noise*a.noise*i1 + noise2*noise2*i2 + noise3*noise3*i3
	if !(doubt < 1) {
		return points, 0, doubt
	}
	q1 := a.power
	q2 := b.power - f21*q1
	q3 := c.power - f31*q1 - f32*q2
	p := vec4{}.plus(q3*i3, r3)
	p = p.plus((q2-p.dot(r2))*i2, r2)
	p = p.plus((q1-p.dot(r1))*i1, r1)
	along := cross4(vec4{}.plus(i1, r1), r2, r3)
	points, n = meetCone(p, vec4{}.plus(1/math.Sqrt(along.dot(along)), along), math.Sqrt(doubt))
	return points, n, doubt
}

// meetCone intersects the line p + t·along with the cone |x| = R. The direction
// has length 1, is at right angles to p, and is known to within the angle doubt.
func meetCone(p, along vec4, doubt float64) (points [2]vec4, n int) {
	a, b, c := along.lorentz(along), p.lorentz(along), p.lorentz(p)
	add := func(t float64) {
		if x := p.plus(t, along); x.w > 0 && x.w <= math.MaxFloat64 {
			points[n] = x
			n++
		}
	}
	// Noise changes a by up to slack, and the other two in proportion.
	slack, scale := 2*doubt*math.Abs(along.w), p.dot(p)
	finite := math.Abs(a) > slack
	switch disc := b*b - a*c; {
	case math.Abs(disc) <= min(doubt, 0x1p-20)*scale*(math.Abs(a)+math.Abs(c)/scale):
		if finite {
			add(-b / a)
		}
	case disc > 0:
		q := -(b + math.Copysign(math.Sqrt(disc), b))
		if finite || b*b > doubt*scale {
			add(c / q)
		}
		if finite {
			add(q / a)
		}
	}
	return points, n
}

// sign returns the sign of x, or 0 if x is within noise of 0.
func sign(x, noise float64) int {
	switch {
	case x > noise:
		return 1
	case x < -noise:
		return -1
	}
	return 0
}
