package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// box is a rectangle in θ and φ.
type box struct{ west, east, north, south float64 }

func (b box) middle() (theta, phi float64) { return (b.west + b.east) / 2, (b.north + b.south) / 2 }

// quarter returns the part of b in this half of θ and this half of φ.
func (b box) quarter(east, south int) box {
	theta, phi := b.middle()
	thetas, phis := [...]float64{b.west, theta, b.east}, [...]float64{b.north, phi, b.south}
	return box{thetas[east], thetas[east+1], phis[south], phis[south+1]}
}

// gridBox returns a box of the grid that has this many rows, and twice as many
// columns.
func gridBox(rows, column, row int) box {
	side := math.Pi / float64(rows)
	return box{float64(column) * side, float64(column+1) * side, float64(row) * side, float64(row+1) * side}
}

// disc is a spherical cap.
type disc struct {
	centre   r3.Vec
	sin, cos float64 // of its angular radius
}

func discAround(centre r3.Vec, radius float64) disc {
	sin, cos := math.Sincos(min(radius, math.Pi))
	return disc{centre, sin, cos}
}

// disc returns a cap that contains b.
func (b box) disc() disc {
	theta, phi := b.middle()
	centre := meridianAt(theta).point(phi)
	if b.east-b.west > math.Pi {
		if phi < math.Pi/2 {
			return discAround(r3.Vec{Z: 1}, b.south)
		}
		return discAround(r3.Vec{Z: -1}, math.Pi-b.north)
	}
	west := meridianAt(b.west)
	chord := max(r3.Norm(r3.Sub(centre, west.point(b.north))), r3.Norm(r3.Sub(centre, west.point(b.south))))
	return discAround(centre, 2*math.Asin(min(1, chord/2)))
}

// most returns the largest value of p on the cap, given |p.n|.
func (d disc) most(p plane, length float64) float64 {
	along := r3.Dot(p.n, d.centre)
	if along >= length*d.cos {
		return length + p.c
	}
	return along*d.cos + math.Sqrt(max(0, length*length-along*along))*d.sin + p.c
}
