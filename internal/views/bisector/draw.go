package bisector

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/picture"
)

// labelRoom is the least distance between two crossings' labels, in window units.
const labelRoom = 22

type beadKey struct {
	ray    *crossed
	radius float64
}

// Draw shows the homothets, their bisectors, and the ray with its crossings.
func (v *View) Draw(s *explore.Session, p *picture.Picture) {
	m := v.shown
	if m == nil {
		explore.Plain{}.Draw(s, p)
		return
	}
	p.Bounds = picture.Sphere{Center: m.bounds.Center, Radius: 2 * m.bounds.Radius}
	var solids [3]picture.Solid
	all := m.homothets()
	for i, h := range all {
		solids[i] = s.Highlight(h, Colors[i])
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
	key := beadKey{r, 0.014 * v.shown.bounds.Radius}
	p.Add(r.company.Ghosts(s))
	p.Add(picture.Item{Layer: r.line})
	p.Add(picture.Item{OnTop: true, Layer: v.beads.Get(key, func() *picture.Layer {
		l := &picture.Layer{}
		for _, c := range r.list {
			color, chosen := v.crossing.Key.color(c.ID)
			bead := picture.Solid{Homothet: geom.Homothet{Center: c.At, Size: key.radius}, Color: color}
			if chosen {
				bead.Size *= 1.7
			}
			l.Balls = append(l.Balls, bead)
		}
		return l
	})})
	p.Explain("ray from cᵢ", picture.Orange)
	p.Explain("other crossings", picture.Grey)
	var last r2.Vec
	for i, c := range r.list {
		if at, _ := s.Screen.Project(c.At); i == 0 || r2.Norm(r2.Sub(at, last)) > labelRoom {
			p.Labels, last = append(p.Labels, picture.Label{At: c.At, Text: fmt.Sprint(c.Order)}), at
		}
	}
}
