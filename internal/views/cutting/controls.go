package cutting

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/profile"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/internal/views/internal/slice"
)

// Entry offers the view.
var Entry = explore.Entry{
	Name: "cutting", Title: "Cutting", New: func() explore.View { return &View{} }, Height: 180,
	About: "Prisms under a level of a random sample, each with a short conflict list (§3).",
	Settings: setting.List{
		T, Sample, Level, Probe, Bases, site.Everyone, site.Clip, slice.Normal, slice.Offset, slice.Cut, profile.On, profile.Segment,
	},
}

// The settings.
var (
	T = &setting.Of[int]{
		Name: "t", Flag: "parameter", Short: "t", Default: 8, Lo: 1, Hi: 16, Usage: "an (n/`T`)-shallow cutting of the n homothets",
		Implies: setting.Parameters{"sample": []byte("null"), "level": []byte("null")},
		Label:   "t", Tip: "Choose the sample and level that put about 2n/t homothets below the ceiling, and so keep it over the n/t-level.",
	}
	Sample = &setting.Of[int]{
		Name: "sample", Lo: 1, Hi: 64, Usage: "the sample's size `R`",
		Label: "Sample r", Tip: "How many homothets are drawn at random. More give shorter lists, and more prisms.",
	}
	Level = &setting.Of[int]{
		Name: "level", Hi: 4, Usage: "the sample's level `Q` that is the ceiling", Label: "Level q", Tip: "The ceiling is the (q+1)-th nearest of the sample.",
	}
	Probe = &setting.Of[r3.Vec]{Name: "probe", Usage: "show the prism over the point `X,Y,Z`"}
	Bases = &setting.Of[string]{Name: "bases", Default: OfProbe, Usage: "`WHICH` bases to draw in 3D", Label: "Bases", Options: []setting.Option{
		{Word: OfProbe, Label: "Probe", Tip: "In 3D, show only the base that holds the probe"},
		{Word: OfSite, Label: "Site", Tip: "Show every base under the same homothet. Without a slice plane they move apart."},
		{Word: All, Label: "All", Tip: "Show every base, clipped around its site. Without a slice plane the sites move apart."},
	}}
)

// Controls draws the size of the cutting, what is shown of it, and its figures.
func (v *View) Controls(k form.Form, s *explore.Session) {
	if k.Problem(v.Err()); errors.Is(v.Err(), job.ErrCancelled) && k.Button("Try again", "Start the cancelled work again") {
		v.Retry()
	}
	size(k, s)
	Bases.Control(k, s)
	slice.Controls(k, s, s.Backdrop.Bounds().Radius)
	profile.On.Titled("Plot", "The prisms along a segment that you can drag").Control(k, s)
	k.Beside(150, 0)
	site.Everyone.Titled("All homothets", "Also show those that are neither in the sample nor in the list").Control(k, s)
	if summary, ok := v.Summary(); ok {
		figures(k, summary)
		list(k, s, v)
	}
}

func size(k form.Form, s *explore.Session) {
	c, n := sizeInUse(s), float64(max(1, s.Doc.Len()))
	if T.Between(1, min(n, T.Hi)).Show(k, s, c.T) {
		setting.Unset(s, Sample, Level)
	}
	changed := Sample.Between(1, min(n, Sample.Hi)).Show(k, s, c.Sample)
	if Level.Between(0, min(float64(c.Sample-1), Level.Hi)).Show(k, s, c.Level) || changed {
		Sample.Set(s, Sample.Or(s, c.Sample))
		Level.Set(s, Level.Or(s, c.Level))
		setting.Unset(s, T)
	}
	k.Label("")
	if k.Toggle("Another sample", fmt.Sprintf("Draw again, with the next seed. The seed is now %d.", s.Seed), false, -1) {
		s.Seed++
	}
}

func figures(k form.Form, c Summary) {
	k.Space(0)
	k.Figure("Prisms", form.Count(c.Prisms))
	k.Figure("Ceiling", fmt.Sprintf("on levels %s to %s", form.Count(c.Lowest), form.Count(c.Highest)))
	k.Mark("Ceiling", "The fewest and the most homothets below the ceiling, at 64 points")
	if c.Measured > 0 {
		k.Figure("Lists", fmt.Sprintf("mean %.0f, longest %s", c.Mean, form.Count(c.Longest)))
		k.Mark("Lists", fmt.Sprintf("From the lists of %s prisms", form.Count(c.Measured)))
	}
}

// Details draws the plot along the segment, and the histogram.
func (v *View) Details(k form.Form, s *explore.Session) {
	histogram, measured := v.Histogram()
	if p, ok := v.Section(s); ok {
		pointer := k.Plot("plot", r2.Vec{X: 0.64 * k.Room().X}, &p)
		if k.Tooltip(v.PointSection(s, pointer.At.X, pointer.Over, pointer.Clicked)); measured {
			k.Beside(0, 16)
		}
	}
	if !measured {
		return
	}
	if pointer := k.Plot("histogram", r2.Vec{}, &histogram); pointer.Over {
		k.Tooltip(v.PointHistogram(s, pointer.At.X, pointer.Clicked))
	}
}

func list(k form.Form, s *explore.Session, v *View) {
	number, site, ids := v.Chosen()
	if number == vd.None {
		return
	}
	clicked, _ := k.Table(form.Table{
		ID: "conflicts", Columns: []string{fmt.Sprintf("Conflict list of prism %d", number)},
		Height: float32(max(110, k.Room().Y)), Rows: len(ids), Chosen: slices.Index(ids, s.Editor.Selected),
		Cells: func(row int) []string {
			if ids[row] == site {
				return []string{s.Describe(site) + " (site)"}
			}
			return []string{s.Describe(ids[row])}
		},
	})
	if clicked >= 0 {
		s.Editor.Selected = ids[clicked]
	}
}
