package apollonius

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// oracle finds vertices by trying every quadruple, on a copy of the scene that
// is about 1 wide and lies at the origin.
type oracle struct {
	body      geom.Body
	homothets []geom.Homothet
	origin    r3.Vec
	width     float64
	noise     float64 // of the original coordinates
	visible   []int
}

func newOracle(body geom.Body, homothets []geom.Homothet) *oracle {
	o := &oracle{body: body, origin: homothets[0].Center}
	for _, h := range homothets {
		o.width = max(o.width, body.Norm(r3.Sub(h.Center, o.origin)))
	}
	o.noise = 1e-14 * (1 + body.Norm(o.origin)/o.width)
	for _, h := range homothets {
		o.homothets = append(o.homothets, geom.Homothet{Center: o.local(h.Center), Size: h.Size / o.width})
	}
	for i, h := range o.homothets {
		covers := func(g geom.Homothet) bool {
			return g != h && body.Norm(r3.Sub(g.Center, h.Center)) < g.Size-h.Size+1e-13
		}
		if slices.Index(o.homothets, h) == i && !slices.ContainsFunc(o.homothets, covers) {
			o.visible = append(o.visible, i)
		}
	}
	return o
}

func (o *oracle) local(p r3.Vec) r3.Vec { return r3.Scale(1/o.width, r3.Sub(p, o.origin)) }

func (o *oracle) distance(x r3.Vec, id int) float64 {
	return geom.Distance(o.body, geom.Homothet{Center: x}, o.homothets[id])
}

func (o *oracle) nearest(x r3.Vec) float64 {
	least := math.Inf(1)
	for id := range o.homothets {
		least = min(least, o.distance(x, id))
	}
	return least
}

// solveRows solves the three equations rows[i]·x = b[i].
func solveRows(rows [3]r3.Vec, b [3]float64) (x r3.Vec, det float64) {
	for i := range rows {
		x = r3.Add(x, r3.Scale(b[i], r3.Cross(rows[(i+1)%3], rows[(i+2)%3])))
	}
	det = r3.Dot(rows[0], r3.Cross(rows[1], rows[2]))
	return r3.Scale(1/det, x), det
}

// newton returns a well-conditioned point equally far from the four.
func (o *oracle) newton(q [4]int, x r3.Vec) (r3.Vec, bool) {
	for range 40 {
		var rows [3]r3.Vec
		var gaps [3]float64
		first, normal := o.distance(x, q[0]), o.body.Gradient(r3.Sub(x, o.homothets[q[0]].Center))
		for i, id := range q[1:] {
			rows[i], gaps[i] = r3.Sub(o.body.Gradient(r3.Sub(x, o.homothets[id].Center)), normal), first-o.distance(x, id)
		}
		step, det := solveRows(rows, gaps)
		length, scale := r3.Norm(step), 1+r3.Norm(x)
		if length < 1e-11*scale {
			firm := math.Abs(det) > 1e-6*r3.Norm(rows[0])*r3.Norm(rows[1])*r3.Norm(rows[2]) && math.Abs(det) > 1e-12
			return r3.Add(x, step), firm
		}
		if !(scale < 1e4) {
			break
		}
		x = r3.Add(x, r3.Scale(min(1, scale/2/length), step))
	}
	return x, false
}

// starts returns points from which newton should reach all of a quadruple's
// spheres: the closed form for an ellipsoid, and otherwise many random points.
func (o *oracle) starts(q [4]int, rng *rand.Rand) (points []r3.Vec) {
	toBall, fromBall := func(v r3.Vec) r3.Vec { return v }, func(v r3.Vec) r3.Vec { return v }
	base := o.homothets[q[0]]
	switch body := o.body.(type) {
	case geom.Ball:
	case *geom.Ellipsoid:
		toBall, fromBall = body.ToBall, body.FromBall
	default:
		for i := range 12 {
			v := r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}
			points = append(points, r3.Add(o.homothets[q[i%4]].Center, r3.Scale(0.1*math.Pow(3, float64(i/4)), v)))
		}
		return points
	}
	// x = a + R·b solves d·x + δR = (d² − δ²)/2, and then |x| = R. A nudge gives
	// coplanar centres a volume, and newton undoes it.
	var rows [3]r3.Vec
	var powers, deltas [3]float64
	for i, id := range q[1:] {
		rows[i] = toBall(r3.Sub(o.homothets[id].Center, base.Center))
		rows[i].Z += 1e-6 * rng.Float64()
		deltas[i] = base.Size - o.homothets[id].Size
		powers[i] = (r3.Norm2(rows[i]) - deltas[i]*deltas[i]) / 2
	}
	a, _ := solveRows(rows, powers)
	b, _ := solveRows(rows, deltas)
	root := math.Sqrt(math.Pow(r3.Dot(a, b), 2) - (r3.Norm2(b)-1)*r3.Norm2(a))
	for _, sign := range []float64{-1, 1} {
		if reach := (sign*root - r3.Dot(a, b)) / (r3.Norm2(b) - 1); reach > 0 {
			points = append(points, r3.Add(base.Center, fromBall(r3.Add(a, r3.Scale(reach, b)))))
		}
	}
	return points
}

func (o *oracle) quadruples(yield func([4]int) bool) {
	for a, first := range o.visible {
		for b, second := range o.visible[:a] {
			for c, third := range o.visible[:b] {
				for _, fourth := range o.visible[:c] {
					if !yield([4]int{fourth, third, second, first}) {
						return
					}
				}
			}
		}
	}
}

// checkSound checks that each vertex is empty, touches exactly its sites, and is
// listed once.
func (o *oracle) checkSound(t *testing.T, vertices []Vertex) {
	t.Helper()
	for i, v := range vertices {
		x, radius := o.local(v.Center), v.Radius/o.width
		noise := 100 * o.noise * (1 + r3.Norm(x))
		if len(v.Sites) < 4 || !slices.IsSorted(v.Sites) || !(o.nearest(x) >= radius-noise) {
			t.Fatalf("%v is no vertex: the nearest is at %v", v, o.nearest(x)*o.width)
		}
		for id := range o.homothets {
			gap, listed, visible := o.distance(x, id)-radius, slices.Contains(v.Sites, id), slices.Contains(o.visible, id)
			if listed && (gap > noise || !visible) || !listed && visible && gap < 1e-15 {
				t.Fatalf("%v: homothet %d is %g away", v, id, gap)
			}
		}
		if i > 0 && slices.Equal(vertices[i-1].Sites, v.Sites) && r3.Norm(r3.Sub(o.local(vertices[i-1].Center), x)) < 1e-6*(1+r3.Norm(x)) {
			t.Fatalf("%v is listed twice", v)
		}
	}
}

// checkComplete checks that each empty sphere of each quadruple is listed, and
// returns how many of the vertices it came across.
func (o *oracle) checkComplete(t *testing.T, vertices []Vertex) int {
	t.Helper()
	rng, met := rand.New(rand.NewPCG(1, 2)), map[int]bool{}
	for q := range o.quadruples {
		for _, start := range o.starts(q, rng) {
			x, ok := o.newton(q, start)
			if !ok || o.nearest(x) < o.distance(x, q[0])-1e-12 {
				continue
			}
			i := slices.IndexFunc(vertices, func(v Vertex) bool {
				absent := func(id int) bool { return !slices.Contains(v.Sites, id) }
				return r3.Norm(r3.Sub(o.local(v.Center), x)) < 1e-5*(1+r3.Norm(x)) && !slices.ContainsFunc(q[:], absent)
			})
			if i < 0 {
				t.Fatalf("the vertex of %v at %v is missing", q, r3.Add(o.origin, r3.Scale(o.width, x)))
			}
			met[i] = true
		}
	}
	return len(met)
}
