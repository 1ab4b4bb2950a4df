package replay

import "github.com/homothet/homothet/internal/scene/playback"

// Show puts the latest run, which may be nil, on the timeline in place of the one shown.
func Show[R any](shown **R, latest *R, player *playback.Player, tape func(*R) *Tape) {
	if *shown == latest {
		return
	}
	if *shown = latest; latest == nil {
		player.Load(0)
	} else {
		player.Load(tape(latest).Last())
	}
}
