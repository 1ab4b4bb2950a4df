// Package scene is the view of the homothets alone.
package scene

import (
	"fmt"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/picture"
)

// Entry offers the view.
var Entry = explore.Entry{
	Name: "scene", Title: "Scene", New: func() explore.View { return view{} },
	About: "Each homothet is a copy of the body K, moved to a centre and scaled by a size ρ (§1).",
}

type view struct{}

func (view) Update(*explore.Session)                     {}
func (view) Err() error                                  { return nil }
func (view) Draw(s *explore.Session, p *picture.Picture) { s.Backdrop.Draw(p) }

func (view) Controls(k form.Form, s *explore.Session) {
	k.Heading("This scene")
	snapshot := s.Doc.Snapshot()
	k.Figure("Name", s.Doc.Name())
	k.Figure("Count", form.Count(s.Doc.Len()))
	if s.Doc.Len() > 0 {
		size := snapshot.Centers.Size()
		k.Figure("Sizes ρ", fmt.Sprintf("%.4g to %.4g", snapshot.MinSize, snapshot.MaxSize))
		k.Figure("Extent", fmt.Sprintf("%.3g × %.3g × %.3g", size.X, size.Y, size.Z))
	}
	k.Figure("Index", s.Indexing.Kind().Name)
	for _, note := range s.Doc.Notes() {
		k.Note("• " + note)
	}
	if origin := s.Doc.Origin(); origin != "" && k.Button("Read it differently…", "Choose the file's columns, frame or sizes") {
		s.Files.ImportFile(origin)
	}
	k.Heading("The K-distance")
	k.Text("d(a, b) = ‖c − c′‖ − (ρ + ρ′)")
	k.Note("for homothets with the centres c, c′ and the sizes ρ, ρ′, in the norm whose unit ball is K. They intersect when d ≤ 0.")
}
