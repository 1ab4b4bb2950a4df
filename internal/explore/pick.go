package explore

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/shape"
)

// Pick returns the homothet drawn at a position and the point of it seen there.
// Where there is none it returns scene.None, and the point as deep as the pivot.
func (s *Session) Pick(at r2.Vec) (int, r3.Vec) {
	ray, body, reach, dot := s.Screen.Ray(at), s.Doc.Body(), shape.Reach(s.Doc.Spec()), s.Dot()
	// Specks are picked as if they were three window units across.
	speck := 1.5 * s.Screen.UnitAt(s.Screen.Target) / reach
	best, nearest := scene.None, math.Inf(1)
	sparse, _ := s.view.(Sparse)
	for id, h := range s.Doc.All() {
		if h.Size == 0 {
			h.Size = dot
		}
		h.Size = max(h.Size, speck)
		if t, ok := shape.Hit(body, reach, h, ray); ok && t < nearest && (sparse == nil || sparse.Shows(s, id)) {
			best, nearest = id, t
		}
	}
	if best == scene.None {
		return best, ray.Origin
	}
	return best, ray.At(nearest)
}

// placement returns what a click at a position inserts: a homothet that rests on
// the one seen there or, over the background, lies as deep as the pivot.
func (s *Session) placement(at r2.Vec) geom.Homothet {
	id, point := s.Pick(at)
	if under, ok := s.Doc.Get(id); ok {
		out := r3.Sub(point, under.Center)
		point = r3.Add(point, r3.Scale(s.InsertSize/s.Doc.Body().Norm(out), out))
	}
	return geom.Homothet{Center: point, Size: s.InsertSize}
}
