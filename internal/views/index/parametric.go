package index

import (
	"fmt"
	"math"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/playback"
	"github.com/homothet/homothet/internal/views/internal/replay"
)

// stage is one place on the timeline of a parametric search: the start, a round, a
// decision or the end.
type stage struct {
	round    *dynindex.Round    // at a round and at its decisions
	decision *dynindex.Decision // at a decision
	// The nearest is from lo to hi away. hi is the witness's distance, if there is one.
	lo, hi  float64
	witness int // or −1
	// The counts so far.
	rounds, decisions, evaluations int
}

// searchParametrically runs the search, if the order asks for it and it finds something.
func (o order) searchParametrically() []stage {
	index, ok := o.keeper.index.(dynindex.Parametric)
	if !ok || !o.parametric || index.Len() == 0 {
		return nil
	}
	now := stage{lo: math.Inf(-1), hi: math.Inf(1), witness: -1}
	stages := []stage{now}
	index.ParametricNearest(o.query, func(r dynindex.Round) {
		now.round, now.decision, now.rounds, now.evaluations = &r, nil, now.rounds+1, now.evaluations+r.Evaluations
		stages = append(stages, now)
		for _, d := range r.Decisions {
			if now.decision, now.decisions, now.evaluations = &d, now.decisions+1, now.evaluations+d.Evaluations; d.Found {
				now.hi, now.witness = d.Witness.Distance, d.Witness.ID
			} else {
				now.lo = d.Gap
			}
			stages = append(stages, now)
		}
	})
	now.round, now.lo = nil, now.hi
	return append(stages, now)
}

// search plays a frame's parametric search.
type search struct {
	*frame // nil unless it has stages
	player playback.Player
	layers picture.Memo[moment, layers]
}

func (p *search) Player() *playback.Player { return &p.player }

func (p *search) show(f *frame) {
	if p.frame = nil; f == nil || f.stages == nil {
		p.player.Load(0)
		return
	}
	p.frame = f
	p.player.Load(len(f.stages) - 1)
}

func (p *search) seek(x float64) { p.player.Seek(int(math.Round(x))) }

func (p *search) sentence(s *explore.Session) string {
	if p.frame == nil {
		return ""
	}
	now := p.stages[p.player.Step()]
	switch d := now.decision; {
	case now.rounds == 0:
		return "An intersection query says only whether it meets something. How much must this one grow to first meet a homothet? Run it at that unknown growth."
	case now.round == nil:
		return fmt.Sprintf("The nearest is %s, at %.6g, after %s and %s evaluations; the descent takes %s. Play to see the query grow and shrink.",
			s.Describe(now.witness), now.hi, replay.Plural(now.decisions, "decision"), form.Count(now.evaluations), form.Count(p.evaluations()))
	case d != nil && d.Found:
		return fmt.Sprintf("%s, the query meets %d, and stops at that witness. The nearest is no farther than its %.6g.", resized(d.Gap), now.witness, now.hi)
	case d != nil && d.Gap == p.hits[0].Distance:
		return resized(d.Gap) + ", the query only touches. Ties go by id, and nothing with a low enough one is there."
	case d != nil:
		return resized(d.Gap) + ", the query meets nothing. The nearest is farther."
	case len(now.round.Critical) == 0:
		return fmt.Sprintf("Round %d: just short of the witness, the simulated query leaves no comparison open and meets nothing. So the witness is the nearest.", now.rounds)
	}
	return fmt.Sprintf("Round %d: the simulated query cannot go on without settling %s. Real queries do that, by binary search among the critical growths.",
		now.rounds, replay.Plural(len(now.round.Critical), "comparison"))
}

func resized(gap float64) string {
	if gap < 0 {
		return fmt.Sprintf("Shrunk by %.6g", -gap)
	}
	return fmt.Sprintf("Grown by %.6g", gap)
}
