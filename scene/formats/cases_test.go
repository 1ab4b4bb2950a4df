package formats

import (
	"fmt"
	"strings"
	"testing"
)

// readCase is a file and what reading it must give: its rows as describe writes
// them, or a piece of the error after a "!".
type readCase struct {
	name, text, want string
	note             string
	file, columns    string
	frame            int
}

func describe(d *Data) string {
	var rows []string
	for i, h := range d.Homothets {
		row := fmt.Sprint(h.Center.X, h.Center.Y, h.Center.Z, h.Size)
		if label := d.Labels.At(i); label != "" {
			row += " <" + label + ">"
		}
		if d.Elements != nil {
			row += " " + d.Elements[i].String()
		}
		rows = append(rows, row)
	}
	return strings.Join(rows, "; ")
}

func (c readCase) check(t *testing.T) {
	opts := Options{Frame: c.frame}
	if c.columns != "" {
		var err error
		opts.Columns, err = ParseColumns(c.columns)
		must(t, err)
	}
	d, err := Read(t.Context(), strings.NewReader(c.text), "f"+c.file, opts)
	if wantError, ok := strings.CutPrefix(c.want, "!"); ok {
		if err == nil {
			t.Fatalf("read %s, want the error %q", describe(d), wantError)
		}
		if !strings.Contains(err.Error(), wantError) {
			t.Fatalf("error %q, want %q", err, wantError)
		}
		return
	}
	must(t, err)
	start, partial := strings.CutSuffix(c.want, "…")
	if got := describe(d); got != c.want && (!partial || !strings.HasPrefix(got, start)) {
		t.Errorf("read %s\nwant %s", got, c.want)
	}
	if notes := strings.Join(d.Notes, "\n"); !strings.Contains(notes, c.note) {
		t.Errorf("notes %q lack %q", notes, c.note)
	}
}

func checkAll(t *testing.T, cases []readCase) {
	for _, c := range cases {
		t.Run(c.name, c.check)
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
