package explore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/formats"
	"github.com/homothet/homothet/internal/scene/job"
)

// Open loads a document in the background, in place of any still loading, and then
// calls opened, if set. The open document stays as it is if that fails or is
// cancelled, or if it has unsaved edits and the user keeps them.
func (s *Session) Open(title string, load job.Work[scene.Source], opened func()) {
	if s.opening != nil {
		s.opening.Cancel()
	}
	var source scene.Source
	work := func(ctx context.Context, progress func(float64)) (_ *scene.Document, err error) {
		if source, err = load(ctx, progress); err != nil {
			return nil, err
		}
		return scene.New(source)
	}
	s.opening = job.Start(&s.Chores, title, work, func(doc *scene.Document, err error) {
		var setting *Setting
		if err == nil {
			setting, err = s.savedSetting(source)
		}
		if unclear, ok := errors.AsType[*Import](err); ok {
			s.Import = unclear
		} else if s.Report(err) {
			s.Guard(func() { s.adopt(doc, setting, opened) })
		}
	})
}

func (s *Session) savedSetting(source scene.Source) (*Setting, error) {
	if source.Setting == nil {
		return nil, nil
	}
	setting := new(Setting)
	err := formats.DecodeJSON(source.Setting, setting)
	if err == nil {
		err = s.Check(*setting)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: setting: %w", cmp.Or(source.Origin, source.Name), err)
	}
	return setting, nil
}

func (s *Session) adopt(doc *scene.Document, setting *Setting, opened func()) {
	s.Install(doc)
	if setting != nil {
		s.Apply(*setting)
	}
	if s.Messages.Status = ""; len(doc.Notes()) > 0 {
		s.Messages.Status = "Note: " + doc.Notes()[0]
	}
	if doc.Origin() != "" {
		s.Preferences.Remember(doc.Origin())
	}
	if opened != nil {
		opened()
	}
}

// Guard runs something that would lose unsaved edits. If there are any, it waits in
// Guarded for the user's word.
func (s *Session) Guard(action func()) {
	if s.Doc.Modified() {
		s.Guarded = action
	} else {
		action()
	}
}

// OpenFile opens a file in the background. Unless it is a scene, which has its own,
// it keeps the present body.
func (s *Session) OpenFile(path string, options formats.Options) {
	s.Open("Reading "+filepath.Base(path), File(path, options, s.Doc.Spec()), nil)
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
func (s *Session) ImportFile(path string) {
	work := func(ctx context.Context, _ func(float64)) (*Import, error) {
		return newImport(ctx, path, formats.Options{})
	}
	job.Start(&s.Chores, "Reading "+filepath.Base(path), work, func(i *Import, err error) {
		if s.Report(err) {
			s.Import = i
		}
	})
}
