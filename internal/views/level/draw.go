package level

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/internal/views/internal/surface"
)

// focusKey says which piece is lit, and whether it is shown alone.
type focusKey struct {
	shown *arrangement
	cone  int // or vd.None
	alone bool
}

// focus is the lit piece with its defining homothets, or else the site alone.
type focus struct {
	piece, outline, homothets *picture.Layer
	labels                    []picture.Label
}

// Draw shows the pieces, or one of them, with the slice and the plot's segment.
func (v *View) Draw(s *explore.Session, p *picture.Picture) {
	a := v.shown
	if a == nil {
		s.Backdrop.Draw(p)
		return
	}
	p.Bounds = picture.Sphere{Center: a.bounds.Center, Radius: 2 * a.bounds.Radius}
	key := focusKey{a, v.Pointed(), v.Chosen(s) != vd.None}
	if key.cone == vd.None {
		key.cone = v.Chosen(s)
	}
	f := v.focus.Get(key, func() focus { return v.light(s, key) })
	if key.alone {
		p.Add(picture.Item{Layer: a.wires})
	} else {
		p.Add(picture.Item{Layer: a.faces})
		p.Add(picture.Item{Layer: a.edges})
	}
	if key.cone == vd.None || site.Everyone.Get(s) {
		p.Add(a.company.Ghosts(s))
	}
	p.Add(picture.Item{Layer: f.piece})
	p.Add(picture.Item{Layer: f.homothets, Haze: key.cone == vd.None})
	p.Add(picture.Item{Layer: f.outline, OnTop: !key.alone})
	p.Labels = append(p.Labels, f.labels...)
	site.MarkUnsettled(p, a.region.Unsettled(), a.bounds)
	v.explain(p, key)
	v.Slice.Draw(s, p)
	v.Profile.Draw(s, p)
}

func (v *View) explain(p *picture.Picture, key focusKey) {
	a := key.shown
	p.Explain(fmt.Sprintf("site %d, at k = %d", a.site, a.k), site.Color)
	if key.cone == vd.None {
		p.Explain("its neighbours", picture.Alpha(explore.GhostColor, 0.3))
	} else {
		names := map[picture.Color]string{frontColor: "front", backColor: "back", sideColor: "top, bottom", cutColor: "left, right"}
		for _, r := range v.Roles(key.cone) {
			if name := names[r.Color]; name != "" && r.ID >= 0 {
				p.Explain(name, r.Color)
				delete(names, r.Color)
			}
		}
	}
	if !key.alone && a.count.Cones > 0 {
		what := [...]string{"faces, by neighbour", "frustums", "cones, by frustum"}[a.stage]
		p.Explain(what, picture.Identity(0), picture.Identity(1), picture.Identity(2), picture.Identity(3))
	}
	if a.endless {
		p.Explain("clipped; unbounded", endlessColor)
	}
	if a.clipped {
		p.Explain("clipped; ends farther out", picture.White)
	}
}

func (v *View) light(s *explore.Session, key focusKey) focus {
	a := key.shown
	f := focus{homothets: &picture.Layer{}}
	add := func(id int, c picture.Color) {
		f.homothets.Solids = append(f.homothets.Solids, s.Backdrop.Highlight(a.snapshot.At(id), c))
	}
	if key.cone == vd.None {
		add(a.site, picture.Alpha(site.Color, 0.22))
		return f
	}
	for i, r := range cast(v.Roles(key.cone)) {
		add(r.ID, picture.Alpha(r.Color, 0.3))
		f.labels = append(f.labels, picture.Label{At: f.homothets.Solids[i].Center, Text: fmt.Sprintf("%s %d", r.Name, r.ID)})
	}
	f.piece, f.outline = &picture.Layer{}, &picture.Layer{}
	for _, i := range a.piece(key.cone) {
		if key.alone {
			f.piece.Meshes = append(f.piece.Meshes, a.meshesByRole(i)...)
			a.addRays(f.piece, i)
		} else {
			for _, m := range a.cones[i].Faces(max(a.stage, surface.OfFrustum)) {
				f.outline.Meshes = append(f.outline.Meshes, surface.Painted(m, picture.Alpha(picture.White, 0.6), a.shifts[i]))
			}
		}
		for _, edges := range a.cones[i].Edges[:max(a.stage, surface.OfFrustum)+1] {
			surface.Stroke(f.outline, edges, a.theme.Ink(), 1.6, a.shifts[i])
		}
	}
	return f
}

// addRays draws dashed rays from the site's centre to the corners of a cone's front.
func (a *arrangement) addRays(l *picture.Layer, i int) {
	const dashes = 12
	cone := &a.region.Cones()[i]
	if cone.Front == vd.None || a.stage != surface.OfCone {
		return
	}
	for corner := range 4 {
		u := cone.Direction(float64(corner/2), float64(corner%2))
		front, _ := cone.Range(u)
		at := func(dash float64) r3.Vec { return r3.Add(a.center, r3.Scale(min(front, a.reach)*dash/dashes, u)) }
		for dash := 0.0; dash < dashes; dash++ {
			l.Path([]r3.Vec{at(dash), at(dash + 0.55)}, a.theme.Ink(), 1)
		}
	}
}

// meshesByRole returns a cone's facets in the colours of the homothets that make them.
func (a *arrangement) meshesByRole(i int) (meshes []picture.Mesh) {
	colors := [...]picture.Color{frontColor, backColor, a.capColor(&a.region.Cones()[i]), {}, sideColor, cutColor}
	for face, m := range a.cones[i].Faces(max(a.stage, surface.OfFrustum)) {
		meshes = append(meshes, surface.Painted(m, colors[face], a.shifts[i]))
	}
	return meshes
}
