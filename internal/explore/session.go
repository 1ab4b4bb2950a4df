// Package explore is the explorer without its window: the open document, the
// camera, the selection, the chosen view, and what the pointer does to them.
// The window and --screenshot both drive a Session, and so do tests.
package explore

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/camera"
	"github.com/homothet/homothet/internal/scene/config"
	"github.com/homothet/homothet/internal/scene/job"
)

// grace is how long a frame waits for work that it has just started.
const grace = 12 * time.Millisecond

// Indexer is a kind of index.
type Indexer struct {
	Name  string
	Build dynindex.Builder
}

// Session is the state of one explorer. It belongs to one goroutine.
type Session struct {
	Doc    *scene.Document
	Screen camera.Screen
	Look   Look
	Params Params
	Seed   uint64
	// Margin is the radius that Fit frames, as a multiple of the content's.
	Margin float64

	// Selected is an id of Doc, or scene.None.
	Selected int
	// Inserting makes a click insert a homothet of InsertSize.
	Inserting  bool
	InsertSize float64
	Hover      Hover
	Messages   Messages

	// Guarded and Import wait for the user's answer: whether to go on although
	// edits are unsaved, and how to read a file.
	Guarded func()
	Import  *Import
	// Preferences is loaded and saved by the window.
	Preferences config.Preferences

	// Jobs is for the view, and is cancelled when the view is left. Chores
	// holds the work that outlasts views: opening, indexing and saving.
	Jobs, Chores job.Pool

	indexer   Indexer
	indexing  job.Task[indexKey, dynindex.Index]
	opening   *job.Job
	lastWrite chan struct{} // closed when all files are written
	step      *int          // for the timeline, once the view has its result
	catalog   []Entry
	entry     Entry
	view      View
	refit     bool // frame the view as soon as it knows its bounds
	pointer   pointer
	backdrop  backdrop
}

type indexKey struct {
	doc     *scene.Document
	body    int
	indexer string
}

// New returns a session on an empty document, in the catalog's first view.
func New(catalog []Entry, indexer Indexer) *Session {
	s := &Session{catalog: catalog, entry: catalog[0], indexer: indexer, Margin: 1, Look: Look{Opacity: 1}}
	s.Screen.Camera = camera.Default()
	empty, _ := scene.New(scene.Source{Name: "Untitled"}) // a ball and no homothets are valid
	s.Install(empty)
	return s
}

// Install makes doc the open document, and frames it.
func (s *Session) Install(doc *scene.Document) {
	s.indexing.Stop()
	s.Doc, s.Selected, s.Hover, s.pointer = doc, scene.None, Hover{ID: scene.None}, pointer{}
	s.Params, s.backdrop = Params{}, backdrop{}
	snapshot := doc.Snapshot()
	s.InsertSize = Round(snapshot.MeanSize)
	if doc.Len() == 0 {
		s.InsertSize = 0.25
	}
	s.Look.Coloring = BySize
	if doc.HasElements() {
		s.Look.Coloring = ByElement
	}
	s.enter(s.entry)
	s.Fit()
}

// Indexer returns the kind of the document's index.
func (s *Session) Indexer() Indexer { return s.indexer }

// SetIndexer has the document indexed anew.
func (s *Session) SetIndexer(indexer Indexer) {
	s.indexer = indexer
	s.indexing.Stop()
	s.indexing.Retry()
	s.Doc.DropIndex()
}

// IndexErr returns why the document has no index and is not getting one.
func (s *Session) IndexErr() error { return s.indexing.Err }

func (s *Session) updateIndex() {
	if s.Doc.Index() != nil {
		return
	}
	doc, snapshot, build := s.Doc, s.Doc.Snapshot(), s.indexer.Build
	key := indexKey{doc, doc.Revision().Body, s.indexer.Name}
	s.indexing.Want(&s.Chores, key, "Indexing", func(ctx context.Context, _ func(float64)) (dynindex.Index, error) {
		return snapshot.BuildIndex(ctx, build)
	})
}

// adoptIndex hands a finished index to the document, unless the body has changed.
func (s *Session) adoptIndex() {
	t := &s.indexing
	if !t.Has {
		return
	}
	if t.Key == (indexKey{s.Doc, s.Doc.Revision().Body, s.indexer.Name}) {
		if t.Err = s.Doc.AdoptIndex(t.Value); t.Err == nil {
			t.Retry() // should the document drop this index, it needs another
		}
	}
	t.Value, t.Has = nil, false
}

// Update takes in finished work, starts what the present state needs, and plays
// the animation for this many seconds. Call it before each Picture.
func (s *Session) Update(seconds float64) {
	s.updateIndex()
	if s.Chores.Deliver(grace) {
		s.adoptIndex()
		s.updateIndex()
	}
	if !s.Doc.Has(s.Selected) {
		s.Selected = scene.None
	}
	s.view.Update(s)
	if s.Jobs.Deliver(grace) {
		s.view.Update(s)
	}
	if player := s.Player(); player != nil {
		if s.step != nil && len(s.Running()) == 0 {
			player.Seek(*s.step)
			s.step = nil
		}
		player.Advance(seconds)
	}
	if _, known := s.frame(); s.refit && known {
		s.Fit()
		s.refit = false
	}
}

// Running returns all background work.
func (s *Session) Running() []*job.Job { return append(s.Chores.Running(), s.Jobs.Running()...) }

// Settle updates until no work is left, and returns what went wrong.
func (s *Session) Settle(ctx context.Context) error {
	for s.Update(0); len(s.Running()) > 0; s.Update(0) {
		select {
		case <-ctx.Done():
			s.Close()
			return ctx.Err()
		case <-time.After(2 * time.Millisecond):
		}
	}
	if s.Import != nil {
		return s.Import
	}
	if err := s.IndexErr(); err != nil {
		return fmt.Errorf("index %s: %w", s.indexer.Name, err)
	}
	return errors.Join(s.Messages.Err(), s.view.Err())
}

// Close cancels all background work.
func (s *Session) Close() {
	s.Chores.CancelAll()
	s.Jobs.CancelAll()
}
