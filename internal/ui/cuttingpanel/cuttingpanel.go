// Package cuttingpanel holds the controls of the cutting view, and its plots.
package cuttingpanel

import (
	"errors"
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/job"
	"github.com/homothet/homothet/internal/ui/sitepanel"
	"github.com/homothet/homothet/internal/ui/widget"
	"github.com/homothet/homothet/internal/views/cutting"
)

// Height is the room that Below takes.
const Height = 180

// The ends of the sliders; flags can ask for more.
const maxT, maxSample, maxLevel = 16, 64, 4

// Controls draws the size of the cutting, what is shown of it, and its figures.
func Controls(k *widget.Kit, s *explore.Session, v *cutting.View) {
	p := &s.Params
	if k.Problem(v.Err()); errors.Is(v.Err(), job.ErrCancelled) && k.Button("Try again", "Start the cancelled work again") {
		v.Retry()
	}
	size(k, s)
	which := []string{cutting.OfProbe, cutting.OfSite, cutting.All}
	k.Label("Bases")
	if i, clicked := k.Choice(slices.Index(which, cutting.Bases(s)), len(which),
		widget.Option{Label: "Probe", Tip: "In 3D, show only the base that holds the probe"},
		widget.Option{Label: "Site", Tip: "Show every base under the same homothet. Without a slice plane they move apart."},
		widget.Option{Label: "All", Tip: "Show every base, clipped around its site. Without a slice plane the sites move apart."},
	); clicked {
		p.Bases = which[i]
	}
	sitepanel.Slice(k, s, s.Bounds().Radius)
	k.Check("Plot", "The prisms along a segment that you can drag", &p.Plot)
	imgui.SameLineV(k.Px(150), 0)
	k.Check("All homothets", "Also show those that are neither in the sample nor in the list", &p.Everyone)
	if summary, ok := v.Summary(); ok {
		figures(k, summary)
		list(k, s, v)
	}
}

func size(k *widget.Kit, s *explore.Session) {
	p, c, n := &s.Params, cutting.Settings(s), max(1, s.Doc.Len())
	if k.IntSlider("t", "Choose the sample and level that put about 2n/t homothets below the ceiling, and so keep it over the n/t-level.", &c.T, 1, min(n, maxT)) {
		p.T, p.Sample, p.Level = &c.T, nil, nil
	}
	changed := k.IntSlider("Sample r", "How many homothets are drawn at random. More give shorter lists, and more prisms.", &c.Sample, 1, min(n, maxSample))
	if k.IntSlider("Level q", "The ceiling is the (q+1)-th nearest of the sample.", &c.Level, 0, min(c.Sample-1, maxLevel)) || changed {
		p.T, p.Sample, p.Level = nil, &c.Sample, &c.Level
	}
	k.Label("")
	if k.Toggle("Another sample", fmt.Sprintf("Draw again, with the next seed. The seed is now %d.", s.Seed), false, -1) {
		s.Seed++
	}
}

func figures(k *widget.Kit, c cutting.Summary) {
	imgui.Spacing()
	k.Figure("Prisms", widget.Count(c.Prisms))
	k.Figure("Ceiling", fmt.Sprintf("on levels %s to %s", widget.Count(c.Lowest), widget.Count(c.Highest)))
	k.Mark("Ceiling", "The fewest and the most homothets below the ceiling, at 64 points")
	if c.Measured > 0 {
		k.Figure("Lists", fmt.Sprintf("mean %.0f, longest %s", c.Mean, widget.Count(c.Longest)))
		k.Mark("Lists", fmt.Sprintf("From the lists of %s prisms", widget.Count(c.Measured)))
	}
}

// Below draws the plot along the segment, and the histogram.
func Below(k *widget.Kit, s *explore.Session, v *cutting.View) {
	if p, ok := v.Section(s); ok {
		pointer := k.Plot("plot", r2.Vec{X: 0.64 * float64(imgui.ContentRegionAvail().X) / k.Scale()}, &p)
		if text := v.PointSection(s, pointer.At.X, pointer.Over, pointer.Clicked); text != "" {
			k.Tooltip(text)
		}
		imgui.SameLineV(0, k.Px(16))
	}
	if p, ok := v.Histogram(); !ok {
		imgui.NewLine()
	} else if pointer := k.Plot("histogram", r2.Vec{}, &p); pointer.Over {
		if text := v.PointHistogram(s, pointer.At.X, pointer.Clicked); text != "" {
			k.Tooltip(text)
		}
	}
}

func list(k *widget.Kit, s *explore.Session, v *cutting.View) {
	number, site, ids := v.Chosen()
	if number == vd.None {
		return
	}
	clicked, _ := k.Table(widget.Table{
		ID: "conflicts", Columns: []string{fmt.Sprintf("Conflict list of prism %d", number)},
		Height: max(k.Px(110), imgui.ContentRegionAvail().Y), Rows: len(ids), Chosen: slices.Index(ids, s.Selected),
		Cells: func(row int) []string {
			if ids[row] == site {
				return []string{s.Describe(site) + " (site)"}
			}
			return []string{s.Describe(ids[row])}
		},
	})
	if clicked >= 0 {
		s.Selected = ids[clicked]
	}
}
