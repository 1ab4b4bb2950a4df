package tree

import (
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/replay"
)

// Run returns what the tests check of a recording.
func (v *View) Run() (in graphs.Input, steps []replay.Step, totals Totals, values map[int64]float64) {
	values = map[int64]float64{}
	for _, n := range v.Shown.nodes {
		values[int64(n.id)] = n.value
	}
	return v.Shown.graph(nil), v.Shown.tape.Steps, v.Shown.Totals, values
}

// DrawTree draws only the tree at a step.
func (v *View) DrawTree(p *picture.Picture, step int) {
	v.Shown.tree.Draw(p, v.Shown.grown(v.Shown.tape.Steps[step]))
}
