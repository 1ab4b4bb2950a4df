package playback

import "testing"

func TestPlayer(t *testing.T) {
	var p Player
	expect := func(what string, step int, playing bool) {
		t.Helper()
		if p.Step() != step || p.Playing != playing {
			t.Errorf("%s: step %d, playing %v; want %d, %v", what, p.Step(), p.Playing, step, playing)
		}
	}
	p.Load(20)
	expect("a first run shows its end", 20, false)
	p.Toggle()
	p.Advance(2)
	expect("playing starts over", 6, true)
	p.Load(40)
	expect("a new run keeps the step", 6, true)
	p.Faster(100)
	p.Advance(1)
	expect("it stops at the end", 40, false)
	p.Seek(-3)
	expect("seeking is clamped", 0, false)
	if p.Speed() != MaxSpeed {
		t.Errorf("the speed is %v", p.Speed())
	}
}
