package film

import (
	"bytes"
	"cmp"
	"compress/lzw"
	"context"
	"encoding/binary"
	"image"
	"io"
	"slices"

	"github.com/homothet/homothet/internal/picture"
)

// faintest is the least opacity that a GIF shows. Its pixels are opaque or clear.
const faintest = 3

// writeGIF takes two passes, so that one palette is made from every frame and
// serves them all. The standard library's encoder would need all of them in memory.
func writeGIF(ctx context.Context, w io.Writer, s Spec, frames Frames) error {
	kept, err := newSpool()
	if err != nil {
		return err
	}
	defer kept.discard()
	colors, pixels := make(histogram, bins), make([]byte, 4*s.Size.X*s.Size.Y)
	var runs []int // how often each image is shown
	var last *image.NRGBA
	for img := range frames {
		if img != last {
			last, runs = img, append(runs, 0)
			flatten(pixels, img.Pix, s.Background)
			colors.add(pixels)
			if err := kept.add(pixels); err != nil {
				return err
			}
		}
		runs[len(runs)-1]++
	}
	in, err := kept.rewind()
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return err
	}
	g := newGIFStream(s, colors.palette(s.Background))
	for _, run := range runs {
		if _, err := io.ReadFull(in, pixels); err != nil {
			return scratchError(err)
		}
		g.add(pixels, run)
		if _, err := g.out.WriteTo(w); err != nil || ctx.Err() != nil {
			return cmp.Or(err, ctx.Err())
		}
	}
	_, err = io.WriteString(w, ";")
	return err
}

// flatten makes each pixel clear, or blends it with the background.
func flatten(dst, src []byte, background picture.Color) {
	copy(dst, src)
	for p := range slices.Chunk(dst, 4) {
		if p[3] < faintest {
			clear(p)
		} else if p[3] < 255 {
			c := picture.Mix(background, picture.Color{R: p[0], G: p[1], B: p[2]}, float64(p[3])/255)
			p[0], p[1], p[2], p[3] = c.R, c.G, c.B, 255
		}
	}
}

// gifStream encodes a GIF89a that loops for ever, a frame at a time.
type gifStream struct {
	Spec
	out           bytes.Buffer
	ditherer      *ditherer
	shown, wanted *image.Gray // indexes of the palette
	frames        int
}

func newGIFStream(s Spec, p palette) *gifStream {
	whole := image.Rectangle{Max: s.Size}
	g := &gifStream{Spec: s, ditherer: newDitherer(p), shown: image.NewGray(whole), wanted: image.NewGray(whole)}
	g.out.WriteString("GIF89a")
	g.words(s.Size.X, s.Size.Y)
	const tableOf256 = 0xF7
	g.out.Write([]byte{tableOf256, clearIndex, 0})
	table := make([]byte, 3*256)
	for i, c := range p {
		copy(table[3*i:], []byte{byte(c[0]), byte(c[1]), byte(c[2])})
	}
	copy(table[3*clearIndex:], table[:3]) // the background, for viewers that show it
	g.out.Write(table)
	g.out.WriteString("!\xFF\x0BNETSCAPE2.0\x03\x01\x00\x00\x00")
	return g
}

func (g *gifStream) words(values ...int) {
	for _, v := range values {
		g.out.Write(binary.LittleEndian.AppendUint16(nil, uint16(v)))
	}
}

// add encodes an image as this many frames.
func (g *gifStream) add(pixels []byte, times int) {
	g.ditherer.dither(g.wanted, pixels)
	for range times {
		if g.Transparent || g.frames == 0 {
			g.frame(g.wanted.Rect, g.wanted.Pix)
		} else {
			g.frame(g.changes())
		}
		copy(g.shown.Pix, g.wanted.Pix)
	}
}

// changes returns the part of the image that differs from the one shown, at least
// a pixel, with what is the same within it made clear.
func (g *gifStream) changes() (area image.Rectangle, indexes []byte) {
	for i, index := range g.wanted.Pix {
		if index != g.shown.Pix[i] {
			x, y := i%g.Size.X, i/g.Size.X
			area = area.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	if area.Empty() {
		area = image.Rect(0, 0, 1, 1)
	}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for i := y*g.Size.X + area.Min.X; i < y*g.Size.X+area.Max.X; i++ {
			// The background packs better in unbroken runs.
			if index := g.wanted.Pix[i]; index != g.shown.Pix[i] || index == 0 && len(indexes) > 0 && indexes[len(indexes)-1] == 0 {
				indexes = append(indexes, index)
			} else {
				indexes = append(indexes, clearIndex)
			}
		}
	}
	return area, indexes
}

func (g *gifStream) frame(area image.Rectangle, indexes []byte) {
	const hasClear, thenKeep, thenErase = 1, 1 << 2, 2 << 2
	flags := byte(hasClear | thenKeep)
	if g.Transparent {
		flags = hasClear | thenErase
	}
	// Delays are hundredths of a second. Rounding the times keeps errors from adding up.
	begins := func(frame int) int { return (100*frame + g.FPS/2) / g.FPS }
	g.out.Write([]byte{'!', 0xF9, 4, flags})
	g.words(begins(g.frames+1) - begins(g.frames))
	g.out.Write([]byte{clearIndex, 0, ','})
	g.words(area.Min.X, area.Min.Y, area.Dx(), area.Dy())
	g.frames++

	const bits = 8
	var packed bytes.Buffer
	packer := lzw.NewWriter(&packed, lzw.LSB, bits)
	_, _ = packer.Write(indexes) // a Buffer never fails
	_ = packer.Close()
	g.out.Write([]byte{0, bits})
	for block := range slices.Chunk(packed.Bytes(), 255) {
		g.out.WriteByte(byte(len(block)))
		g.out.Write(block)
	}
	g.out.WriteByte(0)
}
