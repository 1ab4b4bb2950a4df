package vd_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
	"github.com/homothet/homothet/engine/vd"
)

func ExampleVertices() {
	// A small ball amid three large ones has a vertex on either side.
	balls := []geom.Homothet{
		{Center: r3.Vec{}, Size: 0.2},
		{Center: r3.Vec{X: 2}, Size: 1},
		{Center: r3.Vec{X: -1, Y: 1.7}, Size: 1},
		{Center: r3.Vec{X: -1, Y: -1.7}, Size: 1},
	}
	vertices, err := vd.Vertices(context.Background(), geom.Ball{}, balls, vd.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, v := range vertices {
		fmt.Printf("%v: z = %.2f, radius %.2f\n", v.Sites, v.Center.Z, v.Radius)
	}
	// Output:
	// [0 1 2 3]: z = -2.05, radius 1.85
	// [0 1 2 3]: z = 2.05, radius 1.85
}

func TestVerticesRefusesBadInput(t *testing.T) {
	box := awkward.Named("lp:inf")[0].Body
	if _, err := vd.Vertices(t.Context(), box, nil, vd.Options{}); !errors.Is(err, geom.ErrNotStrictlyConvex) {
		t.Errorf("for a box, got %v", err)
	}
	_, err := vd.Vertices(t.Context(), geom.Ball{}, []geom.Homothet{{}, {Size: math.NaN()}}, vd.Options{})
	if err == nil || !strings.Contains(err.Error(), "homothet 1: size is NaN") {
		t.Errorf("for NaN, got %v", err)
	}
}

// fickle is a ball whose norm has only eight digits close to the z axis.
type fickle struct{ geom.Ball }

func (b fickle) Norm(v r3.Vec) float64 {
	norm := b.Ball.Norm(v)
	if math.Hypot(v.X, v.Y) < 0.01*math.Abs(v.Z) {
		norm *= 1 + 1e-8*float64(math.Float64bits(norm)%7)
	}
	return norm
}

func TestVerticesSaysWhatItCannotSettle(t *testing.T) {
	// One vertex lies far up the z axis, and the other among the points.
	points := []geom.Homothet{
		{Center: r3.Vec{X: 1}}, {Center: r3.Vec{X: -1}}, {Center: r3.Vec{Y: 1}}, {Center: r3.Vec{Z: -0.001}}, {Center: r3.Vec{X: 0.2, Y: 0.3, Z: -2}},
	}
	vertices, err := vd.Vertices(t.Context(), fickle{}, points, vd.Options{})
	unsettled, ok := errors.AsType[*vd.UnsettledError](err)
	if !ok || len(vertices) == 0 || !strings.Contains(err.Error(), "vertices may be missing") {
		t.Fatalf("got %v and the error %v", vertices, err)
	}
	for _, x := range unsettled.Near {
		if math.Hypot(x.X, x.Y) > 1 || x.Z < 100 {
			t.Errorf("%v is not where the body fails", x)
		}
	}
}

func TestMergingUndoesTheRoundingOfACrystal(t *testing.T) {
	scenes := awkward.Crystals(500, 1)
	for three := range slices.Chunk(scenes, 3) {
		// Outside the crystal, rounding makes vertices that no distance removes.
		interior := func(scene bodytest.Scene, within float64) []vd.Vertex {
			vertices, err := vd.Vertices(t.Context(), geom.Ball{}, scene.Homothets, vd.Options{})
			if err == nil {
				vertices, err = vd.MergeVertices(t.Context(), geom.Ball{}, vertices, within)
			}
			if err != nil {
				t.Fatal(err)
			}
			return slices.DeleteFunc(vertices, func(v vd.Vertex) bool {
				return min(v.Center.X, v.Center.Y, v.Center.Z) < 0.9 || max(v.Center.X, v.Center.Y, v.Center.Z) > 3.6
			})
		}
		exact, rounded := three[0], three[2]
		want, got := interior(exact, 0), interior(rounded, 1e-3)
		if len(want) < 50 || !slices.EqualFunc(got, want, func(v, w vd.Vertex) bool {
			return slices.Equal(v.Sites, w.Sites) && r3.Norm(r3.Sub(v.Center, w.Center))+math.Abs(v.Radius-w.Radius) < 1e-4
		}) {
			t.Errorf("%s: %d vertices differ from the exact %d", rounded.Name, len(got), len(want))
		}
		// The vertices of bcc have four sites, and do not split.
		if split := len(interior(rounded, 0)); split <= len(want) && exact.Name != "bcc" {
			t.Errorf("%s: only %d vertices before merging", rounded.Name, split)
		}
	}
}

func TestMergeVerticesAgainstAllPairs(t *testing.T) {
	for _, b := range awkward.StrictBodies() {
		var vertices []vd.Vertex
		for id, h := range bodytest.Scenes(b.Body, 300, 1)[0].Homothets {
			vertices = append(vertices, vd.Vertex{Sites: []int{id}, Center: h.Center, Radius: h.Size})
		}
		for _, within := range []float64{0, 0.5, 0.9, math.Inf(1)} {
			var want []vd.Vertex
			taken := make([]bool, len(vertices))
			for id := range vertices {
				if taken[id] {
					continue
				}
				w := vd.Vertex{Sites: []int{id}}
				taken[id] = true
				for k := 0; k < len(w.Sites); k++ {
					v := vertices[w.Sites[k]]
					w.Center, w.Radius = r3.Add(w.Center, v.Center), w.Radius+v.Radius
					for j, other := range vertices {
						if !taken[j] && b.Body.Norm(r3.Sub(other.Center, v.Center)) <= within {
							taken[j], w.Sites = true, append(w.Sites, j)
						}
					}
				}
				slices.Sort(w.Sites)
				want = append(want, w)
			}
			got, err := vd.MergeVertices(t.Context(), b.Body, vertices, within)
			if err != nil || !slices.EqualFunc(got, want, func(v, sum vd.Vertex) bool {
				n := float64(len(sum.Sites))
				return slices.Equal(v.Sites, sum.Sites) && r3.Norm(r3.Sub(r3.Scale(n, v.Center), sum.Center))+math.Abs(n*v.Radius-sum.Radius) < 1e-10
			}) {
				t.Errorf("%s, within %v: %d groups differ from the %d of all pairs (error %v)", b.Name, within, len(got), len(want), err)
			}
		}
	}
}

func TestMergeVerticesRefusesBadInput(t *testing.T) {
	for _, within := range []float64{-1, math.NaN()} {
		if _, err := vd.MergeVertices(t.Context(), geom.Ball{}, nil, within); err == nil {
			t.Errorf("%v is accepted", within)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := vd.MergeVertices(ctx, geom.Ball{}, make([]vd.Vertex, 2), 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
