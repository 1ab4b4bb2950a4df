package level

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/profile"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/internal/views/internal/slice"
	"github.com/homothet/homothet/scene"
)

// Entry offers the view.
var Entry = explore.Entry{
	Name: "level", Title: "Level", New: func() explore.View { return &View{pointed: vd.None, mapped: vd.None} }, Height: 196,
	About: "Where Kᵢ is the (k+1)-th nearest homothet, cut into pseudo-cones (§2).",
	Settings: setting.List{
		site.ID, site.Everyone, site.Clip, K, Stage, Explode, Cone, slice.Normal, slice.Offset, slice.Cut, profile.On, profile.Segment,
	},
}

// The settings.
var (
	K = &setting.Of[int]{
		Name: "k", Short: "k", Hi: 10, Usage: "the level `K`, from 0",
		Label: "Level k", Tip: "How many homothets are nearer than the site. Level 0 is the Voronoi diagram.",
	}
	Stage = &setting.Of[string]{Name: "stage", Default: Cones, Usage: "what to show, by `NAME` (default cones)", Options: []setting.Option{
		{Word: Region, Label: "Region", Tip: "The points whose (k+1)-th nearest homothet is the site"},
		{Word: Frustums, Label: "Frustums", Tip: "Walls along rays from the centre leave each piece one front and one back"},
		{Word: Cones, Label: "Cones", Tip: "Cuts along meridians leave each piece at most six facets"},
	}}
	Explode = &setting.Of[float64]{
		Name: "explode", Default: 0.45, Hi: 2, Usage: "pull the pieces apart by `SHARE` of their distance from the centre",
		Label: "Explode", Tip: "Pull the frustums or cones apart. They stay together while there is a slice plane, or one is singled out.",
	}
	Cone = &setting.Of[int]{Name: "cone", Default: vd.None, Usage: "single out the site's cone number `N`"}
)

// Controls draws the choice of site, level and stage, and of the sections.
func (v *View) Controls(k form.Form, s *explore.Session) {
	k.Problem(v.Err())
	if site.Control(k, s, site.ID) {
		setting.Unset(s, Cone, profile.Segment, slice.Offset)
	}
	if K.Between(0, max(1, min(K.Hi, float64(s.Doc.Len()-1)))).Control(k, s) {
		setting.Unset(s, Cone)
	}
	Stage.Control(k, s)
	k.Disabled(!canExplode(s), func() { Explode.Show(k, s, exploded(s)) })
	site.Clip.Control(k, s)
	site.Everyone.Control(k, s)
	k.Heading("Sections")
	reach := 0.0
	if v.shown != nil {
		reach = v.shown.extent
	}
	slice.Controls(k, s, reach)
	profile.On.Control(k, s)
	if count, ok := v.Count(); ok {
		k.Heading("Size")
		k.Note(summary(count, K.Get(s)))
	}
}

func summary(c Count, k int) string {
	if c.Cones == 0 {
		return fmt.Sprintf("The region is empty: the site is nowhere the %s.", slice.Ordinal(k))
	}
	text := fmt.Sprintf("Frustums: %s. Pseudo-cones: %s", form.Count(c.Frustums), form.Count(c.Cones))
	if c.Unbounded > 0 {
		text += fmt.Sprintf(", %s unbounded", form.Count(c.Unbounded))
	}
	if c.Hidden > 0 {
		text += fmt.Sprintf(", %s beyond the clip", form.Count(c.Hidden))
	}
	return text + "."
}

// Details draws the map, and beside it the plot or the roles.
func (v *View) Details(k form.Form, s *explore.Session) {
	chart, ok := v.Map(s)
	if !ok {
		return
	}
	room := k.Room()
	pointer := k.Plot("map", r2.Vec{X: min(room.X/2, 2*room.Y)}, &chart)
	if text := v.PointMap(s, pointer.At, pointer.Over, pointer.Clicked); profile.On.Get(s) || v.Pointed() == vd.None {
		k.Tooltip(text)
	}
	k.Beside(0, 16)
	if p, ok := v.Profile.Plot(); ok {
		pointer := k.Plot("plot", r2.Vec{}, &p)
		k.Tooltip(v.Profile.Point(s, pointer.At.X, pointer.Over))
		return
	}
	k.Pane("roles", r2.Vec{}, func() { roles(k, s, v) })
}

func roles(k form.Form, s *explore.Session, v *View) {
	cone := v.Pointed()
	if cone == vd.None {
		cone = v.Chosen(s)
	}
	if cone == vd.None {
		k.Note("Each cone is the rays through one trapezoid of this map, between two bisectors.")
		k.Note("Point at a cone, here or in 3D, to light up the homothets that define it. Click to single it out, and again to see all.")
		return
	}
	k.Canvas("roles", r2.Vec{}, func(c *form.Canvas) {
		colors, list := s.Look.Theme.Palette(), v.Roles(cone)
		k.Bold(func() { c.Text(colors.Ink, r2.Vec{}, r2.Vec{}, v.Title(cone)) })
		column := 0.0
		for _, r := range list {
			column = max(column, c.Measure(fmt.Sprint(r.ID)).X)
		}
		for i, r := range list {
			y, middle := 32+min(22, (c.Size.Y-28)/7)*float64(i), r2.Vec{Y: 0.5}
			c.Text(colors.Ink, r2.Vec{X: 18, Y: y}, middle, r.Name)
			c.Text(colors.Dim, r2.Vec{X: 88 + column, Y: y}, middle, r.Meaning)
			if r.ID == scene.None {
				continue
			}
			c.Disc(r.Color, r2.Vec{X: 6, Y: y}, 6)
			c.Text(colors.Ink, r2.Vec{X: 76 + column, Y: y}, r2.Vec{X: 1, Y: 0.5}, fmt.Sprint(r.ID))
			if c.Clicked && c.Mouse.Y > y-10 && c.Mouse.Y <= y+10 {
				s.Editor.Selected = r.ID
			}
		}
	})
}
