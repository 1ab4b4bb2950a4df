// Package export writes what a session shows for other programs: tables, plots,
// surfaces, screenshots and films.
package export

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/atomicfile"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/meshfile"
	"github.com/homothet/homothet/internal/picture/plot"
	"github.com/homothet/homothet/internal/picture/sketch"
	"github.com/homothet/homothet/internal/results"
	"github.com/homothet/homothet/scene"
	"github.com/homothet/homothet/scene/formats"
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
	Exports(s *explore.Session) []Export
}

// Mesher is a view with surfaces to export.
type Mesher interface {
	Meshes() []picture.Mesh
}

// List returns what can be exported now, the homothets first.
func List(s *explore.Session) []Export {
	exports := []Export{exportHomothets(s.Doc)}
	if exporter, ok := s.View().(Exporter); ok {
		exports = append(exports, exporter.Exports(s)...)
	}
	if plotter, ok := s.View().(Plotter); ok {
		for _, p := range plotter.Plots(s) {
			draw := func(c sketch.Canvas, size r2.Vec, theme picture.Theme) { p.Plot.Draw(c, size, theme) }
			exports = append(exports, Drawing(s, p.Name, cmp.Or(p.Size, r2.Vec{X: 640, Y: 360}), p.Legend, draw))
		}
	}
	if mesher, ok := s.View().(Mesher); ok {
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
	encoding := func(extension string) Encoding {
		write, _ := formats.WriterFor(extension)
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
	return Export{"Homothets", []Encoding{encoding(".csv"), encoding(".xyzr")}}
}

// Table returns the export of a table of results. Row writes the cells of row i,
// and returns the id whose label, if the document has labels, ends the row. It runs
// in the background, so it must read only what never changes.
func Table(s *explore.Session, name string, columns []string, rows int, row func(i int, t *results.Table) (id int)) Export {
	return table(s, name, columns, []string{"label"}, rows, func(i int, t *results.Table) (a, b int) { return row(i, t), scene.None })
}

// PairTable is a Table whose rows end in the labels of two ids. Their columns are
// named after the two roles, as in from_label and to_label.
func PairTable(s *explore.Session, name string, columns []string, roles [2]string, rows int, row func(i int, t *results.Table) (a, b int)) Export {
	return table(s, name, columns, []string{roles[0] + "_label", roles[1] + "_label"}, rows, row)
}

func table(s *explore.Session, name string, columns, labels []string, rows int, row func(int, *results.Table) (a, b int)) Export {
	doc := s.Doc
	if !doc.HasLabels() {
		labels = nil
	}
	encoding := func(extension string, format results.Format) Encoding {
		return Encoding{extension, func(w io.Writer) error {
			t := results.NewTable(w, format, slices.Concat(columns, labels)...)
			for i := range rows {
				a, b := row(i, t)
				for _, id := range []int{a, b}[:len(labels)] {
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

// Stem returns the export's name as files and the command line spell it.
func (e Export) Stem() string { return strings.ReplaceAll(strings.ToLower(e.Name), " ", "-") }

// Extensions lists the export's formats.
func (e Export) Extensions() (list []string) {
	for _, encoding := range e.Encodings {
		list = append(list, encoding.Extension)
	}
	return list
}

// encoding returns the format that the path's name says, or nil.
func (e Export) encoding(path string) func(io.Writer) error {
	if i := slices.Index(e.Extensions(), strings.ToLower(filepath.Ext(path))); i >= 0 {
		return e.Encodings[i].Write
	}
	return nil
}

// Start writes e in the background, in the format that the path's name says.
func Start(s *explore.Session, e Export, path string) {
	if write := e.encoding(path); write != nil {
		s.Files.Write(path, write, nil)
	} else {
		s.Report(fmt.Errorf("%s: the name must end in %s", path, strings.Join(e.Extensions(), " or ")))
	}
}

// Now writes the export with this stem, in the format that the path's name
// says. With no stem it takes the view's first in that format, or else the homothets,
// and says in a note what it took, if there was a choice.
func Now(ctx context.Context, s *explore.Session, stem, path string) (note string, err error) {
	exports := List(s)
	var offers, fitting []string
	var write func(io.Writer) error
	for _, e := range slices.Concat(exports[1:], exports[:1]) {
		offers = append(offers, fmt.Sprintf("%s (%s)", e.Stem(), strings.Join(e.Extensions(), ", ")))
		fallback := e.Name == exports[0].Name && write != nil
		if w := e.encoding(path); w != nil && !fallback && (stem == "" || stem == e.Stem()) {
			if fitting = append(fitting, e.Stem()); write == nil {
				write = w
			}
		}
	}
	switch {
	case write == nil:
		return "", fmt.Errorf("the %s view has no %s to export as %s; it has %s",
			s.Entry().Name, cmp.Or(stem, "result"), filepath.Ext(path), strings.Join(offers, ", "))
	case len(fitting) > 1:
		note = fmt.Sprintf("%s holds %s; --export NAME=OUT takes another: %s", path, fitting[0], strings.Join(fitting[1:], ", "))
	case stem == "" && fitting[0] == exports[0].Stem():
		note = path + " holds the homothets"
	}
	return note, atomicfile.Write(ctx, path, write)
}

// Plotter is a view with 2D plots, which are offered as SVG among the exports.
type Plotter interface {
	Plots(s *explore.Session) []NamedPlot
}

// NamedPlot is a plot as it stands now. It is written in the background, so its
// slices must not change afterwards.
type NamedPlot struct {
	Name   string // for the menu, such as "Sphere map"
	Plot   plot.Plot
	Legend []picture.Key // written below the plot; may be empty
	Size   r2.Vec        // of the plot with its axes; zero for 640 by 360
}

// Drawing returns the export, as SVG, of what draw draws at a size, with a legend
// below it. Draw runs in the background.
func Drawing(s *explore.Session, name string, size r2.Vec, legend sketch.Legend, draw func(sketch.Canvas, r2.Vec, picture.Theme)) Export {
	theme, margin := s.Look.Theme, r2.Vec{X: 14, Y: 10}
	return Export{name, []Encoding{{".svg", func(w io.Writer) error {
		var svg sketch.SVG
		draw(&svg, size, theme)
		room := legend.Room()
		page := r2.Vec{X: max(size.X, room.X), Y: size.Y + room.Y}
		legend.Draw(&svg, page, theme)
		return svg.Write(w, name, r2.Box{Min: r2.Scale(-1, margin), Max: r2.Add(page, margin)}, theme.Background())
	}}}}
}
