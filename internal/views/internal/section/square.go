package section

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// borderWidth is how far a border reaches to either side, in pixels.
const borderWidth = 1.5

// Square is the parallelogram Origin + s·U + t·V, as Side × Side pixels in rows along U.
type Square struct {
	Origin, U, V r3.Vec
	Side         int
}

// Point returns the point at a position in pixels. A pixel's middle is at + 0.5.
func (q Square) Point(x, y float64) r3.Vec {
	return r3.Add(q.Origin, r3.Add(r3.Scale(x/float64(q.Side), q.U), r3.Scale(y/float64(q.Side), q.V)))
}

// Raster is one level over a square.
type Raster struct {
	Square
	// Owner is the (k+1)-th nearest homothet at the middle of each pixel.
	Owner []int32
	// Border is how much of each pixel a thin line between owners covers, of 255.
	Border []uint8
}

// rasterizer fills a raster.
type rasterizer struct {
	Scene
	*Raster
	diagonal float64 // of a pixel, in the body's norm
	least    []value
	stack    []value // the candidates of the tiles being filled
}

// Over finds the k-level over a square, for 0 ≤ k < len(s.Homothets).
func (s Scene) Over(ctx context.Context, q Square, k int) (*Raster, error) {
	r := rasterizer{Scene: s, Raster: &Raster{q, make([]int32, q.Side*q.Side), make([]uint8, q.Side*q.Side)}}
	r.diagonal = max(s.Body.Norm(r3.Add(q.U, q.V)), s.Body.Norm(r3.Sub(q.U, q.V))) / float64(q.Side)
	middle, size := float64(q.Side)/2, 1
	for size < q.Side {
		size *= 2
	}
	r.tile(ctx, 0, 0, size, s.around(s.everyone(), q.Point(middle, middle), r.diagonal*(middle+borderWidth), k+2), k)
	return r.Raster, ctx.Err()
}

// tile fills the pixels of a square with the (k+1)-th nearest of the candidates.
func (r *rasterizer) tile(ctx context.Context, x, y, size int, candidates []value, k int) {
	if x >= r.Side || y >= r.Side || size >= 16 && ctx.Err() != nil {
		return
	}
	half := float64(size) / 2
	middle := r.Point(float64(x)+half, float64(y)+half)
	r.least = r.lowest(r.least, candidates, middle, k+2)
	if size == 1 {
		r.Owner[y*r.Side+x], r.Border[y*r.Side+x] = int32(r.least[k].id), r.border(middle, k)
		return
	}
	level, slack, base := r.least[k], 2*r.diagonal*(half-0.5+borderWidth/math.Sqrt2), len(r.stack)
	for _, v := range candidates {
		if v.f < level.f-slack {
			k-- // below the level all over the tile
		} else if v.f <= level.f+slack {
			r.stack = append(r.stack, v)
		}
	}
	if kept := r.stack[base:]; len(kept) == 1 {
		r.fill(x, y, size, level.id)
	} else {
		for i := range 4 {
			r.tile(ctx, x+i%2*size/2, y+i/2*size/2, size/2, kept, k)
		}
	}
	r.stack = r.stack[:base]
}

func (r *rasterizer) fill(x, y, size, owner int) {
	for row := y; row < min(y+size, r.Side); row++ {
		pixels := r.Owner[row*r.Side:][x:min(x+size, r.Side)]
		for i := range pixels {
			pixels[i] = int32(owner)
		}
	}
}

// border estimates the way to the next owner as the gap between the two
// functions over the rate at which it closes.
func (r *rasterizer) border(x r3.Vec, k int) uint8 {
	gradient := func(v value) r3.Vec { return r.Body.Gradient(r3.Sub(x, r.Homothets[v.id].Center)) }
	level, cover := r.least[k], 0.0
	for _, next := range [...]int{k - 1, k + 1} {
		if next < 0 || next >= len(r.least) {
			continue
		}
		if gap := math.Abs(r.least[next].f - level.f); gap < math.Sqrt2*borderWidth*r.diagonal {
			slope := r3.Sub(gradient(r.least[next]), gradient(level))
			if rate := math.Hypot(r3.Dot(slope, r.U), r3.Dot(slope, r.V)) / float64(r.Side); rate > 0 {
				cover = max(cover, borderWidth-gap/rate)
			}
		}
	}
	return uint8(255 * min(cover, 1))
}
