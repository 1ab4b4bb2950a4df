package picture

import (
	"image/color"
	"math"
)

// Color is sRGB with straight alpha.
type Color = color.NRGBA

func rgb(hex uint32) Color {
	return Color{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// The colours of Okabe and Ito's palette, which stay apart under the common
// kinds of colour blindness, and two neutrals.
var (
	Orange     = rgb(0xE69F00)
	Sky        = rgb(0x56B4E9)
	Green      = rgb(0x009E73)
	Yellow     = rgb(0xF0E442)
	Blue       = rgb(0x0072B2)
	Vermillion = rgb(0xD55E00)
	Purple     = rgb(0xCC79A7)
	Grey       = rgb(0xA9B1BC)
	White      = rgb(0xF4F4F4)
)

// Ramp is a scale of colours.
type Ramp []Color

// Ocean runs from blue to pale green. Its lightness rises throughout, so it reads
// without hue, and it leaves the warm colours free for highlights.
var Ocean = Ramp{rgb(0x3558A8), rgb(0x2E83BE), rgb(0x3FAFBF), rgb(0x86D0B9), rgb(0xD9EFC2)}

// At returns the colour at t, from 0 to 1.
func (r Ramp) At(t float64) Color {
	if !(t > 0) {
		return r[0]
	}
	x := min(t, 1) * float64(len(r)-1)
	i := min(int(x), len(r)-2)
	return Mix(r[i], r[i+1], x-float64(i))
}

// Mix returns the colour t of the way from a to b.
func Mix(a, b Color, t float64) Color {
	mix := func(x, y uint8) uint8 { return uint8(float64(x) + t*(float64(y)-float64(x)) + 0.5) }
	return Color{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: mix(a.A, b.A)}
}

// Alpha returns c with an opacity from 0 to 1.
func Alpha(c Color, opacity float64) Color {
	c.A = uint8(math.Round(255 * min(max(opacity, 0), 1)))
	return c
}

// Identity returns the colour that tells the homothet with this id from most
// others. It is never Yellow, which is left for the one that a view is about.
func Identity(id int) Color {
	hues := [...]Color{Sky, Orange, Green, Purple, Blue, Vermillion}
	hue := hues[id%len(hues)]
	return [...]Color{hue, Mix(hue, White, 0.3), Mix(hue, rgb(0), 0.16)}[id/len(hues)%3]
}
