package apollonius

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// face is one side of a box around the site. Its point (s, t) stands for the
// direction s·e1 + t·e2 + normal, for s and t from −1 to 1.
type face struct {
	e1, e2, normal r3.Vec
	dual           [3]r3.Vec // gives the coordinates of a vector in that basis
}

// boxFaces returns a cube that is turned, so that the special directions of a
// lattice or a body do not fall on the borders of patches, and then stretched to
// the body's proportions, so that equal patches see about as much of its surface.
func boxFaces(body geom.Body) (faces [6]face) {
	turn := r3.NewRotation(0.83, r3.Vec{X: 0.31, Y: 0.57, Z: 0.76})
	basis := [3]r3.Vec{{X: 1}, {Y: 1}, {Z: 1}}
	nx, ny, nz := body.Norm(basis[0]), body.Norm(basis[1]), body.Norm(basis[2])
	var axes, dual [3]r3.Vec
	for i, v := range basis {
		v = turn.Rotate(v)
		axes[i], dual[i] = r3.Vec{X: v.X / nx, Y: v.Y / ny, Z: v.Z / nz}, r3.Vec{X: v.X * nx, Y: v.Y * ny, Z: v.Z * nz}
	}
	for i := range faces {
		a, b, c, side := (i+1)%3, (i+2)%3, i%3, float64(i/3*2-1)
		faces[i] = face{axes[a], axes[b], r3.Scale(side, axes[c]), [3]r3.Vec{dual[a], dual[b], r3.Scale(side, dual[c])}}
	}
	return faces
}

// patch is a square on a face. Neighbours overlap a little, so that rounding
// cannot drop a vertex between them.
type patch struct {
	*face
	s, t  float64 // the middle
	half  float64 // half the side, overlap included
	depth int     // 1 for a whole face
}

const overlap = 1 + 0x1p-8

func wholeFace(f *face) patch { return patch{face: f, half: overlap, depth: 1} }

// quarter returns the i-th of p's four parts.
func (p *patch) quarter(i int) patch {
	step := p.half / (2 * overlap)
	return patch{p.face, p.s + float64(i&1*2-1)*step, p.t + float64(i&2-1)*step, p.half / 2, p.depth + 1}
}

// direction returns the vector at an offset from the middle, in half sides.
func (p *patch) direction(ds, dt float64) r3.Vec {
	return r3.Add(p.normal, r3.Add(r3.Scale(p.s+ds*p.half, p.e1), r3.Scale(p.t+dt*p.half, p.e2)))
}

// holds reports whether x points into p enlarged by the given factor.
func (p *patch) holds(x r3.Vec, factor float64) bool {
	z := r3.Dot(x, p.dual[2])
	limit := factor * p.half * z
	return math.Abs(r3.Dot(x, p.dual[0])-p.s*z) < limit && math.Abs(r3.Dot(x, p.dual[1])-p.t*z) < limit
}

// plane is the linear part of a function over a patch: middle + ds·σ + dt·τ, for
// σ and τ from −1 to 1. The function stays within slack of it.
type plane struct{ middle, ds, dt, slack float64 }

// crossing solves f = g = 0 by Cramer's rule. The solution is (s, t)/det, and
// slack can move it by up to (sSlack, tSlack)/det.
type crossing struct{ s, t, sSlack, tSlack, det float64 }

func cross(f, g plane) crossing {
	det := f.ds*g.dt - g.ds*f.dt
	sign := math.Copysign(1, det)
	return crossing{
		s:      sign * (g.middle*f.dt - f.middle*g.dt),
		t:      sign * (f.middle*g.ds - g.middle*f.ds),
		sSlack: f.slack*math.Abs(g.dt) + g.slack*math.Abs(f.dt),
		tSlack: f.slack*math.Abs(g.ds) + g.slack*math.Abs(f.ds),
		det:    sign * det,
	}
}

// possible reports whether the solution can lie on the patch.
func (c crossing) possible() bool {
	return math.Abs(c.s) <= c.det+c.sSlack && math.Abs(c.t) <= c.det+c.tSlack
}
