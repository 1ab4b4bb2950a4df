package replay

import (
	"slices"
	"testing"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/picture"
)

func TestTapeThinsEvenlyAndSparesLandmarks(t *testing.T) {
	const events, landmarkEvery = 8 * MaxSteps, 1001
	var tape Tape
	for i := range events {
		if e := (graphs.Event{ID: i}); i%landmarkEvery == 0 {
			tape.Keep(e)
		} else {
			tape.Add(e)
		}
	}
	tape.Close()
	if n := len(tape.Steps); n > MaxSteps || n < MaxSteps/3 || tape.Thinning() == "" {
		t.Fatalf("%d steps, and the note %q", n, tape.Thinning())
	}
	landmarks := 0
	for i, step := range tape.Steps[:tape.Last()] {
		if stride := tape.Steps[i+1].Time - step.Time; step.ID != step.Time || stride < 1 || stride > 9 {
			t.Fatalf("event %d has the time %d, %d before the next", step.ID, step.Time, stride)
		}
		if step.ID%landmarkEvery == 0 {
			landmarks++
		}
	}
	if end := tape.Steps[tape.Last()]; landmarks != events/landmarkEvery+1 || !end.Done || end.ID != events-1 {
		t.Errorf("%d landmarks, and the end %+v", landmarks, end)
	}
}

func TestTapeOfLandmarksStaysBounded(t *testing.T) {
	var tape Tape
	for range 4 * MaxSteps {
		tape.Keep(graphs.Event{})
	}
	if tape.Close(); len(tape.Steps) > MaxSteps {
		t.Errorf("%d steps", len(tape.Steps))
	}
}

func TestRevealReplacesOneBlockAStep(t *testing.T) {
	r := Reveal{Segments: make([]picture.Segment, 200_000)}
	var before, after picture.Picture
	r.Draw(&before, 150_000)
	r.Draw(&after, 150_001)
	shown, fresh := 0, 0
	for _, item := range after.Items {
		if shown += len(item.Layer.Segments); !slices.Contains(before.Items, item) {
			fresh++
		}
	}
	if shown != 150_001 || fresh != 1 {
		t.Errorf("%d segments, in %d new layers", shown, fresh)
	}
}

func TestCountUnseenGivesUpOnDenseGraphs(t *testing.T) {
	for n, want := range map[int]int{100: 99 * 98 / 2, 20_000: Uncounted} {
		in, order := graphs.Input{Body: geom.Ball{}, Homothets: make([]geom.Homothet, n), Index: boxtree.New}, make([]int, n)
		for i := range order {
			order[i] = i
		}
		counts, err := CountUnseen(t.Context(), in, order, 0)
		got := Uncounted
		if counts != nil {
			got = counts[n-1]
		}
		if err != nil || got != want {
			t.Errorf("%d coincident points: %d, %v; want %d", n, got, err, want)
		}
	}
}
