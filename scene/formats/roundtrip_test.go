package formats

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
)

func randomHomothets(n int, value func() float64) []geom.Homothet {
	all := make([]geom.Homothet, n)
	for i := range all {
		all[i] = geom.Homothet{Center: r3.Vec{X: value(), Y: value(), Z: value()}, Size: math.Abs(value())}
	}
	return all
}

func TestWritersRoundTrip(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	numbered := randomHomothets(50, rng.Float64) // looks like id x y z
	for i := range numbered {
		numbered[i].Center.X = float64(i)
	}
	scenes := [][]geom.Homothet{
		nil, numbered, numbered[:1], numbered[:3],
		randomHomothets(1500, func() float64 { return rng.NormFloat64() * math.Pow10(rng.IntN(500)-320) }),
	}
	for _, s := range bodytest.Scenes(geom.Ball{}, 30, 1) {
		scenes = append(scenes, s.Homothets)
	}
	texts := []string{"=1+1", "", "'=x", "-5", "@a", `say "hi", twice; or not`, "# 1", "%s ##", "ρ θ", "7", "x y z", "1 2 3 4 5", `5" pipe`}
	for _, name := range []string{"a.csv", "a.tsv", "a.xyzr", "a.ply", "a.CSV.gz", "a.ply.gz"} {
		for i, want := range scenes {
			var labels *Labels
			if i%2 == 1 && !strings.Contains(name, "ply") {
				labels = &Labels{}
				for j := range want {
					labels.Append(texts[(i+j)%len(texts)])
				}
			}
			path := filepath.Join(t.TempDir(), name)
			must(t, WriteFile(t.Context(), path, want, labels))
			d, err := ReadFile(t.Context(), path, Options{})
			if err != nil || !slices.Equal(d.Homothets, want) {
				t.Fatalf("%s, scene %d: reads back differently (%v)", name, i, err)
			}
			for j := range want {
				if d.Labels.At(j) != labels.At(j) {
					t.Fatalf("%s, scene %d: label %q reads back as %q", name, i, labels.At(j), d.Labels.At(j))
				}
			}
		}
	}
}

// The formats that are only read are written here from their specifications.
func TestReadersRoundTrip(t *testing.T) {
	const n = 1500
	rng := rand.New(rand.NewPCG(3, 4))
	want := randomHomothets(n, func() float64 { return float64(rng.IntN(10_000_000)-999_999) / 1000 })
	for name, format := range map[string]struct{ head, row string }{
		"PDB": {"", "ATOM  %5[1]d  CA  GLY A   1    %8.3f%8.3f%8.3f  1.00  0.00           C\n"},
		"PQR": {"", "ATOM  %5d  CA  GLY A   1    %8.3f%8.3f%8.3f -0.3000 %.4f\n"},
		"mmCIF": {"data_x\nloop_\n_atom_site.id\n_atom_site.Cartn_x\n_atom_site.Cartn_y\n_atom_site.Cartn_z\n",
			"%[1]d %v %v %v\n"},
		"XYZ":          {"1500\n\n", "C%[1]d %v %v %v\n"},
		"extended XYZ": {"1500\nProperties=id:I:1:pos:R:3:radius:R:1\n", "%d %v %v %v %v\n"},
		"LAMMPS dump":  {"ITEM: NUMBER OF ATOMS\n1500\nITEM: ATOMS id x y z radius\n", "%d %e %e %e %e\n"},
		"PLY (text)": {plyFile("ascii", "element vertex 1500\nproperty int id\nproperty float x\nproperty float y\nproperty float z\nproperty float radius\n", ""),
			"%d %v %v %v %v\n"},
		"plain table": {"", "A %d CA %v %v %v %v\n"},
	} {
		text := []byte(format.head)
		for i, h := range want {
			text = fmt.Appendf(text, format.row, i, h.Center.X, h.Center.Y, h.Center.Z, h.Size)
		}
		sized := !strings.Contains(format.row, "[1]")
		d, err := Read(t.Context(), bytes.NewReader(text), "f", Options{})
		if err != nil || d.Format != name || !slices.EqualFunc(d.Homothets, want, func(a, b geom.Homothet) bool {
			return a.Center == b.Center && (!sized || a.Size == b.Size)
		}) {
			t.Errorf("%s reads back differently (%v)", name, err)
		}
	}
}

func TestDecimalsRoundCorrectly(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for i := range 300_000 {
		text := strconv.FormatFloat(rng.NormFloat64()*math.Pow10(rng.IntN(40)-20), "fe"[i%2], rng.IntN(21)-1, 64)
		if i%3 == 0 { // on or beside the midpoint of two floats
			text = fmt.Sprintf("%d.%s", 1<<52+rng.Int64N(1<<52), []string{"5", "500", "499", "501"}[rng.IntN(4)])
		}
		want, _ := strconv.ParseFloat(text, 64)
		if got, ok := number([]byte(text)); !ok || math.Float64bits(got) != math.Float64bits(want) {
			t.Fatalf("%s reads as %v", text, got)
		}
	}
}

func TestShortDecimalAgreesWithTheLongWay(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	const alphabet = "01234567890123456789....-eE ,/:\xff"
	buffer, taken := make([]byte, 12), 0
	for range 500_000 {
		for i := range buffer {
			buffer[i] = alphabet[rng.IntN(len(alphabet))]
		}
		text := buffer[:rng.IntN(len(buffer))]
		got, n := shortDecimal(text)
		if n == 0 {
			continue
		}
		taken++
		if want, length := leadingDecimal(text); n != length || math.Float64bits(got) != math.Float64bits(want) {
			t.Fatalf("%q reads as %v of length %d, want %v of length %d", text, got, n, want, length)
		}
	}
	if taken < 10_000 {
		t.Errorf("only %d texts took the short way", taken)
	}
}

func xyzrText(n int, format string) []byte {
	var text []byte
	rng := rand.New(rand.NewPCG(7, 8))
	for _, h := range randomHomothets(n, func() float64 { return 100 * rng.NormFloat64() }) {
		text = fmt.Appendf(text, strings.Repeat(format+" ", 3)+format+"\n", h.Center.X, h.Center.Y, h.Center.Z, h.Size)
	}
	return text
}

func TestNoAllocationForEachLine(t *testing.T) {
	allocations := func(n int) float64 {
		text := xyzrText(n, "%v")
		return testing.AllocsPerRun(1, func() {
			_, err := Read(t.Context(), bytes.NewReader(text), "f", Options{})
			must(t, err)
		})
	}
	if few, many := allocations(2000), allocations(40_000); many > few+100 {
		t.Errorf("%v allocations for 2000 lines and %v for 40000", few, many)
	}
}

func BenchmarkReadXYZR(b *testing.B) {
	for name, format := range map[string]string{"3 decimals": "%.3f", "all digits": "%v", "savetxt": "%.18e"} {
		b.Run(name, func(b *testing.B) {
			text := xyzrText(1_000_000, format)
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				_, err := Read(b.Context(), bytes.NewReader(text), "f", Options{})
				must(b, err)
			}
		})
	}
}
