package bodies

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// reachSlack is the most by which reachOf exceeds the body's radius.
const reachSlack = 1.02

// reachOf returns the radius of a ball about the origin that contains the body. It
// is quick if the body is roughly round in the basis.
//
// Three faces of the basis' cube hold all directions, up to sign. Over a cell of a
// face, the body lies below the tangent plane over the cell's middle, and so within
// a pyramid. Cells are split until no pyramid reaches much beyond a known point.
func reachOf(body geom.Body, basis [3]r3.Vec) float64 {
	known := 0.0
	var visit func(middle, s, t r3.Vec)
	visit = func(middle, s, t r3.Vec) {
		g, within := body.Gradient(middle), true
		known = max(known, r3.Norm(middle)/r3.Dot(g, middle))
		corners := [...]r3.Vec{r3.Add(s, t), r3.Sub(s, t), r3.Sub(t, s), r3.Scale(-1, r3.Add(s, t))}
		for _, c := range corners {
			v := r3.Add(middle, c)
			within = within && r3.Norm(v) <= reachSlack*known*r3.Dot(g, v)
		}
		for i := 0; !within && i < len(corners); i++ {
			visit(r3.Add(middle, r3.Scale(0.5, corners[i])), r3.Scale(0.5, s), r3.Scale(0.5, t))
		}
	}
	for i := range basis {
		visit(basis[i], basis[(i+1)%3], basis[(i+2)%3])
	}
	return reachSlack * known
}

// roundBasis returns the dual basis of the three vectors that span the most volume.
// By Cramer's rule, no vector has a product above 1 with one of it.
func roundBasis(vectors []r3.Vec) (basis [3]r3.Vec) {
	most := 0.0
	for i, a := range vectors {
		for j, b := range vectors[:i] {
			for _, c := range vectors[:j] {
				if volume := math.Abs(r3.Dot(a, r3.Cross(b, c))); volume > most {
					most = volume
					basis = [3]r3.Vec{r3.Scale(1/volume, r3.Cross(b, c)), r3.Scale(1/volume, r3.Cross(c, a)), r3.Scale(1/volume, r3.Cross(a, b))}
				}
			}
		}
	}
	return basis
}
