package ui

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/ui/internal/widget"
)

// listPanel is the table of all homothets.
type listPanel struct {
	search   string
	finder   explore.Finder
	revealed int // the selection that the table last scrolled to
}

func (p *listPanel) draw(k *widget.Kit, s *explore.Session) {
	imgui.SetNextItemWidth(-1)
	imgui.InputTextWithHint("##search", "Find a label or an id", &p.search, 0, nil)
	k.Mark("Find", "Lists the homothets whose label contains this text, or whose id it is")
	ids := p.finder.Find(s, p.search)
	t := form.Table{ID: "homothets", Rows: len(ids), Chosen: -1, Reveal: s.Editor.Selected != p.revealed}
	p.revealed = s.Editor.Selected
	if row, listed := slices.BinarySearch(ids, s.Editor.Selected); listed {
		t.Chosen = row
	}
	idDigits := max(3, len(strconv.Itoa(s.Doc.NextID())))
	idWidth, room := 0.2*float32(idDigits), min(6, max(5, 11-idDigits))
	t.Columns, t.Weights = []string{"id", "x", "y", "z", "ρ"}, []float32{idWidth, 1, 1, 1, 0.9}
	if s.Doc.HasLabels() && p.search != "" {
		t.ID, t.Columns, t.Weights = "found", []string{"id", "label", "ρ"}, []float32{idWidth, 3, 0.9}
	}
	t.Cells = func(row int) []string {
		id := ids[row]
		h, _ := s.Doc.Get(id)
		if len(t.Columns) == 3 {
			return []string{strconv.Itoa(id), s.Doc.Label(id), fmt.Sprintf("%.3g", h.Size)}
		}
		c := h.Center
		return []string{strconv.Itoa(id), brief(c.X, room), brief(c.Y, room), brief(c.Z, room), fmt.Sprintf("%.3g", h.Size)}
	}
	clicked, hovered := k.Table(t)
	if clicked >= 0 {
		s.Editor.Selected = ids[clicked]
	}
	if hovered >= 0 && s.Doc.Has(ids[hovered]) {
		h, _ := s.Doc.Get(ids[hovered])
		k.Tooltip(fmt.Sprintf("%s\nx = %v\ny = %v\nz = %v\nρ = %v", s.Describe(ids[hovered]), h.Center.X, h.Center.Y, h.Center.Z, h.Size))
	}
}

// brief writes x in so many characters, if it can.
func brief(x float64, room int) string {
	for digits := 4; ; digits-- {
		if text := strconv.FormatFloat(x, 'g', digits, 64); len(text) <= room || digits == 1 {
			return text
		}
	}
}
