package formats

import (
	"fmt"
	"strings"
	"testing"
)

// atom writes a PDB record at (x, 2, 3). The name and place are columns 13–27.
func atom(record, nameAndPlace string, x float64, element string) string {
	return fmt.Sprintf("%-11s %-15s   %8.3f%8.3f%8.3f  1.00  0.00          %2s\n", record, nameAndPlace, x, 2.0, 3.0, element)
}

var (
	carbon    = atom("ATOM      1", " CA  GLY A   1", 1, "C")
	twoModels = "MODEL        1\n" + carbon + "ENDMDL\nMODEL        2\n" + atom("ATOM      1", " N   GLY A   1", 7, "N") + "ENDMDL\nEND\n"
)

var pdbCases = []readCase{
	{name: "atom", text: carbon, want: "1 2 3 1.7 <A GLY 1 CA> C", note: "van der Waals"},
	{name: "no-break spaces", text: carbon + strings.ReplaceAll(carbon, " ", "\u00a0"), want: "!:2: this atom's record is damaged"},
	{name: "atom commented out", text: carbon + "#" + carbon, want: "1 2 3 1.7 <A GLY 1 CA> C"},
	{name: "first model", text: twoModels, want: "1 2 3 1.7 <A GLY 1 CA> C", note: "of 2 frames"},
	{name: "second model", text: twoModels, frame: 1, want: "7 2 3 1.55 <A GLY 1 N> N"},
	{name: "third model", text: twoModels, frame: 2, want: "!has 2 frames"},
	{name: "alternate locations", note: "skipped 2 atoms", want: "1 2 3 1.7 <A SER 1 CB> C; 3 2 3 1.7 <A SER 2 CB> C",
		text: atom("ATOM      1", " CB ASER A   1", 1, "C") + atom("ATOM      2", " CB BSER A   1", 2, "C") +
			atom("ATOM      3", " CB BSER A   2", 3, "C") + atom("ATOM      4", " CB CSER A   2", 4, "C")},
	{name: "no element column", note: "1 atom of Fe",
		text: atom("ATOM      1", " CA  GLY A   1", 1, "") + atom("HETATM    2", "CA    CA A   2", 1, "") +
			atom("ATOM      3", "HG11 VAL A   3", 1, "") + atom("HETATM    4", "FE   HEM A   4", 1, "") + atom("HETATM    5", " NA  HEM A   4", 1, ""),
		want: "1 2 3 1.7 <A GLY 1 CA> C; 1 2 3 2.31 <A CA 2 CA> Ca; 1 2 3 1.2 <A VAL 3 HG11> H; 1 2 3 2 <A HEM 4 FE> Fe; 1 2 3 1.55 <A HEM 4 NA> N"},
	{name: "large serials", want: "-100.125 2 3 1.52 <A HOH 1 O> O; 4 2 3 1.52 <A HOH 1 O> O; 5 2 3 1.52 <A HOH 1 O> O; 6 2 3 1.52 <A HOH 1 O> O",
		text: atom("ATOM  100000", " O   HOH A   1", -100.125, "O") + atom("ATOM 100001", " O   HOH A   1", 4, "O") +
			atom("HETATMA0000", " O   HOH A   1", 5, "O") + atom("ATOM  *****", " O   HOH A   1", 6, "O")},
	{name: "coordinates that touch", text: carbon[:30] + "-100.125-200.1251300.125\n", want: "-100.125 -200.125 1300.125 1.7…"},
	{name: "cut short", text: carbon + carbon[:50], want: "!f:2: x, y and z are not in columns"},
	{name: "bad number", text: carbon + strings.Replace(carbon, "2.000", "2.0x0", 1), want: "!f:2: y is"},
	{name: "no atoms", text: "HEADER x\nREMARK 1\nREMARK 2\n", want: "!no ATOM"},
	{name: "columns", text: carbon, columns: "x,y,z", want: "!is for tables"},

	{name: "PQR", text: "ATOM 1 N THR A 1 1.0 2.0 3.0 -0.32 1.5\nHETATM10000 O HOH 2 4 5 6 0 0\n", want: "1 2 3 1.5 <A THR 1 N> N; 4 5 6 0 <HOH 2 O> O"},
	{name: "PQR that runs together", text: "ATOM      1  CA  THR A1000    -117.047-114.0991003.625 -0.3200 2.0000\n",
		want: "-117.047 -114.099 1003.625 2 <THR A1000 CA> C"},
	{name: "PQR with a long charge", file: ".pqr", text: "ATOM 1 N THR 1 1.000 2.000 3.000-10.320012.0000\n", want: "!f.pqr:1:"},
	{name: "PQR by name", file: ".PQR", text: carbon[:54] + "  0.10  1.25\n", want: "1 2 3 1.25…"},
	{name: "PQR without radius", file: ".pqr", text: "ATOM 1 N THR A 1 1.0 2.0 3.0 -0.32 1.5\nATOM 2 N THR A 1 1.0 2.0 3.0 0.32\n", want: "!f.pqr:2:"},
}

const cifLoop = `data_x
_struct.title
;loop_
_atom_site.Cartn_x
;
loop_
_atom_site.label_atom_id
_atom_site.Cartn_z
_atom_site.Cartn_y
_atom_site.Cartn_x
_atom_site.type_symbol
_atom_site.label_alt_id
_atom_site.pdbx_PDB_model_num
"O5'" 3 2 1.5(2) O . 1 # a comment
'C 1' 3 2
  4 C A 1
'C 1' 3 2 5 C B 1
ZN 3 2 6 ZN ? 2
`

var cifCases = []readCase{
	{name: "loop", text: cifLoop + "loop_\n_other.x\n1\n", want: "1.5 2 3 1.52 <O5'> O; 4 2 3 1.7 <C 1> C", note: "of 2 frames"},
	{name: "second model", text: cifLoop, frame: 1, want: "6 2 3 1.39 <ZN> Zn"},
	{name: "second block", text: cifLoop + cifLoop, frame: 1, want: "6 2 3 1.39 <ZN> Zn", note: "data blocks"},
	{name: "lone atom", text: "data_x\n_atom_site.Cartn_x 1\n_atom_site.Cartn_y 2\n_atom_site.Cartn_z 3\n_atom_site.type_symbol N\n", want: "1 2 3 1.55 N"},
	{name: "cut short", text: cifLoop + "N 1 2\n", want: "!f:19: the last atom has 3"},
	{name: "unknown coordinate", text: cifLoop + "N 1 ? 3 N . 1\n", want: "!f:19: y is missing"},
	{name: "small molecule", text: "data_x\nloop_\n_atom_site_fract_x\n0.5\n", want: "!fractional"},
}

var xyzCases = []readCase{
	{name: "plain", text: "2\nx y z of water\nO 1 2 3\nh2 4 5 6\n", want: "1 2 3 1.52 <O> O; 4 5 6 1.2 <h2> H"},
	{name: "header for a comment", text: "1\natom x y z\nO 1 2 3\n", want: "1 2 3 1.52 <O> O"},
	{name: "numbers for a comment", text: "1\n10 10 10\nO 1 2 3\n", want: "1 2 3 1.52 <O> O"},
	{name: "atomic numbers", text: "1\n\n6 1 2 3 9\n", want: "1 2 3 1.7 <6> C", note: "atomic numbers"},
	{name: "second frame", text: "1\n\nO 1 2 3\n1\n\nC 4 5 6\n\n", frame: 1, want: "4 5 6 1.7 <C> C", note: "of 2 frames"},
	{name: "extended", note: "periodic", want: "1 2 3 0.25 <Cu> Cu",
		text: "1\nLattice=\"1 0 0 0 1 0 0 0 1\" note=\"Properties=x\" Properties=tag:S:1:radius:R:1:pos:R:3:species:S:1\n\"a b\" 0.25 1 2 3 Cu\n"},
	{name: "point cloud", file: ".xyz", text: "1 2 3\n4 5 6\n", want: "1 2 3 0; 4 5 6 0"},
	{name: "table under its count", text: "2\n1 2 3 4\n5 6 7 8\n", want: "!f:1:"},
	{name: "table under its count and a title", text: "1\nballs\n1.5 2 3 4\n", want: "!f:3: the element is"},
	{name: "header under a count", text: "1\nx y z\n1 2 3\n", want: "1 2 3 0"},
	{name: "count too high", text: "2\na comment\nO 1 2 3\n", want: "!ends after 1 of its 2"},
	{name: "count too low", text: "1\n\nO 1 2 3\nO 1 2 3\n", want: "!f:4: found"},
	{name: "count beyond the file", text: "40000000\n\nO 1 2 3\n", want: "!f:1: the header claims 40000000"},
	{name: "count beyond the limit", text: "999999999999\n\nO 1 2 3\n", want: "!the limit is"},
}

func dumpFrame(box, columns string, rows ...string) string {
	return fmt.Sprintf("ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n%d\nITEM: BOX BOUNDS %s\nITEM: ATOMS %s\n%s\n",
		len(rows), box, columns, strings.Join(rows, "\n"))
}

const uprightBox = "pp pp pp\n-1 3\n0 8\n2 4"

var dumpCases = []readCase{
	{name: "radius", text: dumpFrame(uprightBox, "id type x y z radius", "9 1 1 2 3 0.5", "4 1 4 5 6 1"), want: "1 2 3 0.5 <9>; 4 5 6 1 <4>", note: "periodic"},
	{name: "unwrapped", text: dumpFrame(uprightBox, "diameter xs ys zs xu yu zu", "3 0 0 0 10 20 30"), want: "10 20 30 1.5"},
	{name: "scaled", text: dumpFrame(uprightBox, "xsu ysu zsu element", "0.5 0.25 1.5 C"), want: "1 2 5 1.7 <C> C"},
	// The cell has origin (1, 2, 3) and edges (4, 0, 0), (1, 6, 0), (−2, −1, 8).
	{name: "triclinic", text: dumpFrame("xy xz yz pp pp pp\n-1 6 1\n1 8 -2\n3 11 -1", "xs ys zs", "0 0 0", "0.5 0.5 0.25"), want: "1 2 3 0; 3 4.75 5 0"},
	{name: "general triclinic", text: dumpFrame("abc origin\n4 0 0 1\n1 6 0 2\n-2 -1 8 3", "xs ys zs", "0 0 0", "0.5 0.5 0.25"), want: "1 2 3 0; 3 4.75 5 0"},
	{name: "each frame has its box", frame: 1, want: "5 5 5 0", note: "of 2 frames",
		text: "ITEM: UNITS\nsi\n" + dumpFrame(uprightBox, "x y z", "1 2 3") + dumpFrame("ff ff ff\n0 10\n0 10\n0 10", "xs ys zs", "0.5 0.5 0.5")},
	{name: "no coordinates", text: dumpFrame(uprightBox, "id x y", "1 2 3"), want: "!f:9: ITEM: ATOMS names no"},
	{name: "short row", text: dumpFrame(uprightBox, "id x y z", "1 2 3"), want: "!f:10: the row has 3"},
	{name: "too many atoms", text: dumpFrame(uprightBox, "x y z", "1 2 3") + "4 5 6\n", want: "!f:11: more atoms"},
	{name: "too few atoms", text: strings.TrimSuffix(dumpFrame(uprightBox, "x y z", "1 2 3", "4 5 6"), "4 5 6\n"), want: "!ends after 1 of its 2"},
	{name: "count beyond the file", text: "ITEM: NUMBER OF ATOMS\n40000000\n", want: "!f:2: the header claims"},
}

func plyFile(format, elements, body string) string {
	return "ply\nformat " + format + " 1.0\ncomment made up\n" + elements + "end_header\n" + body
}

const (
	faceFirst    = "element face 1\nproperty list uchar short vertex_indices\n"
	mixedVertex  = "element vertex 1\nproperty float x\nproperty short y\nproperty uchar z\nproperty double radius\n"
	twoByteCodes = "element vertex 2\nproperty char x\nproperty char y\nproperty char z\n"
)

var plyCases = []readCase{
	{name: "text", text: plyFile("ascii", faceFirst+mixedVertex, "2 0 0\n1.5 -2 200 0.5\n"), want: "1.5 -2 200 0.5", note: `"face"`},
	{name: "big-endian", want: "1.5 -2 200 0.5",
		text: plyFile("binary_big_endian", faceFirst+mixedVertex, "\x01\x00\x00"+"\x3f\xc0\x00\x00\xff\xfe\xc8\x3f\xe0\x00\x00\x00\x00\x00\x00")},
	{name: "little-endian", want: "1.5 -2 200 0.5",
		text: plyFile("binary_little_endian", faceFirst+mixedVertex, "\x01\x00\x00"+"\x00\x00\xc0\x3f\xfe\xff\xc8\x00\x00\x00\x00\x00\x00\xe0\x3f")},
	{name: "data that starts like a line end", text: plyFile("binary_big_endian", twoByteCodes, "\n\r\n\r\n\r"), want: "10 13 10 0; 13 10 13 0"},
	{name: "cut short", text: plyFile("binary_big_endian", twoByteCodes, "abcd"), want: "!ends after 1 of the 2"},
	{name: "bad row", text: plyFile("ascii", twoByteCodes, "1 2 3\n4 x 6\n"), want: "!f:10: property \"y\""},
	{name: "too many rows", text: plyFile("ascii", twoByteCodes, "1 2 3\n4 5 6\n7 8 9\n"), want: "!f:11: more vertices"},
	{name: "count beyond the file", text: plyFile("ascii", strings.Replace(twoByteCodes, "2", "40000000", 1), "1 2 3\n"), want: "!the header claims"},
	{name: "unknown type", text: plyFile("ascii", "element vertex 1\nproperty quad x\n", ""), want: "!f:5:"},
}

func TestPDBAndPQR(t *testing.T) { checkAll(t, pdbCases) }
func TestCIF(t *testing.T)       { checkAll(t, cifCases) }
func TestXYZ(t *testing.T)       { checkAll(t, xyzCases) }
func TestDump(t *testing.T)      { checkAll(t, dumpCases) }
func TestPLY(t *testing.T)       { checkAll(t, plyCases) }
