package scene

import (
	"fmt"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/bodies"
)

// Insert adds h under the next id, and returns that id.
func (d *Document) Insert(h geom.Homothet) (int, error) {
	if err := h.Validate(); err != nil {
		return None, err
	}
	id := len(d.slots)
	d.slots, d.used = append(d.slots, h), append(d.used, false)
	d.Seal()
	d.perform(edit{verb: "insert", id: id, after: slot{h, true}})
	return id, nil
}

// Delete removes a homothet.
func (d *Document) Delete(id int) error {
	h, ok := d.Get(id)
	if !ok {
		return fmt.Errorf("no homothet has the id %d", id)
	}
	d.perform(edit{verb: "delete", id: id, before: slot{h, true}})
	return nil
}

// Set moves or resizes a homothet. Calls on one id merge into one step of undo
// until Seal, so that a drag is undone whole.
func (d *Document) Set(id int, h geom.Homothet) error {
	old, ok := d.Get(id)
	if !ok {
		return fmt.Errorf("no homothet has the id %d", id)
	}
	if err := h.Validate(); err != nil || h == old {
		return err
	}
	verb := "move"
	if h.Center == old.Center {
		verb = "resize"
	}
	d.perform(edit{verb: verb, id: id, before: slot{old, true}, after: slot{h, true}})
	return nil
}

// SetBody changes K to the body with this spelling, as in --body. Calls merge into
// one step of undo until Seal.
func (d *Document) SetBody(spelling string) error {
	body, err := bodies.Parse(spelling)
	if err == nil && body.String() != d.spec {
		d.perform(edit{verb: "change of body", id: None, oldBody: d.spec, newBody: body.String()})
	}
	return err
}

// edit is a change to one id or, where id is None, to the body.
type edit struct {
	verb             string
	id               int
	before, after    slot
	oldBody, newBody string
	batch            int // how many edits its step of undo has, if more than one
	serial           int // names the state that the edit leads to
}

func (e edit) reversed() edit {
	e.before, e.after, e.oldBody, e.newBody = e.after, e.before, e.newBody, e.oldBody
	return e
}

func (e edit) String() string {
	if e.batch > 0 {
		return fmt.Sprintf("%s %d homothets", e.verb, e.batch)
	}
	if e.id == None {
		return e.verb
	}
	return fmt.Sprintf("%s %d", e.verb, e.id)
}

func (d *Document) perform(e edit) {
	d.apply(e)
	d.history.record(e)
}

func (d *Document) apply(e edit) {
	d.snapshot = nil
	if e.id == None {
		d.spec, d.body = e.newBody, bodies.Must(e.newBody)
		d.revision.Body++
		d.DropIndex()
		return
	}
	if e.before.live {
		d.live--
	}
	if e.after.live {
		d.live++
	}
	d.slots[e.id], d.used[e.id] = e.after.Homothet, e.after.live
	d.revision.Homothets++
	d.reindex(e.id, e.after)
}
