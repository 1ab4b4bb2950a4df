package bisector

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/plot"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/scene"
)

// How many crossings are marked, and how many of those have their homothets and
// curves drawn. Those of the chosen homothets always are.
const maxMarked, maxDrawn = 300, 12

// Crossing is where the ray passes the bisector of the site and another homothet.
type Crossing struct {
	Order    int // from 1
	ID       int
	Distance float64 // from the site's centre, in the body's norm
	At       r3.Vec
}

// ray is all that decides the crossings.
type ray struct {
	snapshot *scene.Snapshot
	ids      [3]int
	tip      r3.Vec // from the site's centre
	theme    picture.Theme
}

// crossed is a ray with what it crosses. It never changes.
type crossed struct {
	list    []Crossing
	total   int
	company site.Company
	line    *picture.Layer
	plot    plot.Plot // fⱼ − fᵢ along the ray
}

func (r ray) run(ctx context.Context, _ func(float64)) (*crossed, error) {
	body, own := r.snapshot.Body, r.snapshot.At(r.ids[0])
	length, tip := body.Norm(r.tip), geom.Homothet{Center: r3.Add(own.Center, r.tip)}
	var all []Crossing
	for i, h := range r.snapshot.Homothets {
		if i%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		// By Lemma 2.3, the ray has crossed only the bisectors of those nearer to its tip.
		if geom.Distance(body, h, tip) > length-own.Size {
			continue
		}
		if b, err := geom.NewBisector(body, own, h); err == nil {
			if d := b.Crossing(r.tip); d <= length {
				all = append(all, Crossing{ID: r.snapshot.IDs[i], Distance: d, At: r3.Add(own.Center, r3.Scale(d/length, r.tip))})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b Crossing) int { return cmp.Compare(a.Distance, b.Distance) })
	c := &crossed{total: len(all), line: &picture.Layer{}}
	var others []int
	for i, crossing := range all {
		crossing.Order = i + 1
		if chosen := slices.Contains(r.ids[:], crossing.ID); chosen || i < maxMarked {
			c.list = append(c.list, crossing)
			if position, _ := r.snapshot.Position(crossing.ID); !chosen && i < maxDrawn {
				others = append(others, position)
			}
		}
	}
	c.company, c.plot = site.NewCompany(r.snapshot, others), r.graphs(c.list)
	c.line.Path([]r3.Vec{own.Center, tip.Center}, picture.Orange, 2.5)
	return c, nil
}

// color returns the colour of a homothet's crossing and curve.
func (r ray) color(id int) (c picture.Color, chosen bool) {
	if i := slices.Index(r.ids[:], id); i >= 0 {
		return Colors[i], true
	}
	return picture.Grey, false
}

// graphs plots how much farther each homothet is than the site. No curve rises,
// which is why each passes zero at most once.
func (r ray) graphs(list []Crossing) plot.Plot {
	const steps = 96
	body, own := r.snapshot.Body, r.snapshot.At(r.ids[0])
	length := body.Norm(r.tip)
	p, lo, hi := plot.Plot{X: plot.Linear("distance from cᵢ", 0, length)}, -0.05*length, 0.05*length
	p.Lines = []plot.Line{{Points: []r2.Vec{{}, {X: length}}, Color: picture.Orange, Width: 2}}
	graph := func(id int, width float64) {
		color, _ := r.color(id)
		line, other := plot.Line{Color: picture.Alpha(color, 0.55*width), Width: width}, r.snapshot.At(id)
		for i := range steps + 1 {
			x := geom.Homothet{Center: r3.Add(own.Center, r3.Scale(float64(i)/steps, r.tip))}
			y := geom.Distance(body, other, x) - geom.Distance(body, own, x)
			line.Points, lo, hi = append(line.Points, r2.Vec{X: length * float64(i) / steps, Y: y}), min(lo, y), max(hi, y)
		}
		p.Lines = append(p.Lines, line)
	}
	var main []plot.Mark
	for _, c := range list {
		color, chosen := r.color(c.ID)
		mark := plot.Mark{At: r2.Vec{X: c.Distance}, Color: color, Radius: 3, Text: fmt.Sprint(c.Order)}
		if chosen {
			mark.Radius = 4.5
			main = append(main, mark)
		} else if c.Order <= maxDrawn {
			graph(c.ID, 1)
			p.Marks = append(p.Marks, mark)
		}
	}
	p.Marks = slices.Concat(main, p.Marks, main) // first for their texts, and last for their dots
	for _, id := range r.ids[1:] {
		if id != scene.None {
			graph(id, 2.8)
		}
	}
	p.Y = plot.Linear("fⱼ − fᵢ along the ray: each passes 0 at most once", lo-0.05*(hi-lo), hi+0.05*(hi-lo))
	return p
}
