package spheremap

import "math"

// descend walks the current meridian through the leaves under p.
func (w *walker) descend(p *patch) {
	if p.children != nil {
		half := 0
		if theta, _ := p.middle(); w.line.theta >= theta {
			half = 2
		}
		w.descend(&p.children[half])
		w.descend(&p.children[half+1])
		return
	}
	w.enter(p)
	samples := w.interpolate()
	if !w.decisive(&samples) {
		for i := range samples {
			samples[i] = w.sample(samples[i].x)
		}
		w.walk(w.complete(samples))
		return
	}
	w.walk(samples[:])
}

func (w *walker) enter(p *patch) {
	w.patch, w.floats, w.ints, w.partial = p, w.floats[:0], w.ints[:0], w.partial[:0]
}

// interpolate estimates the samples at the top, middle and bottom of the patch.
func (w *walker) interpolate() (samples [3]sample) {
	p := w.patch
	s := 2*(w.line.theta-p.west)/(p.east-p.west) - 1
	west, middle, east := s*(s-1)/2, 1-s*s, s*(s+1)/2
	for row, phi := range [...]float64{p.north, (p.north + p.south) / 2, p.south} {
		samples[row] = w.blank(phi)
		for i := range p.values {
			g := &p.values[i]
			samples[row].h[i] = west*g[0][row] + middle*g[1][row] + east*g[2][row]
		}
	}
	return samples
}

// decisive reports whether estimated samples settle the labels: they do if at
// most one pair crosses, clear of both ends, and the others stay well apart.
func (w *walker) decisive(samples *[3]sample) bool {
	if len(w.patch.fns) > crowd {
		return false
	}
	crossings := 0
	for _, d := range w.patch.doubts {
		s := swap{d.a, d.b}
		top, middle, bottom := s.at(samples[0]).y, s.at(samples[1]).y, s.at(samples[2]).y
		margin := d.across
		if !d.steady {
			margin += d.down
		}
		switch {
		case math.Abs(top) <= margin || math.Abs(bottom) <= margin:
			return false
		case !d.steady && (top*bottom < 0 || top*middle < 0 || math.Abs(middle) <= margin):
			return false
		case top*bottom < 0:
			crossings++
		}
	}
	return crossings <= 1
}

// narrowFaces returns the ranges of θ in which a face crosses the northern side
// of p without reaching its corners. Evenly spaced meridians would miss those.
func (w *walker) narrowFaces(p *patch) []interval {
	w.start(line{parallel: true, phi: p.north})
	w.enter(p)
	var three [3]sample
	for column, theta := range [...]float64{p.west, (p.west + p.east) / 2, p.east} {
		three[column] = w.blank(theta)
		for i := range p.values {
			three[column].h[i] = p.values[i][column][0]
		}
	}
	w.walk(w.complete(three))
	var faces []interval
	for i := 1; i < len(w.column.phis); i++ {
		lo, hi := w.column.phis[i-1], w.column.phis[i]
		faces = append(faces, interval{lo, (lo + hi) / 2, hi})
	}
	return faces
}
