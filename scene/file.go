package scene

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"github.com/homothet/homothet/scene/formats"
)

// Read reads a file in any format of package formats, or standard input for "-".
// Body is left empty unless the file names one.
func Read(ctx context.Context, path string, options formats.Options) (source Source, err error) {
	var data *formats.Data
	if path == "-" {
		source.Name = "standard input"
		data, err = formats.Read(ctx, os.Stdin, source.Name, options)
	} else {
		source.Name, source.Origin = filepath.Base(path), path
		data, err = formats.ReadFile(ctx, path, options)
	}
	if err != nil {
		return source, err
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
	return source, nil
}

// Content returns the document as it is now, for any goroutine to write as a scene file.
func (d *Document) Content() formats.SceneContent {
	s := d.Snapshot()
	return formats.SceneContent{
		Scene:     formats.Scene{Name: d.Name(), Body: d.spec, IDs: s.IDs, NextID: d.NextID()},
		Homothets: s.Homothets, Label: d.Label, Element: d.Element,
	}
}
