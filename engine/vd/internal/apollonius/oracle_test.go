package apollonius

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// oracle finds vertices by trying every quadruple, on a copy of the scene that
// is about 1 wide and lies at the origin. A giant counts by its near side.
type oracle struct {
	body      geom.Body
	homothets []geom.Homothet
	origin    r3.Vec
	width     float64
	noise     float64 // of the original coordinates
	visible   []int
}

func newOracle(body geom.Body, homothets []geom.Homothet) *oracle {
	smallest := slices.MinFunc(homothets, func(a, b geom.Homothet) int { return cmp.Compare(a.Size, b.Size) })
	o := &oracle{body: body, origin: smallest.Center, width: smallest.Size}
	for _, h := range homothets {
		o.width = max(o.width, body.Norm(r3.Sub(h.Center, o.origin))-h.Size)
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

// bulk returns the largest size among the homothets, which sets the rounding of
// their distances if it exceeds the scene's width.
func (o *oracle) bulk(ids []int) (size float64) {
	for _, id := range ids {
		size = max(size, o.homothets[id].Size)
	}
	return size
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

// linear returns the equations for Newton's step from x.
func (o *oracle) linear(q [4]int, x r3.Vec) (rows [3]r3.Vec, gaps [3]float64) {
	first, normal := o.distance(x, q[0]), o.body.Gradient(r3.Sub(x, o.homothets[q[0]].Center))
	for i, id := range q[1:] {
		rows[i], gaps[i] = r3.Sub(o.body.Gradient(r3.Sub(x, o.homothets[id].Center)), normal), first-o.distance(x, id)
	}
	return rows, gaps
}

// firm reports whether the equations are well conditioned on both sides of any
// crease through x. If they are on one side only, an edge of all four ends there.
func (o *oracle) firm(q [4]int, x r3.Vec) bool {
	for _, side := range []float64{1e-10, -1e-10} {
		rows, gaps := o.linear(q, r3.Add(x, r3.Scale(side*(1+r3.Norm(x)), r3.Vec{X: 0.3, Y: 0.5, Z: 0.7})))
		if _, det := solveRows(rows, gaps); !(math.Abs(det) > max(1e-12, 1e-6*r3.Norm(rows[0])*r3.Norm(rows[1])*r3.Norm(rows[2]))) {
			return false
		}
	}
	return true
}

// newton returns a well-conditioned point equally far from the four.
func (o *oracle) newton(q [4]int, x r3.Vec) (r3.Vec, bool) {
	for range 40 {
		rows, gaps := o.linear(q, x)
		step, _ := solveRows(rows, gaps)
		length, scale := r3.Norm(step), 1+r3.Norm(x)
		if length < 1e-11*scale+1e-14*o.bulk(q[:]) {
			return r3.Add(x, step), o.firm(q, r3.Add(x, step))
		}
		if !(scale < 1e4+o.bulk(q[:])) {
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
			near := o.homothets[q[i%4]]
			if near.Size > 1 {
				near.Center = r3.Vec{}
			}
			points = append(points, r3.Add(near.Center, r3.Scale(0.1*math.Pow(3, float64(i/4)), v)))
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
		noise := 100*o.noise*(1+r3.Norm(x)) + 1e-12*max(0, o.bulk(v.Sites)-1)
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
			o.checkListed(t, vertices, q, start, met)
		}
	}
	return len(met)
}

// checkNearby is checkComplete for any number of homothets. It starts from random
// points, out to a thousand widths and next to the vertices, and tries the
// quadruples of the five homothets nearest to each.
func (o *oracle) checkNearby(t *testing.T, vertices []Vertex, starts int) int {
	t.Helper()
	rng, met, ids := rand.New(rand.NewPCG(3, 4)), map[int]bool{}, slices.Clone(o.visible)
	distances := make([]float64, len(o.homothets))
	for i := 0; i < starts && len(ids) >= 5; i++ {
		v := r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}
		x := r3.Scale(0.3*math.Pow(3000, math.Pow(rng.Float64(), 3)), v)
		if i%2 == 0 && len(vertices) > 0 {
			x = o.local(vertices[i/2%len(vertices)].Center)
			x = r3.Add(x, r3.Scale((0.3+r3.Norm(x))*math.Pow(1e-7, math.Pow(rng.Float64(), 3)), v))
		}
		for _, id := range ids {
			distances[id] = o.distance(x, id)
		}
		slices.SortFunc(ids, func(a, b int) int { return cmp.Compare(distances[a], distances[b]) })
		for left := range 5 {
			o.checkListed(t, vertices, [4]int(slices.Delete(slices.Clone(ids[:5]), left, left+1)), x, met)
		}
	}
	return len(met)
}

// checkListed checks that the vertex of q which newton reaches from start, if any,
// is listed, and marks it as met.
func (o *oracle) checkListed(t *testing.T, vertices []Vertex, q [4]int, start r3.Vec, met map[int]bool) {
	t.Helper()
	x, ok := o.newton(q, start)
	if !ok || o.nearest(x) < o.distance(x, q[0])-1e-12-1e-15*o.bulk(q[:]) {
		return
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

// checkIsolated checks that each vertex is a point, and not a place on an edge or a
// face that four sites share: the slopes of some four fix it to within a tenth of
// its distance, given the last bit of theirs.
func (o *oracle) checkIsolated(t *testing.T, vertices []Vertex) {
	t.Helper()
	rng := rand.New(rand.NewPCG(5, 6))
	for _, v := range vertices {
		x, ids, play := o.local(v.Center), slices.Clone(v.Sites), math.Inf(1)
		for try := 0; try < 200 && !(play < 0.1); try++ {
			rng.Shuffle(len(ids), func(i, j int) { ids[i], ids[j] = ids[j], ids[i] })
			rows, _ := o.linear([4]int(ids), x)
			shift, _ := solveRows(rows, [3]float64{1, math.Sqrt2, math.E})
			play = 1e-14 * r3.Norm(shift)
		}
		if !(play < 0.1) {
			t.Errorf("%v is not isolated", v)
		}
	}
}
