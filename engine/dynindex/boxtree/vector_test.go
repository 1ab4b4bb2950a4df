package boxtree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"golang.org/x/sys/cpu"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/indextest"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/awkward"
)

// portably runs f as on a processor without AVX2.
func portably(f func()) {
	defer func(had bool) { cpu.X86.HasAVX2 = had }(cpu.X86.HasAVX2)
	cpu.X86.HasAVX2 = false
	f()
}

func TestConformanceOfThePortablePath(t *testing.T) {
	portably(func() { indextest.Run(t, New, indextest.Config{Updates: 40}) })
}

// Even the choices that the contract leaves open agree: the layout, the answers
// of Any, and the count of distances.
func TestVectorAndPortablePathsDoTheSame(t *testing.T) {
	if !vector() {
		t.Skip("this processor has only the portable path")
	}
	for _, b := range awkward.Named("ball", "lp:4") {
		for _, in := range inputs() {
			homothets := in.make(12_000)
			want := history(t, b.Body, homothets)
			portably(func() {
				if !slices.Equal(history(t, b.Body, homothets), want) {
					t.Errorf("%s, %s: the paths differ", b.Name, in.name)
				}
			})
		}
	}
}

// history builds, updates and queries a tree, and returns all that came of it.
func history(t *testing.T, body geom.Body, homothets []geom.Homothet) (hits []dynindex.Hit) {
	rng, n := rand.New(rand.NewPCG(8, 0)), len(homothets)-1000
	tr := mustBuild(t, body, homothets[:n])
	for id := n; id < len(homothets); id++ {
		mustInsert(t, tr, id, homothets[id])
		tr.Delete(rng.IntN(id))
		q := geom.Homothet{Center: inCube(rng), Size: rng.Float64() / 50}
		nearest, _ := tr.Nearest(q)
		some, _ := tr.Any(q, 0.05)
		hits = tr.KNearest(append(hits, nearest, some), q, 3)
	}
	checkStructure(t, tr)
	child{node: tr.root}.eachLeaf(func(l *leaf) {
		for _, id := range l.id[:l.n] {
			hits = append(hits, dynindex.Hit{ID: int(id)})
		}
	})
	return append(hits, dynindex.Hit{ID: int(tr.Stats().Evaluations)})
}
