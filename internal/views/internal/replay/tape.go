// Package replay is what the graph views share: a bounded recording of a run's
// events, the words that go with a step, and layers that scrub quickly.
package replay

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/playback"
)

// MaxSteps is the most steps on a tape, which then takes about 17 MB.
const MaxSteps = 1 << 17

// patience is how long a drag lets a run that is out of date go on.
const patience = 200 * time.Millisecond

// Step is an event on the timeline.
type Step struct {
	graphs.Event
	// Time counts the events before this one, be they kept or not.
	Time int
	// Done marks the step after the last event, of which it is a copy.
	Done     bool
	landmark bool
}

// Tape records a run. When it fills up it is thinned evenly.
type Tape struct {
	Steps []Step
	// Now is the Time of the next event.
	Now       int
	skip      int // events dropped for each one kept
	landmarks int
	last      graphs.Event
}

// Add records an event that thinning may drop.
func (t *Tape) Add(e graphs.Event) { t.add(e, false) }

// Keep records an event that thinning spares, as long as such events take up no
// more than half the tape.
func (t *Tape) Keep(e graphs.Event) {
	t.landmarks++
	t.add(e, t.landmarks <= MaxSteps/2)
}

func (t *Tape) add(e graphs.Event, landmark bool) {
	if len(t.Steps) == MaxSteps-1 {
		// An odd stride keeps both kinds where two kinds of event alternate.
		t.skip = 3*t.skip + 2
		t.Steps = slices.DeleteFunc(t.Steps, t.drops)
	}
	if step := (Step{Event: e, Time: t.Now, landmark: landmark}); !t.drops(step) {
		t.Steps = append(t.Steps, step)
	}
	t.last = e
	t.Now++
}

func (t *Tape) drops(s Step) bool { return !s.landmark && s.Time%(t.skip+1) != 0 }

// Close adds the Done step.
func (t *Tape) Close() { t.Steps = append(t.Steps, Step{Event: t.last, Time: t.Now, Done: true}) }

// Last returns the number of the last step.
func (t *Tape) Last() int { return len(t.Steps) - 1 }

// Thinning says how the tape was thinned, or returns "" if it is whole.
func (t *Tape) Thinning() string {
	if t.skip == 0 {
		return ""
	}
	return fmt.Sprintf("A long run: the timeline is thinned to 1 step in %d. The counters cover every step.", t.skip+1)
}

// Deck plays the latest recording R, which a job makes from the inputs K.
type Deck[K comparable, R any] struct {
	Task    job.Task[K, *R]
	Shown   *R    // or nil
	Refusal error // why no job was started
	player  playback.Player
}

// NewDeck returns a deck that shows nothing yet.
func NewDeck[K comparable, R any]() Deck[K, R] {
	return Deck[K, R]{Task: job.Task[K, *R]{Patience: patience}}
}

// Player returns the timeline.
func (d *Deck[K, R]) Player() *playback.Player { return &d.player }

// Err returns why there is no run to show.
func (d *Deck[K, R]) Err() error { return cmp.Or(d.Refusal, d.Task.Err) }

// Retry starts a cancelled run again.
func (d *Deck[K, R]) Retry() { d.Task.Retry() }

// Show puts the latest run, which may be nil, on the timeline in place of the one shown.
func (d *Deck[K, R]) Show(tape func(*R) *Tape) {
	if d.Shown == d.Task.Value {
		return
	}
	if d.Shown = d.Task.Value; d.Shown == nil {
		d.player.Load(0)
	} else {
		d.player.Load(tape(d.Shown).Last())
	}
}
