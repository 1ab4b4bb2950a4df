package explore

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/bodyspec"
	"github.com/homothet/homothet/internal/scene/formats"
	"github.com/homothet/homothet/internal/scene/generate"
	"github.com/homothet/homothet/internal/scene/job"
)

// File returns the work of reading a file, or standard input for "-". The body is
// for a file that has none of its own.
func File(path string, options formats.Options, body bodyspec.Spec) job.Work[scene.Source] {
	return func(ctx context.Context, progress func(float64)) (scene.Source, error) {
		options.Progress = progress
		if path == "-" {
			data, err := formats.Read(ctx, os.Stdin, "standard input", options)
			return sourceOf(data, scene.Source{Name: "standard input", Body: body}), err
		}
		data, err := formats.ReadFile(ctx, path, options)
		if errors.Is(err, formats.ErrColumns) {
			if unclear, failed := newImport(ctx, path, options); failed == nil {
				unclear.cause, err = err, unclear
			}
		}
		return sourceOf(data, scene.Source{Name: filepath.Base(path), Origin: path, Body: body}), err
	}
}

// sourceOf completes a source with a file's data, if there is any.
func sourceOf(data *formats.Data, source scene.Source) scene.Source {
	if data == nil {
		return source
	}
	source.Homothets, source.Notes = data.Homothets, data.Notes
	if labels := data.Labels; labels != nil {
		source.Label = labels.At
	}
	if elements := data.Elements; elements != nil {
		source.Element = func(i int) string { return elements[i].String() }
	}
	if saved := data.Scene; saved != nil {
		source.Title, source.Body, source.Setting = saved.Name, saved.Body, saved.Setting
		source.IDs, source.NextID = append([]int{}, saved.IDs...), saved.NextID
		// Saving writes plain JSON, which must not go over an image or an archive.
		if !saved.InImage && strings.EqualFold(filepath.Ext(source.Origin), ".json") {
			source.Path = source.Origin
		}
	}
	return source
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
