package export

import (
	"slices"
	"testing"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/playback"
)

// clockwork is a view with a timeline and nothing else.
type clockwork struct {
	explore.View
	player playback.Player
}

func (*clockwork) Update(*explore.Session)    {}
func (*clockwork) Err() error                 { return nil }
func (c *clockwork) Player() *playback.Player { return &c.player }

func timed(last int) *explore.Session {
	view := &clockwork{}
	view.player.Load(last)
	return explore.New(explore.Catalog{{New: func() explore.View { return view }}}, explore.Indexer{Build: boxtree.New})
}

func TestFramesRunFromTheFirstStepToTheLast(t *testing.T) {
	for _, c := range []struct {
		last int
		film Film
		want []int
	}{
		{2, Film{Frames: 6}, []int{0, 0, 1, 1, 2, 2}},
		{3, Film{Frames: 4}, []int{0, 1, 2, 3}},
		{100, Film{Frames: 5}, []int{0, 25, 50, 75, 100}},
		{9, Film{Frames: 1}, []int{9}},
		{2, Film{FPS: 3}, []int{0, 1, 2, 2, 2, 2}},
		{7, Film{Frames: 2, Turntable: true}, []int{7, 7}},
	} {
		take := NewTake(timed(c.last), c.film)
		var steps []int
		for frame := range take.Frames {
			steps = append(steps, take.Pose(frame).Step)
		}
		if !slices.Equal(steps, c.want) {
			t.Errorf("%+v of %d steps: got %v, want %v", c.film, c.last, steps, c.want)
		}
	}
	if take := NewTake(timed(0), Film{}); !take.Turntable || take.Frames != turnSeconds*DefaultFPS {
		t.Errorf("a single step gives %+v", take.Film)
	}
}

func TestATakeEndsWhenTheSceneChanges(t *testing.T) {
	s := timed(5)
	defer s.Close()
	take := NewTake(s, Film{})
	if _, err := take.Seek(2); err != nil || s.Timeline.Player().Step() != 2 {
		t.Fatalf("step %d, error %v", s.Timeline.Player().Step(), err)
	}
	s.Install(timed(0).Doc)
	if _, err := take.Seek(3); err == nil {
		t.Error("the film went on with another document")
	}
}
