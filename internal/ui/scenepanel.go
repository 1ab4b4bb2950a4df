package ui

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/generate"
	"github.com/homothet/homothet/internal/ui/widget"
)

// scenePanel edits the body, the look and the homothets.
type scenePanel struct {
	draft geom.Homothet // the next insertion by numbers
	kind  string
	count int
}

func newScenePanel() scenePanel { return scenePanel{kind: "clusters", count: 2000} }

func (p *scenePanel) draw(k *widget.Kit, s *explore.Session) {
	bodySection(k, s)
	lookSection(k, s)
	if h, ok := s.Doc.Get(s.Selected); ok && !s.Inserting {
		selectionSection(k, s, h)
	} else {
		p.insertSection(k, s)
	}
	p.generateSection(k, s)
}

func lookSection(k *widget.Kit, s *explore.Session) {
	k.Heading("Look")
	k.Slider("Opacity", "Lower it to see inside.", &s.Look.Opacity, 0.02, 1)
	colorings := []string{"by size", "by height", "all alike", "by element"}
	if !s.Doc.HasElements() {
		colorings = colorings[:explore.ByElement]
	}
	if i, picked := k.Combo("Colour", "What the homothets' colours show", int(s.Look.Coloring), colorings...); picked {
		s.Look.Coloring = explore.Coloring(i)
	}
}

func selectionSection(k *widget.Kit, s *explore.Session, h geom.Homothet) {
	k.Heading(fmt.Sprintf("Homothet %d", s.Selected))
	if label := s.Doc.Label(s.Selected); label != "" {
		k.Figure("Label", label)
	}
	if k.Homothet("selected", &h) {
		s.Report(s.Doc.Set(s.Selected, h))
	}
	switch i, _ := k.Choice(-1, 3,
		widget.Option{Label: "Delete", Tip: "Delete it from the scene and the index (Delete)"},
		widget.Option{Label: "Pivot", Tip: "Turn the view about it (double-click)"},
		widget.Option{Label: "Insert…", Tip: "Insert another homothet (I)"},
	); i {
	case 0:
		s.DeleteSelected()
	case 1:
		s.Screen.Pivot(h.Center)
	case 2:
		s.Inserting = true
	}
}

func (p *scenePanel) insertSection(k *widget.Kit, s *explore.Session) {
	k.Heading("Insert")
	draft := geom.Homothet{Center: p.draft.Center, Size: s.InsertSize}
	if k.Homothet("draft", &draft) && s.Report(draft.Validate()) {
		p.draft, s.InsertSize = draft, draft.Size
	}
	pressed := -1
	if s.Inserting {
		pressed = 1
	}
	switch i, clicked := k.Choice(pressed, 2,
		widget.Option{Label: "At this centre", Tip: "Insert a homothet with these numbers"},
		widget.Option{Label: "By click", Tip: "Each click in the view inserts one of this size (I)"},
	); {
	case clicked && i == 0:
		s.Insert(geom.Homothet{Center: p.draft.Center, Size: s.InsertSize})
	case clicked:
		s.Inserting = !s.Inserting
	}
}

func (p *scenePanel) generateSection(k *widget.Kit, s *explore.Session) {
	k.Heading("New scene")
	kinds := explore.Generators()
	if i, picked := k.Combo("Kind", "How the homothets are placed", slices.Index(kinds, p.kind), kinds...); picked {
		p.kind = kinds[i]
	}
	k.Integer("Count", "How many homothets", &p.count, 0, generate.MaxCount)
	if seed := int(s.Seed); k.Integer("Seed", "The same seed gives the same scene", &seed, 0, 1<<31-1) {
		s.Seed = uint64(seed)
	}
	if k.Toggle("Generate", "Replace the scene with a generated one", false, imgui.ContentRegionAvail().X) {
		s.Generate(p.kind, p.count)
	}
}

// aboutDocument is the panel of the plain view.
func aboutDocument(k *widget.Kit, s *explore.Session) {
	k.Heading("This scene")
	snapshot := s.Doc.Snapshot()
	k.Figure("Name", s.Doc.Name())
	k.Figure("Count", widget.Count(s.Doc.Len()))
	if s.Doc.Len() > 0 {
		size := snapshot.Centers.Size()
		k.Figure("Sizes ρ", fmt.Sprintf("%.4g to %.4g", snapshot.MinSize, snapshot.MaxSize))
		k.Figure("Extent", fmt.Sprintf("%.3g × %.3g × %.3g", size.X, size.Y, size.Z))
	}
	k.Figure("Index", s.Indexer().Name)
	for _, note := range s.Doc.Notes() {
		k.Note("• " + note)
	}
	if origin := s.Doc.Origin(); origin != "" && k.Button("Read it differently…", "Choose the file's columns, frame or sizes") {
		s.ImportFile(origin)
	}
	k.Heading("The K-distance")
	k.Text("d(a, b) = ‖c − c′‖ − (ρ + ρ′)")
	k.Note("for homothets with the centres c, c′ and the sizes ρ, ρ′, in the norm whose unit ball is K. They intersect when d ≤ 0.")
}
