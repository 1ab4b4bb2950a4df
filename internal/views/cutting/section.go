package cutting

import (
	"context"
	"errors"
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
	points = 321
	// The most functions of a list that are drawn, and the points from one corner
	// of such a curve to the next.
	maxCurves, curveStep = 80, 5
)

// course is a segment through a cutting.
type course struct {
	*model
	ends [2]r3.Vec
}

// station is what lies over one point of a course.
type station struct {
	prism   int // or vd.None
	ceiling float64
	below   int // the functions under the ceiling
	// The heights of the 0-level, the section's cleared level and the n/t-level.
	floor, cleared, aim float64
}

// section is a course with its stations.
type section struct {
	course
	stations [points]station
	// cleared is the highest level, up to n/t, that is under the ceiling at every
	// station. It is 0 if none is.
	cleared int
}

func (c course) point(i int) r3.Vec {
	return r3.Add(c.ends[0], r3.Scale(float64(i)/(points-1), r3.Sub(c.ends[1], c.ends[0])))
}

func (c course) length() float64 { return c.snapshot.Body.Norm(r3.Sub(c.ends[1], c.ends[0])) }

func (c course) distance(h geom.Homothet, i int) float64 {
	return geom.Distance(c.snapshot.Body, h, geom.Homothet{Center: c.point(i)})
}

func (c course) survey(ctx context.Context, progress func(float64)) (*section, error) {
	if c.ends[0] == c.ends[1] {
		return nil, errors.New("the ends of the segment coincide; drag one away")
	}
	s, values := &section{course: c, cleared: c.K}, make([]float64, len(c.snapshot.Homothets))
	var levels [points][]float64 // up to the one that was cleared so far
	for i := range points {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		progress(float64(i) / points)
		for j, h := range c.snapshot.Homothets {
			values[j] = c.distance(h, i)
		}
		slices.Sort(values)
		at := station{prism: vd.None, floor: values[0], aim: values[c.K], ceiling: c.cut.Ceiling(c.point(i))}
		at.below, _ = slices.BinarySearch(values, at.ceiling)
		if number, found := c.cut.Locate(c.point(i)); found {
			at.prism = number
		}
		s.cleared = min(s.cleared, max(0, at.below-1))
		s.stations[i], levels[i] = at, slices.Clone(values[:s.cleared+1])
	}
	for i := range s.stations {
		s.stations[i].cleared = levels[i][s.cleared]
	}
	return s, nil
}

// graph returns the curve of a height, from one station to another.
func (s *section) graph(first, last, step int, height func(i int) float64) (curve []r2.Vec) {
	for i := first; i <= last; i += step {
		curve = append(curve, r2.Vec{X: s.length() * float64(i) / (points - 1), Y: height(i)})
	}
	return curve
}

type chartKey struct {
	*section
	census *census
	chosen *prism // or nil
	theme  picture.Theme
}

// chart is a section as a plot, and its segment in 3D.
type chart struct {
	plot    plot.Plot
	segment *picture.Layer
}

func (v *View) currentChart(s *explore.Session) (chart, bool) {
	if v.shown == nil || !v.plotting.Has {
		return chart{}, false
	}
	key := chartKey{v.plotting.Value, v.shown, v.chosen(), s.Look.Theme}
	if key.model != v.shown.model { // the last cutting's stands in
		key.census, key.chosen = &census{model: key.model}, nil
	}
	return v.chart.Get(key, key.build), true
}

func (k chartKey) build() chart {
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, at := range k.stations {
		lo, hi = min(lo, at.floor), max(hi, at.ceiling, at.aim)
	}
	span := max(hi-lo, 0.02*k.length())
	p := plot.Plot{
		X: plot.Linear("from A to B", 0, k.length()),
		Y: plot.Linear("Prisms over the segment, and distances fⱼ", lo-0.04*span, hi+0.16*span),
	}
	k.addPrisms(&p)
	k.addList(&p)
	k.addLevels(&p)
	segment := &picture.Layer{}
	segment.Path(k.ends[:], k.theme.Ink(), 2)
	return chart{p, segment}
}

// addLevels adds the ceiling, the level that it clears, and the n/t-level if that is higher.
func (k chartKey) addLevels(p *plot.Plot) {
	add := func(name string, label int, c picture.Color, width float64, height func(i int) float64) {
		curve := k.graph(0, points-1, 1, height)
		p.Lines = append(p.Lines, plot.Line{Points: curve, Color: c, Width: width})
		p.Marks = append(p.Marks, plot.Mark{At: curve[label], Color: c, Radius: 3, Text: name})
	}
	highest := 0
	for i, at := range k.stations {
		if at.ceiling-at.aim > k.stations[highest].ceiling-k.stations[highest].aim {
			highest = i
		}
	}
	// The levels are named where they are apart from the ceiling, or far from its name.
	far := (highest + points/2) % points
	if k.cleared < k.K {
		add(fmt.Sprintf("n/t = %d", k.K), far, picture.Mix(k.theme.Ink(), k.theme.Background(), 0.3), 1, func(i int) float64 { return k.stations[i].aim })
	}
	add(fmt.Sprintf("%d-level", k.cleared), highest, k.theme.Ink(), 2.2, func(i int) float64 { return k.stations[i].cleared })
	add("ceiling", (highest+far)/2, sampleColor, 3, func(i int) float64 { return k.stations[i].ceiling })
}

// addPrisms adds a band under the ceiling for each prism, and the walls between them.
func (k chartKey) addPrisms(p *plot.Plot) {
	first := 0
	for i := 1; i < points; i++ {
		number := k.stations[first].prism
		if i < points-1 && k.stations[i].prism == number {
			continue
		}
		band := plot.Band{
			Upper: k.graph(first, i, 1, func(i int) float64 { return k.stations[i].ceiling }),
			Lower: k.graph(first, i, 1, func(int) float64 { return p.Y.From }),
		}
		if k.chosen != nil && number == k.chosen.number {
			band.Color = picture.Alpha(baseColor, 0.55)
		} else if number != vd.None {
			band.Color = picture.Alpha(k.census.color(number), 0.6)
		}
		p.Bands, first = append(p.Bands, band), i
		p.Lines = append(p.Lines, plot.Line{Points: []r2.Vec{band.Lower[0], band.Upper[0]}, Color: k.theme.Background(), Width: 1})
	}
}

// addList adds the functions of the chosen list, evenly thinned if it is long.
func (k chartKey) addList(p *plot.Plot) {
	if k.chosen == nil {
		return
	}
	ids := k.chosen.ids
	for i := 0; i < len(ids); i += 1 + (len(ids)-1)/maxCurves {
		h := k.chosen.snapshot.At(ids[i])
		curve := k.graph(0, points-1, curveStep, func(i int) float64 { return k.distance(h, i) })
		p.Lines = append(p.Lines, plot.Line{Points: curve, Color: picture.Alpha(listColor, 0.4), Width: 1})
	}
}

// Section returns the plot along the segment, and false while there is none.
func (v *View) Section(s *explore.Session) (plot.Plot, bool) {
	c, ok := v.currentChart(s)
	return c.plot, ok
}

// PointSection marks the place x of the plot on the segment, and describes it. A
// click moves the probe there. If over is false it takes the mark away.
func (v *View) PointSection(s *explore.Session, x float64, over, click bool) string {
	along := v.plotting.Value
	if v.cursor = 0; !over || along == nil || v.shown == nil || along.model != v.shown.model {
		return ""
	}
	i := min(max(int(math.Round(x/along.length()*(points-1))), 0), points-1)
	if v.cursor = i + 1; click {
		Probe.Set(s, along.point(i))
	}
	at := along.stations[i]
	return fmt.Sprintf("The ceiling is on level %d here, at %.4g\n%s", at.below, at.ceiling, v.shown.describe(s, at.prism))
}
