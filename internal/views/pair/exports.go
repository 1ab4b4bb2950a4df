package pair

import (
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/results"
)

// Exports offers the closest pair: a is red, and b is blue.
func (v *View) Exports(s *explore.Session) []explore.Export {
	if v.shown == nil || !v.shown.found {
		return nil
	}
	pair := v.shown.pair
	row := func(_ int, t *results.Table) (a, b int) {
		t.Int(pair.Red).Int(pair.Blue).Float(pair.Distance)
		return pair.Red, pair.Blue
	}
	return []explore.Export{s.PairTable("Closest pair", []string{"a", "b", "distance"}, [2]string{"a", "b"}, 1, row)}
}
