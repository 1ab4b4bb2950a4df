package spheremap

import (
	"math"

	"github.com/homothet/homothet/engine/geom"
)

// node is a direction with the heights that have been asked of it.
type node struct {
	spot     // with s below 4
	heading  geom.Heading
	heights  []ranked
	label    label
	labelled bool
	// An edge that passes through has one stroke on each side.
	in, out []*stroke
}

func newNode(p spot) *node { return &node{spot: spot{math.Mod(p.s, 4), p.t}} }

// near returns the place of n as seen from s, on the same side of the seam.
func (n *node) near(s float64) spot {
	if n.s == 0 && s > 2 {
		return spot{4, n.t}
	}
	return n.spot
}

// height returns the surface's function, lowered by a share of its noise that is its
// own, so that two which tie over an area keep one order there. The share fades toward
// 0, which all reach together on a crease. A common sliver more keeps them below 0
// where a flat body leaves nothing but rounding.
func (s *Surface) height(u geom.Heading, scale float64) float64 {
	if s == nil {
		return 0
	}
	h := s.Bisector.Reciprocal(u) * scale
	return h - s.handicap*s.noise(h)*max(-1, min(1, 0x1p10*h/s.unit)) - hairline/64
}

func (s *Surface) noiseAt(h float64) float64 {
	if s == nil {
		return 0
	}
	return s.noise(h)
}

// noise bounds the error in the difference of a pair that are about h high.
func (f *family) noise(p pair, h float64) float64 {
	return f.surfaces[p.upper].noiseAt(h) + f.surfaces[p.lower].noiseAt(h)
}

func (f *family) heightAt(n *node, j fn) float64 {
	if j == infinity {
		return 0
	}
	for _, known := range n.heights {
		if known.fn == j {
			return known.value
		}
	}
	if n.heights == nil {
		n.heading, n.heights = f.frame.heading(f.frame.at(n.spot)), make([]ranked, 0, 4)
	}
	n.heights = append(n.heights, ranked{j, f.surfaces[j].height(n.heading, f.scale)})
	return n.heights[len(n.heights)-1].value
}

// lead returns how far upper is above lower.
func (f *family) lead(p pair, n *node) float64 {
	return f.heightAt(n, p.upper) - f.heightAt(n, p.lower)
}

// tied reports whether a pair differs at n by no more than so many times its noise.
func (f *family) tied(p pair, n *node, times float64) bool {
	return p.upper == p.lower || math.Abs(f.lead(p, n)) <= times*f.noise(p, f.heightAt(n, p.upper))
}

// merged is the multiple of their noise within which edges are one.
const merged = 4
