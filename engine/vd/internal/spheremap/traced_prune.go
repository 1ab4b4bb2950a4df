package spheremap

import "slices"

// prune drops the functions that are neither the front nor the back anywhere
// in p, and lists the pairs of the rest that may cross.
func (s *surveyor) prune(p *patch) {
	if len(p.fns) > 6 {
		s.dropLow(p)
	}
	n := len(p.fns)
	if n > 4*crowd {
		return
	}
	var over, under [4 * crowd]int // the weight surely above, and surely below
	var doubts []doubt
	total := 0
	for a, j := range p.fns {
		total += s.finiteWeight(j)
		for b, l := range p.fns[:a] {
			d := p.values[a].minus(&p.values[b])
			noise := s.noise(j, p.values[a][1][1]) + s.noise(l, p.values[b][1][1])
			switch lo, hi := d.bounds(p.side()); {
			case lo > noise:
				over[b], under[a] = over[b]+s.weights[j], under[a]+s.finiteWeight(l)
			case hi < -noise:
				over[a], under[b] = over[a]+s.weights[l], under[b]+s.finiteWeight(j)
			default:
				doubts = append(doubts, doubt{a: a, b: b})
			}
		}
	}
	k := p.k
	var place [4 * crowd]int
	p.keep(func(i, kept int) bool {
		place[i] = -1
		// A function that ranks above the front among the bisectors can be left
		// out even where it is negative, for there the front is too.
		if p.fns[i] != infinity && total-under[i] < k {
			p.k -= s.weights[p.fns[i]]
		} else if over[i] <= k {
			place[i] = kept
		}
		return place[i] >= 0
	})
	if len(p.fns) <= crowd {
		for i := range doubts {
			doubts[i].a, doubts[i].b = place[doubts[i].a], place[doubts[i].b]
		}
		p.doubts = slices.DeleteFunc(doubts, func(d doubt) bool { return d.a < 0 || d.b < 0 })
		for i := range p.doubts {
			s.examine(p, &p.doubts[i])
		}
	}
}

func (f *family) finiteWeight(j fn) int {
	if j == infinity {
		return 0
	}
	return f.weights[j]
}

// keep filters the functions of p. It tells wanted how many it has kept so far.
func (p *patch) keep(wanted func(i, kept int) bool) {
	kept := 0
	for i := range p.fns {
		if wanted(i, kept) {
			p.fns[kept], p.values[kept] = p.fns[i], p.values[i]
			kept++
		}
	}
	p.fns, p.values = p.fns[:kept], p.values[:kept]
}

// dropLow drops the functions whose range lies below that of k+1 others.
func (s *surveyor) dropLow(p *patch) {
	s.best.k = p.k
	s.best.reset()
	highs := make([]float64, len(p.fns))
	for i, j := range p.fns {
		if j != infinity {
			lo, hi := p.values[i].bounds(p.side())
			s.best.offer(j, lo-s.noise(j, lo))
			highs[i] = hi + s.noise(j, hi)
		}
	}
	p.keep(func(i, _ int) bool { return p.fns[i] == infinity || highs[i] >= s.best.floor() })
}

// examine fills in how the difference of a doubtful pair behaves.
func (s *surveyor) examine(p *patch, d *doubt) {
	g := p.values[d.a].minus(&p.values[d.b])
	noise := s.noise(p.fns[d.a], p.values[d.a][1][1]) + s.noise(p.fns[d.b], p.values[d.b][1][1])
	bendTheta, bendPhi := g.bends()
	steepTheta, steepPhi := g.steepness()
	lo, hi := g.bounds(0)
	inflection := (hi-lo)*p.side()/8 + 2*noise
	d.across, d.down = bendTheta/2+inflection, bendPhi/2+inflection
	d.steady = !p.creased && steepPhi > 2*(bendPhi+bendTheta)+inflection
	// What looks like a peak on a crease is a ridge.
	d.peaked = !p.creased && steepTheta <= 0 && steepPhi <= 0 && hi-lo > 0x1p10*noise
}
