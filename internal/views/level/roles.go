package level

import (
	"fmt"
	"slices"
	"strings"

	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/profile"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/internal/views/internal/surface"
)

// The colours of the roles.
var (
	frontColor = picture.Green
	backColor  = picture.Vermillion
	sideColor  = picture.Purple
	cutColor   = picture.Blue
)

// Role is the part that a homothet plays in defining a cone.
type Role struct {
	ID      int // or scene.None, if no homothet plays it
	Name    string
	Meaning string
	Color   picture.Color
}

// Roles returns what defines a cone or, before the last stage, its frustum. A
// homothet may have two roles.
func (v *View) Roles(cone int) []Role {
	a := v.shown
	c := &a.region.Cones()[cone]
	roles := []Role{
		{a.site, "site", "the cone's apex is its centre", site.Color},
		{a.id(c.Front), "front", "its bisector is the near face", frontColor},
		{a.id(c.Back), "back", "its bisector is the far face", backColor},
	}
	if c.Front == vd.None {
		roles[1].Meaning = "none: it starts at the centre"
	}
	if c.Unbounded() {
		roles[2].Meaning = "none: it runs to infinity"
	}
	if a.stage != surface.OfCone {
		roles[0].Meaning = "rays start at its centre"
		return roles
	}
	for _, r := range [...]Role{
		{c.Top, "top", "makes the upper edge", sideColor},
		{c.Bottom, "bottom", "makes the lower edge", sideColor},
		{c.Left, "left", "its vertex places the left cut", cutColor},
		{c.Right, "right", "its vertex places the right cut", cutColor},
	} {
		if r.ID != vd.None {
			r.ID = a.id(r.ID)
			roles = append(roles, r)
		}
	}
	return roles
}

// Title names a cone or, before the last stage, its frustum.
func (v *View) Title(cone int) string {
	a := v.shown
	c := &a.region.Cones()[cone]
	title := fmt.Sprintf("Cone %d, of frustum %d", c.Index, c.Frustum)
	if a.stage != surface.OfCone {
		title = fmt.Sprintf("Frustum %d", c.Frustum)
	}
	switch {
	case c.Unbounded():
		title += " (unbounded)"
	case a.stage == surface.OfCone && a.cones[cone].Bounds.Radius == 0:
		title += " (beyond the clip)"
	}
	return title
}

// describe returns a cone's tooltip. It would cover the labels in 3D, so it lists
// the roles only when the plot has taken the place of their table.
func (v *View) describe(s *explore.Session, cone int) string {
	lines := []string{v.Title(cone)}
	for _, r := range v.Roles(cone) {
		if r.ID >= 0 && profile.On.Get(s) {
			lines = append(lines, r.Name+": "+s.Describe(r.ID))
		}
	}
	return strings.Join(lines, "\n")
}

// cast returns each defining homothet once, in the colour of its first role and
// with the names of all.
func cast(roles []Role) (merged []Role) {
	for _, r := range roles {
		if i := slices.IndexFunc(merged, func(m Role) bool { return m.ID == r.ID }); i >= 0 {
			merged[i].Name += ", " + r.Name
		} else if r.ID >= 0 {
			merged = append(merged, r)
		}
	}
	return merged
}
