package apollonius

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/awkward"
)

// precise is a number with 256 bits.
type precise struct{ *big.Float }

func number(x float64) precise            { return precise{new(big.Float).SetPrec(256).SetFloat64(x)} }
func (a precise) plus(b precise) precise  { return precise{new(big.Float).Add(a.Float, b.Float)} }
func (a precise) minus(b precise) precise { return precise{new(big.Float).Sub(a.Float, b.Float)} }
func (a precise) times(b precise) precise { return precise{new(big.Float).Mul(a.Float, b.Float)} }
func (a precise) over(b precise) precise  { return precise{new(big.Float).Quo(a.Float, b.Float)} }
func (a precise) rounded() float64        { x, _ := a.Float64(); return x }

type preciseVec [3]precise

func vector(v r3.Vec) preciseVec { return preciseVec{number(v.X), number(v.Y), number(v.Z)} }

// plus returns a + f·b.
func (a preciseVec) plus(f precise, b preciseVec) (c preciseVec) {
	for i := range c {
		c[i] = a[i].plus(f.times(b[i]))
	}
	return c
}

func (a preciseVec) dot(b preciseVec) precise {
	return a[0].times(b[0]).plus(a[1].times(b[1])).plus(a[2].times(b[2]))
}

func (a preciseVec) cross(b preciseVec) (c preciseVec) {
	for i := range c {
		c[i] = a[(i+1)%3].times(b[(i+2)%3]).minus(a[(i+2)%3].times(b[(i+1)%3]))
	}
	return c
}

// preciseVertices returns the empty spheres of each quadruple whose centres have a
// volume, for balls with these centres.
func preciseVertices(centers []preciseVec, homothets []geom.Homothet, quadruples func(func([4]int) bool)) (vertices []Vertex) {
	zero, one, negate := vector(r3.Vec{}), number(1), number(-1)
	for q := range quadruples {
		// x = a + R·b solves d·x + δR = (d² − δ²)/2, and then |x| = R.
		origin, size := centers[q[0]], number(homothets[q[0]].Size)
		var d [3]preciseVec
		for i := range d {
			d[i] = centers[q[i+1]].plus(negate, origin)
		}
		volume, a, b := d[0].dot(d[1].cross(d[2])), zero, zero
		if math.Abs(volume.rounded()) < 1e-50 {
			continue
		}
		for i := range d {
			delta, normal := number(homothets[q[i+1]].Size).minus(size), d[(i+1)%3].cross(d[(i+2)%3])
			a = a.plus(d[i].dot(d[i]).minus(delta.times(delta)).over(volume.plus(volume)), normal)
			b = b.plus(negate.times(delta).over(volume), normal)
		}
		lead := one.minus(b.dot(b))
		disc := a.dot(b).times(a.dot(b)).plus(lead.times(a.dot(a)))
		if disc.Sign() < 0 {
			continue
		}
		root := precise{new(big.Float).Sqrt(disc.Float)}
		for _, root := range []precise{root, negate.times(root)} {
			reach := a.dot(b).plus(root).over(lead)
			x, radius := origin.plus(one, a).plus(reach, b), reach.minus(size)
			empty := reach.Sign() > 0
			for id := 0; empty && id < len(centers); id++ {
				offset, touch := x.plus(negate, centers[id]), radius.plus(number(homothets[id].Size))
				empty = slices.Contains(q[:], id) || touch.Sign() < 0 || offset.dot(offset).minus(touch.times(touch)).rounded() > -1e-40
			}
			if empty {
				vertices = append(vertices, Vertex{slices.Clone(q[:]), r3.Vec{X: x[0].rounded(), Y: x[1].rounded(), Z: x[2].rounded()}, radius.rounded()})
			}
		}
	}
	return vertices
}

// A vertex may be off by what 16 roundings of its own coordinates would do to it.
// An ellipsoid's axes are rounded, and the surface of a giant with them, so there
// the sites' coordinates count too. A shared vertex is within a blur of its parts.
func TestDigitsBesideGiantsAndInCrystals(t *testing.T) {
	n, seeds := 13, uint64(1)
	if long() {
		n, seeds = 24, 3
	}
	for _, b := range awkward.Named("ball", "ellipsoid:2,1,0.5:20,30,40") {
		toBall := func(v r3.Vec) r3.Vec { return v }
		ellipsoid, turned := b.Body.(*geom.Ellipsoid)
		if turned {
			toBall = ellipsoid.ToBall
		}
		for seed := range seeds {
			for _, scene := range append(awkward.Giants(b.Body, n, seed), awkward.Crystals(n, seed)...) {
				var centers []preciseVec
				var visible []int
				for id, h := range scene.Homothets {
					c := vector(r3.Vec{})
					for i, axis := range []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
						c = c.plus(vector(h.Center)[i], vector(toBall(axis)))
					}
					centers, visible = append(centers, c), append(visible, id)
				}
				got := find(t, b.Body, scene.Homothets)
				met := make([]bool, len(got))
				for _, w := range preciseVertices(centers, scene.Homothets, (&oracle{visible: visible}).quadruples) {
					scale := scene.Width + r3.Norm(w.Center)
					var normals [4]r3.Vec
					for i, id := range w.Sites {
						c := toBall(scene.Homothets[id].Center)
						if normals[i] = r3.Unit(r3.Sub(w.Center, c)); turned {
							scale = max(scale, r3.Norm(c))
						}
					}
					e, f, g := r3.Sub(normals[1], normals[0]), r3.Sub(normals[2], normals[0]), r3.Sub(normals[3], normals[0])
					condition := (r3.Norm(r3.Cross(e, f)) + r3.Norm(r3.Cross(f, g)) + r3.Norm(r3.Cross(g, e))) / math.Abs(r3.Dot(e, r3.Cross(f, g)))
					found := false
					for i, v := range got {
						allowed := 16 * 0x1p-53 * scale * (1 + condition)
						if len(v.Sites) > 4 {
							allowed += blurShare * scale
						}
						absent := func(id int) bool { return !slices.Contains(v.Sites, id) }
						if !slices.ContainsFunc(w.Sites, absent) && max(r3.Norm(r3.Sub(toBall(v.Center), w.Center)), math.Abs(v.Radius-w.Radius)) <= allowed {
							found, met[i] = true, true
						}
					}
					// Noise can slide it along a tie or send it to infinity.
					far := 1 + math.Abs(w.Radius)/scene.Width
					loose := 16*workNoise*far > 1 || 16*workNoise*condition > far
					if !found && !loose {
						t.Errorf("%s, %s, seed %d: %v is missing or imprecise", b.Name, scene.Name, seed, w)
					}
				}
				if i := slices.Index(met, false); i >= 0 {
					t.Errorf("%s, %s, seed %d: %v is no vertex", b.Name, scene.Name, seed, got[i])
				}
			}
		}
	}
}
