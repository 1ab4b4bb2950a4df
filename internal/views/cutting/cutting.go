// Package cutting is the view of a vertical shallow cutting (§3): its sample, the
// bases of its prisms, and the conflict list of the prism over one point, the probe.
package cutting

import (
	"context"
	"errors"
	"fmt"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/results"
	"github.com/homothet/homothet/internal/views/internal/profile"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/internal/views/internal/slice"
)

// Which bases are drawn in 3D.
const (
	OfProbe = "probe"
	OfSite  = "site"
	All     = "all"
)

const (
	// maxLen keeps one conflict list and the plot to a few seconds.
	maxLen = 100_000
	// patience is how long a drag lets work that is out of date go on.
	patience = 700 * time.Millisecond
)

// View shows one cutting.
type View struct {
	slice slice.Slice

	err       error
	cutting   job.Task[subject, *model]
	measuring job.Task[*model, *census]
	listing   job.Task[choice, *prism]
	meshing   job.Task[layout, *bases]
	plotting  job.Task[course, *section]

	shown  *census // or nil; without lengths until they are measured
	cursor int     // 1 + the plot's point under the pointer, or 0
	framed style   // that the camera was fitted to

	cast   picture.Memo[castKey, cast]
	chart  picture.Memo[chartKey, chart]
	marker picture.Memo[picture.Solid, *picture.Layer]
}

// Err returns why there is no cutting, or why a part of it is not shown.
func (v *View) Err() error {
	if v.shown == nil {
		return v.err
	}
	return errors.Join(v.measuring.Err, v.listing.Err, v.meshing.Err, v.plotting.Err, v.slice.Err())
}

// Update builds again whatever has changed.
func (v *View) Update(s *explore.Session) {
	if v.err = v.request(s); v.err != nil || !v.cutting.Has {
		v.shown = nil
		v.stop()
		return
	}
	m := v.cutting.Value
	v.measuring.Want(&s.Jobs, m, "Measuring the conflict lists", m.measure)
	if v.shown == nil || v.shown.model != m {
		v.shown = &census{model: m}
	}
	if v.measuring.Has && v.measuring.Key == m {
		v.shown = v.measuring.Value
	}
	open(s, m)
	clip := min(max(site.Clip.Get(s), site.Clip.Lo), site.Clip.Hi)
	c := m.choose(Probe.Get(s), clip)
	v.listing.Patience = patience
	v.listing.Want(&s.Jobs, c, "Listing the conflicts", c.list)
	v.slice.Update(s, slice.Subject{Snapshot: m.sample, K: m.Level, Around: m.around, Painter: painter{v.shown, s.Look.Theme, slice.Cut.Get(s), c.number}})
	v.mesh(s, c)
	v.plot(s)
}

// stop abandons the work on the last cutting.
func (v *View) stop() {
	v.measuring.Stop()
	v.listing.Stop()
	v.meshing.Stop()
	v.plotting.Stop()
	v.slice.Stop()
}

func (v *View) request(s *explore.Session) error {
	if err := refusal(s); err != nil {
		v.cutting.Stop()
		return err
	}
	want := subject{s.Doc.Snapshot(), sizeInUse(s), s.Seed, s.Backdrop.Bounds()}
	v.cutting.Patience = patience
	v.cutting.Want(&s.Jobs, want, "Cutting", want.build)
	return v.cutting.Err
}

func refusal(s *explore.Session) error {
	switch n := s.Doc.Len(); {
	case n == 0:
		return errors.New("there are no homothets; insert some, or open a file")
	case n > maxLen:
		return fmt.Errorf("this view takes up to %d homothets, not %d; open a smaller scene, or use the command homothet cutting", maxLen, n)
	case !s.Doc.Body().StrictlyConvex():
		return errors.New("a cutting needs a strictly convex body, and this one has flat faces; choose a ball, an ellipsoid, or lp with 1 < p < ∞")
	}
	return nil
}

// mesh keeps the bases in 3D up to date, and fits the camera to another kind of them.
func (v *View) mesh(s *explore.Session, c choice) {
	l := layout{census: v.shown, style: style{Bases.Get(s), !slice.Normal.Has(s)}, reach: c.usual}
	if l.which == OfSite && c.number != vd.None {
		cone, _ := c.cut.Cone(c.number)
		l.site = cone.Site
	}
	v.meshing.Want(&s.Jobs, l, "Meshing the bases", l.mesh)
	if v.meshing.Has && v.meshing.Key.style != v.framed {
		if v.framed != (style{}) {
			s.Fit()
		}
		v.framed = v.meshing.Key.style
	}
}

func (v *View) plot(s *explore.Session) {
	if !profile.On.Get(s) {
		v.plotting.Clear()
		return
	}
	if !profile.Segment.Has(s) {
		profile.Segment.Set(s, segmentThrough(s, v.shown.model))
	}
	along := course{v.shown.model, profile.Segment.Get(s)}
	v.plotting.Patience = patience
	v.plotting.Want(&s.Jobs, along, "Plotting", along.survey)
}

// Frame returns the sphere around the scene, the slice and the bases.
func (v *View) Frame(s *explore.Session) (picture.Sphere, bool) {
	bounds := s.Backdrop.Bounds()
	if slice.Normal.Has(s) {
		bounds.Radius *= 1.12
	}
	if b := v.bases(); b != nil {
		bounds.Radius = max(bounds.Radius, b.extent)
	}
	return bounds, v.err != nil || v.shown != nil && !v.meshing.Busy()
}

// Retry starts again whatever was cancelled.
func (v *View) Retry() {
	v.cutting.Retry()
	v.measuring.Retry()
	v.listing.Retry()
	v.meshing.Retry()
	v.plotting.Retry()
	v.slice.Stop()
}

// chosen returns the prism over the probe, or nil while it is not known.
func (v *View) chosen() *prism {
	if p := v.listing.Value; v.shown != nil && p != nil && p.model == v.shown.model {
		return p
	}
	return nil
}

// bases returns the bases of the cutting that is shown, or nil.
func (v *View) bases() *bases {
	if b := v.meshing.Value; v.shown != nil && b != nil && b.model == v.shown.model {
		return b
	}
	return nil
}

// Exports returns the table that the cutting command prints.
func (v *View) Exports(s *explore.Session) []export.Export {
	if v.shown == nil {
		return nil
	}
	m := v.shown.model
	return []export.Export{export.Table(s, "Prisms", []string{"prism", "site", "conflicts"}, m.cut.Len(), func(number int, t *results.Table) int {
		t.Int(number).Int(m.site(number)).Ints(m.conflicts(context.Background(), number))
		return m.site(number)
	})}
}

// Meshes returns the bases as they are shown in 3D, but not cut open.
func (v *View) Meshes() []picture.Mesh {
	if b := v.bases(); b != nil && len(b.numbers) > 0 {
		return b.layer.Meshes
	}
	var l picture.Layer
	if chosen := v.chosen(); chosen != nil {
		chosen.base.Paint(&l, baseColor, r3.Vec{})
	}
	return l.Meshes
}

// Plots returns the plot along the segment and the histogram.
func (v *View) Plots(s *explore.Session) (plots []export.NamedPlot) {
	if p, ok := v.Section(s); ok {
		legend := []picture.Key{
			{Text: "prisms, by list length", Colors: picture.Ocean},
			{Text: "the probe's prism", Colors: []picture.Color{baseColor}},
			{Text: "functions in its list", Colors: []picture.Color{listColor}},
		}
		plots = append(plots, export.NamedPlot{Name: "Ceiling", Plot: p, Legend: legend})
	}
	if p, ok := v.Histogram(); ok {
		legend := []picture.Key{{Text: "the probe's prism", Colors: []picture.Color{listColor}}}
		plots = append(plots, export.NamedPlot{Name: "List lengths", Plot: p, Legend: legend})
	}
	return plots
}
