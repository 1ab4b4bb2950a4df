package explore

import (
	"fmt"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/scene"
)

// Editor is the selection, and the edits that act on it.
type Editor struct {
	Selected int // an id of the document, or scene.None
	// Inserting makes a click insert a homothet of InsertSize.
	Inserting  bool
	InsertSize float64
	s          *Session
}

// Insert adds h and selects it.
func (e *Editor) Insert(h geom.Homothet) {
	if id, err := e.s.Doc.Insert(h); e.s.Report(err) {
		e.Selected, e.s.Messages.Status = id, fmt.Sprintf("Inserted %d", id)
	}
}

// DeleteSelected deletes the selected homothet, if there is one.
func (e *Editor) DeleteSelected() {
	if e.Selected != scene.None && e.s.Report(e.s.Doc.Delete(e.Selected)) {
		e.Selected, e.s.Messages.Status = scene.None, fmt.Sprintf("Deleted %d", e.Selected)
		e.s.Pointer.press = press{}
	}
}

// Undo takes back the last edit, and selects what it touched.
func (e *Editor) Undo() { e.travel("Undid ", e.s.Doc.UndoName(), e.s.Doc.Undo) }

// Redo makes the last undone edit again, and selects what it touched.
func (e *Editor) Redo() { e.travel("Redid ", e.s.Doc.RedoName(), e.s.Doc.Redo) }

func (e *Editor) travel(verb, name string, step func() int) {
	if name == "" {
		return
	}
	e.s.Pointer.press, e.s.Messages.Status = press{}, verb+name
	if id := step(); e.s.Doc.Has(id) {
		e.Selected = id
	} else if !e.s.Doc.Has(e.Selected) {
		e.Selected = scene.None
	}
}
