package headless_test

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/scene/formats"
)

// vertexRows holds the spheres of each quadruple; a radius may be negative.
type vertexRows map[[4]int][]geom.Homothet

// parseVertices reads our rows or Voronota's, and counts them.
func parseVertices(t testing.TB, text []byte) (rows vertexRows, count int) {
	t.Helper()
	rows = vertexRows{}
	for line := range strings.Lines(strings.TrimPrefix(string(text), "a,b,c,d,x,y,z,r\n")) {
		var v [8]float64
		for i, field := range strings.Fields(strings.ReplaceAll(line, ",", " ")) {
			var err error
			v[i], err = strconv.ParseFloat(field, 64)
			must(t, err)
		}
		ids := [4]int{int(v[0]), int(v[1]), int(v[2]), int(v[3])}
		rows[ids] = append(rows[ids], geom.Homothet{Center: r3.Vec{X: v[4], Y: v[5], Z: v[6]}, Size: v[7]})
		count++
	}
	return rows, count
}

// checkSameVertices compares two outputs, and returns their number of rows.
func checkSameVertices(t testing.TB, ours, theirs []byte) int {
	t.Helper()
	got, gotCount := parseVertices(t, ours)
	want, wantCount := parseVertices(t, theirs)
	if gotCount != wantCount {
		t.Errorf("%d vertices, want %d", gotCount, wantCount)
	}
	for ids, spheres := range want {
		for _, w := range spheres {
			if !slices.ContainsFunc(got[ids], func(v geom.Homothet) bool {
				return r3.Norm(r3.Sub(v.Center, w.Center))+math.Abs(v.Size-w.Size) < 1e-7*(1+math.Abs(w.Size))
			}) {
				t.Fatalf("%v has the spheres %v, want %v", ids, got[ids], w)
			}
		}
	}
	return gotCount
}

// publicFile returns the path of a public data file, or skips.
func publicFile(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join("..", "..", "shared", "data", name)
	if _, err := os.Stat(path); err != nil {
		t.Skip("no public data")
	}
	return path
}

// timed runs a program and returns its output and its CPU time.
func timed(t testing.TB, stdin []byte, program string, args ...string) ([]byte, time.Duration) {
	t.Helper()
	c := exec.CommandContext(t.Context(), program, args...)
	c.Stdin = bytes.NewReader(stdin)
	out, err := c.Output()
	if err != nil {
		t.Fatalf("%s: %v", program, err)
	}
	return out, c.ProcessState.UserTime() + c.ProcessState.SystemTime()
}

func TestVerticesOfAProtein(t *testing.T) {
	want, err := os.ReadFile(publicFile(t, "voronota_vertices.txt"))
	must(t, err)
	got, _ := timed(t, nil, "homothet", "vertices", publicFile(t, "voronota_balls.xyzr"))
	if n := checkSameVertices(t, got, want); n != 11283 {
		t.Errorf("%d vertices, want 11283", n)
	}
}

// BenchmarkVerticesAgainstVoronota reports the ratio of the CPU times of the two
// programs, reading and printing included. It should stay below 0.5.
func BenchmarkVerticesAgainstVoronota(b *testing.B) {
	path := publicFile(b, "3dlb.xyzr")
	if _, err := exec.LookPath("voronota"); err != nil {
		b.Skip("voronota is not installed")
	}
	data, err := formats.ReadFile(b.Context(), path, formats.Options{})
	var balls bytes.Buffer // Voronota reads only x y z r
	if write, _ := formats.WriterFor(".xyzr"); err != nil || write(&balls, data.Homothets, nil) != nil {
		b.Fatal("cannot convert the balls: ", err)
	}
	var ourTime, theirTime time.Duration
	for b.Loop() {
		ours, spent := timed(b, nil, "homothet", "vertices", path, "--threads", "1")
		ourTime += spent
		theirs, spent := timed(b, balls.Bytes(), "voronota", "calculate-vertices")
		theirTime += spent
		checkSameVertices(b, ours, theirs)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ourTime.Seconds()/float64(b.N), "homothet-s")
	b.ReportMetric(theirTime.Seconds()/float64(b.N), "voronota-s")
	b.ReportMetric(ourTime.Seconds()/theirTime.Seconds(), "ratio")
}
