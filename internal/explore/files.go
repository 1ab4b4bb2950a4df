package explore

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/homothet/homothet/internal/atomicfile"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/strictjson"
	"github.com/homothet/homothet/scene"
	"github.com/homothet/homothet/scene/formats"
)

// Files opens and saves documents, in the background.
type Files struct {
	// Guarded and Import wait for the user's answer: whether to go on although
	// edits are unsaved, and how to read a file.
	Guarded func()
	Import  *Import

	opening   *job.Job
	lastWrite chan struct{} // closed when all files are written
	s         *Session
}

// Open loads a document in the background, in place of any still loading, and then
// calls opened, if set. The open document stays as it is if that fails or is
// cancelled, or if it has unsaved edits and the user keeps them.
func (f *Files) Open(title string, load job.Work[scene.Source], opened func()) {
	if f.opening != nil {
		f.opening.Cancel()
	}
	var source scene.Source
	work := func(ctx context.Context, progress func(float64)) (_ *scene.Document, err error) {
		if source, err = load(ctx, progress); err != nil {
			return nil, err
		}
		return scene.New(source)
	}
	f.opening = job.Start(&f.s.Chores, title, work, func(doc *scene.Document, err error) {
		var setting *Setting
		if err == nil {
			setting, err = f.savedSetting(source)
		}
		if unclear, ok := errors.AsType[*Import](err); ok {
			f.Import = unclear
		} else if f.s.Report(err) {
			f.Guard(func() { f.adopt(doc, setting, opened) })
		}
	})
}

func (f *Files) savedSetting(source scene.Source) (*Setting, error) {
	if source.Setting == nil {
		return nil, nil
	}
	setting := new(Setting)
	err := strictjson.Decode(source.Setting, setting)
	if err == nil {
		err = f.s.Check(*setting)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: setting: %w", cmp.Or(source.Origin, source.Name), err)
	}
	return setting, nil
}

func (f *Files) adopt(doc *scene.Document, setting *Setting, opened func()) {
	f.s.Install(doc)
	if setting != nil {
		f.s.Apply(*setting)
	}
	if f.s.Messages.Status = ""; len(doc.Notes()) > 0 {
		f.s.Messages.Status = "Note: " + doc.Notes()[0]
	}
	if doc.Origin() != "" {
		f.s.Preferences.Remember(doc.Origin())
	}
	if opened != nil {
		opened()
	}
}

// Guard runs something that would lose unsaved edits. If there are any, it waits in
// Guarded for the user's word.
func (f *Files) Guard(action func()) {
	if f.s.Doc.Modified() {
		f.Guarded = action
	} else {
		action()
	}
}

// OpenFile opens a file in the background. Unless it is a scene, which has its own,
// it keeps the present body.
func (f *Files) OpenFile(path string, options formats.Options) {
	f.Open("Reading "+filepath.Base(path), File(path, options, f.s.Doc.Spec()), nil)
}

// Import is a file whose way of reading the user is to choose. As an error it says
// that the columns of a table could not be told.
type Import struct {
	Path    string
	Options formats.Options
	Table   *formats.TablePreview // nil for a format that names its own columns
	cause   error
}

func (i *Import) Error() string { return i.cause.Error() }

func newImport(ctx context.Context, path string, options formats.Options) (*Import, error) {
	const rows = 8
	options.Progress = nil
	table, err := formats.Preview(ctx, path, options, rows)
	return &Import{Path: path, Options: options, Table: table}, err
}

// ImportFile previews a file in the background, and then sets Import.
func (f *Files) ImportFile(path string) {
	work := func(ctx context.Context, _ func(float64)) (*Import, error) {
		return newImport(ctx, path, formats.Options{})
	}
	job.Start(&f.s.Chores, "Reading "+filepath.Base(path), work, func(i *Import, err error) {
		if f.s.Report(err) {
			f.Import = i
		}
	})
}

// Content returns the document and its setting as they are now. Any goroutine may
// write them.
func (f *Files) Content() formats.SceneContent {
	content := f.s.Doc.Content()
	content.Setting, _ = json.Marshal(f.s.Setting()) // the homothets matter more
	return content
}

// Save writes the scene file in the background, and then calls saved, if set.
func (f *Files) Save(path string, saved func()) {
	doc, state, content := f.s.Doc, f.s.Doc.State(), f.Content()
	f.Write(path, content.Write, func() {
		doc.MarkSaved(state, path)
		f.s.Preferences.Remember(path)
		if saved != nil {
			saved()
		}
	})
}

// Write writes a file in the background, after all asked for before, so that an
// older state never replaces a newer one. On success it calls written, if set.
func (f *Files) Write(path string, write func(io.Writer) error, written func()) {
	before, done := f.lastWrite, make(chan struct{})
	f.lastWrite = done
	work := func(ctx context.Context, _ func(float64)) (struct{}, error) {
		defer close(done)
		if before != nil {
			<-before
		}
		return struct{}{}, atomicfile.Write(ctx, path, write)
	}
	job.Start(&f.s.Chores, "Saving "+filepath.Base(path), work, func(_ struct{}, err error) {
		if !f.s.Report(err) {
			return
		}
		if f.s.Messages.Status = "Saved " + path; written != nil {
			written()
		}
	})
}

// Writing reports whether a file is still being written.
func (f *Files) Writing() bool {
	select {
	case <-f.lastWrite:
		return false
	default:
		return f.lastWrite != nil
	}
}
