package explore

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/bodyspec"
	"github.com/homothet/homothet/internal/scene/formats"
	"github.com/homothet/homothet/internal/scene/generate"
	"github.com/homothet/homothet/internal/scene/job"
)

// File returns the work of reading a file, or standard input for "-".
func File(path string, options formats.Options, body bodyspec.Spec) job.Work[scene.Source] {
	return func(ctx context.Context, progress func(float64)) (source scene.Source, err error) {
		var data *formats.Data
		options.Progress, source.Name = progress, filepath.Base(path)
		if path == "-" {
			source.Name = "standard input"
			data, err = formats.Read(ctx, os.Stdin, source.Name, options)
		} else {
			data, err = formats.ReadFile(ctx, path, options)
		}
		if err != nil {
			return source, err
		}
		source.Body, source.Homothets, source.Notes = body, data.Homothets, data.Notes
		if labels := data.Labels; labels != nil {
			source.Label = labels.At
		}
		if elements := data.Elements; elements != nil {
			source.Element = func(id int) string { return elements[id].String() }
		}
		return source, nil
	}
}

// OpenFile opens a file in the background, and keeps the present body.
func (s *Session) OpenFile(path string) {
	s.Open("Reading "+filepath.Base(path), File(path, formats.Options{}, s.Doc.Spec()), nil)
}

// Generators returns the kinds that Generate knows.
func Generators() (names []string) {
	for _, kind := range generate.Kinds() {
		names = append(names, kind.Name)
	}
	return names
}

// Generate opens a generated scene in the background, spaced for the present body.
func (s *Session) Generate(kind string, n int) {
	source := scene.Source{Name: fmt.Sprintf("%s, seed %d", kind, s.Seed), Body: s.Doc.Spec()}
	body, seed := s.Doc.Body(), s.Seed
	s.Open("Generating", func(ctx context.Context, _ func(float64)) (_ scene.Source, err error) {
		source.Homothets, err = generate.Generate(ctx, kind, n, body, seed)
		return source, err
	}, nil)
}
