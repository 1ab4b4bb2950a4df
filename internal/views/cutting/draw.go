package cutting

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/internal/views/internal/slice"
)

// The colours of the view.
var (
	sampleColor = picture.Orange
	siteColor   = picture.Vermillion
	baseColor   = picture.Yellow
	listColor   = picture.Purple
	plainColor  = picture.Ocean.At(0.3)
)

// maxDots is the most centres of a list that are marked.
const maxDots = 1000

type castKey struct {
	model  *model
	chosen *prism // or nil
	bases  *bases // or nil
	theme  picture.Theme
}

// cast is the sample, and the chosen prism's base and list.
type cast struct {
	sample, list, base, outline *picture.Layer // the outline has the dots on centres too
	labels                      []picture.Label
}

func (key castKey) build(s *explore.Session) cast {
	c := cast{sample: &picture.Layer{}, list: &picture.Layer{}, base: &picture.Layer{}, outline: &picture.Layer{}}
	m, chosen := key.model, key.chosen
	for i, id := range m.sample.IDs {
		h, color := m.sample.Homothets[i], sampleColor
		if chosen != nil && id == m.site(chosen.number) {
			color, c.labels = siteColor, []picture.Label{{At: h.Center, Text: fmt.Sprint("site ", id)}}
		}
		c.sample.Solids = append(c.sample.Solids, s.Backdrop.Highlight(h, color))
		if s.Backdrop.Drawn(h).Size < m.radius()/50 { // a speck in a large scene
			c.outline.Balls = append(c.outline.Balls, picture.Solid{Homothet: geom.Homothet{Center: h.Center, Size: m.around.Radius / 50}, Color: color})
		}
	}
	if chosen == nil {
		return c
	}
	for i, id := range chosen.ids {
		if _, sampled := m.sample.Position(id); sampled {
			continue
		}
		h := m.snapshot.At(id)
		if c.list.Solids = append(c.list.Solids, s.Backdrop.Highlight(h, listColor)); i%(1+(len(chosen.ids)-1)/maxDots) == 0 {
			c.outline.Balls = append(c.outline.Balls, picture.Solid{Homothet: geom.Homothet{Center: h.Center, Size: max(0.6*s.Backdrop.Dot(), m.around.Radius/200)}, Color: listColor})
		}
	}
	var shift r3.Vec
	if key.bases != nil {
		shift = key.bases.byPrism[chosen.number].shift
	}
	chosen.base.Paint(c.base, baseColor, shift)
	chosen.base.Outline(c.outline, picture.Mix(baseColor, key.theme.Ink(), 0.6), 1.6, shift)
	return c
}

// Draw shows the sample, the bases, and the list of the prism over the probe.
func (v *View) Draw(s *explore.Session, p *picture.Picture) {
	c := v.shown
	if c == nil {
		s.Backdrop.Draw(p)
		return
	}
	p.Bounds.Radius *= 1.5
	key := castKey{c.model, v.chosen(), v.bases(), s.Look.Theme}
	cast, b := v.cast.Get(key, func() cast { return key.build(s) }), key.bases
	many := b != nil && len(b.numbers) > 0
	if site.Everyone.Get(s) {
		p.Add(s.Backdrop.Ghosts())
	}
	if many {
		p.Add(picture.Item{Layer: b.layer})
	}
	p.Add(picture.Item{Layer: cast.sample})
	p.Add(picture.Item{Layer: cast.sample, OnTop: true, Fade: 0.6}) // where something hides it
	p.Add(picture.Item{Layer: cast.list, Fade: listFade(len(cast.list.Solids)), Haze: true})
	p.Add(picture.Item{Layer: cast.base, OnTop: true, Fade: 0.45})
	p.Add(picture.Item{Layer: cast.outline, OnTop: true})
	p.Labels = append(p.Labels, cast.labels...)
	site.MarkUnsettled(p, c.cut.Unsettled(), c.around)
	v.slice.Draw(s, p)
	p.Legend = nil // the slice has the bases' colours here
	v.explain(s, p, many || slice.Normal.Has(s))
	s.Backdrop.DrawSelection(p)
	v.drawSegment(s, p)
}

// listFade keeps a list about equally dense, however long it is.
func listFade(length int) float64 { return 1 - min(max(1.2/math.Sqrt(float64(length)), 0.01), 0.25) }

func (v *View) explain(s *explore.Session, p *picture.Picture, bases bool) {
	c := v.shown
	p.Explain(fmt.Sprintf("sample of %d", c.Sample), sampleColor)
	if chosen := v.chosen(); chosen != nil {
		p.Explain(fmt.Sprintf("base of prism %d", chosen.number), baseColor)
		p.Explain("its ceiling's site", siteColor)
		p.Explain(fmt.Sprintf("its conflict list, of %d", len(chosen.ids)), listColor)
	}
	if bases && c.stride == 1 {
		p.Explain(fmt.Sprintf("bases; lists of %d to %d", c.shortest, c.longest), picture.Ocean...)
	} else if bases {
		p.Explain("bases", plainColor)
	}
	if site.Everyone.Get(s) {
		p.Explain("other homothets", picture.Alpha(explore.GhostColor, 0.3))
	}
}

func (v *View) drawSegment(s *explore.Session, p *picture.Picture) {
	c, ok := v.currentChart(s)
	if !ok {
		return
	}
	along := v.plotting.Value
	p.Add(picture.Item{Layer: c.segment, OnTop: true})
	p.Labels = append(p.Labels, picture.Label{At: along.ends[0], Text: "A"}, picture.Label{At: along.ends[1], Text: "B"})
	if v.cursor > 0 {
		at := along.point(v.cursor - 1)
		dot := picture.Solid{Homothet: geom.Homothet{Center: at, Size: 6 * s.Screen.UnitAt(at)}, Color: picture.White}
		p.Add(picture.Item{OnTop: true, Layer: v.marker.Get(dot, func() *picture.Layer { return &picture.Layer{Balls: []picture.Solid{dot}} })})
	}
}

// Shows reports whether a homothet is drawn.
func (v *View) Shows(s *explore.Session, id int) bool {
	if v.shown == nil || site.Everyone.Get(s) || id == s.Editor.Selected {
		return true
	}
	_, _, list := v.Chosen()
	_, listed := slices.BinarySearch(list, id)
	_, sampled := v.shown.sample.Position(id)
	return listed || sampled
}
