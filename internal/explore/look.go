package explore

import (
	"fmt"
	"slices"

	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/scene"
)

// Coloring is a rule for the homothets' colours.
type Coloring int

// The colourings.
const (
	BySize Coloring = iota
	ByHeight
	Uniform
	ByElement
)

// Look is how the scene is shown.
type Look struct {
	Theme    picture.Theme
	Opacity  float64
	Coloring Coloring
}

// painted is the layer of all homothets, and its legend.
type painted struct {
	layer  *picture.Layer
	legend []picture.Key
}

func paint(doc *scene.Document, coloring Coloring) painted {
	s := doc.Snapshot()
	p := painted{layer: &picture.Layer{Solids: make([]picture.Solid, len(s.IDs))}}
	fill := func(color func(i int) picture.Color) {
		for i, h := range s.Homothets {
			p.layer.Solids[i] = picture.Solid{Homothet: h, Color: color(i)}
		}
	}
	ramp := func(name string, lo, hi float64, value func(i int) float64) {
		fill(func(i int) picture.Color { return picture.Ocean.At((value(i) - lo) / (hi - lo)) })
		p.legend = []picture.Key{{Text: fmt.Sprintf("%s, %.4g to %.4g", name, lo, hi), Colors: picture.Ocean}}
	}
	switch lo, hi := s.Centers.Min.Z, s.Centers.Max.Z; {
	case len(s.IDs) == 0:
	case coloring == ByElement:
		p.legend = paintElements(doc, fill)
	case coloring == BySize && s.MinSize < s.MaxSize:
		ramp("size ρ", s.MinSize, s.MaxSize, func(i int) float64 { return s.Homothets[i].Size })
	case coloring != Uniform && lo < hi: // equal sizes leave nothing else to show
		ramp("height z", lo, hi, func(i int) float64 { return s.Homothets[i].Center.Z })
	default:
		fill(func(int) picture.Color { return picture.Sky })
		p.legend = []picture.Key{{Text: "homothets", Colors: []picture.Color{picture.Sky}}}
	}
	return p
}

// paintElements keeps to chemists' habits as far as the palette allows.
func paintElements(doc *scene.Document, fill func(func(int) picture.Color)) (legend []picture.Key) {
	symbols := []string{"C", "N", "O", "S", "P", "H", "other"}
	colors := []picture.Color{picture.Grey, picture.Blue, picture.Vermillion, picture.Yellow, picture.Green, picture.White, picture.Purple}
	ids, used := doc.Snapshot().IDs, make([]bool, len(symbols))
	fill(func(i int) picture.Color {
		e := slices.Index(symbols, doc.Element(ids[i]))
		if e < 0 {
			e = len(symbols) - 1
		}
		used[e] = true
		return colors[e]
	})
	for e, symbol := range symbols {
		if used[e] {
			legend = append(legend, picture.Key{Text: symbol, Colors: []picture.Color{colors[e]}})
		}
	}
	return legend
}
