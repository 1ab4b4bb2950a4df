// Package pair is the view of the bichromatic closest pair. One dynamic structure
// follows the edits, and the timeline plays its work for the latest of them.
package pair

import (
	"cmp"
	"context"
	"time"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/job"
	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/scene/playback"
	"github.com/homothet/homothet/internal/views/replay"
)

// View shows the closest pair of a red and a blue homothet.
type View struct {
	// Painting makes a click change a homothet's colour.
	Painting bool

	keeper *keeper
	task   job.Task[inputs, *update]
	shown  *update
	player playback.Player
	marks  picture.Memo[moment, marks]
	err    error
}

// inputs is all that an update depends on.
type inputs struct {
	keeper   *keeper
	snapshot *scene.Snapshot
	colors   *bool // the first of Params.Blue, which is replaced whenever it changes
}

// New returns the view.
func New() explore.View {
	return &View{task: job.Task[inputs, *update]{Patience: 200 * time.Millisecond}}
}

// Player returns the timeline.
func (v *View) Player() *playback.Player { return &v.player }

// Err returns why there is no pair to show.
func (v *View) Err() error { return cmp.Or(v.err, v.task.Err) }

// Retry starts a cancelled update again.
func (v *View) Retry() { v.task.Retry() }

// Rebuild starts from an empty structure, so that the timeline holds a whole
// construction.
func (v *View) Rebuild() { v.keeper = nil }

// Update passes on edits and changes of colour to the structure. Only another body
// or another kind of index needs a new one.
func (v *View) Update(s *explore.Session) {
	if v.err = nil; s.Doc.Len() == 0 {
		v.task.Clear()
		v.shown, v.err = nil, replay.ErrEmpty
		v.player.Load(0)
		return
	}
	colorNewcomers(s)
	if k := v.keeper; k == nil || k.spec != s.Doc.Spec() || k.indexer.Name != s.Indexer().Name {
		v.keeper = &keeper{spec: s.Doc.Spec(), indexer: s.Indexer()}
	}
	blue := s.Params.Blue
	in := inputs{v.keeper, s.Doc.Snapshot(), &blue[0]}
	v.task.Want(&s.Jobs, in, "Updating the closest pair", func(ctx context.Context, progress func(float64)) (*update, error) {
		return in.keeper.follow(ctx, in.snapshot, blue, progress)
	})
	replay.Show(&v.shown, v.task.Value, &v.player, func(r *update) *replay.Tape { return &r.tape })
}
