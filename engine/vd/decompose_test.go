package vd_test

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/awkward"
	"github.com/homothet/homothet/engine/vd"
)

func TestBadRequestsAreRefused(t *testing.T) {
	two := []geom.Homothet{{}, {Center: r3.Vec{X: 1}}}
	for want, c := range map[string]struct {
		homothets []geom.Homothet
		site, k   int
	}{
		"no homothets":        {nil, 0, 0},
		"k is 2":              {two, 0, 2},
		"k is -1":             {two, 0, -1},
		"no site 2":           {two, 2, 0},
		"homothet 0: size is": {[]geom.Homothet{{Size: math.NaN()}}, 0, 0},
	} {
		if _, err := vd.DecomposeSite(t.Context(), geom.Ball{}, c.homothets, c.site, c.k, vd.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := vd.Decompose(t.Context(), awkward.Named("lp:1")[0].Body, two, 0, vd.Options{}); !errors.Is(err, geom.ErrNotStrictlyConvex) {
		t.Errorf("an octahedron gave %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := vd.Decompose(cancelled, geom.Ball{}, two, 0, vd.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gave %v", err)
	}
}

func TestLoneAndIdenticalHomothets(t *testing.T) {
	same := slices.Repeat([]geom.Homothet{{Size: 1}}, 3)
	for _, b := range awkward.Named("ball", "lp:4") {
		for k := range same {
			level := decompose(t, b.Body, same, k)
			c := level.Locate(r3.Vec{})
			if level.Len() != 1 || c == nil || !slices.Equal(c.Defining(), []int{k}) || !c.Unbounded() {
				t.Errorf("%s, k = %d: %d cones, and the centre is in %+v", b.Name, k, level.Len(), c)
			}
			if level.Locate(r3.Vec{X: math.NaN()}) != nil {
				t.Error("NaN has a cone")
			}
		}
	}
}

func liveBytes() int64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	return int64(m.HeapAlloc)
}

func TestMemoryEstimate(t *testing.T) {
	for i, b := range awkward.Named("ball", "lp:4") {
		homothets := sceneNamed(b.Body, []int{60, 10}[i], "random").Homothets
		_, err := vd.Decompose(t.Context(), b.Body, homothets, 1, vd.Options{MaxBytes: 1})
		refusal, ok := errors.AsType[*vd.TooLargeError](err)
		if !ok || refusal.Outgrown {
			t.Fatalf("got %v", err)
		}
		before := liveBytes()
		level := decompose(t, b.Body, homothets, 1)
		used := liveBytes() - before
		t.Logf("%s: %d cones in %d bytes; estimated %d in %d", b.Name, level.Len(), used, refusal.Cones, refusal.Bytes)
		if used > refusal.Bytes || used < refusal.Bytes/4 {
			t.Errorf("%s: %d bytes were used, and %d estimated", b.Name, used, refusal.Bytes)
		}
	}
}

// A small ball within a shell of others has them all for neighbours.
func TestUnusualSceneOutgrowsItsMemory(t *testing.T) {
	scene := sceneNamed(geom.Ball{}, 200, "cospherical")
	homothets := append(scene.Homothets, geom.Homothet{Center: r3.Scale(scene.Width/2, r3.Vec{X: 1, Y: 1, Z: 1})})
	_, err := vd.DecomposeSite(t.Context(), geom.Ball{}, homothets, 200, 0, vd.Options{MaxBytes: 100_000})
	if refusal, ok := errors.AsType[*vd.TooLargeError](err); !ok || !refusal.Outgrown {
		t.Errorf("got %v", err)
	}
}

// sortedNeighbors is [vd.Neighbors] by brute force.
type sortedNeighbors struct {
	homothets []geom.Homothet
	most      *int
}

func (s sortedNeighbors) Nearest(x r3.Vec, count int) []int {
	*s.most = max(*s.most, count)
	ids, _ := ranking(geom.Ball{}, s.homothets, x)
	slices.Reverse(ids[:count])
	return ids[:count]
}

func TestNeighborsChangeNoCone(t *testing.T) {
	for _, name := range []string{"random", "lattice"} {
		scene := sceneNamed(geom.Ball{}, 1331, name)
		order, _ := ranking(geom.Ball{}, scene.Homothets, r3.Vec{X: 5, Y: 5, Z: 5})
		for _, site := range []int{order[0], order[len(order)-1]} {
			most := 0
			got, err := vd.DecomposeSite(t.Context(), geom.Ball{}, scene.Homothets, site, 2, vd.Options{Neighbors: sortedNeighbors{scene.Homothets, &most}})
			if err != nil {
				t.Fatal(err)
			}
			if err := checkRegion(got, geom.Ball{}, scene, 2, 0); err != nil {
				t.Error(err)
			}
			want := decomposeSite(t, geom.Ball{}, scene.Homothets, site, 2)
			if most == 0 || !slices.EqualFunc(got.Cones(), want.Cones(), func(a, b vd.PseudoCone) bool { return slices.Equal(roles(&a), roles(&b)) }) {
				t.Errorf("%s, site %d: %d neighbours gave %d cones, want %d", name, site, most, len(got.Cones()), len(want.Cones()))
			}
		}
	}
}
