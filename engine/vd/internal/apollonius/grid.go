package apollonius

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// samples holds a function's values at the corners, the midpoints of the sides
// and the middle of a patch, row by row.
type samples [9]float64

const middle = 4 // the index of the patch's middle

// offset returns where sample k lies, in half sides from the middle.
func offset(k int) (ds, dt float64) { return float64(k%3 - 1), float64(k/3 - 1) }

// sag estimates how far the function can fall between the samples. It is eight
// times what a parabola needs, and enough for one crease.
func (v *samples) sag() float64 {
	rows, columns := 0.0, 0.0
	for i := range 3 {
		rows = max(rows, math.Abs(v[3*i]-2*v[3*i+1]+v[3*i+2]))
		columns = max(columns, math.Abs(v[i]-2*v[i+3]+v[i+6]))
	}
	return rows + columns
}

// linear returns the function's linear part. Its slack is four times the worst
// misfit of a sample, for a crease can run between them.
func (v *samples) linear() plane {
	p := plane{middle: v[middle]}
	for k := range v {
		ds, dt := offset(k)
		p.ds += ds * v[k] / 6
		p.dt += dt * v[k] / 6
	}
	for k := range v {
		ds, dt := offset(k)
		p.slack = max(p.slack, 4*math.Abs(v[k]-p.middle-p.ds*ds-p.dt*dt))
	}
	return p
}

// horizon is the share of its distance below which the sites of a point are too
// close together for a norm, in floating point, to tell them apart.
const horizon = 0x1p-20

// ray is a direction p from the viewer's centre. A height H on it stands for the
// point p/H, so H is ‖p‖·h, which for equal balls is linear in p.
type ray struct {
	p    r3.Vec
	norm float64
}

func newRay(body geom.Body, p r3.Vec) ray { return ray{p, body.Norm(p)} }

// height returns where the ray meets a bisector.
func (r ray) height(body geom.Body, b *geom.Bisector) float64 {
	return r.norm * b.Reciprocal(geom.NewHeading(body, r.p))
}

// excess returns how much farther than the viewer a rival is from the point at
// height h, and the rounding error in that. It is positive when the rival's
// function is below h, and takes one norm where the function takes a root.
func (r ray) excess(body geom.Body, h float64, of *rival) (excess, noise float64) {
	if math.Abs(h)*of.apart < horizon*r.norm {
		return -r3.Dot(body.Gradient(r3.Sub(r.p, r3.Scale(h/2, of.d))), of.d) - of.delta, 0x1p-32 * of.apart
	}
	return (body.Norm(r3.Sub(r.p, r3.Scale(h, of.d)))-r.norm)/h - of.delta, workNoise * (of.apart + r.norm/math.Abs(h))
}

// clearance is a lower bound on excess over a cluster. The norm is convex, so its
// tangent plane at the middle of the box lies below it.
func (r ray) clearance(body geom.Body, h float64, of *cluster) float64 {
	mid, extent := r3.Scale(0.5, r3.Add(of.lo, of.hi)), r3.Scale(0.5, r3.Sub(of.hi, of.lo))
	v := r3.Sub(r.p, r3.Scale(h, mid))
	if h*of.far < horizon*math.Sqrt(r3.Norm2(r.p)) {
		v = r.p
	}
	g := body.Gradient(v)
	bound := -r3.Dot(g, mid) - math.Abs(g.X)*extent.X - math.Abs(g.Y)*extent.Y - math.Abs(g.Z)*extent.Z - of.delta
	if v == r.p {
		return bound
	}
	return bound + (r3.Dot(g, r.p)-r.norm*(1+workNoise))/h
}

// sheet is a piece of a bisector, or of the sphere at infinity, by its heights
// on a grid of rays.
type sheet struct {
	rays    [len(samples{})]ray
	heights samples
}

// lay sets the heights to those of b.
func (s *sheet) lay(body geom.Body, b *geom.Bisector) {
	for k, r := range s.rays {
		s.heights[k] = r.height(body, b)
	}
}

// clip moves what lies beyond infinity to infinity.
func (s *sheet) clip() {
	for k, h := range s.heights {
		s.heights[k] = max(0, h)
	}
}

// hides reports whether a rival stays below the sheet, or cannot be told from it.
// It allows more noise than an election does, so that between them the two leave
// no rival in a patch that is small enough.
func (s *sheet) hides(body geom.Body, of *rival) bool {
	var v samples
	least := math.Inf(1)
	for k, r := range s.rays {
		excess, noise := r.excess(body, s.heights[k], of)
		if v[k], least = excess, min(least, excess+4*noise); least < 0 {
			return false
		}
	}
	return least >= v.sag()
}

func (s *sheet) hidesCluster(body geom.Body, of *cluster) bool {
	var v samples
	for k, r := range s.rays {
		if v[k] = r.clearance(body, s.heights[k], of); v[k] < 0 {
			return false
		}
	}
	return slices.Min(v[:]) >= v.sag()
}

// excess returns the linear part of a rival's excess over the sheet.
func (s *sheet) excess(body geom.Body, of *rival) plane {
	var v samples
	worst := 0.0
	for k, r := range s.rays {
		excess, noise := r.excess(body, s.heights[k], of)
		v[k], worst = excess, max(worst, noise)
	}
	p := v.linear()
	p.slack += worst
	return p
}

// margin is the angle on each side of a horizon that splitAtHorizon leaves out.
const margin = 0x1p-18

// splitAtHorizon lays grids over the two parts of p: where the rival's bisector
// is met, and where it is not. The heights are its own on the whole of p.
//
// A rival's excess has a valley along the horizon, which a grid across it can step
// over. And where the body has a crease, the bisectors of many rivals go to
// infinity along the same arc, and their excess jumps there.
func splitAtHorizon(body geom.Body, p *patch, of *rival, heights *samples) (met, missed sheet) {
	slope := heights.linear()
	at := func(along, up float64) r3.Vec {
		if math.Abs(slope.ds) > math.Abs(slope.dt) {
			return p.direction(up*math.Copysign(1, slope.ds), along)
		}
		return p.direction(along, up*math.Copysign(1, slope.dt))
	}
	gap := min(margin/p.half, 0x1p-3)
	for line := range 3 {
		along, below, above := float64(line-1), -4.0, 4.0 // a slanting horizon leaves the patch
		for above-below > gap/2 {
			if mid := (below + above) / 2; r3.Dot(body.Gradient(at(along, mid)), of.d)+of.delta > 0 {
				above = mid
			} else {
				below = mid
			}
		}
		for i := range 3 {
			share := float64(i) / 2
			met.rays[3*line+i] = newRay(body, at(along, above+gap+share*max(0, 1-above)))
			missed.rays[3*line+i] = newRay(body, at(along, below-gap-share*max(0, 1+below)))
		}
	}
	return met, missed
}
