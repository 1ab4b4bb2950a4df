package cutting

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/plot"
)

const (
	// The most pairs of a prism and a homothet that the histogram may cost, for a
	// body with closed forms and for any other, and the fewest lists it rests on.
	maxPairs, maxTracedPairs = 40_000_000, 1_000_000
	leastMeasured            = 100
	maxBars                  = 24
)

// census is a cutting with the lengths of its conflict lists.
type census struct {
	*model
	// lengths[i] belongs to the prism i·stride. Before they are measured there
	// are none, and stride is 0.
	lengths           []int
	stride            int
	shortest, longest int
	mean              float64
	// bars[i] is the prisms whose length over width is i.
	bars  [][]int
	width int
}

func (m *model) measure(ctx context.Context, progress func(float64)) (*census, error) {
	pairs := maxPairs
	if !geom.ClosedForm(m.snapshot.Body) {
		pairs = maxTracedPairs
	}
	c := &census{model: m, stride: 1 + (m.cut.Len()-1)/max(leastMeasured, pairs/len(m.snapshot.IDs))}
	for number := 0; number < m.cut.Len(); number += c.stride {
		list, err := m.cut.Conflicts(ctx, number)
		if err != nil {
			return nil, err
		}
		progress(float64(number) / float64(m.cut.Len()))
		c.lengths = append(c.lengths, len(list.IDs))
	}
	c.shortest, c.longest = slices.Min(c.lengths), slices.Max(c.lengths)
	c.width = c.longest/maxBars + 1
	c.bars = make([][]int, c.longest/c.width+1)
	for i, length := range c.lengths {
		c.bars[length/c.width] = append(c.bars[length/c.width], i*c.stride)
		c.mean += float64(length) / float64(len(c.lengths))
	}
	return c, nil
}

func (c *census) lengthColor(length int) picture.Color {
	return picture.Ocean.At(float64(length-c.shortest) / float64(c.longest-c.shortest))
}

// color returns a prism's colour: by the length of its list if all are known.
func (c *census) color(number int) picture.Color {
	if c.stride == 1 {
		return c.lengthColor(c.lengths[number])
	}
	return plainColor
}

// painter colours the slice, muted so that what is lit stands out.
type painter struct {
	*census
	theme  picture.Theme
	cut    bool // what lies behind shows through
	chosen int  // or vd.None
}

func (p painter) Paint(owner int, x r3.Vec) (picture.Color, int, bool) {
	number, color := p.under(owner, x), plainColor
	switch number {
	case vd.None:
	case p.chosen:
		return baseColor, number, true
	default:
		color = p.color(number)
	}
	if p.cut {
		return picture.Alpha(color, 0.5), number, true
	}
	return picture.Mix(color, p.theme.Background(), 0.32), number, true
}

// under returns the prism over x, given its site's position in the sample, or vd.None.
func (m *model) under(site int, x r3.Vec) int {
	if region, u := m.regions[site], r3.Sub(x, m.sample.Homothets[site].Center); region != nil && u != (r3.Vec{}) {
		if cone := region.Along(u); cone != nil {
			return m.first[site] + cone.Index
		}
	}
	return vd.None
}

// Histogram returns the plot of the lists' lengths, and false while there is none.
func (v *View) Histogram() (plot.Plot, bool) {
	c := v.shown
	if c == nil || c.stride == 0 {
		return plot.Plot{}, false
	}
	var p plot.Plot
	tallest, width := 1, float64(c.width)
	for i, bar := range c.bars {
		left := float64(i)*width - 0.5
		p.Bands = append(p.Bands, plot.Bar(left+0.06*width, left+0.94*width, float64(len(bar)), c.lengthColor(i*c.width+c.width/2)))
		tallest = max(tallest, len(bar))
	}
	title := "Prisms by list length"
	if c.stride > 1 {
		title = fmt.Sprintf("One prism in %d, by list length", c.stride)
	}
	p.X, p.Y = plot.Linear("length", -0.5, float64(len(c.bars))*width).Whole(), plot.Linear(title, 0, 1.2*float64(tallest)).Whole()
	if chosen := v.chosen(); chosen != nil {
		top := r2.Vec{X: float64(len(chosen.ids)), Y: 1.02 * float64(tallest)}
		p.X.To = max(p.X.To, top.X+width)
		p.Lines = []plot.Line{{Points: []r2.Vec{{X: top.X}, top}, Color: listColor, Width: 2}}
		p.Marks = []plot.Mark{{At: top, Color: listColor, Radius: 3, Text: fmt.Sprint(len(chosen.ids))}}
	}
	return p, true
}

// PointHistogram describes the bar at x. A click moves the probe to its next prism.
func (v *View) PointHistogram(s *explore.Session, x float64, click bool) string {
	c := v.shown
	if c == nil || c.stride == 0 {
		return ""
	}
	i := int(math.Round(x)) / c.width
	if i < 0 || i >= len(c.bars) || len(c.bars[i]) == 0 {
		return ""
	}
	bar := c.bars[i]
	if click {
		next := 0
		if chosen := v.chosen(); chosen != nil {
			next, _ = slices.BinarySearch(bar, chosen.number+1)
		}
		Probe.Set(s, c.inside(bar[next%len(bar)]))
	}
	return fmt.Sprintf("Lists of %d to %d homothets: %d\nClick to visit them in turn", i*c.width, (i+1)*c.width-1, len(bar))
}

// Summary is the figures of a cutting.
type Summary struct {
	Prisms          int
	Lowest, Highest int // the levels that the ceiling was seen on
	// Measured lists gave the next two figures. It is 0 until they are known.
	Measured, Longest int
	Mean              float64
}

// Summary reports false while there is no cutting.
func (v *View) Summary() (Summary, bool) {
	c := v.shown
	if c == nil {
		return Summary{}, false
	}
	return Summary{c.cut.Len(), c.lowest, c.highest, len(c.lengths), c.longest, c.mean}, true
}

// Chosen returns the prism over the probe, its site and its conflict list, or
// vd.None while they are not known. The list must not be changed.
func (v *View) Chosen() (number, site int, conflicts []int) {
	p := v.chosen()
	if p == nil {
		return vd.None, vd.None, nil
	}
	return p.number, p.site(p.number), p.ids
}
