package formats

import (
	"cmp"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/homothet/homothet/engine/geom"
)

// publicFile returns the path of a public data file, which is not part of the
// project, or skips the test.
func publicFile(t *testing.T, name string) string {
	path := filepath.Join("..", "..", "..", "shared", "data", name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("no public data: %v", err)
	}
	return path
}

func TestPublicFiles(t *testing.T) {
	for _, c := range []struct {
		name         string
		frame, count int
		least, most  float64
		label, note  string
	}{
		{"3dlb.xyzr", 0, 9745, 1.49, 2.01, "A 3 N", "label,label,label,x,y,z,r"},
		{"voronota_balls.xyzr", 0, 1717, 1.49, 2.01, "1 A 2 SER N . .", ""},
		{"1crn.pdb", 0, 327, 1.52, 1.8, "A THR 1 N", "van der Waals"},
		{"2isk.pdb", 0, 15127, 1.52, 1.8, "A LEU 9 N", "periodic"},
		// 1128 with no location or A, and 7 of a residue that has only B and C.
		{"3bkr.pdb", 0, 1128 + 7, 1.52, 1.7, "A ALA 2 N", "alternate"},
		{"models_noelement.pdb", 0, 2223, 1.52, 1.8, "X LEU 1 N", "of 2 frames"},
		{"models_noelement.pdb", 1, 2223, 1.52, 1.8, "X LEU 1 N", "atom's name"},
		{"1crn.pqr", 0, 642, 0, 2, "THR 1 N", ""},
		{"1crn.cif", 0, 327, 1.52, 1.8, "A THR 1 N", "van der Waals"},
		{"extended.xyz", 0, 192, 1.2, 1.7, "O", "periodic"},
		{"extended.xyz", 1, 62, 1.2, 1.7, "", "of 3 frames"},
		{"extended.xyz", 2, 8, 1.2, 1.2, "", "of 3 frames"},
		{"liggghts_poly.dump", 0, 22410, 0.001, 0.021, "3350", "labels"},
		{"nacl_scaled.lammpstrj", 0, 512, 0, 0, "", "scaled"},
		{"nacl_scaled.lammpstrj", 5, 512, 0, 0, "", "of 6 frames"},
		{"pack_six_cube_poly", 0, 159, 0.2511, 0.7463, "1", "id x y z r"},
		{"pack_ten_cube", 0, 1000, 0, 0, "23", "id x y z,"},
		{"neuromag306.csv", 0, 306, 0, 0, "MEG 0113", "ex_x"},
		{"sphere_le.ply", 0, 2929, 0, 0, "", "points"},
		{"color_ascii.ply", 0, 114, 0, 0, "", "224 records"},
	} {
		t.Run(c.name, func(t *testing.T) {
			d, err := ReadFile(t.Context(), publicFile(t, c.name), Options{Frame: c.frame})
			must(t, err)
			bySize := func(a, b geom.Homothet) int { return cmp.Compare(a.Size, b.Size) }
			least, most := slices.MinFunc(d.Homothets, bySize).Size, slices.MaxFunc(d.Homothets, bySize).Size
			if len(d.Homothets) != c.count || math.Abs(least-c.least) > 5e-5 || math.Abs(most-c.most) > 5e-5 {
				t.Errorf("%d homothets of size %v to %v, want %d of %v to %v", len(d.Homothets), least, most, c.count, c.least, c.most)
			}
			if c.label != "" && d.Labels.At(0) != c.label {
				t.Errorf("first label %q, want %q", d.Labels.At(0), c.label)
			}
			if !strings.Contains(strings.Join(d.Notes, "\n"), c.note) {
				t.Errorf("notes %q lack %q", d.Notes, c.note)
			}
		})
	}
}

func TestPublicFilesByContentAlone(t *testing.T) {
	for _, name := range []string{"1crn.pdb", "1crn.pqr", "1crn.cif", "extended.xyz", "nacl_scaled.lammpstrj", "sphere_le.ply"} {
		named, err := ReadFile(t.Context(), publicFile(t, name), Options{})
		must(t, err)
		content, _ := os.ReadFile(publicFile(t, name))
		d, err := Read(t.Context(), strings.NewReader(string(content)), "-", Options{})
		if err != nil || d.Format != named.Format || !slices.Equal(d.Homothets, named.Homothets) {
			t.Errorf("%s reads differently without its name: %v", name, err)
		}
	}
}

func TestCrambinIsTheSameInPDBAndCIF(t *testing.T) {
	a, errA := ReadFile(t.Context(), publicFile(t, "1crn.pdb"), Options{})
	b, errB := ReadFile(t.Context(), publicFile(t, "1crn.cif"), Options{})
	must(t, cmp.Or(errA, errB))
	if !slices.Equal(a.Homothets, b.Homothets) || !slices.Equal(a.Elements, b.Elements) || !slices.Equal(a.Labels.text, b.Labels.text) {
		t.Error("the two files differ")
	}
}

func TestVertexListIsNotTakenForBalls(t *testing.T) {
	if _, err := ReadFile(t.Context(), publicFile(t, "voronota_vertices.txt"), Options{}); !errors.Is(err, ErrColumns) {
		t.Errorf("got %v, want a request for the columns", err)
	}
}
