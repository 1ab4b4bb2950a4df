package spheremap

// label names the k-th and (k+1)-th largest function along a ray. If they are
// the same, the ray misses the level.
type label struct{ front, back fn }

// ranked is a function with its value.
type ranked struct {
	fn    fn
	value float64
}

// leaders keeps the largest functions offered to it, down to the one at which
// their weights first exceed k.
type leaders struct {
	weights []int
	k       int
	list    []ranked // largest first
	weight  int
}

func (l *leaders) reset() {
	l.list, l.weight = append(l.list[:0], ranked{infinity, 0}), l.weights[infinity]
}

// floor returns the (k+1)-th largest value so far, or 0 if that is more.
func (l *leaders) floor() float64 { return l.list[len(l.list)-1].value }

func (l *leaders) offer(j fn, value float64) {
	if !(value > l.floor()) {
		return
	}
	i := len(l.list)
	l.list = append(l.list, ranked{})
	for ; i > 0 && l.list[i-1].value < value; i-- {
		l.list[i] = l.list[i-1]
	}
	l.list[i] = ranked{j, value}
	l.weight += l.weights[j]
	for last := len(l.list) - 1; l.weight-l.weights[l.list[last].fn] > l.k; last-- {
		l.weight -= l.weights[l.list[last].fn]
		l.list = l.list[:last]
	}
}

func (l *leaders) label() label {
	last := len(l.list) - 1
	back := l.list[last].fn
	switch {
	case l.k == 0:
		return label{centre, back}
	case l.weight-l.weights[back] < l.k:
		return label{back, back}
	}
	return label{l.list[last-1].fn, back}
}
