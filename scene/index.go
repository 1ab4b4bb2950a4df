package scene

import (
	"context"

	"github.com/homothet/homothet/engine/dynindex"
)

// Index returns the dynamic index that every edit goes through. It is nil from a
// change of body, which changes every distance, until AdoptIndex.
func (d *Document) Index() dynindex.Index { return d.index }

// DropIndex discards the index, so that another kind can be adopted.
func (d *Document) DropIndex() {
	d.index, d.dirty = nil, map[int]struct{}{}
}

// BuildIndex indexes the snapshot under the document's ids.
func (s *Snapshot) BuildIndex(ctx context.Context, build dynindex.Builder) (dynindex.Index, error) {
	return build(ctx, s.Body, s.Homothets, s.IDs)
}

// AdoptIndex takes an index built from a snapshot that is no older than the
// last change of body or DropIndex, and brings it up to date with later edits.
func (d *Document) AdoptIndex(index dynindex.Index) error {
	for id := range d.dirty {
		index.Delete(id)
		if h, ok := d.Get(id); ok {
			if err := index.Insert(id, h); err != nil {
				return err
			}
		}
	}
	d.index, d.dirty = index, nil
	return nil
}

// reindex passes one edit on to the index. An index that refuses it, having
// outgrown its limit, is dropped: the edit itself is never lost.
func (d *Document) reindex(id int, s slot) {
	if d.index == nil {
		d.dirty[id] = struct{}{}
		return
	}
	d.index.Delete(id)
	if s.live && d.index.Insert(id, s.Homothet) != nil {
		d.DropIndex()
	}
}
