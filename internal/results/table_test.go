package results

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"math"
	"strings"
	"testing"
)

func TestFormats(t *testing.T) {
	for format, want := range map[Format]string{
		CSV: "id,d,path\n1,0.1,2 3\n,inf,\n1000000,1e-07,4\n",
		TSV: "id\td\tpath\n1\t0.1\t2 3\n\tinf\t\n1000000\t1e-07\t4\n",
		JSON: `[
{"id":1,"d":0.1,"path":[2,3]},
{"id":null,"d":null,"path":[]},
{"id":1000000,"d":1e-07,"path":[4]}
]
`} {
		var b strings.Builder
		table := NewTable(&b, format, "id", "d", "path")
		err := errors.Join(
			table.ID(1).Float(0.1).Ints([]int{2, 3}).EndRow(),
			table.ID(-1).Float(math.Inf(1)).Ints(nil).EndRow(),
			table.Float(1e6).Float(1e-7).Ints([]int{4}).EndRow(),
			table.Close())
		if err != nil || b.String() != want {
			t.Errorf("got %s (%v), want %s", &b, err, want)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	for text, cell := range map[string]string{
		"=1+1": "'=1+1", "+A1": "'+A1", "-1+1": "'-1+1", "@x": "'@x", " =1": "' =1", "'=1": "''=1", "\t=1": "'\t=1",
		"-5": "-5", "O5'": "O5'", "%s ##": "%s ##", "a,\"b\"\n\\ρ\x01": "a,\"b\"\n\\ρ\x01",
	} {
		write := func(format Format) string {
			var b strings.Builder
			table := NewTable(&b, format, "label")
			if err := errors.Join(table.Text(text).EndRow(), table.Close()); err != nil {
				t.Fatal(err)
			}
			return b.String()
		}
		rows, err := csv.NewReader(strings.NewReader(write(CSV))).ReadAll()
		if err != nil || rows[1][0] != cell || string(Unguard([]byte(cell))) != text {
			t.Errorf("%q in CSV is %q (%v)", text, rows, err)
		}
		var objects []struct{ Label string }
		if err := json.Unmarshal([]byte(write(JSON)), &objects); err != nil || objects[0].Label != text {
			t.Errorf("%q in JSON is %q (%v)", text, objects, err)
		}
	}
}

func TestFailedWriteIsReported(t *testing.T) {
	in, out := io.Pipe()
	_ = in.Close()
	if err := NewTable(out, CSV, "id").Close(); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}
