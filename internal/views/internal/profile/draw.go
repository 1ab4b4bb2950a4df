package profile

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/plot"
	"github.com/homothet/homothet/internal/views/internal/section"
	"github.com/homothet/homothet/internal/views/internal/site"
)

const (
	// maxCurves bounds the thin curves; those of the lowest levels come first.
	maxCurves = 80
	// thinStep is the points from one corner of a thin curve to the next.
	thinStep = 4
)

func (r request) color(position int) picture.Color {
	if id := r.Snapshot.IDs[position]; id != r.Site {
		return picture.Identity(id)
	}
	return site.Color
}

// runs yields the first and last point of each stretch of the k-level that lies on
// one function. Each ends where the next begins.
func (r request) runs(l *section.Line) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		first := 0
		for i := 1; i < points; i++ {
			if i == points-1 || l.Nearest[i][r.K] != l.Nearest[first][r.K] {
				if !yield(first, i) {
					return
				}
				first = i
			}
		}
	}
}

// graph returns the i-th point of a homothet's curve.
func graph(l *section.Line, position, i int) r2.Vec {
	return r2.Vec{X: l.Body.Norm(r3.Sub(l.To, l.From)) * float64(i) / (points - 1), Y: l.Distance(position, i)}
}

func (r request) plot(l *section.Line) plot.Plot {
	level, floor := make([]r2.Vec, points), make([]r2.Vec, points)
	lo, hi := math.Inf(1), math.Inf(-1)
	for i, nearest := range l.Nearest {
		level[i] = graph(l, nearest[r.K], i)
		lo, hi = min(lo, l.Distance(nearest[0], i)), max(hi, level[i].Y)
	}
	length := level[points-1].X
	span := max(hi-lo, 0.02*length)
	p := plot.Plot{
		X: plot.Linear("from A to B", 0, length),
		Y: plot.Linear(fmt.Sprintf("Distances fⱼ, with the %d-level heavy", r.K), lo-0.06*span, hi+0.4*span),
	}
	for i := range floor {
		floor[i] = r2.Vec{X: level[i].X, Y: p.Y.From}
	}
	p.Bands = []plot.Band{{Upper: level, Lower: floor, Color: picture.Alpha(r.theme.Ink(), 0.09)}}
	for _, position := range curves(l) {
		curve := plot.Line{Color: picture.Alpha(r.color(position), 0.7), Width: 1}
		for i := 0; i < points; i += thinStep {
			curve.Points = append(curve.Points, graph(l, position, i))
		}
		p.Lines = append(p.Lines, curve)
	}
	p.Lines = append(p.Lines, plot.Line{Points: level, Color: picture.Dark.Background(), Width: 5})
	for first, last := range r.runs(l) {
		position := l.Nearest[first][r.K]
		p.Lines = append(p.Lines, plot.Line{Points: level[first : last+1], Color: r.color(position), Width: 3.2})
		if last-first > points/16 {
			p.Marks = append(p.Marks, plot.Mark{At: r2.Add(level[(first+last)/2], r2.Vec{Y: 0.06 * span}), Text: fmt.Sprint(r.Snapshot.IDs[position])})
		}
	}
	return p
}

// curves returns the homothets whose functions are drawn.
func curves(l *section.Line) (positions []int) {
	for level := range l.Nearest[0] {
		for _, nearest := range l.Nearest {
			if len(positions) < maxCurves && !slices.Contains(positions, nearest[level]) {
				positions = append(positions, nearest[level])
			}
		}
	}
	return positions
}

func (r request) markCursor(p *plot.Plot, l *section.Line, i int) {
	at := graph(l, l.Nearest[i][r.K], i)
	rule := plot.Line{Points: []r2.Vec{{X: at.X, Y: p.Y.From}, {X: at.X, Y: p.Y.To}}, Color: picture.Alpha(r.theme.Ink(), 0.6), Width: 1}
	p.Lines = append(slices.Clip(p.Lines), rule)
	p.Marks = append(slices.Clip(p.Marks), plot.Mark{At: at, Color: r.theme.Ink(), Radius: 4})
}

// segment returns the segment in 3D.
func (r request) segment(l *section.Line) *picture.Layer {
	layer := &picture.Layer{}
	for first, last := range r.runs(l) {
		layer.Path([]r3.Vec{l.Point(first), l.Point(last)}, r.color(l.Nearest[first][r.K]), 5)
	}
	return layer
}
