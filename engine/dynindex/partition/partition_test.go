package partition_test

import (
	"errors"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/dynindex/indextest"
	"github.com/homothet/homothet/engine/dynindex/partition"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
)

func TestConformance(t *testing.T) {
	c := indextest.Config{Size: 240, Updates: 60, Bodies: map[string]geom.Body{}}
	if os.Getenv("HOMOTHET_LONG") != "" {
		c.Size, c.Updates = 1500, 0
	}
	for _, b := range append(awkward.StrictBodies(), awkward.Named("lp:1000")...) {
		c.Bodies[b.Name] = b.Body
	}
	indextest.Run(t, partition.Builder(partition.Options{}), c)
}

func TestConformanceWithTestSetsAtExtremeMagnitudes(t *testing.T) {
	indextest.Run(t, partition.Builder(partition.Options{Seed: 5}),
		indextest.Config{Size: 600, Updates: 20, MemorySize: 2000, Bodies: map[string]geom.Body{"ball": geom.Ball{}}})
}

func newIndex(t *testing.T, homothets []geom.Homothet) (partition.Index, anatomy.Index) {
	t.Helper()
	index, err := partition.New(t.Context(), geom.Ball{}, homothets, nil, partition.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return index, index.(anatomy.Index)
}

func balls(n int) []geom.Homothet { return bodytest.Scenes(geom.Ball{}, n, 1)[0].Homothets }

func TestInsertionsCountInBinary(t *testing.T) {
	index, inside := newIndex(t, nil)
	for id, h := range balls(300) {
		if err := errors.Join(index.Insert(id, h), index.Validate()); err != nil {
			t.Fatal(err)
		}
		slots := 0
		for _, b := range inside.State().Buckets {
			slots |= 1 << b.Slot
		}
		changes := inside.Changes()
		if slots != id+1 || len(changes) != 1 || changes[0].Size != slots&-slots || len(changes[0].From) != changes[0].Bucket {
			t.Fatalf("insertion %d left the slots %b, by %+v", id+1, slots, changes)
		}
	}
}

func TestRebuildingAtHalf(t *testing.T) {
	index, inside := newIndex(t, balls(400))
	var rebuiltAt []int
	for id := range 399 {
		counter := inside.State().Buckets[0].Counter
		index.Delete(id)
		if err := index.Validate(); err != nil {
			t.Fatal(err)
		}
		if changes := inside.Changes(); (counter == 1) != (len(changes) == 1) {
			t.Fatalf("a counter of %d led to %+v", counter, changes)
		} else if counter == 1 {
			rebuiltAt = append(rebuiltAt, changes[0].Size)
		}
	}
	if want := []int{200, 100, 50, 25, 12, 6, 3, 1}; !slices.Equal(rebuiltAt, want) {
		t.Errorf("rebuilt at the sizes %v, want %v", rebuiltAt, want)
	}
}

func TestTraceAccountsForEveryHomothet(t *testing.T) {
	homothets := balls(1001)
	index, inside := newIndex(t, homothets[:1000])
	hits, steps := inside.Trace(homothets[1000], 1, math.Inf(1))
	settled, scanned, bounded := 0, 0, 0
	for _, step := range steps {
		if step.Cell != nil {
			bounded++
		}
		if step.Kind == anatomy.Scan {
			scanned += len(step.Candidates)
		}
		if step.Kind == anatomy.Scan || step.Kind == anatomy.SkipCell {
			settled += len(step.Candidates)
		}
	}
	last := steps[len(steps)-1]
	if spent := int(index.Stats().Evaluations); settled != 1000 || spent != scanned+bounded || spent != last.Evaluations || spent > 200 {
		t.Errorf("%d settled by %d distances and %d bounds, counted as %d", settled, scanned, bounded, spent)
	}
	if want, _ := index.Nearest(homothets[1000]); hits[0] != want || last.Best != want {
		t.Errorf("traced %v and %v, want %v", hits, last.Best, want)
	}
}

func TestRefusals(t *testing.T) {
	if _, err := partition.New(t.Context(), awkward.Named("lp:1")[0].Body, nil, nil, partition.Options{}); !errors.Is(err, geom.ErrNotStrictlyConvex) {
		t.Errorf("an octahedron: %v", err)
	}
	if _, err := partition.New(t.Context(), geom.Ball{}, make([]geom.Homothet, 200_001), nil, partition.Options{}); err == nil || !strings.Contains(err.Error(), "boxtree") {
		t.Errorf("too many: %v", err)
	}
	index, err := partition.New(t.Context(), geom.Ball{}, balls(3), nil, partition.Options{Storage: 3})
	if err != nil {
		t.Fatal(err)
	}
	if err := index.Insert(3, geom.Homothet{}); err == nil || index.Stats().Stored != 3 {
		t.Errorf("an insertion past the storage: %v", err)
	}
}
