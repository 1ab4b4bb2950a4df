package tree

import (
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/replay"
)

// Run returns what the tests check of a recording.
func (v *View) Run() (in graphs.Input, steps []replay.Step, totals Totals, values map[int64]float64) {
	values = map[int64]float64{}
	for _, n := range v.shown.nodes {
		values[int64(n.id)] = n.value
	}
	return v.shown.graph(nil), v.shown.tape.Steps, v.shown.Totals, values
}

// DrawTree draws only the tree at a step.
func (v *View) DrawTree(p *picture.Picture, step int) {
	v.shown.tree.Draw(p, v.shown.grown(v.shown.tape.Steps[step]))
}
