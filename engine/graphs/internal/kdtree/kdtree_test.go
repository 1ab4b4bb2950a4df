package kdtree_test

import (
	"math"
	"slices"
	"testing"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/graphs/internal/kdtree"
	"github.com/homothet/homothet/engine/internal/awkward"
)

func eachTree(t *testing.T, test func(t *testing.T, body geom.Body, tree *kdtree.Tree)) {
	for i, body := range awkward.Bodies() {
		for _, scene := range bodytest.Scenes(body.Body, 97+i, 1) {
			t.Run(body.Name+"/"+scene.Name, func(t *testing.T) {
				tree, err := kdtree.New(t.Context(), body.Body, scene.Homothets)
				if err != nil {
					t.Fatal(err)
				}
				test(t, body.Body, tree)
			})
		}
	}
}

func TestBetween(t *testing.T) {
	eachTree(t, func(t *testing.T, body geom.Body, tree *kdtree.Tree) {
		var all []float64
		for i, a := range tree.Items {
			for _, b := range tree.Items[:i] {
				all = append(all, geom.Distance(body, a.Homothet, b.Homothet))
			}
		}
		slices.Sort(all)
		for _, shell := range [][2]float64{{math.Inf(-1), all[300]}, {all[1000], all[1500]}, {all[4000], math.Inf(1)}} {
			var got []float64
			err := tree.Between(t.Context(), shell[0], shell[1], func(d float64) { got = append(got, d) })
			slices.Sort(got)
			want := slices.DeleteFunc(slices.Clone(all), func(d float64) bool { return d <= shell[0] || d >= shell[1] })
			if err != nil || !slices.Equal(got, want) {
				t.Fatalf("in %v: %d pairs and %v, want %d", shell, len(got), err, len(want))
			}
		}
	})
}
