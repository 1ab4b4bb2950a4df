package rsp

import (
	"math"
	"sort"
	"strconv"

	"github.com/homothet/homothet/engine/graphs"
)

// Interval is the gaps above Lo, up to and including Hi. Lo may be −Inf.
type Interval struct{ Lo, Hi float64 }

// with returns the interval stretched to hold x, if that is finite.
func (v Interval) with(x float64) Interval {
	if math.IsInf(x, 0) {
		return v
	}
	return Interval{min(v.Lo, x), max(v.Hi, x)}
}

// Closed reports whether Hi is the only number in the interval.
func (v Interval) Closed() bool { return math.Nextafter(v.Lo, math.Inf(1)) >= v.Hi }

// Share returns how far along the interval x lies, kept within 0 to 1.
func (v Interval) Share(x float64) float64 {
	if v.Hi <= v.Lo {
		return 0.5
	}
	return min(max((x-v.Lo)/(v.Hi-v.Lo), 0), 1)
}

// Format writes a gap with enough digits to tell the interval's ends apart.
func (v Interval) Format(x float64) string {
	if math.IsInf(x, -1) {
		return "−∞"
	}
	digits := 4
	for !v.Closed() && digits < 17 && strconv.FormatFloat(v.Lo, 'g', digits-1, 64) == strconv.FormatFloat(v.Hi, 'g', digits-1, 64) {
		digits++
	}
	return strconv.FormatFloat(x, 'g', digits, 64)
}

// claim says that the least gap lies in the interval.
func (v Interval) claim() string { return v.Format(v.Lo) + " < r* ≤ " + v.Format(v.Hi) }

// padded returns the interval with a margin on both sides.
func (v Interval) padded(share float64) Interval {
	margin := share * (v.Hi - v.Lo)
	return Interval{v.Lo - margin, v.Hi + margin}
}

// Verdict is the answer of a decision at a gap.
type Verdict struct {
	Gap float64
	Yes bool
}

// NumberLine is what is known of the least gap at one step.
type NumberLine struct {
	Known Interval
	// Whole holds every gap that the run tries, and Near is a close-up: the
	// interval as it was before the latest decision.
	Whole, Near Interval
	Verdicts    []Verdict
	// Trying is the gap of the decision under way, or NaN.
	Trying float64
}

// NumberLine returns the number line at the present step, if there is a run.
func (v *View) NumberLine() (NumberLine, bool) {
	r := v.Shown
	if r == nil {
		return NumberLine{}, false
	}
	step := r.tape.Steps[v.Player().Step()]
	line := NumberLine{Known: Interval{step.Lo, step.Hi}, Whole: r.first.padded(0.04), Near: r.first, Trying: math.NaN()}
	for _, d := range r.decisions[:step.Counts.Decisions] {
		if !d.before.Closed() {
			line.Near = Interval{max(d.before.Lo, r.first.Lo), d.before.Hi}
		}
		if d.answered <= step.Time {
			line.Verdicts = append(line.Verdicts, Verdict{d.gap, d.yes})
		} else {
			line.Trying = d.gap
		}
	}
	line.Near = line.Near.padded(0.15)
	return line, true
}

// Branch is a node in a phase's tree of forks.
type Branch struct {
	// Assumes is where the branch takes the least gap to be.
	Assumes Interval
	// A Fork compares a pair at the distance Gap. Any other branch is a leaf.
	Fork bool
	Gap  float64
	// Parent is a place in the same tree, or −1 for the root.
	Parent, Depth int
	// X is the branch's place across the tree, from 0 to 1, in order of gaps.
	X float64
	// RuledOut says that the decisions so far contradict the branch, and Proved
	// that they bear it out.
	RuledOut, Proved bool
	// Current marks the branch that the present step made.
	Current bool
	time    int
}

// phase is one tree of forks, in the order of its making.
type phase struct {
	began, forksBefore int
	branches           []Branch
	forks              []int // the places of the forks among branches
}

func (p *phase) add(e graphs.Event, time int) {
	b := Branch{Assumes: Interval{e.Lo, e.Hi}, Fork: e.Kind == graphs.Fork, Parent: -1, Depth: e.Depth, time: time}
	if e.Size > 0 {
		b.Parent = p.forks[e.Size-p.forksBefore-1]
	}
	if b.Fork {
		b.Gap = e.Value
		p.forks = append(p.forks, len(p.branches))
	}
	p.branches = append(p.branches, b)
}

// laidOut returns the branches with the leaves evenly spaced, and each fork midway
// above its two children.
func (p *phase) laidOut() []Branch {
	tree, leaves := append([]Branch(nil), p.branches...), len(p.forks)+1
	for i, leaf := len(tree)-1, leaves; i >= 0; i-- {
		b := &tree[i]
		if !b.Fork {
			leaf--
			b.X = (float64(leaf) + 0.5) / float64(leaves)
		}
		if b.Parent >= 0 {
			tree[b.Parent].X += b.X / 2
		}
	}
	return tree
}

// ForkTree is the latest phase of the bifurcation, as far as it has grown. Beside
// the answer it is the phase with the most forks.
type ForkTree struct {
	Phase, Phases int // counted from 1; Phase is 0 before the first
	Depth         int // of the finished tree
	Branches      []Branch
}

// ForkTree returns the tree at the present step, if the run is the paper's.
func (v *View) ForkTree() (ForkTree, bool) {
	r := v.Shown
	if r == nil || r.Method != graphs.Paper {
		return ForkTree{}, false
	}
	step := r.tape.Steps[v.Player().Step()]
	tree := ForkTree{Phase: sort.Search(len(r.phases), func(i int) bool { return r.phases[i].began > step.Time }), Phases: len(r.phases)}
	if tree.Phase == 0 {
		return tree, true
	}
	if concluding(step) {
		for i, p := range r.phases {
			if len(p.forks) > len(r.phases[tree.Phase-1].forks) {
				tree.Phase = i + 1
			}
		}
	}
	for _, b := range r.phases[tree.Phase-1].laidOut() {
		if tree.Depth = max(tree.Depth, b.Depth); b.time <= step.Time {
			b.RuledOut = b.Assumes.Hi <= step.Lo || b.Assumes.Lo >= step.Hi
			b.Proved = b.Assumes.Lo <= step.Lo && step.Hi <= b.Assumes.Hi
			b.Current = b.time == step.Time
			tree.Branches = append(tree.Branches, b)
		}
	}
	return tree, true
}
