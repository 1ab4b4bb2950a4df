// Package searchpanel holds the controls of the search view.
package searchpanel

import (
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/ui/widget"
	"github.com/homothet/homothet/internal/views/search"
)

// Controls draws the search's settings and counters.
func Controls(k *widget.Kit, s *explore.Session, v *search.View) {
	p := &s.Params
	k.Heading("Search")
	if p.From != nil && s.Doc.Has(*p.From) {
		k.Figure("From", s.Describe(*p.From))
	}
	k.Note("Click a homothet to start there.")
	snapshot, gap := s.Doc.Snapshot(), explore.Or(p.Gap, 0)
	if k.Slider("Gap", "Two homothets are joined when their distance is at most this.", &gap,
		-explore.Round(snapshot.MeanSize), explore.Round(2*snapshot.Spacing())) {
		p.Gap = &gap
	}
	k.Check("Show the reached whole", "Otherwise they shrink, to show the tree", &v.Whole)
	if k.Problem(v.Err()); v.Err() != nil && k.Button("Run again", "Start the search again") {
		v.Retry()
	}
	counts, _ := v.Now()
	k.Heading("So far")
	k.Figure("Queries", widget.Count(counts.Queries))
	k.Figure("Deletions", widget.Count(counts.Deletions))
}

// Below says what the present step did.
func Below(k *widget.Kit, v *search.View) {
	_, sentence := v.Now()
	k.Text(sentence)
}
