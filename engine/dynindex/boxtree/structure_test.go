package boxtree

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/homothet/homothet/engine/geom"
)

// checkStructure checks every invariant of the tree, and returns its height.
func checkStructure(t *testing.T, tr *tree) int {
	t.Helper()
	count := 0
	child{node: tr.root}.eachLeaf(func(l *leaf) {
		count += l.n
		for _, id := range l.id[:l.n] {
			if tr.homes.get(int(id)) != l {
				t.Fatalf("the directory has lost id %d", id)
			}
		}
		if l.n < leafMin && l.parent.n > 1 {
			t.Fatalf("a leaf holds only %d", l.n)
		}
	})
	if count != tr.count {
		t.Fatalf("the leaves hold %d of %d", count, tr.count)
	}
	return checkNode(t, tr.root)
}

func checkNode(t *testing.T, n *node) (height int) {
	t.Helper()
	if n.n < 2 && n.parent != nil {
		t.Fatalf("a node has %d children", n.n)
	}
	for i, c := range n.children[:n.n] {
		var at link
		if c.leaf != nil {
			at = c.leaf.link
		} else {
			at, height = c.node.link, max(height, checkNode(t, c.node))
		}
		if at != (link{n, int32(i)}) {
			t.Fatalf("child %d has the wrong link", i)
		}
		if got, want := n.summary(i), c.summarize(); got != want {
			t.Fatalf("child %d has the summary %v, want %v", i, got, want)
		}
	}
	for i, c := range n.cuts {
		if used := i < n.n-1; !used && c != (cut{}) || used && (c.left>>i != 1 || c.right.first() != i+1) {
			t.Fatalf("cut %d among %d children is %+v", i, n.n, c)
		}
		checkCut(t, n, c)
	}
	return height + 1
}

func checkCut(t *testing.T, n *node, c cut) {
	t.Helper()
	for i := range n.n {
		if c.left>>i&1 != 0 && n.hi[c.axis][i] > c.key || c.right>>i&1 != 0 && c.axis != sizeAxis && n.lo[c.axis][i] < c.key {
			t.Fatalf("child %d, %v, is on the wrong side of %+v", i, n.summary(i), c)
		}
	}
}

func TestStructureSurvivesUpdates(t *testing.T) {
	const n = 6000
	for _, in := range inputs() {
		t.Run(in.name, func(t *testing.T) {
			rng, homothets := rand.New(rand.NewPCG(5, 0)), in.make(3*n)
			tr := mustBuild(t, geom.Ball{}, homothets[:n])
			for id := n; id < len(homothets); id++ {
				if id%500 == 0 {
					checkStructure(t, tr)
				}
				mustInsert(t, tr, id, homothets[id])
				tr.Delete(rng.IntN(id))
				tr.Delete(id - n) // a sliding window
			}
			for i, id := range rng.Perm(len(homothets)) {
				if tr.Delete(id); i%500 == 0 {
					checkStructure(t, tr)
				}
			}
			if checkStructure(t, tr); tr.root.n != 0 || len(tr.homes.dense)+len(tr.homes.pages) != 0 {
				t.Error("the empty tree holds something")
			}
		})
	}
}

func TestEverySmallSizeBuilds(t *testing.T) {
	for _, name := range []string{"uniform", "duplicates", "grid"} {
		for n := range 300 {
			checkStructure(t, mustBuild(t, geom.Ball{}, inputNamed(name).make(n)))
		}
	}
}

func TestEveryInputBuildsInLargeBuckets(t *testing.T) {
	const n = smallInput + 1
	ids := rand.New(rand.NewPCG(11, 0)).Perm(3 * n)[:n] // too sparse for the directory's slice
	for _, in := range inputs() {
		homothets := in.make(n)
		index, err := New(t.Context(), geom.Ball{}, homothets, ids)
		if err != nil {
			t.Fatal(err)
		}
		if height := checkStructure(t, index.(*tree)); height > 5 {
			t.Errorf("%s: the height is %d", in.name, height)
		}
		for i, id := range ids {
			if got, _ := index.Get(id); got != homothets[i] {
				t.Fatalf("%s: id %d has %v, want %v", in.name, id, got, homothets[i])
			}
		}
	}
}

func TestBuildIsTheSameOnAnyNumberOfCores(t *testing.T) {
	homothets := inputNamed("sizes").make(8 * parallelSize)
	layout := func(cores int) (ids []int32) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		child{node: mustBuild(t, geom.Ball{}, homothets).root}.eachLeaf(func(l *leaf) {
			ids = append(append(ids, l.id[:l.n]...), -l.slot)
		})
		return ids
	}
	if !slices.Equal(layout(1), layout(4)) {
		t.Error("one core and four built different trees")
	}
}
