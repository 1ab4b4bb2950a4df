// Package scene is the document that the explorer edits: a body, homothets under
// stable ids, the dynamic index over them, and the history of edits. [Read] takes
// one from any file that package formats reads.
package scene

import (
	"cmp"
	"fmt"
	"iter"
	"path/filepath"
	"slices"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/bodies"
)

// None stands where there is no id.
const None = -1

// Source is what a document starts from.
type Source struct {
	Name      string
	Body      string          // its spelling, as in --body; "" for the ball
	Homothets []geom.Homothet // the document takes the slice over
	// IDs ascend and stay below NextID. If IDs is nil, ids are positions.
	IDs    []int
	NextID int
	// Label and Element describe Homothets[i]. Either may be nil.
	Label, Element func(i int) string
	Notes          []string // what reading the file assumed or skipped

	Origin  string // the file that it was read from, if any
	Path    string // the same, if that is a scene file to save to
	Title   string // the name written in a scene file
	Setting []byte // how a scene file says to show it, as JSON
	Unsaved bool   // it holds edits that no file of the user's has
}

// slot is what an id stands for. Ids are never reused, so a deleted homothet
// keeps its slot, and undo can bring it back under the same id.
type slot struct {
	geom.Homothet
	live bool
}

// Document is a scene under edit. It belongs to one goroutine; background work
// takes a Snapshot.
type Document struct {
	source Source
	path   string
	body   bodies.Spec
	spec   string
	slots  []geom.Homothet
	used   []bool
	live   int

	index dynindex.Index   // nil until one is adopted for the current body
	dirty map[int]struct{} // ids edited while there is no index

	history  history
	revision Revision
	snapshot *Snapshot
}

// Revision counts changes. Equal revisions of one document mean equal content.
type Revision struct{ Homothets, Body int }

// New returns a document that has no index yet.
func New(source Source) (*Document, error) {
	body, err := bodies.Parse(cmp.Or(source.Body, "ball"))
	if err != nil {
		return nil, err
	}
	for id, h := range source.Homothets {
		if err := h.Validate(); err != nil {
			return nil, fmt.Errorf("homothet %d: %w", id, err)
		}
	}
	n := len(source.Homothets)
	d := &Document{source: source, spec: body.String(), body: body, live: n, dirty: map[int]struct{}{}, path: source.Path}
	if source.IDs == nil {
		d.slots, d.used = source.Homothets, slices.Repeat([]bool{true}, n)
	} else {
		d.slots, d.used = make([]geom.Homothet, source.NextID), make([]bool, source.NextID)
		for i, id := range source.IDs {
			d.slots[id], d.used[id] = source.Homothets[i], true
		}
	}
	if source.Unsaved {
		d.history.saved = -1
	}
	return d, nil
}

// Name returns the file's name, or a title.
func (d *Document) Name() string {
	if d.path != "" {
		return filepath.Base(d.path)
	}
	return d.source.Name
}

// Origin returns the file that the document was read from, or "".
func (d *Document) Origin() string { return d.source.Origin }

// Path returns the scene file that holds the document, or "".
func (d *Document) Path() string { return d.path }

// Notes returns what reading the file assumed or skipped.
func (d *Document) Notes() []string { return d.source.Notes }

// Spec returns the spelling of the body.
func (d *Document) Spec() string { return d.spec }

// Body returns the body K.
func (d *Document) Body() geom.Body { return d.body.Body }

// Revision returns the count of changes.
func (d *Document) Revision() Revision { return d.revision }

// Len returns the number of homothets.
func (d *Document) Len() int { return d.live }

// NextID returns the id that the next insertion takes.
func (d *Document) NextID() int { return len(d.slots) }

// Get returns the homothet with this id.
func (d *Document) Get(id int) (geom.Homothet, bool) {
	if !d.Has(id) {
		return geom.Homothet{}, false
	}
	return d.slots[id], true
}

// Has reports whether a homothet has this id.
func (d *Document) Has(id int) bool { return id >= 0 && id < len(d.slots) && d.used[id] }

// All yields the homothets by id.
func (d *Document) All() iter.Seq2[int, geom.Homothet] {
	return func(yield func(int, geom.Homothet) bool) {
		for id, h := range d.slots {
			if d.used[id] && !yield(id, h) {
				return
			}
		}
	}
}

// HasLabels reports whether the file named its homothets.
func (d *Document) HasLabels() bool { return d.source.Label != nil }

// HasElements reports whether the homothets are atoms.
func (d *Document) HasElements() bool { return d.source.Element != nil }

// Label returns the file's name for a homothet, or "". Any goroutine may call it.
func (d *Document) Label(id int) string { return d.describe(d.source.Label, id) }

// Element returns a homothet's chemical element, or "". Any goroutine may call it.
func (d *Document) Element(id int) string { return d.describe(d.source.Element, id) }

func (d *Document) describe(text func(int) string, id int) string {
	i, found := id, id >= 0 && id < len(d.source.Homothets)
	if d.source.IDs != nil {
		i, found = slices.BinarySearch(d.source.IDs, id)
	}
	if text == nil || !found {
		return ""
	}
	return text(i)
}
