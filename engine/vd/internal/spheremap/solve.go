package spheremap

import "math"

// point is a value of a function of one variable.
type point struct{ x, y float64 }

// chordRoot returns where the line through a and b is zero.
func chordRoot(a, b point) float64 { return a.x + (b.x-a.x)*(a.y/(a.y-b.y)) }

// findRoot returns a root of f between a and b, whose values differ in sign, to
// within tolerance. It takes secant steps while they shrink, and else bisects.
func findRoot(f func(float64) float64, a, b point, tolerance float64) float64 {
	last, latest := a, b
	step, stepBefore := math.Inf(1), math.Inf(1)
	for a.y != 0 && b.y != 0 && math.Abs(b.x-a.x) > tolerance {
		x := chordRoot(latest, last)
		change := math.Abs(x - latest.x)
		if inside := (x-a.x)*(x-b.x) <= 0; inside && change < tolerance && step < 0x1p-16 {
			return x
		} else if !inside || change >= stepBefore/2 || change == 0 {
			x = (a.x + b.x) / 2
		}
		last, latest = latest, point{x, f(x)}
		step, stepBefore = math.Abs(x-last.x), step
		if (latest.y > 0) == (a.y > 0) {
			a = latest
		} else {
			b = latest
		}
	}
	return chordRoot(a, b)
}

// valley is three evenly spaced values of a function with at most one minimum
// between them.
type valley [3]point

func newValley(f func(float64) float64, from, to float64) valley {
	middle := (from + to) / 2
	return valley{{from, f(from)}, {middle, f(middle)}, {to, f(to)}}
}

func (v *valley) lowest() point {
	best := v[1]
	for _, p := range v {
		if p.y < best.y {
			best = p
		}
	}
	return best
}

// bend is twice the most by which a parabola or a V can dip below the values.
func (v *valley) bend() float64 { return math.Abs(v[0].y - 2*v[1].y + v[2].y) }

// halve keeps the half of v that has the minimum.
func (v *valley) halve(f func(float64) float64) {
	between := func(a, b point) point { x := (a.x + b.x) / 2; return point{x, f(x)} }
	switch v.lowest() {
	case v[0]:
		*v = valley{v[0], between(v[0], v[1]), v[1]}
	case v[2]:
		*v = valley{v[1], between(v[1], v[2]), v[2]}
	default:
		left, right := between(v[0], v[1]), between(v[1], v[2])
		switch {
		case left.y < v[1].y && left.y <= right.y:
			*v = valley{v[0], left, v[1]}
		case right.y < v[1].y:
			*v = valley{v[1], right, v[2]}
		default:
			*v = valley{left, v[1], right}
		}
	}
}

// descend halves v until f is seen below floor, or clearly stays above it, and
// returns the lowest point seen. doubt is a bend to assume at first.
func (v *valley) descend(f func(float64) float64, floor, doubt float64) point {
	for range 40 {
		if low := v.lowest(); low.y < floor || low.y-floor > v.bend()+doubt {
			break
		}
		doubt = max(doubt, v.bend()) / 4
		v.halve(f)
	}
	return v.lowest()
}

// minimum returns the least value of f in v, to three digits.
func (v *valley) minimum(f func(float64) float64) float64 {
	for i := 0; i < 36 && (i < 2 || v.bend() > 0x1p-10*math.Abs(v.lowest().y)); i++ {
		v.halve(f)
	}
	return v.lowest().y
}
