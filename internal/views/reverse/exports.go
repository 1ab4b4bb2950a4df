package reverse

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/results"
)

// Exports offers the answer, and the diagrams as they are at the present step.
func (v *View) Exports(s *explore.Session) []explore.Export {
	answer, ok := v.Answer()
	if !ok {
		return nil
	}
	row := func(_ int, t *results.Table) (a, b int) {
		t.Float(answer.Gap).Float(answer.Growth()).Int(len(answer.Path) - 1).Ints(answer.Path)
		return answer.Tangent.From, answer.Tangent.To
	}
	line, _ := v.NumberLine()
	exports := []explore.Export{
		s.PairTable("Path", []string{"gap", "growth", "hops", "path"}, [2]string{"tangent_from", "tangent_to"}, 1, row),
		s.Drawing("Number line", r2.Vec{X: 640, Y: NumberLineHeight}, nil, line.Draw),
	}
	if tree, ok := v.ForkTree(); ok {
		exports = append(exports, s.Drawing("Fork tree", r2.Vec{X: 640, Y: 320}, nil, tree.Draw))
	}
	return exports
}
