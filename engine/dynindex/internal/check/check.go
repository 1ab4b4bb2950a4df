// Package check holds the input rules that all indexes share, so that each
// refuses the same input in the same words.
package check

import (
	"fmt"
	"math"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
)

// Entry reports why h cannot be stored under id; taken says that id is in use.
func Entry(id int, h geom.Homothet, taken bool) error {
	if id < 0 || id > dynindex.MaxID {
		return fmt.Errorf("id %d is outside 0…%d", id, dynindex.MaxID)
	}
	if taken {
		return fmt.Errorf("id %d is in use", id)
	}
	if err := h.Validate(); err != nil {
		return fmt.Errorf("homothet %d: %w", id, err)
	}
	return nil
}

// IDs returns the function that gives the id of the i-th of a builder's n
// homothets.
func IDs(ids []int, n int) (func(i int) int, error) {
	if ids == nil {
		return func(i int) int { return i }, nil
	}
	if len(ids) != n {
		return nil, fmt.Errorf("%d ids for %d homothets", len(ids), n)
	}
	return func(i int) int { return ids[i] }, nil
}

// Query panics on an invalid query.
func Query(q geom.Homothet, gap float64) {
	if err := q.Validate(); err != nil {
		panic("dynindex: invalid query: " + err.Error())
	}
	if math.IsNaN(gap) {
		panic("dynindex: the gap is NaN")
	}
}
