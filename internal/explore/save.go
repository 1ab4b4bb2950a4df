package explore

import (
	"context"
	"encoding/json"
	"io"
	"path/filepath"

	"github.com/homothet/homothet/internal/scene/formats"
	"github.com/homothet/homothet/internal/scene/job"
)

// Content returns the document and its setting as they are now. Any goroutine may
// write them.
func (s *Session) Content() formats.SceneContent {
	doc, snapshot := s.Doc, s.Doc.Snapshot()
	// Only a view's fault could put a NaN here, and the homothets matter more.
	setting, _ := json.Marshal(s.Setting())
	return formats.SceneContent{
		Scene:     formats.Scene{Name: doc.Name(), Body: snapshot.Spec, IDs: snapshot.IDs, NextID: doc.NextID(), Setting: setting},
		Homothets: snapshot.Homothets, Label: doc.Label, Element: doc.Element,
	}
}

// Save writes the scene file in the background, and then calls saved, if set.
func (s *Session) Save(path string, saved func()) {
	doc, state, content := s.Doc, s.Doc.State(), s.Content()
	s.Write(path, atomically(path, content.Write), func() {
		doc.MarkSaved(state, path)
		s.Preferences.Remember(path)
		if saved != nil {
			saved()
		}
	})
}

// Write runs work that writes a file, after all such work asked for before, so that
// an older state never replaces a newer one. On success it calls written, if set.
func (s *Session) Write(path string, write func(context.Context) error, written func()) {
	before, done := s.lastWrite, make(chan struct{})
	s.lastWrite = done
	work := func(ctx context.Context, _ func(float64)) (struct{}, error) {
		defer close(done)
		if before != nil {
			<-before
		}
		return struct{}{}, write(ctx)
	}
	job.Start(&s.Chores, "Saving "+filepath.Base(path), work, func(_ struct{}, err error) {
		if !s.Report(err) {
			return
		}
		if s.Messages.Status = "Saved " + path; written != nil {
			written()
		}
	})
}

// Writing reports whether a file is still being written.
func (s *Session) Writing() bool {
	select {
	case <-s.lastWrite:
		return false
	default:
		return s.lastWrite != nil
	}
}

// atomically returns the work of writing a file whole or not at all.
func atomically(path string, write func(io.Writer) error) func(context.Context) error {
	return func(ctx context.Context) error { return formats.WriteAtomic(ctx, path, write) }
}
