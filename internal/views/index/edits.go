package index

import (
	"fmt"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/scene"
)

func random(s *explore.Session) *rand.Rand {
	return rand.New(rand.NewPCG(s.Seed, uint64(s.Doc.Revision().Homothets)))
}

// Insert adds homothets at random places among the others, with sizes like theirs.
// Each is an ordinary edit of the document, and undo takes them back together.
func Insert(s *explore.Session, count int) {
	rng, snapshot := random(s), s.Doc.Snapshot()
	defer s.Doc.Batch()()
	for range count {
		if _, err := s.Doc.Insert(newcomer(rng, snapshot, s.Backdrop.Bounds().Center, s.Editor.InsertSize)); !s.Report(err) {
			return
		}
	}
	s.Messages.Status = fmt.Sprintf("Inserted %d at random", count)
}

// newcomer returns a homothet beside one of the scene, and if it can, no farther out.
func newcomer(rng *rand.Rand, snapshot *scene.Snapshot, middle r3.Vec, size float64) geom.Homothet {
	beside, step := geom.Homothet{Center: middle}, 4*size
	if n := len(snapshot.Homothets); n > 0 {
		beside, step, size = snapshot.Homothets[rng.IntN(n)], snapshot.Spacing(), snapshot.Homothets[rng.IntN(n)].Size
	}
	u := r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}
	if r3.Dot(u, geom.Ball{}.Gradient(r3.Sub(beside.Center, middle))) > 0.5 {
		u = r3.Scale(-1, u)
	}
	return geom.Homothet{Center: r3.Add(beside.Center, r3.Scale((0.5+rng.Float64()/2)*step/snapshot.Body.Norm(u), u)), Size: size}
}

// Delete removes homothets chosen at random, or all if there are fewer.
func Delete(s *explore.Session, count int) {
	ids := s.Doc.Snapshot().IDs
	chosen := random(s).Perm(len(ids))[:min(count, len(ids))]
	defer s.Doc.Batch()()
	for _, i := range chosen {
		s.Report(s.Doc.Delete(ids[i]))
	}
	s.Messages.Status = fmt.Sprintf("Deleted %d at random", len(chosen))
}
