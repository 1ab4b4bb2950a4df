package kdtree

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// margin is the relative error allowed to a body's Norm and Support, a hundred
// times what geom.SupportBound asks of them.
const margin = 1e-8

// Norm returns the body's norm of a − b, to the bit.
func (t *Tree) Norm(a, b *r3.Vec) float64 {
	x, y, z := a.X-b.X, a.Y-b.Y, a.Z-b.Z
	if t.ball {
		if s := squares(x, y, z); s > 0x1p-900 && s < 0x1p900 {
			return math.Sqrt(s)
		}
	}
	return t.body.Norm(r3.Vec{X: x, Y: y, Z: z})
}

// Distance returns a lower bound on the norm from p to each centre under node.
func (t *Tree) Distance(node int, p *r3.Vec) float64 {
	b := &t.Boxes[node]
	if t.ball {
		x, y, z := min(p.X-b.Lo.X, b.Hi.X-p.X, 0), min(p.Y-b.Lo.Y, b.Hi.Y-p.Y, 0), min(p.Z-b.Lo.Z, b.Hi.Z-p.Z, 0)
		if s := squares(x, y, z); s > 0x1p-900 && s < 0x1p900 || x+y+z == 0 {
			return math.Sqrt(s)
		}
	}
	return t.body.BoxDistance(r3.Sub(b.Lo, *p), r3.Sub(b.Hi, *p))
}

// squares is the sum that the ball's Norm takes the root of, where it is in range.
func squares(x, y, z float64) float64 { return float64(x*x) + float64(y*y) + float64(z*z) }

// face is the side of a node's box that is turned to its sibling.
type face struct {
	at float64
	// weight turns a length along the axis into a lower bound on the norm.
	weight float64
	axis   int
}

func (t *Tree) face(corner r3.Vec, axis int) face {
	if axis == sizeAxis {
		return face{}
	}
	return face{along(&corner, axis), (1 - margin) / along(&t.extent, axis), axis}
}

func along(v *r3.Vec, axis int) float64 { return [...]float64{v.X, v.Y, v.Z}[axis] }

// Across is a cheaper and weaker [Tree.Distance], for a p that is a centre under
// node's sibling.
func (t *Tree) Across(node int, p *r3.Vec) float64 {
	f := &t.faces[node]
	return math.Abs(along(p, f.axis)-f.at) * f.weight
}
