package ui

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/gizmo"
	"github.com/homothet/homothet/scene/generate"
	"github.com/homothet/homothet/ui/internal/widget"
)

// scenePanel edits the body, the look and the homothets.
type scenePanel struct {
	draft geom.Homothet // the next insertion by numbers
	kind  string
	count int
	gizmo gizmo.Gizmo
}

func (p *scenePanel) draw(k *widget.Kit, s *explore.Session) {
	bodySection(k, s, &p.gizmo)
	lookSection(k, s)
	if h, ok := s.Doc.Get(s.Editor.Selected); ok && !s.Editor.Inserting {
		selectionSection(k, s, h)
	} else {
		p.insertSection(k, s)
	}
	p.generateSection(k, s)
}

func lookSection(k *widget.Kit, s *explore.Session) {
	k.Heading("Look")
	k.Slider(form.Slider{Label: "Opacity", Tip: "Lower it to see inside.", Lo: 0.02, Hi: 1}, &s.Look.Opacity)
	colorings := []string{"by size", "by height", "all alike", "by element"}
	if !s.Doc.HasElements() {
		colorings = colorings[:explore.ByElement]
	}
	if i, picked := k.Combo("Colour", "What the homothets' colours show", int(s.Look.Coloring), colorings...); picked {
		s.Look.Coloring = explore.Coloring(i)
	}
}

func selectionSection(k *widget.Kit, s *explore.Session, h geom.Homothet) {
	k.Heading(fmt.Sprintf("Homothet %d", s.Editor.Selected))
	if label := s.Doc.Label(s.Editor.Selected); label != "" {
		k.Figure("Label", label)
	}
	if k.Homothet("selected", &h) {
		s.Report(s.Doc.Set(s.Editor.Selected, h))
	}
	switch i, _ := k.Choice(-1, 3,
		form.Option{Label: "Delete", Tip: "Delete it from the scene and the index (Delete)"},
		form.Option{Label: "Pivot", Tip: "Turn the view about it (double-click)"},
		form.Option{Label: "Insert…", Tip: "Insert another homothet (I)"},
	); i {
	case 0:
		s.Editor.DeleteSelected()
	case 1:
		s.Screen.Pivot(h.Center)
	case 2:
		s.Editor.Inserting = true
	}
}

func (p *scenePanel) insertSection(k *widget.Kit, s *explore.Session) {
	k.Heading("Insert")
	draft := geom.Homothet{Center: p.draft.Center, Size: s.Editor.InsertSize}
	if k.Homothet("draft", &draft) && s.Report(draft.Validate()) {
		p.draft, s.Editor.InsertSize = draft, draft.Size
	}
	pressed := -1
	if s.Editor.Inserting {
		pressed = 1
	}
	switch i, clicked := k.Choice(pressed, 2,
		form.Option{Label: "At this centre", Tip: "Insert a homothet with these numbers"},
		form.Option{Label: "By click", Tip: "Each click in the view inserts one of this size (I)"},
	); {
	case clicked && i == 0:
		s.Editor.Insert(geom.Homothet{Center: p.draft.Center, Size: s.Editor.InsertSize})
	case clicked:
		s.Editor.Inserting = !s.Editor.Inserting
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
		s.Files.Generate(p.kind, p.count)
	}
}
