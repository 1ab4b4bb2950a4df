package explore

import "github.com/homothet/homothet/internal/playback"

// Timeline plays the view's animation.
type Timeline struct {
	step *int // to go to, once the view has its result
	s    *Session
}

// SeekWhenReady moves the timeline to a step as soon as the view has its result.
func (t *Timeline) SeekWhenReady(step int) { t.step = &step }

// Player returns the view's timeline, or nil.
func (t *Timeline) Player() *playback.Player {
	if timed, ok := t.s.view.(Timed); ok {
		return timed.Player()
	}
	return nil
}

// Animated reports whether the view has a timeline with more than one step.
func (t *Timeline) Animated() bool { return t.Player() != nil && t.Player().Last() > 0 }

func (t *Timeline) advance(seconds float64) {
	if player := t.Player(); player != nil {
		if t.step != nil && len(t.s.Running()) == 0 {
			player.Seek(*t.step)
			t.step = nil
		}
		player.Advance(seconds)
	}
}
