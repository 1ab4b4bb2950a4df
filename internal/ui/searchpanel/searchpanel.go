// Package searchpanel holds the controls and plots of the graph views.
package searchpanel

import (
	"errors"
	"fmt"
	"math"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/job"
	"github.com/homothet/homothet/internal/ui/widget"
	"github.com/homothet/homothet/internal/views/replay"
	"github.com/homothet/homothet/internal/views/search"
)

// Search draws the settings and the pseudocode of BFS, DFS, Prim or Dijkstra.
func Search(k *widget.Kit, s *explore.Session, v *search.View) {
	p := &s.Params
	k.Heading("Graph")
	if v.Algorithm != search.Forest {
		endField(k, s, "From", "The id of the source. A click on a homothet also sets it.", v.Source.ID, &p.From)
	}
	if v.Algorithm.OnCentres() {
		within(k, s, v)
		auto := widget.Option{Label: "Heap", Tip: "Method auto: a heap and a tree of boxes, which is faster"}
		if v.Algorithm == search.Forest {
			auto = widget.Option{Label: "Borůvka", Tip: "Method auto: all trees grow at once, which is faster"}
		}
		method(k, s, v.Method(s), widget.Option{Label: "Closest pair", Tip: "The paper's method, on a dynamic closest pair"}, auto)
	} else {
		gap(k, s, v)
		k.Check("Show the reached whole", "Otherwise they shrink, to show the tree", &p.Whole)
	}
	if v.Algorithm == search.DFS {
		k.Check("Go on through all components", "Start a new tree wherever the search has not been", &p.Components)
	}
	if v.Algorithm != search.Forest {
		k.Note("Click a homothet to start there.")
	}
	problem(k, v.Err(), v.Retry)
	pseudocode(k, v.Story(s))
}

func gap(k *widget.Kit, s *explore.Session, v *search.View) {
	snapshot, gap := s.Doc.Snapshot(), v.Limit
	if k.Slider("Gap", "Two homothets are joined when their distance is at most this.", &gap,
		-explore.Round(snapshot.MeanSize), v.Widest(s)) {
		s.Params.Gap = &gap
	}
}

func within(k *widget.Kit, s *explore.Session, v *search.View) {
	limited, limit := !math.IsInf(v.Limit, 1), v.Limit
	if (v.Algorithm == search.Forest || !limited) && k.Check("Limit the length of edges", "Otherwise every two centres are joined", &limited) {
		if s.Params.Within = nil; limited && v.Algorithm == search.Forest {
			s.Params.Within = new(explore.Round(0.8 * s.Doc.Snapshot().Spacing()))
		}
		return
	}
	if limited && k.Slider("Within", "Two centres are joined when their distance is at most this.", &limit, 0, v.Widest(s)) {
		s.Params.Within = &limit
	}
}

// endField edits the id of a source or a target.
func endField(k *widget.Kit, s *explore.Session, label, tip string, id int, setting **int) {
	if s.Doc.Len() == 0 {
		return
	}
	if s.Doc.Label(id) != "" {
		tip += "\n" + s.Describe(id)
	}
	if k.Integer(label, tip, &id, 0, s.Doc.NextID()-1) {
		if s.Doc.Has(id) {
			*setting = &id
		} else {
			s.Report(fmt.Errorf("%s: homothet %d has been deleted", label, id))
		}
	}
}

func method(k *widget.Kit, s *explore.Session, inUse graphs.Method, paper, auto widget.Option) {
	chosen := 0
	if inUse == graphs.Auto {
		chosen = 1
	}
	k.Label("Method")
	if i, clicked := k.Choice(chosen, 2, paper, auto); clicked {
		s.Params.Method = []string{replay.Paper, replay.Auto}[i]
	}
}

// problem shows why there is no run, with a way to resume a cancelled one.
func problem(k *widget.Kit, err error, retry func()) {
	if k.Problem(err); errors.Is(err, job.ErrCancelled) && k.Button("Run again", "Start the cancelled work again") {
		retry()
	}
}
