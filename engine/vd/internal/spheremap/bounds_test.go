package spheremap

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/awkward"
)

func randomVec(rng *rand.Rand) r3.Vec {
	return r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}
}

// randomProblem has n surfaces, some of them all but nested with the site.
func randomProblem(body geom.Body, n, k int, rng *rand.Rand) Problem {
	p := Problem{Frame: NewFrame(body), Horizon: math.Inf(1), K: k, Reserve: func(int) error { return nil }}
	for id := range n {
		offset := randomVec(rng)
		growth := body.Norm(offset) * [...]float64{0, rng.Float64() - 0.5, 0.999, -0.999}[max(0, id%8-4)]
		bisector, err := geom.NewBisector(body, geom.Homothet{Size: 100}, geom.Homothet{Center: offset, Size: 100 + growth})
		if err != nil {
			panic(err)
		}
		p.Surfaces = append(p.Surfaces, &Surface{Bisector: bisector, Offset: offset, Growth: growth, First: id, Last: id, Weight: 1})
	}
	slices.SortFunc(p.Surfaces, func(a, b *Surface) int { return int(math.Copysign(1, a.Bisector.Closest()-b.Bisector.Closest())) })
	return p
}

// randomRect has a side from 1 down to 2⁻²⁰, and a third of the time lies on the plane z = 0.
func randomRect(f *Frame, rng *rand.Rand) rect {
	u := randomVec(rng)
	if rng.IntN(3) == 0 {
		u.Z = 0
	}
	p, side := f.Bearing(u).spot(), math.Ldexp(1, -rng.IntN(21))
	west, north := side*math.Floor(p.s/side), side*math.Floor(p.t/side)
	return rect{west, west + side, north, north + side}
}

func within(r rect, rng *rand.Rand) spot {
	return spot{r.west + rng.Float64()*(r.east-r.west), r.north + rng.Float64()*(r.south-r.north)}
}

func TestBoundsEncloseTheHeights(t *testing.T) {
	for _, b := range awkward.HardBodies(1) {
		rng := rand.New(rand.NewPCG(1, 1))
		f, ordered := newFamily(randomProblem(b.Body, 8, 0, rng)), 0
		for range 150 {
			r := randomRect(f.frame, rng)
			p := f.frame.patch(r)
			var los, his []bound
			for _, s := range f.surfaces[1:] {
				hi, tangent := p.above(&s.rival, 2/(1-s.growth))
				los, his = append(los, p.below(&s.rival, tangent)), append(his, hi)
			}
			u := f.frame.at(within(r, rng))
			height := func(j int) float64 {
				return f.surfaces[j+1].Bisector.Reciprocal(f.frame.heading(u)) * f.scale * b.Body.Norm(u)
			}
			for j := range los {
				if h := height(j); h < slices.Min(los[j][:]) || h > max(0, slices.Max(his[j][:])) || h > 0 && p.misses(&f.surfaces[j+1].rival) {
					t.Fatalf("%s, %v: the height %v is not between %v and %v", b.Name, r, h, los[j], his[j])
				}
				for l := range his {
					if los[j].exceeds(&his[l]) {
						if ordered++; height(j) <= height(l) {
							t.Fatalf("%s, %v: %v is said to exceed %v", b.Name, r, height(j), height(l))
						}
					}
				}
			}
		}
		if ordered < 1000 {
			t.Errorf("%s: the bounds ordered only %d pairs", b.Name, ordered)
		}
	}
}

func TestHelpedNeedsOneSumForAllCorners(t *testing.T) {
	for _, c := range []struct {
		b, o bound
		want bool
	}{
		{bound{-1, -1, 3, 3}, bound{1, 1, -1, -1}, true},
		{bound{-3, -3, 1, 1}, bound{1, 1, -1, -1}, false},
		{bound{-1, 1, 1, 1}, bound{0, 1, 1, 1}, false},
		{bound{1, 1, 1, 1}, bound{-9, -9, -9, 0}, true},
	} {
		if got := c.b.helped(&c.o); got != c.want {
			t.Errorf("%v helped by %v is %v", c.b, c.o, got)
		}
	}
}

func TestAShieldHidesOnlyWhatIsFarther(t *testing.T) {
	for _, b := range awkward.HardBodies(2) {
		rng := rand.New(rand.NewPCG(2, 2))
		f, hidden := newFamily(randomProblem(b.Body, 8, 0, rng)), 0
		for range 200 {
			r, by, top := randomRect(f.frame, rng), f.surfaces[1+rng.IntN(8)], math.Ldexp(1, -2-rng.IntN(12))
			p := f.frame.patch(r)
			s := newShield(&p, &by.rival, top)
			x := r3.Scale(f.scale/(top*(0.01+0.99*rng.Float64())), f.frame.at(within(r, rng)))
			gap := func(s *Surface) float64 { return b.Body.Norm(r3.Sub(x, s.Offset)) - s.Growth - b.Body.Norm(x) }
			for _, other := range f.surfaces[1:] {
				if gap(by) >= 0 && s.hides(b.Body, &other.rival) {
					if hidden++; gap(other) <= 0 {
						t.Fatalf("%s, %v: a homothet that is nearer by %v is hidden", b.Name, r, -gap(other))
					}
				}
			}
		}
		if hidden < 30 {
			t.Errorf("%s: only %d were hidden", b.Name, hidden)
		}
	}
}

func TestChartGoesThereAndBack(t *testing.T) {
	f, rng := NewFrame(awkward.Named(awkward.FiveFacets)[0].Body), rand.New(rand.NewPCG(3, 3))
	for range 1000 {
		u := randomVec(rng)
		b := f.Bearing(u)
		p := b.spot()
		if r3.Norm(r3.Sub(r3.Unit(f.at(p)), r3.Unit(u))) > 1e-14 || math.Abs(thetaAt(p.s)-b.theta) > 1e-14 || math.Abs(p.angle()-b.phi) > 1e-14 {
			t.Fatalf("%v comes back as %v", u, f.at(p))
		}
	}
}

func TestFindRootCrossesAKinkAndAJump(t *testing.T) {
	for name, f := range map[string]func(float64) float64{
		"smooth": func(x float64) float64 { return x*x - 0.09 },
		"kink":   func(x float64) float64 { return max(1e-3*(x-0.3), 1e3*(x-0.3)) },
		"jump":   func(x float64) float64 { return math.Copysign(1, x-0.3) },
	} {
		if x := findRoot(f, point{0, f(0)}, point{1, f(1)}, 0, ulp); math.Abs(x-0.3) > 1e-9 {
			t.Errorf("%s: the root is at %v", name, x)
		}
	}
}

func build(t *testing.T, p Problem) *Map {
	m, err := Build(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestAtlasKeepsTheTrueFrontAndBack(t *testing.T) {
	for i, b := range awkward.Named("lp:4", "lens:0.3", awkward.FiveFacets) {
		rng := rand.New(rand.NewPCG(4, 4))
		a := build(t, randomProblem(b.Body, 16, i, rng)).atlas
		for range 2000 {
			p, all := within(randomRect(a.frame, rng), rng), leaders{weights: a.weights, k: i}
			all.reset()
			for j := range fn(len(a.surfaces)) {
				all.offer(j, a.surfaces[j].height(a.frame.heading(a.frame.at(p)), a.scale))
			}
			if got := a.label(p); got != all.label() {
				t.Fatalf("%s: the label at %v is %v, want %v", b.Name, p, got, all.label())
			}
		}
	}
}

// A face that the drawing lacks must be reported, and its rays given no trapezoid.
func TestAuditNoticesAWrongTrapezoid(t *testing.T) {
	m := build(t, randomProblem(awkward.Named("lp:4")[0].Body, 5, 0, rand.New(rand.NewPCG(5, 5))))
	if faults := m.audit(nil); len(faults) > 0 || len(m.Unsettled) > 0 {
		t.Fatalf("a sound map has the faults %v", faults)
	}
	lost := m.atlas.surfaces[1]
	for i := range m.Trapezoids {
		if t := &m.Trapezoids[i]; t.Back == lost {
			t.Back = m.atlas.surfaces[2]
		}
	}
	faults := m.audit(nil)
	if len(faults) == 0 {
		t.Fatal("no fault was noticed")
	}
	for _, p := range faults {
		x := m.atlas.point(p)
		if m.Locate(m.frame.Bearing(x)) >= 0 || math.Abs(m.frame.body.Norm(x)/lost.Bisector.Crossing(x)-1) > 1e-9 {
			t.Errorf("%v has a trapezoid, or is not on the lost face", x)
		}
	}
}
