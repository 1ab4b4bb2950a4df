package film

import "image"

// ditherer shows a colour as a fixed pattern of two from the palette. A pixel's index
// depends only on its colour and its place, so what stands still does not shimmer, as
// it would if errors were passed on to the neighbours.
type ditherer struct {
	palette    palette
	pairs      []pair // by bin, found on first use
	thresholds [8][8]float64
}

type pair struct {
	a, b  uint8
	known bool
}

func newDitherer(p palette) *ditherer {
	d := &ditherer{palette: p, pairs: make([]pair, bins)}
	for y := range 8 {
		for x := range 8 {
			rank := 0 // in Bayer's matrix
			for bit := range 3 {
				rank = rank<<2 | (x^y)>>bit&1<<1 | y>>bit&1
			}
			d.thresholds[y][x] = (float64(rank) + 0.5) / 64
		}
	}
	return d
}

// share returns how far along the way from a to b the colour nearest to c lies.
func share(c, a, b rgb) float64 {
	way := b.plus(-1, a)
	return min(max(c.plus(-1, a).dot(way)/max(way.dot(way), 1), 0), 1)
}

// pair returns the colour nearest to a bin's middle, and the one to mix it with.
func (d *ditherer) pair(bin int) pair {
	if d.pairs[bin].known {
		return d.pairs[bin]
	}
	const grain = 0.1 // how much a pattern's contrast counts against a wrong mean
	c := rgb{float64(bin>>12)*4 + 1.5, float64(bin>>6&63)*4 + 1.5, float64(bin&63)*4 + 1.5}
	first := uint8(d.palette.nearest(c))
	a := d.palette[first]
	least := c.squaredDistance(a)
	d.pairs[bin] = pair{first, first, true}
	for i, b := range d.palette {
		t := share(c, a, b)
		if cost := c.squaredDistance(a.plus(t, b.plus(-1, a))) + grain*t*a.squaredDistance(b); cost < least {
			d.pairs[bin].b, least = uint8(i), cost
		}
	}
	return d.pairs[bin]
}

// dither turns pixels that are opaque or clear into indexes.
func (d *ditherer) dither(indexes *image.Gray, pixels []byte) {
	for i := range indexes.Pix {
		switch c, bin := readPixel(pixels[4*i:]); {
		case pixels[4*i+3] == 0:
			indexes.Pix[i] = clearIndex
		case c == d.palette[0]:
			indexes.Pix[i] = 0
		default:
			p := d.pair(bin)
			if indexes.Pix[i] = p.a; share(c, d.palette[p.a], d.palette[p.b]) > d.thresholds[i/indexes.Stride&7][i%indexes.Stride&7] {
				indexes.Pix[i] = p.b
			}
		}
	}
}
