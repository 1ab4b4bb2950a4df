package apollonius

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// affine is a ball's function h(u) = (u·d + δ)/power. At the point (s, t) of a
// face, with w = |(s, t, 1)|, it is w·h = as·s + at·t + an + b·w.
type affine struct {
	as, at, an, b float64
	up, down      float64 // max(0, b) and max(0, −b)
	noise         float64 // in w·h

	// Over the patch last fitted, w·h is about middle + ds·σ + dt·τ for σ and τ
	// from −1 to 1, and never above top + ds·σ + dt·τ.
	middle, top, ds, dt float64

	on    *face
	later int
}

func (f *affine) set(r *rival, on *face) {
	k := 1 / r.power
	f.as, f.at, f.an, f.b = k*r3.Dot(r.d, on.e1), k*r3.Dot(r.d, on.e2), k*r3.Dot(r.d, on.normal), k*r.delta
	f.up = (math.Abs(f.b) + f.b) / 2
	f.down, f.noise, f.on, f.later = f.up-f.b, 4*k*r.noise, on, r.later
}

// chart linearises w over a patch: w lies from 0 to bend above the plane that
// has the value w and the slopes ws and wt in the middle.
type chart struct {
	s, t, half      float64
	w, ws, wt, bend float64
	corner          [4]float64 // 1/w at the corners
	chord           float64    // from the middle to the farthest corner, on the unit sphere
}

func (c *chart) set(p *patch) {
	c.s, c.t, c.half = p.s, p.t, p.half
	c.w = math.Sqrt(1 + p.s*p.s + p.t*p.t)
	k := 1 / c.w
	c.ws, c.wt, c.bend = p.s*k, p.t*k, p.half*p.half
	longest := 0.0
	for i := range c.corner {
		s, t := c.s+float64(i&1*2-1)*c.half, c.t+float64(i&2-1)*c.half
		n := 1 / math.Sqrt(1+s*s+t*t)
		c.corner[i], longest = n, max(longest, r3.Norm2(r3.Vec{X: s*n - c.ws, Y: t*n - c.wt, Z: n - k}))
	}
	c.chord = math.Sqrt(longest) + 0x1p-50
}

// fit linearises the listed functions over the patch. It returns the one that is
// highest in the middle, or leader if that is higher.
func (c *chart) fit(functions []affine, list []int32, leader *affine) *affine {
	s, t, half, w, ws, wt, bend := c.s, c.t, c.half, c.w, c.ws, c.wt, c.bend
	height := leader.middle
	for _, j := range list {
		f := &functions[j]
		middle := f.as*s + f.at*t + f.an + f.b*w
		f.middle, f.top = middle, middle+f.up*bend+f.noise
		f.ds, f.dt = (f.as+f.b*ws)*half, (f.at+f.b*wt)*half
		if middle > height {
			leader, height = f, middle
		}
	}
	return leader
}

// bottom is to a fitted function's lower bound what top is to its upper bound.
func (c *chart) bottom(f *affine) float64 { return f.middle - f.down*c.bend - f.noise }

// keep copies to kept the listed functions that do not stay below leader, and
// counts the later ones. All are fitted. It can filter a list in place.
func (c *chart) keep(kept []int32, functions []affine, list []int32, leader *affine) (_ []int32, later int) {
	bottom, ds, dt := c.bottom(leader), leader.ds, leader.dt
	kept, n := kept[:len(list)], 0
	for _, j := range list {
		f := &functions[j]
		reaches := 0 // a number, so that the loop has no branch to mispredict
		if f.top+math.Abs(f.ds-ds)+math.Abs(f.dt-dt) >= bottom {
			reaches = 1
		}
		kept[n] = j
		n += reaches
		later += reaches & f.later
	}
	return kept[:n], later
}

// least returns a lower bound on w·h over the patch.
func (c *chart) least(f *affine) float64 { return c.bottom(f) - math.Abs(f.ds) - math.Abs(f.dt) }

// floor returns a lower bound on the envelope of the listed functions and 0.
func (c *chart) floor(functions []affine, list []int32) float64 {
	var f *affine
	best, ks, kt := 0.0, c.ws*c.half/c.w, c.wt*c.half/c.w
	for _, j := range list {
		g := &functions[j]
		if v := g.middle - math.Abs(g.ds-ks*g.middle) - math.Abs(g.dt-kt*g.middle); v > best {
			f, best = g, v
		}
	}
	if f == nil {
		return 0
	}
	// If u·d is positive at the corners then it is least at one of them.
	v, ds, dt := f.as*c.s+f.at*c.t+f.an, f.as*c.half, f.at*c.half
	low := min((v-ds-dt)*c.corner[0], (v+ds-dt)*c.corner[1], (v-ds+dt)*c.corner[2], (v+ds+dt)*c.corner[3])
	if low < 0 {
		return max(0, c.least(f)/(c.w+c.half*(math.Abs(c.ws)+math.Abs(c.wt))+c.bend))
	}
	return max(0, low+f.b-f.noise)
}

// difference returns f − g for two fitted functions.
func (c *chart) difference(f, g *affine) plane {
	low, high := c.bottom(f)-g.top, f.top-c.bottom(g)
	return plane{(low + high) / 2, f.ds - g.ds, f.dt - g.dt, (high - low) / 2}
}
