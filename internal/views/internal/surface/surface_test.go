package surface

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/views/viewtest"
)

func distance(body geom.Body, h geom.Homothet, x r3.Vec) float64 {
	return geom.Distance(body, h, geom.Homothet{Center: x})
}

func TestBisectorsAndTheirCurveAreEquidistant(t *testing.T) {
	for _, b := range bodies.List("ball", "ellipsoid:2,1,0.5:20,30,40", "lp:4", "lp:1.5:1,2,0.75", "lens:0.5", "facets:4:1,0.1,0:0,1,0.2:0.1,0,1:0.6,0.6,0.5") {
		for _, scale := range []float64{1, 1e-9, 1e9} {
			at := func(x, y, z, size float64) geom.Homothet {
				return geom.Homothet{Center: r3.Scale(scale, r3.Vec{X: x, Y: y, Z: z}), Size: scale * size}
			}
			site, other, third := at(0, 0, 0, 0.2), at(3, 1, 0.5, 0.9), at(1, 3, -1, 0.4)
			reach := 3 * b.Body.Norm(other.Center)
			mesh, err := NewBisector(b.Body, site, other, reach)
			viewtest.Must(t, err)
			check := func(what string, got, want float64) {
				if !(math.Abs(got-want) < 1e-5*reach) {
					t.Fatalf("%s at scale %g: %s is %v, want %v", b.String(), scale, what, got, want)
				}
			}
			for _, v := range mesh.Mesh.Vertices {
				check("a vertex's distance", distance(b.Body, other, v.At), distance(b.Body, site, v.At))
			}
			for _, e := range mesh.Rim {
				check("the rim's distance", b.Body.Norm(e[0]), reach)
			}
			curve := mesh.Meet(third)
			if len(curve) == 0 {
				t.Fatalf("%s: the bisectors do not meet", b.String())
			}
			for _, e := range curve {
				check("the curve's distance", distance(b.Body, third, e[0]), distance(b.Body, site, e[0]))
				check("the curve's distance", distance(b.Body, other, e[1]), distance(b.Body, site, e[1]))
			}
		}
	}
}

// volume is that which outward faces enclose. It depends on the apex unless they are closed.
func volume(meshes []picture.Mesh, apex r3.Vec) (sum float64) {
	for _, m := range meshes {
		for _, t := range m.Triangles {
			p := func(i int) r3.Vec { return r3.Sub(m.Vertices[t[i]].At, apex) }
			sum += r3.Dot(p(0), r3.Cross(p(1), p(2))) / 6
		}
	}
	return sum
}

// sampledVolume measures the clipped region of site 0 by brute force.
func sampledVolume(m Mesher, k int, rng *rand.Rand) float64 {
	const trials = 40000
	half := r3.Scale(m.Reach, r3.Vec{X: m.Body.Support(r3.Vec{X: 1}), Y: m.Body.Support(r3.Vec{Y: 1}), Z: m.Body.Support(r3.Vec{Z: 1})})
	inside := 0.0
	for range trials {
		v := r3.Vec{X: half.X * (2*rng.Float64() - 1), Y: half.Y * (2*rng.Float64() - 1), Z: half.Z * (2*rng.Float64() - 1)}
		x, nearer := r3.Add(m.Homothets[0].Center, v), 0
		own := distance(m.Body, m.Homothets[0], x)
		for _, h := range m.Homothets[1:] {
			if distance(m.Body, h, x) < own {
				nearer++
			}
		}
		if nearer == k && m.Body.Norm(v) <= m.Reach {
			inside++
		}
	}
	return 8 * half.X * half.Y * half.Z * inside / trials
}

func TestConesCloseUpAroundTheRegion(t *testing.T) {
	for _, b := range bodies.List("ball", "ellipsoid:2,1,0.7") {
		for k := range 3 {
			rng := rand.New(rand.NewPCG(5, 1))
			homothets := make([]geom.Homothet, 9)
			for i := 1; i < len(homothets); i++ {
				homothets[i] = geom.Homothet{Center: r3.Vec{X: rng.NormFloat64() + 0.6, Y: rng.NormFloat64(), Z: rng.NormFloat64()}, Size: 0.2 * rng.Float64()}
			}
			region, err := vd.DecomposeSite(t.Context(), b.Body, homothets, 0, k, vd.Options{})
			viewtest.Must(t, err)
			m := Mesher{b.Body, homothets, region, 2 * Typical(region)}
			want, apex := sampledVolume(m, k, rng), r3.Vec{X: m.Reach, Y: -m.Reach}
			var total [OfCone + 1]float64
			for i := range region.Cones() {
				c := m.Cone(&region.Cones()[i])
				if here, there := volume(c.Faces(OfCone), r3.Vec{}), volume(c.Faces(OfCone), apex); math.Abs(here-there) > 1e-3*want {
					t.Errorf("%s, k = %d: cone %d is not closed: volume %v or %v", b.String(), k, i, here, there)
				}
				for stage := range total {
					total[stage] += volume(c.Faces(Rank(stage)), apex)
				}
			}
			for stage, got := range total {
				if !(math.Abs(got-want) < 0.06*want) {
					t.Errorf("%s, k = %d, stage %d: the meshes hold %v, and the region %v", b.String(), k, stage, got, want)
				}
			}
		}
	}
}

func TestHit(t *testing.T) {
	b, _ := NewBisector(geom.Ball{}, geom.Homothet{}, geom.Homothet{Center: r3.Vec{X: 2}}, 3)
	all := func(float64) bool { return true }
	if got := Hit(b.Mesh, camera.Ray{Origin: r3.Vec{X: 5, Y: 0.3, Z: 1}, Direction: r3.Vec{X: -1}}, 1, all); math.Abs(got-4) > 1e-5 {
		t.Errorf("the ray meets the plane at %v, want 4", got)
	}
	if got := Hit(b.Mesh, camera.Ray{Origin: r3.Vec{X: 5, Y: 3}, Direction: r3.Vec{X: -1}}, 1, all); !math.IsInf(got, 1) {
		t.Errorf("a ray beyond the rim meets it at %v", got)
	}
}
