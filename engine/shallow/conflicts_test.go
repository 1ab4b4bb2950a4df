package shallow_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
	"github.com/homothet/homothet/engine/shallow"
)

// eachScene runs a test on every body and scene. The quick run gives a surveyed
// body every fourth scene.
func eachScene(t *testing.T, n int, test func(t *testing.T, body geom.Body, s bodytest.Scene, i int)) {
	for j, b := range append(awkward.StrictBodies(), awkward.Named("lens:0.2", "lens:0.05")...) {
		for i, s := range append(bodytest.Scenes(b.Body, n, 1), awkward.FlatScenes(n, 1)...) {
			if geom.ClosedForm(b.Body) || (i+j)%sized(4, 1) == 0 {
				t.Run(b.Name+"/"+s.Name, func(t *testing.T) {
					t.Parallel()
					test(t, b.Body, s, i)
				})
			}
		}
	}
}

// testPoint returns a point in or far around the scene, or else one at or near a
// place where distances tie.
func testPoint(rng *rand.Rand, s bodytest.Scene) (x r3.Vec, tied bool) {
	centre := func() r3.Vec { return s.Homothets[rng.IntN(len(s.Homothets))].Center }
	step := r3.Sub(s.Point(rng), s.Point(rng))
	middle := r3.Add(s.Origin, r3.Scale(s.Width/2, r3.Vec{X: 1, Y: 1, Z: 1}))
	switch rng.IntN(8) {
	case 0:
		return centre(), true
	case 1:
		return r3.Scale(0.5, r3.Add(centre(), centre())), true
	case 2:
		return r3.Add(middle, r3.Scale(math.Ldexp(1, -rng.IntN(64)), step)), true
	case 3:
		x = s.Point(rng)
		x.Z += math.Ldexp(s.Width, rng.IntN(20))
		return x, true
	case 4:
		return r3.Add(s.Origin, r3.Scale(100, step)), false
	}
	return s.Point(rng), false
}

// checkComplete looks for a function on or below the ceiling that its list lacks.
// Where distances tie, the prism's own list may leave one to At that is below by
// no more than a hair.
func checkComplete(t *testing.T, body geom.Body, s bodytest.Scene, c *shallow.Cutting, points int) {
	t.Helper()
	hair := 1e-8 * s.Width
	if !geom.ClosedForm(body) {
		hair = 1e-4 * s.Width
	}
	rng := rand.New(rand.NewPCG(2, 0))
	lists := map[int]shallow.ConflictList{}
	for range points {
		x, tied := testPoint(rng, s)
		prism, found := c.Locate(x)
		if !found {
			t.Fatalf("no prism over %v", x)
		}
		if lists[prism].IDs == nil {
			lists[prism] = conflicts(t, c, prism)
		}
		at, ceiling, here := geom.Homothet{Center: x}, c.Ceiling(x), lists[prism].At(x)
		if d := geom.Distance(body, at, s.Homothets[c.Site(prism)]); math.Abs(d-ceiling) > 1e-8*(s.Width+math.Abs(d)) {
			t.Fatalf("over %v the site is at %v and the ceiling at %v", x, d, ceiling)
		}
		for id, h := range s.Homothets {
			depth := ceiling - geom.Distance(body, at, h)
			if depth < 0 {
				continue
			}
			if !holds(here, id) || !holds(lists[prism].IDs, id) && (!tied || depth > hair) {
				t.Fatalf("homothet %d is %v below the ceiling over %v, and not in the list of prism %d", id, depth, x, prism)
			}
		}
	}
}

func conflicts(t *testing.T, c *shallow.Cutting, prism int) shallow.ConflictList {
	t.Helper()
	list, err := c.Conflicts(t.Context(), prism)
	if err != nil {
		t.Fatal(err)
	}
	return list
}

func holds(ascending []int, id int) bool {
	_, found := slices.BinarySearch(ascending, id)
	return found
}

func TestListsAreComplete(t *testing.T) {
	eachScene(t, sized(60, 200), func(t *testing.T, body geom.Body, s bodytest.Scene, i int) {
		size, points := 12, sized(1000, 100_000)
		if !geom.ClosedForm(body) {
			size, points = sized(4, 8), sized(50, 100_000)
		}
		checkComplete(t, body, s, draw(t, body, s, size, (i+1)%3), points)
	})
}

func TestListsAreCompleteAmongMany(t *testing.T) {
	s := randomBalls(sized(10_000, 100_000))
	checkComplete(t, geom.Ball{}, s, draw(t, geom.Ball{}, s, 32, 1), sized(200, 2000))
}

// seenBelow returns the site, its copies, and the functions that are strictly
// below the ceiling at a grid of points just inside a prism's back, where each
// comes nearest. It also says how far below they are.
func seenBelow(body geom.Body, s bodytest.Scene, c *shallow.Cutting, prism int) map[int]float64 {
	const steps, inset = 8, 1e-4
	share := func(i int) float64 { return inset + (1-2*inset)*float64(i)/steps }
	cone, _ := c.Cone(prism)
	site, depths := s.Homothets[c.Site(prism)], map[int]float64{}
	for i := range (steps + 1) * (steps + 1) {
		u := cone.Direction(share(i/(steps+1)), share(i%(steps+1)))
		_, back := cone.Range(u)
		v := r3.Scale(min(back, 1e5*s.Width), u)
		own := body.Norm(v) - site.Size
		for id, h := range s.Homothets {
			if depth := own - body.Norm(r3.Sub(v, r3.Sub(h.Center, site.Center))) + h.Size; depth > 1e-9*s.Width || h == site {
				depths[id] = max(depths[id], depth)
			}
		}
	}
	return depths
}

// checkTight compares some lists with the sampled exact ones.
func checkTight(t *testing.T, body geom.Body, s bodytest.Scene, c *shallow.Cutting, prisms int) {
	t.Helper()
	var ours, exact int
	for prism := 0; prism < c.Len(); prism += 1 + c.Len()/prisms {
		list, seen := conflicts(t, c, prism), seenBelow(body, s, c, prism)
		ours, exact = ours+len(list.IDs), exact+len(seen)
		for id, depth := range seen {
			if !holds(list.IDs, id) && (depth > 1e-4*s.Width || !holds(list.Touching, id)) {
				t.Errorf("homothet %d is %v below the ceiling, and not in the list of prism %d", id, depth, prism)
			}
		}
	}
	ratio := float64(ours) / float64(exact)
	if t.Logf("%d of %d at level %d: lists are %.2f times the sampled exact ones", len(c.Sample()), len(s.Homothets), c.Level(), ratio); !(ratio <= 1.5) {
		t.Fail()
	}
}

func TestListsAreTight(t *testing.T) {
	eachScene(t, sized(60, 300), func(t *testing.T, body geom.Body, s bodytest.Scene, i int) {
		size, prisms := sized(12, 24), sized(30, 100)
		if !geom.ClosedForm(body) {
			size, prisms = sized(5, 10), sized(6, 40)
		}
		checkTight(t, body, s, draw(t, body, s, size, i%3), prisms)
	})
}

// In a short list, the homothets that define the cone would be most of it.
func TestListsAreTightWhenAllAreSampled(t *testing.T) {
	for _, s := range bodytest.Scenes(geom.Ball{}, 27, 1) {
		for level := range 3 {
			t.Run(fmt.Sprint(s.Name, level), func(t *testing.T) {
				c := draw(t, geom.Ball{}, s, len(s.Homothets), level)
				checkTight(t, geom.Ball{}, s, c, 100)
				checkComplete(t, geom.Ball{}, s, c, 300)
			})
		}
	}
}

func TestAllTieAtTheMiddleOfASphere(t *testing.T) {
	var s bodytest.Scene // the lattice points at distance 15
	for i := range 31 * 31 * 31 {
		if v := (r3.Vec{X: float64(i%31 - 15), Y: float64(i/31%31 - 15), Z: float64(i/31/31 - 15)}); r3.Norm2(v) == 225 {
			s.Homothets = append(s.Homothets, geom.Homothet{Center: v})
		}
	}
	c := draw(t, geom.Ball{}, s, 16, 1)
	prism, _ := c.Locate(r3.Vec{})
	list, n := conflicts(t, c, prism), len(s.Homothets)
	own := slices.Clone(list.IDs)
	if all := list.At(r3.Vec{}); len(all) != n || !slices.IsSorted(all) || len(own)+len(list.Touching) != n || len(own) > n/2 {
		t.Errorf("of %d, the prism lists %d, %d touch it, and %d are at the middle", n, len(own), len(list.Touching), len(all))
	}
	if !slices.Equal(list.IDs, own) {
		t.Error("At changed the list")
	}
}
