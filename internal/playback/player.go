// Package playback is the clock of an animation: a position among numbered steps.
package playback

// MaxSpeed is the greatest Speed, and one over the least.
const MaxSpeed = 64.0

// Player moves through the steps 0…Last. The zero Player has one step.
type Player struct {
	Playing  bool
	last     int
	position float64
	doubling int // Speed is 2 to this power
}

// Load sets the last step. A player at the end stays at the end, so that a
// result follows its inputs as they are dragged; any other keeps its step.
func (p *Player) Load(last int) {
	if p.Step() == p.last {
		p.position = float64(last)
	}
	p.last = last
	p.position = min(p.position, float64(last))
}

// Last returns the last step.
func (p *Player) Last() int { return p.last }

// Step returns the present step.
func (p *Player) Step() int { return int(p.position) }

// Seek pauses at a step, or the nearest that exists.
func (p *Player) Seek(step int) {
	p.position, p.Playing = float64(min(max(step, 0), p.last)), false
}

// Toggle plays or pauses. From the end it plays from the start.
func (p *Player) Toggle() {
	if !p.Playing && p.Step() == p.last {
		p.position = 0
	}
	p.Playing = !p.Playing && p.last > 0
}

// Speed returns the multiple of the usual pace.
func (p *Player) Speed() float64 { return float64(int(1)<<(p.doubling+6)) / MaxSpeed }

// Faster doubles the speed n times, or halves it for a negative n.
func (p *Player) Faster(n int) { p.doubling = min(max(p.doubling+n, -6), 6) }

// Advance plays for this many seconds. At speed 1 a short run takes three steps
// a second, and a long one half a minute in all.
func (p *Player) Advance(seconds float64) {
	if !p.Playing {
		return
	}
	p.position += seconds * p.Speed() * max(3, float64(p.last)/30)
	if p.position >= float64(p.last) {
		p.Seek(p.last)
	}
}
