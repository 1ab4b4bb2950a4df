package apollonius

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// hidden reports whether a leader is nearer than site n all over the piece. That
// is so if the tangent of n is above the leader's distance at every corner, since
// a plane less a convex function is concave.
func (p *piece) hidden(n int) bool {
	t, r := &p.sites[n], &p.rows[min(n, leaders)]
	r.heights = slices.Grow(r.heights[:0], len(p.shape))[:len(p.shape)]
	for i := range p.shape {
		r.heights[i] = t.height + r3.Dot(t.slope, r3.Sub(p.shape[i].At, p.middle))
	}
	for l := range min(n, leaders) {
		if lowest(r.heights, p.rows[l].heights, t.noise+p.sites[l].noise) >= 0 {
			return true
		}
	}
	known := t.row
	if t.row = 0; n < leaders {
		t.row = n + 1
	} else if (!p.fine || !p.alike) && t.reach() < 4*p.body.Norm(r3.Sub(t.site.center, p.sites[0].site.center)) {
		return false // so near, more bounds cost more than another cut
	}
	r.slack, r.corner = 0, 0
	for i, plane := range r.heights {
		if c := &p.shape[i]; c.Tag > 0 && known > 0 && p.whole != nil {
			r.heights[i] = p.whole.rows[known-1].heights[c.Tag-1]
		} else {
			r.heights[i] = p.body.Norm(p.offset(t.site, c.At)) - t.site.size
		}
		if r.heights[i]-plane > r.slack {
			r.slack, r.corner = r.heights[i]-plane, i
		}
	}
	if r.slack <= t.noise {
		r.slack = 0
	}
	fine := p.fine && r.slack <= fineShare*t.reach()
	for l := range min(n, leaders) {
		if p.recedes(t, r.heights, l) {
			return true
		}
		if fine && p.alike || n < 4 || l == 0 {
			g := gap{r3.Sub(t.slope, p.sites[l].slope), t.height - p.sites[l].height, p.rows[l].slack, r.slack, 2 * (t.noise + p.sites[l].noise), l, false}
			if r.slack > g.below {
				g.bent = n
			}
			if fine && p.alike && p.observe(&g, n, l) {
				return true
			}
			if n < leaders {
				p.gaps = append(p.gaps, g)
			}
		}
	}
	if p.fine = fine; n < leaders && r.slack > p.rows[p.bent].slack {
		p.bent = n
	}
	return false
}

// lowest returns where a − b is least, or −1 unless it always exceeds the noise.
func lowest(a, b []float64, noise float64) (at int) {
	for i := range a {
		if !(a[i]-b[i] > noise) {
			return -1
		} else if a[i]-b[i] < a[at]-b[at] {
			at = i
		}
	}
	return at
}

// recedes is a stronger proof that leader l hides t, whose distances at the
// corners are given. It takes the tangent near the corner where they are closest.
// And along a ray from its centre t only loses ground (Lemma 2.3), so each corner
// may first move toward that centre, until its slack is half the gap. Far from
// the sites the slack would swamp the gap otherwise.
func (p *piece) recedes(t *tangent, heights []float64, l int) bool {
	leader, under := &p.sites[l], p.rows[l].heights
	noise := t.noise + leader.noise
	worst := lowest(heights, under, noise)
	if worst < 0 {
		return false
	}
	slope := p.body.Gradient(p.offset(t.site, r3.Scale(0.5, r3.Add(p.middle, p.shape[worst].At))))
	for i := range p.shape {
		v := p.offset(t.site, p.shape[i].At)
		if plane := r3.Dot(slope, v) - t.site.size; plane-under[i] <= noise {
			v = r3.Scale(max(0, min(1, (heights[i]-under[i])/(heights[i]-plane)/2)), v)
			if !(r3.Dot(slope, v)-t.site.size-p.body.Norm(r3.Add(v, r3.Sub(t.site.center, leader.site.center)))+leader.site.size > noise) {
				return false
			}
		}
	}
	return true
}
