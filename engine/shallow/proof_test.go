package shallow_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
	"github.com/homothet/homothet/engine/shallow"
	"github.com/homothet/homothet/engine/vd"
)

// lowestSeen returns the ceiling's lowest level by brute force, at points all over and at
// the corners and middles of fronts, where it is least.
func lowestSeen(body geom.Body, s bodytest.Scene, c *shallow.Cutting, points int) (lowest int, at r3.Vec) {
	rng := rand.New(rand.NewPCG(4, 0))
	lowest = math.MaxInt
	for range points {
		x, _ := testPoint(rng, s)
		if prism := rng.IntN(c.Len()); rng.IntN(4) > 0 {
			cone, _ := c.Cone(prism)
			u := cone.Direction(float64(rng.IntN(3))/2, float64(rng.IntN(3))/2)
			site := s.Homothets[c.Site(prism)]
			front, _ := cone.Range(u)
			x = r3.Add(site.Center, r3.Scale(min(front, site.Size+1e4*s.Width), u))
		}
		ceiling, level := c.Ceiling(x), -1
		for _, h := range s.Homothets {
			if geom.Distance(body, geom.Homothet{Center: x}, h) <= ceiling+1e-6*s.Width {
				level++
			}
		}
		if level < lowest {
			lowest, at = level, x
		}
	}
	return lowest, at
}

func checkProven(t *testing.T, body geom.Body, s bodytest.Scene, parameter int, seed uint64, points int) *shallow.Cutting {
	t.Helper()
	c, err := shallow.New(t.Context(), body, s.Homothets, parameter, shallow.Options{Seed: seed, Proven: true})
	// Points in a plane all tie along a curve or at infinity, which bounds may not settle.
	flat := slices.Contains([]string{"circle", "plane", "slope"}, s.Name)
	if err != nil && flat && !geom.ClosedForm(body) && strings.Contains(err.Error(), "in doubt") {
		t.Skipf("it is refused: %v", err)
	} else if err != nil {
		t.Fatal(err)
	}
	n := len(s.Homothets)
	if want := min(n-1, (n+parameter-1)/parameter); c.ProvenLevel() != want {
		t.Errorf("the level %d is proven, not %d", c.ProvenLevel(), want)
	}
	if lowest, at := lowestSeen(body, s, c, points); lowest < c.ProvenLevel() {
		t.Errorf("t = %d: the level %d is proven, and over %v the ceiling is on %d", parameter, c.ProvenLevel(), at, lowest)
	}
	return c
}

func TestProvenCeilingIsNowhereLow(t *testing.T) {
	n := sized(120, 300)
	for j, b := range awkward.StrictBodies() {
		for i, s := range slices.Concat(bodytest.Scenes(b.Body, n, 1), awkward.FlatScenes(n, 1), awkward.Giants(b.Body, n, 1)) {
			if round := geom.ClosedForm(b.Body); round || (i+5*j)%sized(13, 1) == 0 {
				t.Run(b.Name+"/"+s.Name, func(t *testing.T) {
					t.Parallel()
					parameter := 5
					if round {
						parameter += i % sized(4, 8)
					}
					c := checkProven(t, b.Body, s, parameter, uint64(i), sized(1000, 20_000))
					checkComplete(t, b.Body, s, c, 10)
				})
			}
		}
	}
}

func TestProofLiftsWhatIsLow(t *testing.T) {
	const n, parameter = 600, 12
	s := randomBalls(n)
	plain, err := shallow.New(t.Context(), geom.Ball{}, s.Homothets, parameter, shallow.Options{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	if lowest, _ := lowestSeen(geom.Ball{}, s, plain, 2000); lowest >= n/parameter || lowest < plain.ProvenLevel() {
		t.Errorf("without a proof the lowest level is %d, and %d is promised", lowest, plain.ProvenLevel())
	}
	c := checkProven(t, geom.Ball{}, s, parameter, 1, 5000)
	if lowest, _ := lowestSeen(geom.Ball{}, s, c, 5000); lowest > 2*n/parameter {
		t.Errorf("the ceiling was lifted to the level %d and above", lowest)
	}
}

func TestProvenTinyScenesAndCopies(t *testing.T) {
	for _, n := range []int{1, 2, 3, 5, 9} {
		for parameter := 1; parameter <= n; parameter++ {
			checkProven(t, geom.Ball{}, randomBalls(n), parameter, 0, 100)
		}
	}
	checkProven(t, geom.Ball{}, randomBalls(60), 1, 0, 1000)
	checkProven(t, geom.Ball{}, bodytest.Scene{Homothets: slices.Repeat([]geom.Homothet{{Size: 1}}, 200), Width: 1}, 8, 0, 100)
}

// A hair that went by the scene's width would hide all of a cluster this small.
func TestProvenInsideATinyCluster(t *testing.T) {
	const n, parameter = 200, 8
	s := bodytest.Scene{Width: 1e-9, Homothets: randomBalls(n).Homothets}
	for i := range s.Homothets {
		if s.Homothets[i].Size = 0; i%10 > 0 {
			s.Homothets[i].Center = r3.Scale(1e-9/6, s.Homothets[i].Center)
		}
	}
	checkProven(t, geom.Ball{}, s, parameter, 0, 3000)
}

func TestProofIsTheSameOnAnyThreads(t *testing.T) {
	s := randomBalls(200)
	for _, parameter := range []int{2, 10} {
		one, err := shallow.New(t.Context(), geom.Ball{}, s.Homothets, parameter, shallow.Options{Proven: true, Threads: 1})
		many, errMany := shallow.New(t.Context(), geom.Ball{}, s.Homothets, parameter, shallow.Options{Proven: true, Threads: 5})
		if err := errors.Join(err, errMany); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(one.Sample(), many.Sample()) || one.Level() != many.Level() {
			t.Errorf("level %d of %v, and %d of %v", one.Level(), one.Sample(), many.Level(), many.Sample())
		}
	}
}

func TestDoubtIsAnError(t *testing.T) {
	if sized(0, 1) == 0 {
		t.Skip("set HOMOTHET_LONG")
	}
	scenes := awkward.FlatScenes(100, 1)
	circle := scenes[slices.IndexFunc(scenes, func(s bodytest.Scene) bool { return s.Name == "circle" })]
	_, err := shallow.New(t.Context(), awkward.Named("lens:0.5")[0].Body, circle.Homothets, 8, shallow.Options{Seed: 1, Proven: true})
	if err == nil || !strings.Contains(err.Error(), "in doubt") {
		t.Errorf("got %v", err)
	}
}

func TestProofRefusals(t *testing.T) {
	ctx, ball, balls, opts := t.Context(), geom.Ball{}, randomBalls(100).Homothets, shallow.Options{Proven: true}
	_, errDraw := shallow.Draw(ctx, ball, balls, 4, 1, opts)
	_, errSample := shallow.FromSample(ctx, ball, balls, []int{1, 2}, 1, opts)
	_, errEmpty := shallow.New(ctx, ball, nil, 2, opts)
	if errDraw == nil || errSample == nil || errEmpty == nil {
		t.Errorf("without t: %v, %v; without homothets: %v", errDraw, errSample, errEmpty)
	}
	_, err := shallow.New(ctx, ball, balls, 8, shallow.Options{Proven: true, MaxBytes: 1000})
	if _, large := errors.AsType[*vd.TooLargeError](err); !large || !strings.Contains(err.Error(), "no ceiling was proven") {
		t.Errorf("1000 bytes: %v", err)
	}
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	if _, err := shallow.New(cancelled, ball, balls, 8, opts); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}
