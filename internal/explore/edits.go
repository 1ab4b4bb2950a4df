package explore

import (
	"fmt"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/scene"
)

// Insert adds h and selects it.
func (s *Session) Insert(h geom.Homothet) {
	if id, err := s.Doc.Insert(h); s.Report(err) {
		s.Selected, s.Messages.Status = id, fmt.Sprintf("Inserted %d", id)
	}
}

// DeleteSelected deletes the selected homothet, if there is one.
func (s *Session) DeleteSelected() {
	if s.Selected != scene.None && s.Report(s.Doc.Delete(s.Selected)) {
		s.Selected, s.Messages.Status = scene.None, fmt.Sprintf("Deleted %d", s.Selected)
		s.pointer = pointer{}
	}
}

// Undo takes back the last edit, and selects what it touched.
func (s *Session) Undo() { s.travel("Undid ", s.Doc.UndoName(), s.Doc.Undo) }

// Redo makes the last undone edit again, and selects what it touched.
func (s *Session) Redo() { s.travel("Redid ", s.Doc.RedoName(), s.Doc.Redo) }

func (s *Session) travel(verb, name string, step func() int) {
	if name == "" {
		return
	}
	s.pointer, s.Messages.Status = pointer{}, verb+name
	if id := step(); s.Doc.Has(id) {
		s.Selected = id
	} else if !s.Doc.Has(s.Selected) {
		s.Selected = scene.None
	}
}

// Describe returns a homothet's id and, if it has one, its label.
func (s *Session) Describe(id int) string {
	if label := s.Doc.Label(id); label != "" {
		return fmt.Sprintf("%d · %s", id, label)
	}
	return fmt.Sprint(id)
}
