package scene

// history is the undo stack and, beyond done, the redo stack.
type history struct {
	edits  []edit
	done   int
	open   bool // the last edit may absorb the next
	serial int
	saved  int // the serial of the state that was last saved
}

func (h *history) record(e edit) {
	h.serial++
	e.serial = h.serial
	h.edits = h.edits[:h.done]
	if h.open {
		if last := &h.edits[h.done-1]; last.id == e.id && last.verb == e.verb {
			last.after, last.newBody, last.serial = e.after, e.newBody, e.serial
			return
		}
	}
	h.edits = append(h.edits, e)
	h.done++
	h.open = true
}

// Seal ends a gesture: the next edit starts a new step of undo.
func (d *Document) Seal() { d.history.open = false }

// Batch makes one step of undo out of the edits until end is called. They should
// be of one kind, which names the step.
func (d *Document) Batch() (end func()) {
	d.Seal()
	first := d.history.done
	return func() {
		d.Seal()
		if edits := d.history.edits[first:d.history.done]; len(edits) > 1 {
			for i := range edits {
				edits[i].batch = len(edits)
			}
		}
	}
}

// Modified reports whether there are edits since opening or MarkSaved.
func (d *Document) Modified() bool { return d.State() != d.history.saved }

// State names the present point of the history, for MarkSaved.
func (d *Document) State() int {
	if d.history.done == 0 {
		return 0
	}
	return d.history.edits[d.history.done-1].serial
}

// MarkSaved records that a state is in the scene file at path.
func (d *Document) MarkSaved(state int, path string) { d.history.saved, d.path = state, path }

// UndoName describes the edit that Undo would take back, or is "".
func (d *Document) UndoName() string {
	if d.history.done == 0 {
		return ""
	}
	return d.history.edits[d.history.done-1].String()
}

// RedoName describes the edit that Redo would make again, or is "".
func (d *Document) RedoName() string {
	if d.history.done == len(d.history.edits) {
		return ""
	}
	return d.history.edits[d.history.done].String()
}

// Undo takes back the last step, if any, and returns an id that it touched or None.
func (d *Document) Undo() int {
	d.Seal()
	if d.history.done == 0 {
		return None
	}
	e := d.history.edits[d.history.done-1]
	for range max(1, e.batch) {
		d.history.done--
		d.apply(d.history.edits[d.history.done].reversed())
	}
	return e.id
}

// Redo makes the last undone step again, and returns an id that it touched or None.
func (d *Document) Redo() int {
	d.Seal()
	if d.history.done == len(d.history.edits) {
		return None
	}
	e := d.history.edits[d.history.done]
	for range max(1, e.batch) {
		d.apply(d.history.edits[d.history.done])
		d.history.done++
	}
	return e.id
}
