// Package explore is the explorer without its window: the open document, the
// camera, the selection, the chosen view, and what the pointer does to them.
// The window and --screenshot both drive a Session, and so do tests.
package explore

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/homothet/homothet/internal/config"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/scene"
)

// grace is how long a frame waits for work that it has just started.
const grace = 12 * time.Millisecond

// Session is the state of one explorer. It belongs to one goroutine.
type Session struct {
	Doc    *scene.Document
	Screen camera.Screen
	Look   Look
	Seed   uint64
	// Margin is the radius that Fit frames, as a multiple of the content's.
	Margin float64

	Editor   Editor
	Pointer  Pointer
	Files    Files
	Indexing Indexing
	Timeline Timeline
	Backdrop Backdrop
	Messages Messages
	// Preferences is loaded and saved by the window.
	Preferences config.Preferences

	// Jobs is for the view, and is cancelled when the view is left. Chores
	// holds the work that outlasts views: opening, indexing and saving.
	Jobs, Chores job.Pool

	catalog  Catalog
	shown    int // in the catalogue
	view     View
	settings setting.Store // they last until another document opens
	refit    bool          // frame the view as soon as it knows its bounds
}

// New returns a session on an empty document, in the catalog's first view.
func New(catalog Catalog, indexer Indexer) *Session {
	s := &Session{catalog: catalog, Margin: 1, Look: Look{Opacity: 1}}
	s.Editor.s, s.Files.s, s.Timeline.s, s.Indexing, s.Screen.Camera = s, s, s, Indexing{indexer: indexer, s: s}, camera.Default()
	empty, _ := scene.New(scene.Source{Name: "Untitled"}) // a ball and no homothets are valid
	s.Install(empty)
	return s
}

// Install makes doc the open document, and frames it.
func (s *Session) Install(doc *scene.Document) {
	s.Indexing.task.Stop()
	s.Doc, s.Editor.Selected, s.Pointer = doc, scene.None, Pointer{Hover: Hover{ID: scene.None}, s: s}
	s.settings, s.Backdrop = s.catalog.Settings(), Backdrop{s: s}
	snapshot := doc.Snapshot()
	s.Editor.InsertSize = Round(snapshot.MeanSize)
	if doc.Len() == 0 {
		s.Editor.InsertSize = 0.25
	}
	s.Look.Coloring = BySize
	if doc.HasElements() {
		s.Look.Coloring = ByElement
	}
	s.enter(s.shown)
	s.Fit()
}

// Update takes in finished work, starts what the present state needs, and plays
// the animation for this many seconds. Call it before each Picture.
func (s *Session) Update(seconds float64) {
	s.Indexing.update()
	if s.Chores.Deliver(grace) {
		s.Indexing.adopt()
		s.Indexing.update()
	}
	if !s.Doc.Has(s.Editor.Selected) {
		s.Editor.Selected = scene.None
	}
	s.view.Update(s)
	if s.Jobs.Deliver(grace) {
		s.view.Update(s)
	}
	s.Timeline.advance(seconds)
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
	if s.Files.Import != nil {
		return s.Files.Import
	}
	if err := s.Indexing.Err(); err != nil {
		return fmt.Errorf("index %s: %w", s.Indexing.indexer.Name, err)
	}
	return errors.Join(s.Messages.Err(), s.view.Err())
}

// Close cancels all background work.
func (s *Session) Close() {
	s.Chores.CancelAll()
	s.Jobs.CancelAll()
}

// Describe returns a homothet's id and, if it has one, its label.
func (s *Session) Describe(id int) string {
	if label := s.Doc.Label(id); label != "" {
		return fmt.Sprintf("%d · %s", id, label)
	}
	return fmt.Sprint(id)
}

// Or returns the value, or fallback if it is nil.
func Or[T int | float64](value *T, fallback T) T {
	if value == nil {
		return fallback
	}
	return *value
}

// Round returns x to two significant digits, for a default that reads well.
func Round(x float64) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 1, 64), 64)
	if err != nil || math.IsInf(rounded, 0) {
		return x
	}
	return rounded
}
