package film

import (
	"cmp"
	"math"
	"slices"

	"github.com/homothet/homothet/internal/picture"
)

// clearIndex is the one place of a GIF's 256 that holds no colour.
const clearIndex = 255

// bins is the number of colours with six bits a channel.
const bins = 1 << 18

// rgb is a colour with channels from 0 to 255.
type rgb [3]float64

func (c rgb) plus(scale float64, o rgb) rgb {
	return rgb{c[0] + scale*o[0], c[1] + scale*o[1], c[2] + scale*o[2]}
}

// dot weighs the channels roughly as the eye does.
func (c rgb) dot(o rgb) float64 { return 2*c[0]*o[0] + 4*c[1]*o[1] + 1.5*c[2]*o[2] }

func (c rgb) squaredDistance(o rgb) float64 {
	d := c.plus(-1, o)
	return d.dot(d)
}

// readPixel returns a pixel's colour and its bin.
func readPixel(p []byte) (c rgb, bin int) {
	return rgb{float64(p[0]), float64(p[1]), float64(p[2])}, int(p[0]>>2)<<12 | int(p[1]>>2)<<6 | int(p[2]>>2)
}

// blend is a weighted sum of colours.
type blend struct {
	sum    rgb
	weight float64
}

func (b *blend) add(c rgb, weight float64) { b.sum, b.weight = b.sum.plus(weight, c), b.weight+weight }

func (b blend) mean() rgb { return rgb{}.plus(1/b.weight, b.sum) }

// histogram holds the opaque pixels, by bin.
type histogram []blend

func (h histogram) add(pixels []byte) {
	for p := range slices.Chunk(pixels, 4) {
		if c, bin := readPixel(p); p[3] != 0 {
			h[bin].add(c, 1)
		}
	}
}

// palette is at most 255 colours, of which the first is the background.
type palette []rgb

func (p palette) nearest(c rgb) (best int) {
	least := math.Inf(1)
	for i, o := range p {
		if d := c.squaredDistance(o); d < least {
			best, least = i, d
		}
	}
	return best
}

// shade is a bin in use.
type shade struct {
	color  rgb
	weight float64
}

// palette splits the cluster with the greatest error until there are enough, and
// then improves their means by Lloyd's method. A bin weighs the root of its count,
// so that a small highlight in a few frames keeps its colour.
func (h histogram) palette(background picture.Color) palette {
	p := palette{{float64(background.R), float64(background.G), float64(background.B)}}
	var shades []shade
	for _, b := range h {
		if b.weight > 0 {
			shades = append(shades, shade{b.mean(), math.Sqrt(b.weight)})
		}
	}
	if len(shades) == 0 {
		return p
	}
	clusters := []cluster{newCluster(shades)}
	for len(clusters) < min(clearIndex-1, len(shades)) {
		slices.SortStableFunc(clusters, func(a, b cluster) int { return cmp.Compare(b.spread, a.spread) })
		var other cluster
		clusters[0], other = clusters[0].split()
		clusters = append(clusters, other)
	}
	for _, c := range clusters {
		p = append(p, c.mean)
	}
	for range 4 {
		p.improve(shades)
	}
	return p
}

// improve moves each colour but the background to the mean of the shades nearest it.
func (p palette) improve(shades []shade) {
	blends := make([]blend, len(p))
	for _, s := range shades {
		blends[p.nearest(s.color)].add(s.color, s.weight)
	}
	for i := 1; i < len(p); i++ {
		if blends[i].weight > 0 {
			p[i] = blends[i].mean()
		}
		p[i] = rgb{math.Round(p[i][0]), math.Round(p[i][1]), math.Round(p[i][2])}
	}
}

type cluster struct {
	shades []shade
	mean   rgb
	spread float64 // the squared error, or −1 if there is nothing to split
	widest int     // the channel with the most of it
}

func newCluster(shades []shade) cluster {
	var all blend
	for _, s := range shades {
		all.add(s.color, s.weight)
	}
	c := cluster{shades: shades, mean: all.mean(), spread: -1}
	var squares rgb
	for _, s := range shades {
		d := s.color.plus(-1, c.mean)
		squares = squares.plus(s.weight, rgb{d[0] * d[0], d[1] * d[1], d[2] * d[2]})
	}
	if c.widest = slices.Index(squares[:], slices.Max(squares[:])); len(shades) > 1 {
		c.spread = squares.dot(rgb{1, 1, 1})
	}
	return c
}

// split cuts the cluster at its mean, across the widest channel.
func (c cluster) split() (low, high cluster) {
	slices.SortStableFunc(c.shades, func(a, b shade) int { return cmp.Compare(a.color[c.widest], b.color[c.widest]) })
	cut := max(1, slices.IndexFunc(c.shades, func(s shade) bool { return s.color[c.widest] > c.mean[c.widest] }))
	return newCluster(c.shades[:cut]), newCluster(c.shades[cut:])
}
