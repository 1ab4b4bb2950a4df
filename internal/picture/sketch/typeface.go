package sketch

import (
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/gonum/spatial/r2"
)

// Both fonts have this many units to the em. Go Regular reaches fontAscent units
// above the baseline and fontDescent below, which together make a line.
const (
	fontUnits, fontAscent, fontDescent = 2048, 1935, 432

	fontUnit = float64(LineHeight) / (fontAscent + fontDescent)
	fontSize = fontUnits * fontUnit
	baseline = fontAscent * fontUnit
)

// fonts are the window's: Go Regular, and DejaVu Sans for the signs that it lacks.
var fonts = sync.OnceValue(func() (list []*sfnt.Font) {
	for _, ttf := range [][]byte{goregular.TTF, dejavusans.TTF} {
		f, err := sfnt.Parse(ttf)
		if err != nil {
			panic(err) // the fonts are compiled in
		}
		list = append(list, f)
	}
	return list
})

// typeface looks up glyphs. Like the window, it does not kern.
type typeface struct{ buffer sfnt.Buffer }

// glyph is a character of a font, or the box that stands for a missing one.
type glyph struct {
	font    *sfnt.Font
	index   sfnt.GlyphIndex
	advance float64
}

func (t *typeface) glyph(char rune) glyph {
	g := glyph{font: fonts()[0]}
	for _, f := range fonts() {
		if index, err := f.GlyphIndex(&t.buffer, char); err == nil && index != 0 {
			g.font, g.index = f, index
			break
		}
	}
	// At this size, the fixed-point number's bits are the font's own units.
	advance, _ := g.font.GlyphAdvance(&t.buffer, g.index, fixed.Int26_6(fontUnits), font.HintingNone) // the index is the font's
	g.advance = float64(advance) * fontUnit
	return g
}

// outline returns a glyph's curves in the font's units, valid until the next call.
func (t *typeface) outline(g glyph) sfnt.Segments {
	segments, _ := g.font.LoadGlyph(&t.buffer, g.index, fixed.Int26_6(fontUnits), nil) // one that fails is blank
	return segments
}

// Measure returns the size of a text.
func (t *typeface) Measure(text string) r2.Vec {
	size := r2.Vec{Y: LineHeight}
	for _, char := range text {
		size.X += t.glyph(char).advance
	}
	return size
}
