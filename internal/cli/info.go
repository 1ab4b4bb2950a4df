package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/results"
	"github.com/homothet/homothet/scene/formats"
)

func infoCommand(r *run) *cobra.Command {
	return &cobra.Command{
		Use:   "info FILE",
		Short: "Summarise a file and say how it was read",
		Long: "Summarise a file: its format, count, bounds, sizes and duplicates, and what was\n" +
			"assumed or skipped. Any of these is read, gzipped or not:\n" + formats.Readable + ".",
		Example: `  homothet info protein.pdb
  homothet info run.lammpstrj --frame 5 --format json`,
		Args: arguments("FILE"),
		RunE: func(_ *cobra.Command, args []string) error { return r.info(args[0]) },
	}
}

// summary is what info prints. The ranges are nil for an empty file.
type summary struct {
	File            string         `json:"file"`
	Format          string         `json:"format"`
	Count           int            `json:"count"`
	X               *[2]float64    `json:"x"`
	Y               *[2]float64    `json:"y"`
	Z               *[2]float64    `json:"z"`
	Size            *[2]float64    `json:"size"`
	Points          int            `json:"points"`
	Duplicates      int            `json:"duplicates"`
	RepeatedCenters int            `json:"repeated_centres"`
	FirstLabel      string         `json:"first_label,omitempty"`
	Elements        map[string]int `json:"elements,omitempty"`
	Notes           []string       `json:"notes"`
}

func (r *run) info(path string) error {
	data, name, err := r.read(path, r.Read)
	if err != nil {
		return err
	}
	stop := r.running()
	s := summarise(name, data)
	stop()
	r.count("homothets", int64(s.Count))
	if r.format == results.JSON {
		encoder := json.NewEncoder(r.stdout)
		encoder.SetIndent("", "  ")
		return encoder.Encode(s)
	}
	_, err = fmt.Fprint(r.stdout, s.text())
	return err
}

// summarise sorts the homothets of data.
func summarise(name string, data *formats.Data) summary {
	all := data.Homothets
	s := summary{
		File: name, Format: data.Format, Count: len(all), FirstLabel: data.Labels.At(0),
		Elements: map[string]int{}, Notes: append([]string{}, data.Notes...),
	}
	for _, e := range data.Elements {
		s.Elements[e.String()]++
	}
	slices.SortFunc(all, compareHomothets)
	for i, h := range all {
		s.X, s.Y, s.Z = widened(s.X, h.Center.X), widened(s.Y, h.Center.Y), widened(s.Z, h.Center.Z)
		s.Size = widened(s.Size, h.Size)
		if h.Size == 0 {
			s.Points++
		}
		if i > 0 && h.Center == all[i-1].Center {
			s.RepeatedCenters++
		}
		if i > 0 && h == all[i-1] {
			s.Duplicates++
		}
	}
	return s
}

func compareHomothets(a, b geom.Homothet) int {
	if a.Center.X != b.Center.X {
		return cmp.Compare(a.Center.X, b.Center.X)
	}
	return cmp.Or(cmp.Compare(a.Center.Y, b.Center.Y), cmp.Compare(a.Center.Z, b.Center.Z), cmp.Compare(a.Size, b.Size))
}

func widened(span *[2]float64, v float64) *[2]float64 {
	if span == nil {
		return &[2]float64{v, v}
	}
	span[0], span[1] = min(span[0], v), max(span[1], v)
	return span
}

func (s summary) text() string {
	var b strings.Builder
	line := func(name, value string) {
		if value != "" {
			fmt.Fprintf(&b, "%-12s%s\n", name+":", value)
		}
	}
	span := func(span *[2]float64) string {
		return fmt.Sprintf("%s to %s", results.AppendFloat(nil, span[0]), results.AppendFloat(nil, span[1]))
	}
	line("file", s.File)
	line("format", s.Format)
	line("homothets", fmt.Sprint(s.Count))
	if s.Count > 0 {
		line("centre x", span(s.X))
		line("centre y", span(s.Y))
		line("centre z", span(s.Z))
		line("sizes", span(s.Size))
		line("points", fmt.Sprintf("%d of size 0", s.Points))
		line("duplicates", fmt.Sprintf("%d repeat an earlier homothet; %d repeat a centre", s.Duplicates, s.RepeatedCenters))
	}
	if s.FirstLabel != "" {
		line("labels", fmt.Sprintf("the first is %q", s.FirstLabel))
	}
	var elements []string
	for _, symbol := range slices.Sorted(maps.Keys(s.Elements)) {
		elements = append(elements, fmt.Sprint(symbol, " ", s.Elements[symbol]))
	}
	line("elements", strings.Join(elements, ", "))
	for _, note := range s.Notes {
		line("note", note)
	}
	return b.String()
}
