package vd_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/vd"
)

// sized returns full when HOMOTHET_LONG is set, and otherwise quick.
func sized(quick, full int) int {
	if os.Getenv("HOMOTHET_LONG") != "" {
		return full
	}
	return quick
}

func decompose(t testing.TB, body geom.Body, homothets []geom.Homothet, k int) *vd.Level {
	t.Helper()
	level, err := vd.Decompose(t.Context(), body, homothets, k, vd.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return level
}

// nearOrFar returns a point about the scene, or up to 10⁴ widths from it.
func nearOrFar(scene bodytest.Scene, rng *rand.Rand) r3.Vec {
	x := scene.Point(rng)
	if rng.IntN(3) == 0 {
		x = r3.Add(x, r3.Scale(scene.Width*math.Pow(1e4, rng.Float64()), randomDirection(rng)))
	}
	return x
}

// ranking returns the ids by distance from x and then by id, and the distances
// by id.
func ranking(body geom.Body, homothets []geom.Homothet, x r3.Vec) (ids []int, distances []float64) {
	for id, h := range homothets {
		ids, distances = append(ids, id), append(distances, geom.Distance(body, h, geom.Homothet{Center: x}))
	}
	slices.SortStableFunc(ids, func(a, b int) int { return cmp.Compare(distances[a], distances[b]) })
	return ids, distances
}

// poll asks the cones whether they contain a point. To save time it passes over
// those whose longitudes are far from the point's.
type poll struct {
	level     *vd.Level
	body      geom.Body
	homothets []geom.Homothet
	k         int
	sectors   [][pollSectors][]*vd.PseudoCone // by site
}

const pollSectors = 1024

func pollSector(theta float64) int { return int(math.Floor(theta / (2 * math.Pi) * pollSectors)) }

func newPoll(level *vd.Level, body geom.Body, homothets []geom.Homothet, k int) *poll {
	p := &poll{level, body, homothets, k, make([][pollSectors][]*vd.PseudoCone, len(homothets))}
	for site, region := range level.Regions() {
		for i := range region.Cones() {
			c := &region.Cones()[i]
			west, east := c.Longitudes()
			first := pollSector(west-1e-6) + pollSectors
			for s := first; s <= pollSector(east+1e-6)+pollSectors && s < first+pollSectors; s++ {
				p.sectors[site][s%pollSectors] = append(p.sectors[site][s%pollSectors], c)
			}
		}
	}
	return p
}

// check wants x in exactly one cone, that of its (k+1)-th nearest homothet.
// Distinct homothets whose distances agree to within slack may change places.
func (p *poll) check(x r3.Vec, slack float64) error {
	level, body, homothets, k := p.level, p.body, p.homothets, p.k
	var found []*vd.PseudoCone
	for site, region := range level.Regions() {
		v := r3.Sub(x, homothets[site].Center)
		if v == (r3.Vec{}) { // it has no longitude
			for i := range region.Cones() {
				if c := &region.Cones()[i]; c.Contains(x) {
					found = append(found, c)
				}
			}
			continue
		}
		theta, _ := region.Angles(v)
		for _, c := range p.sectors[site][pollSector(theta)%pollSectors] {
			if c.Contains(x) {
				found = append(found, c)
			}
		}
	}
	if len(found) != 1 {
		return fmt.Errorf("%v lies in %d cones", x, len(found))
	}
	if level.Locate(x) != found[0] {
		return fmt.Errorf("%v is located outside its cone", x)
	}
	ids, distances := ranking(body, homothets, x)
	got, want := found[0].Site, ids[k]
	if got != want && (homothets[got] == homothets[want] || math.Abs(distances[got]-distances[want]) > slack) {
		return fmt.Errorf("%v has site %d at %v, want %d at %v", x, got, distances[got], want, distances[want])
	}
	return nil
}

// rays compares a region with all of its site's bisectors, one ray at a time.
// That reaches the cones that are too thin for random points.
type rays struct {
	body      geom.Body
	bisectors []geom.Bisector
	k         int     // less the homothets that contain the site
	unit      float64 // of h
}

func newRays(body geom.Body, scene bodytest.Scene, site, k int) rays {
	r := rays{body: body, k: k, unit: 1 / scene.Width}
	for id, h := range scene.Homothets {
		if b, err := geom.NewBisector(body, scene.Homothets[site], h); err == nil {
			r.bisectors = append(r.bisectors, b)
		} else if nest := geom.Nest(body, scene.Homothets[site], h); nest == geom.Inside || nest == geom.Identical && id < site {
			r.k--
		}
	}
	return r
}

// check wants c, which may be nil, to have the ray's k-th and (k+1)-th crossing
// for its front and back, as reciprocals to within tolerance.
func (r rays) check(c *vd.PseudoCone, u r3.Vec, tolerance float64) error {
	if r.k < 0 {
		if c != nil {
			return fmt.Errorf("covered site %d has a cone", c.Site)
		}
		return nil
	}
	heading := geom.NewHeading(r.body, u)
	heights := append(make([]float64, r.k+1), math.MaxFloat64) // infinity, and the centre
	for i := range r.bisectors {
		heights = append(heights, r.bisectors[i].Reciprocal(heading))
	}
	slices.Sort(heights)
	slices.Reverse(heights)
	agree := func(got, want float64) bool {
		return math.Abs(min(got, math.MaxFloat64)-want) <= tolerance*(want+r.unit)
	}
	if c == nil {
		if !agree(heights[r.k], heights[r.k+1]) {
			return fmt.Errorf("the ray along %v has no cone", u)
		}
		return nil
	}
	if front, back := c.Range(u); !agree(1/front, heights[r.k]) || !agree(1/back, heights[r.k+1]) {
		return fmt.Errorf("cone %v runs from %v to %v along %v, want %v to %v", roles(c), front, back, u, 1/heights[r.k], 1/heights[r.k+1])
	}
	return nil
}

func randomDirection(rng *rand.Rand) r3.Vec {
	return r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}
}

// checkRegion sends a ray through each cone, and some more at random.
func checkRegion(region *vd.Region, body geom.Body, scene bodytest.Scene, k, count int) error {
	r, rng := newRays(body, scene, region.Site(), k), rand.New(rand.NewPCG(uint64(region.Site()), 2))
	for i := range region.Cones() {
		c := &region.Cones()[i]
		theta, top, bottom := c.Meridian(rng.Float64())
		// Without a closed form, the outline of so small a cone is uncertain.
		if west, east := c.Longitudes(); !geom.ClosedForm(body) && (east-west)*(bottom-top) < 1e-6 {
			continue
		}
		if err := r.check(c, region.Direction(theta, top+rng.Float64()*(bottom-top)), 1e-7); err != nil {
			return err
		}
	}
	for range count {
		u := randomDirection(rng)
		if err := r.check(region.Along(u), u, 1e-8); err != nil {
			return fmt.Errorf("site %d: %w", region.Site(), err)
		}
	}
	return region.Validate()
}

func checkLevel(t *testing.T, body geom.Body, scene bodytest.Scene, k, points int) {
	level := decompose(t, body, scene.Homothets, k)
	for _, region := range level.Regions() {
		if err := checkRegion(region, body, scene, k, 0); err != nil {
			t.Error(err)
		}
	}
	rng := rand.New(rand.NewPCG(uint64(k), 1))
	p := newPoll(level, body, scene.Homothets, k)
	for range points {
		x := nearOrFar(scene, rng)
		// Brute force itself is rounded, the more so far away.
		slack := 1e-10*scene.Width + 1e-14*r3.Norm(r3.Sub(x, scene.Origin))
		if err := p.check(x, slack); err != nil {
			t.Fatal(err)
		}
	}
}
