package formats

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const two = "1.5 2 3 0.5; -4 5.25 6 1"

func numberedRows(n int, row func(i int) string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(row(i) + "\n")
	}
	return b.String()
}

var tableCases = []readCase{
	{name: "xyzr", text: "1.5 2 3 0.5\n-4 5.25 6 1", want: two},
	{name: "points", text: "1 2 3\n", want: "1 2 3 0", note: "points"},
	{name: "empty", text: "\n# nothing\n", want: "", note: "no homothets"},
	{name: "page breaks", text: "\f\n1 2 3\n\v\n\x1a", want: "1 2 3 0"},
	{name: "header alone", text: "x,y,z,r\n", want: "", note: "no homothets"},
	{name: "comments", text: "# a\n1 2 3 4 # b c\n\n  # 9 9 9 9\n5 6 7 8\n", want: "1 2 3 4 <b c>; 5 6 7 8"},
	{name: "tabs and spaces", text: "1.5\t2\t3\t0.5\n-4 5.25\t\t6  1\n", want: two},
	{name: "exponents", text: "+1.5E0 .2D1 3. 5e-1\n−4 5.25 6 1\n", want: two},
	{name: "Voronota", text: "A 3 N 1 2 3 1.7\n1 4 CA 4 5 6 1.9\n", want: "1 2 3 1.7 <A 3 N>; 4 5 6 1.9 <1 4 CA>"},
	{name: "voro++ with radii", text: "7 1.5 2 3 0.5\n3 -4 5.25 6 1\n", want: "1.5 2 3 0.5 <7>; -4 5.25 6 1 <3>", note: "id x y z r"},
	{name: "voro++ without", text: numberedRows(9, func(i int) string { return fmt.Sprintf("%d %d.5 %d.5 %d.5", 20-i, i%3, i%4, i%5) }),
		want: "0.5 0.5 0.5 0 <20>; …", note: "id x y z,"},
	{name: "balls along x", text: numberedRows(9, func(i int) string { return fmt.Sprint(i, " 0 0 ", 1+i%2) }), want: "0 0 0 1; 1 0 0 2…"},
	{name: "equal balls on a diagonal", text: numberedRows(9, func(i int) string { return fmt.Sprint(i, i, i, 1) }),
		want: "0 0 0 1; 1 1 1 1…", note: "could be ids"},
	{name: "numbered lattice", text: numberedRows(8, func(i int) string { return fmt.Sprint(i+1, i%2, i/2%2, i/4) }), want: "!could be x,y,z,r or id,x,y,z"},
	{name: "few numbered rows", text: "1 0.5 0.2 0.3\n2 0.1 0.7 0.9\n", want: "!--columns"},
	{name: "id and type", text: "1 1 0.5 0.5 0.5\n2 1 1.5 0.5 0.5\n", want: "!--columns"},
	{name: "six numbers", text: "1 2 3 4 5 6\n", want: "!f:1: cannot tell"},
	{name: "named by flag", text: "1 2 3 4 5 6\n", columns: "id,z,y,x,d", want: "4 3 2 2.5 <1>", note: "skipped 1 column"},
	{name: "flag over header", text: "x,y,z,r\n1,2,3,4\n", columns: "r,x,y,z", want: "2 3 4 1"},
	{name: "flag too long", text: "1 2 3\n", columns: "x,y,z,r", want: "!names 4 columns"},
	{name: "label last", text: "1 2 3 4 a\n", want: "1 2 3 4 <a>"},
	{name: "label with spaces", text: "MEG 1\t1\t2\t3\nMEG 2\t4\t5\t6\n", want: "1 2 3 0 <MEG 1>; 4 5 6 0 <MEG 2>"},

	{name: "CSV", text: "x,y,z,r\n1.5,2,3,0.5\n-4,5.25,6,1\n", want: two},
	{name: "no header", text: "1.5, 2, 3, 0.5\n-4, 5.25, 6, 1\n", want: two},
	{name: "any order", text: "Diameter,vx,Z, Y ,X\n1,9,3,2,1.5\n2,9,6,5.25,-4\n", want: two, note: `not used: "vx"`},
	{name: "units", text: "x (mm)\ty [mm]\tz_mm\tradius/µm\n1.5\t2\t3\t500\n-4\t5.25\t6\t1000\n", want: two, note: "converted"},
	{name: "units between spaces", text: "x (m) y (m) z (m) r (m)\n1 2 3 4\n", want: "1 2 3 4"},
	{name: "unknown unit", text: "x (m),y (m),z (m),r (px)\n1,2,3,4\n", want: "!is not in"},
	{name: "long names", text: "pos_x,CenterY,z coordinate,Particle Radius\n1,2,3,4\n", want: "1 2 3 4"},
	{name: "ParaView", text: `"Points:0","Points:1","Points:2"` + "\n1,2,3\n", want: "1 2 3 0"},
	{name: "colours", text: "x,y,z,r,g,b\n1,2,3,255,0,0\n", want: "1 2 3 0", note: `"r", "g", "b"`},
	{name: "colours and radius", text: "x,y,z,R,G,B,radius\n1,2,3,255,0,0,4\n", want: "1 2 3 4"},
	{name: "size", text: "x,y,z,size\n1,2,3,4\n", want: "1 2 3 4", note: "as the radius"},
	{name: "elements", text: "element,x,y,z\nC,1,2,3\n", want: "1 2 3 1.7 <C> C"},
	{name: "two of x", text: "x,y,z,x\n1,2,3,4\n", want: "!could both be x"},
	{name: "pandas", text: ",x,y,z\n0,1,2,3\n", want: "1 2 3 0 <0>"},
	{name: "R", text: `"x" "y" "z"` + "\n" + `"1" 7 8 9` + "\n" + `"2" 4 5 6` + "\n", want: "7 8 9 0 <1>; 4 5 6 0 <2>"},
	{name: "numpy", text: "# r x y z\n4 1 2 3\n", want: "1 2 3 4"},
	{name: "numpy with commas", text: "# r,x,y,z\n4,1,2,3\n", want: "1 2 3 4"},
	{name: "comment on x y z", text: "# the x y z of each\n1 2 3 4\n", want: "1 2 3 4"},
	{name: "unknown header", text: "a,b,c,d\n1,2,3,4\n", want: "!does not say which"},
	{name: "unknown header named", text: "a,b,c,d\n1,2,3,4\n", columns: "x,y,z,r", want: "1 2 3 4"},
	{name: "semicolons", text: "sep=;\nx;y;z;r\n1,5;2;3;0,5\n-4;5,25;6;1\n", want: two, note: "decimal marks"},
	{name: "semicolons, no header", text: "1,5;2;3;0,5\n-4;5,25;6;1\n", want: two},
	{name: "decimal commas between spaces", text: "1,5 2 3 0,5\n-4 5,25 6 1\n", want: two},
	{name: "both marks", text: "x;y;z\n1,5;2;3\n1.234;5;6\n", want: "!f:3: x is \"1.234\""},
	{name: "decimal commas between commas", text: "x,y,z\n1,5,2,5,3,5\n", want: "!f:2: the row has 6 columns"},
	{name: "title", text: "Run 7, x y z of all,,\n,,,\nx,y,z,r\n1.5,2,3,0.5\n,,,\n-4,5.25,6,1,,\n", want: two, note: "1 line of text"},
	{name: "title with numbers", text: "2024 03 01 packing\nx y z r\n1 2 3 4\n", want: "1 2 3 4"},
	{name: "starts in B2", text: ",,,,\n,x,y,z,r\n,1,2,3,4\n", want: "1 2 3 4"},
	{name: "row of units", text: "id,x,y,z,r\n-,mm,mm,mm,[um]\n7,1,2,3,500\n", want: "1 2 3 0.5 <7>"},
	{name: "row of totals", text: "id,x,y,z\na,1,2,3\nb,4,5,6\nTotal,5,7,9\n", want: "1 2 3 0 <a>; 4 5 6 0 <b>", note: "sums"},
	{name: "not totals", text: "id,x,y,z\na,1,2,3\nb,4,5,6\nSummit,0,7,9\n", want: "1 2 3 0 <a>; 4 5 6 0 <b>; 0 7 9 0 <Summit>"},
	{name: "numbers for a header", text: "0,1,2\n0.5,1,1\n1.5,1,1\n", want: "0 1 2 0; …", note: "pandas"},
	{name: "joined files", text: "x,y,z,r\n1.5,2,3,0.5\nx,y,z,r\n-4,5.25,6,1\n", want: two},
	{name: "quotes", text: "name,x,y,z\n\"a, \"\"b\"\"\nc\",\"1\",2,3\n#2,4,5,6\n# 7,7,7,7\n", want: "1 2 3 0 <a, \"b\"\nc>; 4 5 6 0 <#2>"},
	{name: "labels stay text", text: "x,y,z,label\n1,2,3,%s ## =1+1\n4,5,6,7 #8\n", want: "1 2 3 0 <%s ## =1+1>; 4 5 6 0 <7 #8>"},
	{name: "code page", text: "name,x,y,z\nm\xfcde,1,2,3\n", want: "1 2 3 0 <müde>", note: "Windows-1252"},

	{name: "negative size", text: "x,y,z,r\n1,2,3,4\n\n1,2,3,-0.5\n", want: "!f:4: size is -0.5; sizes cannot be negative"},
	{name: "NaN", text: "1 nan 3 4\n", want: "!f:1: y is NaN"},
	{name: "overflow", text: "1 2 1e999 4\n", want: "!f:1: z is +Inf"},
	{name: "underscore", text: "1 2 3 4\n1_0 2 3 4\n", want: "!f:2: x is \"1_0\""},
	{name: "text in the first row", text: "1 2 oops 4\n1 2 3 4\n", want: "!f:1: z is \"oops\""},
	{name: "text in the first value", text: "oops 2 3 4\n1 2 3 4\n", want: "!f:1: x is \"oops\""},
	{name: "mostly text in the first row", text: "1 a b c\n1 2 3 4\n", want: "!f:1: y is \"a\""},
	{name: "failed cell", text: "x,y,z\n#DIV/0!,2,3\n1,2,3\n", want: "!f:2: x is \"#DIV/0!\""},
	{name: "failed cell, no header", text: "#N/A 2 3\n1 2 3\n", want: "!f:1: x is \"#N/A\""},
	{name: "short first row", text: "1 2\n1 2 3 4\n1 2 3 4\n", want: "!f:1: the row has 2 columns"},
	{name: "short row", text: "1 2 3 4\n1 2 3\n", want: "!f:2: the row has 3 columns"},
	{name: "empty cell", text: "x,y,z,r\n1,,3,4\n", want: "!f:2: y is missing"},
	{name: "empty last cell", text: "x,y,z,r\n1,2,3,\n", want: "!f:2: size is missing"},
	{name: "empty cell between tabs", text: "x\ty\tz\tnote\n1\t\t3\t4\n", want: "!f:2: y is missing"},
	{name: "lost cell before an unused column", text: "x,y,z,r,mass\n1,2,3,4,5\n1,3,4,5\n", want: "!f:3: the row has 4 columns"},
	{name: "empty unused cell", text: "x,y,z,r,mass\n1,2,3,4,\n", want: "1 2 3 4"},
	{name: "open quote", text: "name,x,y,z\n\"a,1,2,3\nb,4,5,6\n", want: "!f:2: a quote"},
	{name: "prose", text: "Dear reader,\nthis is no table.\n", want: "!no rows of coordinates"},
	{name: "no such frame", text: "1 2 3\n", frame: 1, want: "!there is no frame 1"},
}

func TestTables(t *testing.T) { checkAll(t, tableCases) }

func TestRadiusReplacesBadSizes(t *testing.T) {
	radius := 2.0
	d, err := Read(t.Context(), strings.NewReader("x,y,z,r\n1,2,3,-1\n4,5,6,\n"), "f", Options{Radius: &radius})
	if err != nil || describe(d) != "1 2 3 2; 4 5 6 2" {
		t.Errorf("got %v, %v", d, err)
	}
}

func TestPreview(t *testing.T) {
	preview := func(text string) *TablePreview {
		path := filepath.Join(t.TempDir(), "f")
		must(t, os.WriteFile(path, []byte(text), 0o600))
		p, err := Preview(t.Context(), path, Options{}, 2)
		must(t, err)
		return p
	}
	p := preview("name;z;y;x;mass\na;1;2;3\nb;4;5;6;7\nc;7;8;9;1\n")
	if formatColumns(p.Roles) != "label,z,y,x,skip" || p.Doubt != nil || len(p.Names) != 5 ||
		len(p.Rows) != 2 || !slices.Equal(p.Rows[0], []string{"a", "1", "2", "3", ""}) {
		t.Errorf("with a header: %+v", p)
	}
	if p = preview("1 2 3 4 5 6\n"); !errors.Is(p.Doubt, ErrColumns) || len(p.Roles) != 6 || len(p.Rows) != 1 {
		t.Errorf("with unclear columns: %+v", p)
	}
	if p = preview("1\n\nC 0 0 0\n"); p != nil {
		t.Errorf("an XYZ file has the preview %+v", p)
	}
}

func TestLabels(t *testing.T) {
	var none *Labels
	if none.Len() != 0 || none.At(0) != "" {
		t.Error("nil is not an empty list")
	}
	l := &Labels{}
	for _, label := range []string{"A CA", "", "Ångström", "c", "a"} {
		l.Append(label)
	}
	if l.Len() != 5 || l.At(1) != "" || l.At(2) != "Ångström" || l.At(5) != "" {
		t.Errorf("%d labels, the third %q", l.Len(), l.At(2))
	}
}
