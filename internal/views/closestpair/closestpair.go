// Package closestpair is the view of the bichromatic closest pair. One dynamic structure
// follows the edits, and the timeline plays its work for the latest of them.
package closestpair

import (
	"context"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/results"
	"github.com/homothet/homothet/internal/views/internal/replay"
	"github.com/homothet/homothet/scene"
)

// View shows the closest pair of a red and a blue homothet.
type View struct {
	replay.Deck[inputs, update]
	// Painting makes a click change a homothet's colour.
	Painting bool

	keeper *keeper
	marks  picture.Memo[moment, marks]
}

// inputs is all that an update depends on.
type inputs struct {
	keeper   *keeper
	snapshot *scene.Snapshot
	colors   *bool // the first of Blue, which is replaced whenever it changes
}

// Rebuild starts from an empty structure, so that the timeline holds a whole
// construction.
func (v *View) Rebuild() { v.keeper = nil }

// Update passes on edits and changes of colour to the structure. Only another body
// or another kind of index needs a new one.
func (v *View) Update(s *explore.Session) {
	defer v.Show(func(r *update) *replay.Tape { return &r.tape })
	if v.Refusal = nil; s.Doc.Len() == 0 {
		v.Task.Clear()
		v.Refusal = replay.ErrEmpty
		return
	}
	colorNewcomers(s)
	if k := v.keeper; k == nil || k.spec != s.Doc.Spec() || k.indexer.Name != s.Indexing.Kind().Name {
		v.keeper = &keeper{spec: s.Doc.Spec(), indexer: s.Indexing.Kind()}
	}
	blue := Blue.Get(s)
	in := inputs{v.keeper, s.Doc.Snapshot(), &blue[0]}
	v.Task.Want(&s.Jobs, in, "Updating the closest pair", func(ctx context.Context, progress func(float64)) (*update, error) {
		return in.keeper.follow(ctx, in.snapshot, blue, progress)
	})
}

// Exports offers the closest pair: a is red, and b is blue.
func (v *View) Exports(s *explore.Session) []export.Export {
	if v.Shown == nil || !v.Shown.found {
		return nil
	}
	pair := v.Shown.pair
	row := func(_ int, t *results.Table) (a, b int) {
		t.Int(pair.Red).Int(pair.Blue).Float(pair.Distance)
		return pair.Red, pair.Blue
	}
	return []export.Export{export.PairTable(s, "Closest pair", []string{"a", "b", "distance"}, [2]string{"a", "b"}, 1, row)}
}
