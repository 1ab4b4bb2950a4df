package spheremap

import "math"

// grid is a function's values at the corners, side middles and middle of a
// patch, by θ and then φ.
type grid [3][3]float64

func (g *grid) minus(o *grid) (d grid) {
	for i := range g {
		for j := range g[i] {
			d[i][j] = g[i][j] - o[i][j]
		}
	}
	return d
}

// bends returns the largest second differences along θ and along φ.
func (g *grid) bends() (theta, phi float64) {
	for i := range 3 {
		if b := math.Abs(g[0][i] - 2*g[1][i] + g[2][i]); b > theta {
			theta = b
		}
		if b := math.Abs(g[i][0] - 2*g[i][1] + g[i][2]); b > phi {
			phi = b
		}
	}
	return theta, phi
}

// bounds estimates the function's range in a patch of this side. Half the
// second differences is enough for a crease, and four times what a parabola
// needs; the last term is for an inflection, where they vanish.
func (g *grid) bounds(side float64) (lo, hi float64) {
	lo, hi = g[0][0], g[0][0]
	for i := range g {
		for _, v := range g[i] {
			if v < lo {
				lo = v
			} else if v > hi {
				hi = v
			}
		}
	}
	theta, phi := g.bends()
	slack := (theta+phi)/2 + (hi-lo)*side/4
	return lo - slack, hi + slack
}

// steepness returns the least change between neighbouring values along θ and
// along φ, or a number ≤ 0 where the changes differ in sign.
func (g *grid) steepness() (theta, phi float64) {
	thetaLo, thetaHi, phiLo, phiHi := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for i := range 3 {
		for j := range 2 {
			across, down := g[j+1][i]-g[j][i], g[i][j+1]-g[i][j]
			thetaLo, thetaHi, phiLo, phiHi = min(thetaLo, across), max(thetaHi, across), min(phiLo, down), max(phiHi, down)
		}
	}
	return max(thetaLo, -thetaHi), max(phiLo, -phiHi)
}

// least is the lower end of bounds, sharpened: where the function is all but
// linear along θ or φ, only the two sides across that direction count.
func (g *grid) least(side float64) float64 {
	bendTheta, bendPhi := g.bends()
	steepTheta, steepPhi := g.steepness()
	var sides [2][3]float64
	switch {
	case steepTheta*math.Sqrt(side) > bendTheta:
		sides = [2][3]float64{g[0], g[2]}
	case steepPhi*math.Sqrt(side) > bendPhi:
		sides = [2][3]float64{{g[0][0], g[1][0], g[2][0]}, {g[0][2], g[1][2], g[2][2]}}
	default:
		lo, _ := g.bounds(side)
		return lo
	}
	least := math.Inf(1)
	for _, values := range sides {
		lo, _ := (&grid{values, values, values}).bounds(side)
		least = min(least, lo)
	}
	return least
}
