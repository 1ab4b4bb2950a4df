package shallow_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/shallow"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/awkward"
)

// sized returns full when HOMOTHET_LONG is set.
func sized(quick, full int) int {
	if os.Getenv("HOMOTHET_LONG") != "" {
		return full
	}
	return quick
}

func randomBalls(n int) awkward.Scene { return awkward.Scenes(geom.Ball{}, n, 1)[0] }

func draw(t *testing.T, body geom.Body, s awkward.Scene, size, level int) *shallow.Cutting {
	t.Helper()
	c, err := shallow.Draw(t.Context(), body, s.Homothets, size, level, shallow.Options{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// checkComplete looks for a function on or below the ceiling that its list lacks.
// Many of the points lie where distances tie.
func checkComplete(t *testing.T, body geom.Body, s awkward.Scene, c *shallow.Cutting, points int) {
	t.Helper()
	rng := rand.New(rand.NewPCG(2, 0))
	centre := func() r3.Vec { return s.Homothets[rng.IntN(len(s.Homothets))].Center }
	lists := map[int][]int{}
	for i := range points {
		x := [...]r3.Vec{s.Point(rng), s.Point(rng), centre(), r3.Scale(0.5, r3.Add(centre(), centre())),
			r3.Add(s.Origin, r3.Scale(100, r3.Sub(s.Point(rng), s.Point(rng))))}[i%5]
		prism, found := c.Locate(x)
		if !found {
			t.Fatalf("no prism over %v", x)
		}
		if lists[prism] == nil {
			lists[prism] = c.Conflicts(nil, prism)
		}
		at, ceiling := geom.Homothet{Center: x}, c.Ceiling(x)
		if d := geom.Distance(body, at, s.Homothets[c.Site(prism)]); math.Abs(d-ceiling) > 1e-8*(s.Width+math.Abs(d)) {
			t.Fatalf("over %v the site is at %v and the ceiling at %v", x, d, ceiling)
		}
		for id, h := range s.Homothets {
			if geom.Distance(body, at, h) > ceiling {
				continue
			}
			if _, listed := slices.BinarySearch(lists[prism], id); !listed {
				t.Fatalf("homothet %d is below the ceiling over %v, and not in the list of prism %d", id, x, prism)
			}
		}
	}
}

// traced reports whether a body's level has no closed form, which makes it a
// hundred times as dear.
func traced(b awkward.NamedBody) bool {
	return b.Name != "ball" && !strings.HasPrefix(b.Name, "ellipsoid")
}

func TestListsAreComplete(t *testing.T) {
	for j, b := range awkward.StrictBodies() {
		scenes := awkward.Scenes(b.Body, sized(60, 200), 1)
		size, points, stride := 12, sized(2000, 100_000), 1
		if traced(b) {
			size, points, stride = sized(4, 8), sized(100, 100_000), sized(4, 1)
		}
		t.Run(b.Name, func(t *testing.T) {
			checkComplete(t, b.Body, scenes[0], draw(t, b.Body, scenes[0], size, 1), points)
		})
		for i := 1 + j%stride; i < len(scenes); i += stride {
			t.Run(b.Name+"/"+scenes[i].Name, func(t *testing.T) {
				checkComplete(t, b.Body, scenes[i], draw(t, b.Body, scenes[i], size, i%3), min(500, points/2))
			})
		}
	}
}

func TestListsAreCompleteAmongMany(t *testing.T) {
	s := randomBalls(sized(10_000, 100_000))
	checkComplete(t, geom.Ball{}, s, draw(t, geom.Ball{}, s, 32, 1), sized(200, 2000))
}

// seenBelow counts the functions on or below the ceiling at a grid of points on
// a prism's back, where each function comes nearest to it.
func seenBelow(body geom.Body, s awkward.Scene, c *shallow.Cutting, prism int) (count int) {
	const steps = 8
	cone, _ := c.Cone(prism)
	site := s.Homothets[c.Site(prism)]
	var points []geom.Homothet
	for i := range (steps + 1) * (steps + 1) {
		u := cone.Direction(float64(i/(steps+1))/steps, float64(i%(steps+1))/steps)
		_, back := cone.Range(u)
		points = append(points, geom.Homothet{Center: r3.Add(site.Center, r3.Scale(min(back, 1e6*s.Width), u))})
	}
	for _, h := range s.Homothets {
		if slices.ContainsFunc(points, func(x geom.Homothet) bool { return geom.Distance(body, x, h) <= geom.Distance(body, x, site) }) {
			count++
		}
	}
	return count
}

// slack returns the length of some lists over that of the sampled exact ones.
func slack(t *testing.T, body geom.Body, s awkward.Scene, size, prisms int) float64 {
	c := draw(t, body, s, size, 1)
	var ours, exact int
	for prism := 0; prism < c.Len(); prism += 1 + c.Len()/prisms {
		ours += len(c.Conflicts(nil, prism))
		exact += seenBelow(body, s, c, prism)
	}
	return float64(ours) / float64(exact)
}

func TestListsAreTight(t *testing.T) {
	for _, b := range awkward.StrictBodies() {
		size := sized(6, 16)
		if strings.HasPrefix(b.Name, "lens") {
			// Cones that reach infinity along the crease have slack lists, and in
			// a smaller sample too many do.
			size = 16
		}
		ratio := slack(t, b.Body, awkward.Scenes(b.Body, sized(150, 1000), 1)[0], size, sized(40, 100))
		if t.Logf("%s: lists are %.3f times the sampled exact ones", b.Name, ratio); ratio < 1 || ratio > 1.5 {
			t.Fail()
		}
	}
}

// Where all functions meet in one vertex, the prisms that touch it list them all.
// For points in a plane that vertex is at infinity.
func TestListsAreTightOnDegenerateScenes(t *testing.T) {
	flat := randomBalls(500)
	flat.Name = "points in a plane"
	for i, h := range flat.Homothets {
		flat.Homothets[i] = geom.Homothet{Center: r3.Vec{X: h.Center.X, Y: h.Center.Y}}
	}
	for _, s := range append(awkward.Scenes(geom.Ball{}, 500, 1), flat) {
		ratio, oneVertex := slack(t, geom.Ball{}, s, 24, 60), s.Name == "cospherical" || s.Name == flat.Name
		if t.Logf("%s: lists are %.3f times the sampled exact ones", s.Name, ratio); ratio < 0.99 || ratio > 1.5 && !oneVertex {
			t.Fail()
		}
	}
}

func TestQuality(t *testing.T) {
	const n, parameter = 600, 8
	s, redrawn := randomBalls(n), false
	for seed := range uint64(4) {
		c, err := shallow.New(t.Context(), geom.Ball{}, s.Homothets, parameter, shallow.Options{Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		q, err := c.Quality(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if k := n / parameter; q.LowestLevel < k/3 || q.HighestLevel > 6*k || q.MeanList > 5*float64(k) || q.LongestList != slices.Max(q.Lengths) {
			t.Errorf("seed %d: levels %d to %d, lists of %v and at most %d", seed, q.LowestLevel, q.HighestLevel, q.MeanList, q.LongestList)
		}
		if got := len(c.Conflicts(nil, 7)); got != q.Lengths[7] {
			t.Errorf("a list of %d was measured as %d", got, q.Lengths[7])
		}
		redrawn = redrawn || c.Draws() > 1
	}
	if !redrawn {
		t.Error("no sample was ever drawn again")
	}
}

func TestNoGoodSample(t *testing.T) {
	s := awkward.Scene{Homothets: slices.Repeat([]geom.Homothet{{Size: 1}}, 500), Width: 1}
	c := draw(t, geom.Ball{}, s, 40, 1)
	if c.Draws() < 2 {
		t.Error("lists of everything were accepted at once")
	}
	checkComplete(t, geom.Ball{}, s, c, 10)
}

func TestExplicitSample(t *testing.T) {
	s := randomBalls(50)
	c, err := shallow.FromSample(t.Context(), geom.Ball{}, s.Homothets, []int{40, 3, 17, 8}, 3, shallow.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(c.Sample(), []int{3, 8, 17, 40}) || c.Level() != 3 {
		t.Errorf("level %d of %v", c.Level(), c.Sample())
	}
	checkComplete(t, geom.Ball{}, s, c, 200)
}

func TestEveryParameterOfTinyScenes(t *testing.T) {
	for n := 1; n <= 6; n++ {
		for parameter := 1; parameter <= n; parameter++ {
			s := randomBalls(n)
			c, err := shallow.New(t.Context(), geom.Ball{}, s.Homothets, parameter, shallow.Options{})
			if err != nil {
				t.Fatalf("n = %d, t = %d: %v", n, parameter, err)
			}
			checkComplete(t, geom.Ball{}, s, c, 20)
		}
	}
}

func TestRefusals(t *testing.T) {
	ctx, ball, five, opts := t.Context(), geom.Ball{}, randomBalls(5).Homothets, shallow.Options{}
	failure := func(_ *shallow.Cutting, err error) error { return err }
	for want, err := range map[string]error{
		"no homothets": failure(shallow.New(ctx, ball, nil, 2, opts)),
		"t is 0":       failure(shallow.New(ctx, ball, five, 0, opts)),
		"t is 6":       failure(shallow.New(ctx, ball, five, 6, opts)),
		"size is 6":    failure(shallow.Draw(ctx, ball, five, 6, 0, opts)),
		"level is 3":   failure(shallow.Draw(ctx, ball, five, 3, 3, opts)),
		"id 5":         failure(shallow.FromSample(ctx, ball, five, []int{5}, 0, opts)),
		"twice":        failure(shallow.FromSample(ctx, ball, five, []int{1, 2, 1}, 0, opts)),
		"homothet 1":   failure(shallow.New(ctx, ball, []geom.Homothet{{}, {Size: -1}}, 1, opts)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if _, err := shallow.New(ctx, awkward.Named("lp:inf")[0].Body, five, 2, opts); !errors.Is(err, geom.ErrNotStrictlyConvex) {
		t.Errorf("a cube: %v", err)
	}
	var tooLarge *vd.TooLargeError
	if _, err := shallow.New(ctx, ball, five, 5, shallow.Options{MaxBytes: 100}); !errors.As(err, &tooLarge) {
		t.Errorf("100 bytes: %v", err)
	}
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	if _, err := shallow.New(cancelled, ball, five, 2, opts); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}
