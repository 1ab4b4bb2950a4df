package explore

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/formats"
	"github.com/homothet/homothet/internal/scene/meshfile"
	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/scene/results"
)

// Encoding is one format of an Export. Any goroutine may call Write.
type Encoding struct {
	Extension string // with its dot
	Write     func(io.Writer) error
}

// Export is something of the present moment that other programs can read.
type Export struct {
	Name      string
	Encodings []Encoding
}

// Exporter is a view with results to export.
type Exporter interface {
	Exports(s *Session) []Export
}

// Mesher is a view with surfaces to export.
type Mesher interface {
	Meshes() []picture.Mesh
}

// Exports returns what can be exported now.
func (s *Session) Exports() []Export {
	exports := []Export{exportHomothets(s.Doc)}
	if exporter, ok := s.view.(Exporter); ok {
		exports = append(exports, exporter.Exports(s)...)
	}
	if mesher, ok := s.view.(Mesher); ok {
		if meshes := mesher.Meshes(); len(meshes) > 0 {
			exports = append(exports, Export{"Surfaces", []Encoding{
				{".obj", func(w io.Writer) error { return meshfile.OBJ(w, meshes) }},
				{".ply", func(w io.Writer) error { return meshfile.PLY(w, meshes) }},
			}})
		}
	}
	return exports
}

func exportHomothets(doc *scene.Document) Export {
	snapshot := doc.Snapshot()
	encoding := func(extension string, write formats.Writer) Encoding {
		return Encoding{extension, func(w io.Writer) error {
			var labels *formats.Labels
			if doc.HasLabels() {
				labels = new(formats.Labels)
				for _, id := range snapshot.IDs {
					labels.Append(doc.Label(id))
				}
			}
			return write(w, snapshot.Homothets, labels)
		}}
	}
	return Export{"Homothets", []Encoding{encoding(".csv", formats.WriteCSV), encoding(".xyzr", formats.WriteXYZR)}}
}

// Table returns the export of a table of results. Row writes the cells of row i,
// and returns the id whose label, if the document has labels, ends the row. It runs
// in the background, so it must read only what never changes.
func (s *Session) Table(name string, columns []string, rows int, row func(i int, t *results.Table) (id int)) Export {
	doc := s.Doc
	if doc.HasLabels() {
		columns = append(columns[:len(columns):len(columns)], "label")
	}
	encoding := func(extension string, format results.Format) Encoding {
		return Encoding{extension, func(w io.Writer) error {
			t := results.NewTable(w, format, columns...)
			for i := range rows {
				if id := row(i, t); doc.HasLabels() {
					t.Text(doc.Label(id))
				}
				if err := t.EndRow(); err != nil {
					return err
				}
			}
			return t.Close()
		}}
	}
	return Export{name, []Encoding{encoding(".csv", results.CSV), encoding(".json", results.JSON)}}
}

// Extensions lists the export's formats.
func (e Export) Extensions() (list []string) {
	for _, encoding := range e.Encodings {
		list = append(list, encoding.Extension)
	}
	return list
}

// Export writes e in the background, in the format that the path's name says.
func (s *Session) Export(e Export, path string) {
	for _, encoding := range e.Encodings {
		if strings.EqualFold(filepath.Ext(path), encoding.Extension) {
			s.Write(path, atomically(path, encoding.Write), nil)
			return
		}
	}
	s.Report(fmt.Errorf("%s: the name must end in %s", path, strings.Join(e.Extensions(), " or ")))
}
