package scan_test

import (
	"math/rand/v2"
	"slices"
	"sort"
	"testing"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/indextest"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
)

// The suite's oracle is the list itself, so this shows only the rest of the
// contract: refusals, panics, memory and concurrent readers.
func TestConformance(t *testing.T) { indextest.Run(t, scan.New, indextest.Config{Size: 30}) }

func TestAgainstBruteForce(t *testing.T) {
	for _, b := range awkward.Bodies() {
		for _, scene := range bodytest.Scenes(b.Body, 40, 1) {
			t.Run(b.Name+"/"+scene.Name, func(t *testing.T) { updateAndCompare(t, b.Body, scene) })
		}
	}
}

// updateAndCompare toggles random ids, then deletes all that are left.
func updateAndCompare(t *testing.T, body geom.Body, scene bodytest.Scene) {
	list, err := scan.New(t.Context(), body, scene.Homothets, nil)
	if err != nil {
		t.Fatal(err)
	}
	rng, n := rand.New(rand.NewPCG(1, 0)), len(scene.Homothets)
	deleted := make([]bool, n)
	for step, id := range slices.Concat(rng.Perm(n)[:n/2], rng.Perm(n), rng.Perm(n)) {
		if list.Delete(id) == deleted[id] {
			t.Fatalf("Delete(%d) = %v", id, deleted[id])
		}
		revive := deleted[id] && step < n/2+n
		if deleted[id] = !revive; revive && list.Insert(id, scene.Homothets[id]) != nil {
			t.Fatalf("Insert(%d) failed", id)
		}
		q := scene.Homothets[rng.IntN(n)]
		var byID []dynindex.Hit
		for id, h := range scene.Homothets {
			if got, ok := list.Get(id); ok == deleted[id] || ok && got != h {
				t.Fatalf("Get(%d) = %v, %v", id, got, ok)
			}
			if !deleted[id] {
				byID = append(byID, dynindex.Hit{ID: id, Distance: geom.Distance(body, q, h)})
			}
		}
		compareRanking(t, list, q, byID)
		compareGap(t, list, q, scene.Width/8*float64(rng.IntN(3)), byID)
	}
}

func compareRanking(t *testing.T, list dynindex.Index, q geom.Homothet, byID []dynindex.Hit) {
	ranked := slices.Clone(byID)
	sort.SliceStable(ranked, func(i, j int) bool { return ranked[i].Distance < ranked[j].Distance })
	if got, ok := list.Nearest(q); list.Len() != len(ranked) || ok != (len(ranked) > 0) || ok && got != ranked[0] {
		t.Fatalf("Nearest(%v) = %v, %v among %d; the ranking is %v", q, got, ok, list.Len(), ranked)
	}
	if got, want := list.KNearest(nil, q, 5), ranked[:min(5, len(ranked))]; !slices.Equal(got, want) {
		t.Fatalf("KNearest(%v, 5) = %v, want %v", q, got, want)
	}
}

func compareGap(t *testing.T, list dynindex.Index, q geom.Homothet, gap float64, byID []dynindex.Hit) {
	want := slices.DeleteFunc(byID, func(h dynindex.Hit) bool { return h.Distance > gap })
	if got := list.All(nil, q, gap); !slices.Equal(got, want) {
		t.Fatalf("All(%v, %v) = %v, want %v", q, gap, got, want)
	}
	if got, ok := list.Any(q, gap); ok != (len(want) > 0) || ok && !slices.Contains(want, got) {
		t.Fatalf("Any(%v, %v) = %v, %v; want one of %v", q, gap, got, ok, want)
	}
}
