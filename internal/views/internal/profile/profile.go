// Package profile plots the distance functions along a segment that can be
// dragged through a view: a 2D section of their arrangement in R⁴.
package profile

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/plot"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/section"
	"github.com/homothet/homothet/scene"
)

const (
	points = 481
	// above is how many levels over the k-th have their functions drawn.
	above = 4
)

// The settings.
var (
	On = &setting.Of[bool]{
		Name: "plot", Usage: "plot the distance functions along a segment",
		Label: "Plot along a segment", Tip: "The distance functions along a segment that you can drag",
	}
	Segment = &setting.Of[[2]r3.Vec]{Name: "segment", Usage: "plot along the segment `X,Y,Z,X,Y,Z`", Implies: setting.Parameters{"plot": []byte("true")}}
)

// Subject is what a view wants plotted.
type Subject struct {
	Snapshot *scene.Snapshot
	K        int
	// Site is the id of the homothet that is drawn in its own colour, or scene.None.
	Site int
	// Around is the part of the scene that the segment first runs through.
	Around picture.Sphere
}

// Profile is the segment and plot of one view. The zero value is ready.
type Profile struct {
	task   job.Task[request, drawing]
	cursor int // 1 + the point that the pointer is at, or 0
	casing picture.Memo[picture.Segment, *picture.Layer]
	marker picture.Memo[picture.Solid, *picture.Layer]
}

type request struct {
	Subject
	ends  [2]r3.Vec
	theme picture.Theme
}

type drawing struct {
	line  *section.Line
	plot  plot.Plot
	layer *picture.Layer
}

// Update keeps the plot up to date, or drops it if it is not On.
func (f *Profile) Update(s *explore.Session, subject Subject) {
	if !On.Get(s) {
		f.Stop()
		return
	}
	if !Segment.Has(s) {
		right, up, _ := s.Screen.Basis()
		half := r3.Scale(0.95*subject.Around.Radius, r3.Add(right, r3.Scale(0.15, up)))
		middle := r3.Sub(subject.Around.Center, r3.Scale(0.12*subject.Around.Radius, up))
		Segment.Set(s, [2]r3.Vec{r3.Sub(middle, half), r3.Add(middle, half)})
	}
	r := request{subject, Segment.Get(s), s.Look.Theme}
	f.task.Patience = 400 * time.Millisecond
	f.task.Want(&s.Jobs, r, "Plotting", r.run)
}

// Stop drops the plot until the next Update.
func (f *Profile) Stop() {
	f.task.Stop()
	*f = Profile{}
}

// Err returns why there is no plot although one was asked for.
func (f *Profile) Err() error { return f.task.Err }

func (r request) run(ctx context.Context, _ func(float64)) (drawing, error) {
	if r.ends[0] == r.ends[1] {
		return drawing{}, errors.New("the ends of the segment coincide; drag one away")
	}
	all := section.Scene{Body: r.Snapshot.Body, Homothets: r.Snapshot.Homothets}
	line, err := all.Along(ctx, r.ends[0], r.ends[1], points, r.K+1+above)
	if err != nil {
		return drawing{}, err
	}
	return drawing{line, r.plot(line), r.segment(line)}, nil
}

// Plot returns the plot, and false while there is none. Its x is the K-distance
// from the end A. To add to it, clip its slices first.
func (f *Profile) Plot() (plot.Plot, bool) {
	p := f.task.Value.plot
	if f.task.Has && f.cursor > 0 {
		f.task.Key.markCursor(&p, f.task.Value.line, f.cursor-1)
	}
	return p, f.task.Has
}

// Point marks the place x of the plot, there and on the segment, and describes
// it. If over is false it takes the mark away.
func (f *Profile) Point(s *explore.Session, x float64, over bool) string {
	if f.cursor = 0; !over || !f.task.Has {
		return ""
	}
	key, d := f.task.Key, f.task.Value
	i := min(max(int(math.Round(x/d.plot.X.To*(points-1))), 0), points-1)
	f.cursor = i + 1
	var lines []string
	for level, position := range d.line.Nearest[i] {
		if level >= key.K-2 && level <= key.K+1 {
			lines = append(lines, fmt.Sprintf("Level %d: homothet %s at %.4g", level, s.Describe(key.Snapshot.IDs[position]), d.line.Distance(position, i)))
		}
	}
	return strings.Join(lines, "\n")
}

// Draw adds the segment, in the colours of the plot's k-level.
func (f *Profile) Draw(s *explore.Session, p *picture.Picture) {
	if !f.task.Has {
		return
	}
	d, ends := f.task.Value, f.task.Key.ends
	casing := picture.Segment{A: deeper(s, ends[0], 30), B: deeper(s, ends[1], 30), Color: picture.Dark.Background(), Width: 8}
	p.Add(picture.Item{OnTop: true, Layer: f.casing.Get(casing, func() *picture.Layer { return &picture.Layer{Segments: []picture.Segment{casing}} })})
	p.Add(picture.Item{OnTop: true, Layer: d.layer})
	p.Labels = append(p.Labels, picture.Label{At: ends[0], Text: "A"}, picture.Label{At: ends[1], Text: "B"})
	p.Explain("segment, as in the plot", picture.Identity(0), picture.Identity(1), picture.Identity(2))
	if f.cursor > 0 {
		at := deeper(s, d.line.Point(f.cursor-1), -10)
		dot := picture.Solid{Homothet: geom.Homothet{Center: at, Size: 7 * s.Screen.UnitAt(at)}, Color: picture.White}
		p.Add(picture.Item{OnTop: true, Layer: f.marker.Get(dot, func() *picture.Layer { return &picture.Layer{Balls: []picture.Solid{dot}} })})
	}
}

// deeper returns the point that appears where x does, this many window units behind it.
func deeper(s *explore.Session, x r3.Vec, units float64) r3.Vec {
	seen, _ := s.Screen.Project(x)
	return r3.Add(x, r3.Scale(units*s.Screen.UnitAt(x), s.Screen.Ray(seen).Direction))
}

// Handles returns knobs for the ends of the segment, and one that moves it whole.
func Handles(s *explore.Session) []explore.Handle {
	if !On.Get(s) || !Segment.Has(s) {
		return nil
	}
	a, b := Segment.Get(s)[0], Segment.Get(s)[1]
	grip := r3.Add(a, r3.Scale(0.25, r3.Sub(b, a)))
	set := func(a, b r3.Vec) { Segment.Set(s, [2]r3.Vec{a, b}) }
	return []explore.Handle{
		{At: a, Hint: "Drag the end A of the plot's segment", Drag: func(to r3.Vec) { set(to, b) }},
		{At: b, Hint: "Drag the end B of the plot's segment", Drag: func(to r3.Vec) { set(a, to) }},
		{At: grip, Hint: "Drag the whole segment", Drag: func(to r3.Vec) { set(r3.Add(a, r3.Sub(to, grip)), r3.Add(b, r3.Sub(to, grip))) }},
	}
}
