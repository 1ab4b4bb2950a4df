// Package levelpanel holds the controls of the level view, its map of directions
// and its plot.
package levelpanel

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/ui/sitepanel"
	"github.com/homothet/homothet/internal/ui/widget"
	"github.com/homothet/homothet/internal/views/level"
	"github.com/homothet/homothet/internal/views/site"
	"github.com/homothet/homothet/internal/views/slice"
)

// maxK is the end of the slider; -k can ask for more.
const maxK = 10

// Controls draws the choice of site, level and stage, and of the sections.
func Controls(k *widget.Kit, s *explore.Session, v *level.View) {
	p := &s.Params
	k.Problem(v.Err())
	if id, changed := sitepanel.Homothet(k, s, "Site i", "The homothet whose region is shown", p.Site); changed {
		site.Set(s, id)
		p.Other, p.Third = nil, nil // the bisector view finds neighbours of the new site
	}
	n := level.K(s)
	if k.IntSlider("Level k", "How many homothets are nearer than the site. Level 0 is the Voronoi diagram.", &n, 0, max(1, min(maxK, s.Doc.Len()-1))) {
		p.K, p.Cone = &n, nil
	}
	stages := []string{level.Region, level.Frustums, level.Cones}
	if i, clicked := k.Choice(slices.Index(stages, level.Stage(s)), 3,
		widget.Option{Label: "Region", Tip: "The points whose (k+1)-th nearest homothet is the site"},
		widget.Option{Label: "Frustums", Tip: "Walls along rays from the centre leave each piece one front and one back"},
		widget.Option{Label: "Cones", Tip: "Cuts along meridians leave each piece at most six facets"},
	); clicked {
		p.Stage = stages[i]
	}
	k.Disabled(!level.CanExplode(s), func() {
		if share := level.Explode(s); k.Slider("Explode", "Pull the frustums or cones apart. They stay together while there is a slice plane, or one is singled out.", &share, 0, level.MaxExplode) {
			p.Explode = &share
		}
	})
	sitepanel.Extent(k, s)
	k.Heading("Sections")
	sitepanel.Slice(k, s, v.Reach())
	k.Check("Plot along a segment", "The distance functions along a segment that you can drag", &p.Plot)
	if count, ok := v.Count(); ok {
		k.Heading("Size")
		k.Note(summary(count, level.K(s)))
	}
}

func summary(c level.Count, k int) string {
	if c.Cones == 0 {
		return fmt.Sprintf("The region is empty: the site is nowhere the %s.", slice.Ordinal(k))
	}
	text := fmt.Sprintf("Frustums: %s. Pseudo-cones: %s", widget.Count(c.Frustums), widget.Count(c.Cones))
	if c.Unbounded > 0 {
		text += fmt.Sprintf(", %s unbounded", widget.Count(c.Unbounded))
	}
	if c.Hidden > 0 {
		text += fmt.Sprintf(", %s beyond the clip", widget.Count(c.Hidden))
	}
	return text + "."
}

// Below draws the map, and beside it the plot or the roles.
func Below(k *widget.Kit, s *explore.Session, v *level.View) {
	chart, ok := v.Map(s)
	if !ok {
		return
	}
	room := r2.Scale(1/k.Scale(), widget.Point(imgui.ContentRegionAvail()))
	pointer := k.Plot("map", r2.Vec{X: min(room.X/2, 2*room.Y)}, &chart)
	if text := v.PointMap(s, pointer.At, pointer.Over, pointer.Clicked); text != "" && (s.Params.Plot || v.Pointed() == vd.None) {
		k.Tooltip(text)
	}
	imgui.SameLineV(0, k.Px(16))
	if p, ok := v.Profile.Plot(); ok {
		sitepanel.Plot(k, s, &v.Profile, &p)
		return
	}
	imgui.BeginChildStr("roles")
	defer imgui.EndChild()
	cone := v.Pointed()
	if cone == vd.None {
		cone = v.Chosen(s)
	}
	if cone == vd.None {
		k.Note("Each cone is the rays through one trapezoid of this map, between two bisectors.")
		k.Note("Point at a cone, here or in 3D, to light up the homothets that define it. Click to single it out, and again to see all.")
		return
	}
	roles(k, s, v, cone)
}

func roles(k *widget.Kit, s *explore.Session, v *level.View, cone int) {
	k.Canvas("roles", r2.Vec{}, func(c *widget.Canvas) {
		colors, list := k.Palette(), v.Roles(cone)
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
				s.Selected = r.ID
			}
		}
	})
}
