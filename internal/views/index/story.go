package index

import (
	"fmt"
	"strings"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/plot"
	"github.com/homothet/homothet/internal/views/internal/replay"
)

// Status is the index as it is shown. Its slices must not be changed.
type Status struct {
	anatomy.State // the scan and the box tree have no buckets
	Tally
	// Events are the last updates, the newest last. Backlog more edits are waiting.
	Events  []Event
	Backlog int
	Hits    []dynindex.Hit
	// Visiting is the slot of the bucket that the query is in, or −1.
	Visiting int
}

// Status reports false while there is no index.
func (v *View) Status(s *explore.Session) (Status, bool) {
	if v.shown == nil {
		return Status{}, false
	}
	status := v.shown.status
	if now := v.moment(s).present(); now != nil && v.trace == nil {
		status.Visiting = now.Bucket
	}
	return status, true
}

// String says what the update did.
func (e Event) String() string {
	text, lists := fmt.Sprintf("Deleted %d", e.ID), 0
	if e.Inserted {
		text = fmt.Sprintf("Inserted %d", e.ID)
	}
	var parts []string
	for _, c := range e.Changes {
		switch {
		case c.Kind == anatomy.Merge && len(c.From) == 0:
			parts = append(parts, "a bucket of its own")
		case c.Kind == anatomy.Merge:
			parts = append(parts, fmt.Sprintf("%d merge into one of %d", len(c.From)+1, c.Size))
		case c.Kind == anatomy.Evict:
			parts = append(parts, fmt.Sprintf("a bucket of %d gave up its cuttings", c.Size))
		case c.Depth == 0:
			parts = append(parts, fmt.Sprintf("χ ran out, %d rebuilt", c.Size))
		default:
			lists++
		}
	}
	if lists > 0 {
		parts = append(parts, "rebuilt "+replay.Plural(lists, "list"))
	}
	if len(parts) == 0 {
		return text
	}
	return text + ": " + strings.Join(parts, "; ")
}

// Sentence says what the query does at the present step.
func (v *View) Sentence(s *explore.Session) string {
	m := v.moment(s)
	switch {
	case m.frame == nil:
		return ""
	case len(m.hits) == 0:
		return "The index is empty. Insert some homothets."
	case v.trace != nil:
		return v.trace.sentence(s)
	case m.place == 0:
		return fmt.Sprintf("Before the query, all %d are candidates.", len(m.ids))
	case m.place < m.last():
		return m.present().sentence()
	}
	cost := replay.Plural(m.evaluations(), "evaluation")
	return fmt.Sprintf("The nearest is %s, at %.4g, after %s. Play to see the descent.", s.Describe(m.hits[0].ID), m.hits[0].Distance, cost)
}

func (s step) sentence() string {
	n := len(s.Candidates)
	switch s.Kind {
	case anatomy.EnterBucket:
		return fmt.Sprintf("Search the bucket of %s.", replay.Plural(n, "homothet"))
	case anatomy.EnterPrism:
		return fmt.Sprintf("In the cutting of G%d, the query is under site %d. Go on with that prism's list of %d.", s.Prism.Class+1, s.Prism.Sample[s.Prism.Cone.Site].ID, n)
	case anatomy.EnterRest:
		return fmt.Sprintf("Go on with the %s that no cutting took.", replay.Plural(n, "bad function"))
	case anatomy.FallBack:
		return fmt.Sprintf("%s, so a partition tree searches all %d.", reason(s.Reason), n)
	case anatomy.EnterCell:
		return fmt.Sprintf("The bound %.3g leaves room for an answer in this cell of %d, so enter it.", s.Bound, n)
	case anatomy.SkipCell:
		if s.Reason == anatomy.MissesPrism {
			return fmt.Sprintf("The query's range is clear of the prism that holds this cell of %d, so skip it.", n)
		}
		return fmt.Sprintf("The bound %.3g rules out this cell of %d, so skip it.", s.Bound, n)
	}
	return fmt.Sprintf("Measure the %d of a leaf.\nThe nearest so far is %d, at %.3g.", n, s.Best.ID, s.Best.Distance)
}

func reason(r anatomy.Reason) string {
	switch r {
	case anatomy.AboveCeiling:
		return "The answer may lie above the ceiling"
	case anatomy.NoStorage:
		return "The storage has no room for this prism"
	case anatomy.NotYetBuilt:
		return "This prism has to wait for more queries to pay for it"
	}
	return "The query has no prism with a short list"
}

// Candidates returns the plot of the candidates left and the homothets measured
// at each step, and false if the query has no steps.
func (v *View) Candidates(s *explore.Session) (plot.Plot, bool) {
	m := v.moment(s)
	if m.frame == nil || len(m.steps) == 0 {
		return plot.Plot{}, false
	}
	n := len(m.ids)
	p := plot.Plot{X: plot.Linear("step", -0.5, float64(m.last())+0.5).Whole(), Y: plot.Axis{To: 1.05 * float64(n)}}
	p.Y.Ticks = []plot.Tick{{At: 0, Text: "0"}, {At: float64(n), Text: fmt.Sprint(n)}}
	for place := range m.last() + 1 {
		at := step{left: n}
		if place > 0 {
			at = m.steps[min(place, len(m.steps))-1]
		}
		x, strength := float64(place), 1.0
		if place > m.place {
			strength = 0.3
		}
		above := plot.Bar(x-0.42, x+0.42, float64(at.left+at.measured), picture.Alpha(candidateColor, strength))
		below := plot.Bar(x-0.42, x+0.42, float64(at.measured), picture.Alpha(measuredColor, strength))
		above.Lower = below.Upper
		if p.Bands = append(p.Bands, above, below); place == m.place {
			p.Y.Title = fmt.Sprintf("%d candidates left, %d measured", at.left, at.measured)
		}
	}
	return p, true
}
