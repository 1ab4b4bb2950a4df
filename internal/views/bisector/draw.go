package bisector

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
)

// labelRoom is the least distance between two crossings' labels, in window units.
const labelRoom = 26

type beadKey struct {
	ray    *crossed
	radius float64
}

// Draw shows the homothets, their bisectors, and the ray with its crossings.
func (v *View) Draw(s *explore.Session, p *picture.Picture) {
	m := v.shown
	if m == nil {
		s.Backdrop.Draw(p)
		return
	}
	p.Bounds = picture.Sphere{Center: m.bounds.Center, Radius: 2 * m.bounds.Radius}
	var solids [3]picture.Solid
	all := m.homothets()
	for i, h := range all {
		solids[i] = s.Backdrop.Highlight(h, Colors[i])
		if len(m.surfaces.Meshes) < 2*len(all)-3 {
			solids[i].Color = picture.Alpha(Colors[i], 0.5) // one lies within another
		}
		p.Explain(fmt.Sprintf("%s, homothet %s", [...]string{"Kᵢ", "Kⱼ", "Kₗ"}[i], s.Describe(m.ids[i])), Colors[i])
	}
	p.Add(picture.Item{Layer: v.solids.Get(solids, func() *picture.Layer { return &picture.Layer{Solids: solids[:len(all)]} })})
	p.Add(picture.Item{Layer: m.surfaces})
	p.Add(picture.Item{Layer: m.lines})
	p.Legend = append(p.Legend, m.legend...)
	if r := v.ray(); r != nil {
		v.drawRay(s, p, r)
	}
}

func (v *View) drawRay(s *explore.Session, p *picture.Picture, r *crossed) {
	key := beadKey{r, 0.012 * v.shown.bounds.Radius}
	p.Add(r.company.Ghosts(s))
	p.Add(picture.Item{Layer: r.line})
	p.Add(picture.Item{OnTop: true, Layer: v.beads.Get(key, func() *picture.Layer {
		l := &picture.Layer{}
		for _, c := range r.list {
			color, chosen := v.crossing.Key.color(c.ID)
			bead := picture.Solid{Homothet: geom.Homothet{Center: c.At, Size: key.radius}, Color: color}
			if chosen {
				bead.Size *= 2
			} else if c.Order > maxDrawn {
				bead.Size *= 0.6
			}
			l.Balls = append(l.Balls, bead)
		}
		return l
	})})
	p.Explain("ray from cᵢ", picture.Orange)
	p.Explain("other crossings", picture.Grey)
	p.Explain("their homothets", picture.Alpha(explore.GhostColor, 0.3))
	v.number(s, p, r.list)
}

// number labels the crossings that there is room for, those of the chosen homothets first.
func (v *View) number(s *explore.Session, p *picture.Picture, list []Crossing) {
	var taken []r2.Vec
	for _, chosen := range [...]bool{true, false} {
		for _, c := range list {
			at, _ := s.Screen.Project(c.At)
			crowds := func(o r2.Vec) bool { return r2.Norm(r2.Sub(at, o)) < labelRoom }
			if slices.Contains(v.shown.ids[:], c.ID) == chosen && !slices.ContainsFunc(taken, crowds) {
				p.Labels, taken = append(p.Labels, picture.Label{At: c.At, Text: fmt.Sprint(c.Order)}), append(taken, at)
			}
		}
	}
}
