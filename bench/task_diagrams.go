package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"slices"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/shallow"
	"github.com/homothet/homothet/engine/vd"
)

func (t *task) level() error {
	return solve(t, "level",
		func() (*vd.Level, error) { return vd.Decompose(t.ctx, geom.Ball{}, t.data[:200], 1, vd.Options{}) },
		func(level *vd.Level) (sites []float64) {
			for _, h := range t.data[200:] {
				if cone := level.Locate(h.Center); cone != nil {
					sites = append(sites, float64(cone.Site), float64(cone.Front), float64(cone.Back))
				}
			}
			return sites
		})
}

// conflicts times the conflict lists alone.
func (t *task) conflicts() error {
	cutting, err := shallow.Draw(t.ctx, geom.Ball{}, t.data, 32, 1, shallow.Options{Seed: 1})
	if err != nil {
		return err
	}
	return solve(t, "conflicts",
		func() (shallow.Quality, error) { return cutting.Quality(t.ctx) },
		func(q shallow.Quality) []float64 { return asFloats(q.Lengths) })
}

func asFloats(list []int) (floats []float64) {
	for _, n := range list {
		floats = append(floats, float64(n))
	}
	return floats
}

// quadruples returns the ids of the vertices, in one order for both sides.
func quadruples(vertices [][]int) []float64 {
	for _, v := range vertices {
		slices.Sort(v)
	}
	slices.SortFunc(vertices, slices.Compare)
	return asFloats(slices.Concat(vertices...))
}

func (t *task) vertices() error {
	return solve(t, "vertices",
		func() ([]vd.Vertex, error) { return vd.Vertices(t.ctx, geom.Ball{}, t.data, vd.Options{}) },
		func(vertices []vd.Vertex) []float64 {
			var sites [][]int
			for _, v := range vertices {
				sites = append(sites, v.Sites)
			}
			return quadruples(sites)
		})
}

// voronota's time includes its reading and printing, which cannot be told apart.
func (t *task) voronota() error {
	c := exec.CommandContext(t.ctx, "voronota", "calculate-vertices")
	c.Stdin = bytes.NewReader(xyzr(t.data, -1))
	return solve(t, "vertices", c.Output, func(out []byte) []float64 {
		var sites [][]int
		for line := range bytes.Lines(out) {
			v := make([]int, 4)
			if _, err := fmt.Sscan(string(line), &v[0], &v[1], &v[2], &v[3]); err == nil {
				sites = append(sites, v)
			}
		}
		return quadruples(sites)
	})
}
