package index

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/plot"
	"github.com/homothet/homothet/internal/playback"
	"github.com/homothet/homothet/internal/views/internal/replay"
)

// The colours of a range's weight.
var (
	weightColor  = picture.Alpha(picture.Sky, 0.7)
	doubledColor = picture.Vermillion
)

// building plays how the root of a partition tree's largest bucket was cut. On its
// timeline 0 comes before that, i after the i-th cell, and the last place has the query.
type building struct {
	*frame
	root   anatomy.Bucket
	player playback.Player
	layers picture.Memo[moment, layers]
}

func (b *building) Player() *playback.Player { return &b.player }

func (b *building) show(f *frame) {
	if b.frame, b.root = f, (anatomy.Bucket{}); f != nil && len(f.status.Buckets) > 0 {
		b.root = f.status.Buckets[0]
	}
	b.player.Load(len(b.root.Rounds) + min(1, len(b.root.Rounds)))
}

// seek has nothing to do, since the plot runs over ranges and not over time.
func (*building) seek(float64) {}

// crossed reports which cells the query had to enter.
func (b *building) crossed() (cells []int) {
	for i, r := range b.root.Rounds {
		if slices.ContainsFunc(b.steps, func(s step) bool {
			return s.Kind == anatomy.EnterCell && s.Bucket == b.root.Slot && s.Depth == 1 && slices.Equal(s.Candidates, r.IDs)
		}) {
			cells = append(cells, i)
		}
	}
	return cells
}

func (b *building) sentence(*explore.Session) string {
	place, rounds := b.player.Step(), b.root.Rounds
	switch {
	case b.frame == nil:
		return ""
	case len(rounds) == 0:
		return "This tree was too small for a test set, and is cut at medians. Insert more homothets, to 128 or so, and build anew."
	case place == 0:
		return fmt.Sprintf("%d test ranges stand for all queries, each with the weight 1. The %d homothets are to be cut into %d cells that no range crosses often.",
			len(b.root.Ranges), len(b.root.IDs), len(rounds))
	case place > len(rounds):
		return fmt.Sprintf("The query's range crosses %d of the %d cells, and the search enters only those. Play to see how they were chosen.", len(b.crossed()), len(rounds))
	}
	r := rounds[place-1]
	how := "takes what is left"
	if len(r.Sampled) > 0 {
		how = fmt.Sprintf("is a prism outside %s, drawn by weight", replay.Plural(len(r.Sampled), "range"))
	} else if place < len(rounds) {
		how = "is a cluster, since no prism had enough"
	}
	return fmt.Sprintf("Cell %d %s. It holds %d. Ranges that cross it double in weight, %d of them, so later cells keep out of their way.", place, how, len(r.IDs), len(r.Crossing))
}

func (b *building) draw(s *explore.Session, to *picture.Picture) bool {
	if len(b.root.Rounds) > 0 {
		m := moment{b.frame, b.player.Step(), s.Look.Theme}
		b.layers.Get(m, func() layers { return b.build(s, m.place) }).draw(s, to)
	}
	return len(b.root.Rounds) > 0
}

// build shows the cells so far, each in a colour of its own. The present one is solid,
// or at the end those that the query crosses.
func (b *building) build(s *explore.Session, place int) layers {
	l := newLayers()
	ink := s.Look.Theme.Ink() // the cells have taken all the colours
	rounds, lit, meaning := b.root.Rounds, []int{place - 1}, "cell %d"
	switch {
	case place > len(rounds):
		lit, meaning = b.crossed(), "cell %d, crossed"
		grown := geom.Homothet{Center: b.query.Center, Size: b.query.Size + max(0, b.hits[len(b.hits)-1].Distance)}
		l.marks.Solids = append(l.marks.Solids, s.Backdrop.Highlight(grown, picture.Alpha(ink, 0.6)))
		l.explain("the query's range", ink)
	case place > 0:
		for _, i := range rounds[place-1].Sampled {
			if h := b.root.Ranges[i]; h.Size > 0 {
				l.solids.Solids = append(l.solids.Solids, picture.Solid{Homothet: h, Color: picture.Alpha(ink, 0.25)})
				l.explain("sampled range", ink)
			}
		}
	}
	for i, r := range rounds[:min(place, len(rounds))] {
		into, middle := l.veiled, r3.Vec{}
		if slices.Contains(lit, i) {
			into = l.solids
			l.explain(fmt.Sprintf(meaning, i+1), picture.Identity(i))
		}
		for _, id := range r.IDs {
			into.Solids = append(into.Solids, s.Backdrop.Highlight(b.held[id], picture.Identity(i)))
			middle = r3.Add(middle, r3.Scale(1/float64(len(r.IDs)), b.held[id].Center))
		}
		if len(r.IDs) > 0 {
			l.labels = append(l.labels, picture.Label{At: middle, Text: fmt.Sprint("cell ", i+1)})
		}
	}
	return l
}

// doublings returns how often these rounds double the weight of each range.
func (b *building) doublings(rounds []anatomy.Round) []int {
	counts := make([]int, len(b.root.Ranges))
	for _, r := range rounds {
		for _, i := range r.Crossing {
			counts[i]++
		}
	}
	return counts
}

// plot has a bar for each range, as high as its weight has doubled.
func (b *building) plot(s *explore.Session) (export.NamedPlot, string, bool) {
	rounds, place := b.root.Rounds, b.player.Step()
	if len(rounds) == 0 {
		return export.NamedPlot{}, "", false
	}
	done := rounds[:min(place, len(rounds))]
	doublings, most := b.doublings(done), slices.Max(b.doublings(rounds))
	var now anatomy.Round
	if len(done) > 0 {
		now = done[len(done)-1]
	}
	out := plot.Plot{X: plot.Linear("test range", -0.5, float64(len(doublings))-0.5).Whole(), Y: plot.Axis{Title: "Weight", To: float64(most) + 1.2}}
	for d := 0; d <= most; d += 1 + most/5 {
		out.Y.Ticks = append(out.Y.Ticks, plot.Tick{At: float64(d + 1), Text: fmt.Sprint(math.Ldexp(1, d))})
	}
	for i, d := range doublings {
		color := weightColor
		if place <= len(rounds) && slices.Contains(now.Crossing, i) {
			color = doubledColor
		} else if place <= len(rounds) && slices.Contains(now.Sampled, i) {
			color = s.Look.Theme.Ink()
		}
		out.Bands = append(out.Bands, plot.Bar(float64(i)-0.4, float64(i)+0.4, float64(d+1), color))
	}
	var legend layers
	legend.explain("just doubled", doubledColor)
	legend.explain("sampled", s.Look.Theme.Ink())
	const tip = "Each bar is a test range. Red: it crosses this cell, and has just doubled. In the colour of the text: it was sampled, so the cell keeps out of it."
	return export.NamedPlot{Name: "Weights", Plot: out, Legend: legend.legend}, tip, true
}
