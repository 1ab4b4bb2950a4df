package generate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// roomFor returns the volume for each homothet at which one meets degree others
// on average. Two sizes from 0.5 to 1.5 have a sum whose mean cube is 9.
func roomFor(degree float64) float64 { return 4 * math.Pi / 3 * 9 / degree }

// uniform has mean degree 6 away from the walls. A giant component forms near 2.7.
func uniform(s *scene) error {
	half := math.Cbrt(s.count()*roomFor(6)) / 2
	return s.fill(func(int) geom.Homothet { return s.place(s.inCube(half), s.between(0.5, 1.5)) })
}

// clusters hangs Gaussian clouds on a random tree. The last homothets are the
// bridges along its edges, if they need no more than a third of all.
func clusters(s *scene) error {
	count := 2 + int(math.Cbrt(s.count())/2)
	// The middle of a Gaussian cloud is as dense as its points in (2π)^(3/2)·σ³.
	deviation := math.Cbrt(s.count()/float64(count)*roomFor(24)) / math.Sqrt(2*math.Pi)
	centers, parents := s.spreadTree(count, 7*deviation)
	beads := int(7 * deviation) // about one unit apart
	inClouds := len(s.homothets) - min((count-1)*beads, len(s.homothets)/3)
	return s.fill(func(i int) geom.Homothet {
		if i < inClouds {
			return s.place(r3.Add(centers[i%count], s.normal(deviation)), s.between(0.5, 1.5))
		}
		edge, bead := 1+(i-inClouds)/beads, (i-inClouds)%beads
		from := centers[parents[edge]]
		stride := r3.Scale(1/float64(beads), r3.Sub(centers[edge], from))
		return s.place(r3.Add(from, r3.Scale(float64(bead)+s.between(0.4, 0.6), stride)), 0.7*s.norm(stride))
	})
}

// spreadTree grows a tree whose edges have this length and whose points keep
// about as far apart.
func (s *scene) spreadTree(count int, length float64) (points []r3.Vec, parents []int) {
	points, parents = []r3.Vec{{}}, []int{0}
	for len(points) < count {
		parent := s.IntN(len(points))
		p := r3.Add(points[parent], r3.Scale(length, s.direction()))
		if !slices.ContainsFunc(points, func(q r3.Vec) bool { return r3.Norm(r3.Sub(p, q)) < 0.95*length }) {
			points, parents = append(points, p), append(parents, parent)
		}
	}
	return points, parents
}

func lattice(s *scene) error {
	side := 1
	for side*side*side < len(s.homothets) {
		side++
	}
	spacing := r3.Vec{X: s.touching(r3.Vec{X: 1}), Y: s.touching(r3.Vec{Y: 1}), Z: s.touching(r3.Vec{Z: 1})}
	return s.fill(func(i int) geom.Homothet {
		cell := r3.Vec{X: float64(i % side), Y: float64(i / side % side), Z: float64(i / side / side)}
		return geom.Homothet{Center: stretched(cell, spacing), Size: 1}
	})
}

// touching returns how far apart along axis two homothets of size 1 touch. It is
// rounded down to 40 bits, so that its multiples are exact and all still touch.
func (s *scene) touching(axis r3.Vec) float64 {
	const unit = 1 << 12
	bits := math.Float64bits(2/s.body.Norm(axis)) &^ (unit - 1)
	for s.body.Norm(r3.Scale(math.Float64frombits(bits), axis)) > 2 {
		bits -= unit
	}
	return math.Float64frombits(bits)
}

func shell(s *scene) error {
	const spacing = 1.7
	radius := spacing * math.Sqrt(s.count()/(4*math.Pi))
	return s.fill(func(i int) geom.Homothet {
		up := spiral(i, len(s.homothets))
		east := r3.Unit(r3.Cross(r3.Vec{Z: 1}, up))
		// A tilted body must be larger where it stands edge-on to the surface.
		size := s.between(0.8, 1.2) * max(1, s.norm(east), s.norm(r3.Cross(up, east)))
		return s.place(r3.Add(r3.Scale(radius, up), s.inCube(0.3)), size)
	})
}

// nested gives each homothet eight children toward the corners of a randomly
// turned cube: four inside it, and four that bud from its surface.
func nested(s *scene) error {
	var turn r3.Rotation
	return s.fill(func(i int) geom.Homothet {
		if i == 0 {
			return geom.Homothet{Size: math.Pow(s.count(), 0.45)} // the smallest come out near 1
		}
		parent, slot := s.homothets[(i-1)/8], (i-1)%8
		if slot == 0 {
			turn = r3.NewRotation(s.between(0, 2*math.Pi), s.direction())
		}
		corner := [4]r3.Vec{{X: 1, Y: 1, Z: 1}, {X: 1, Y: -1, Z: -1}, {X: -1, Y: 1, Z: -1}, {X: -1, Y: -1, Z: 1}}[slot/2]
		size := parent.Size * s.between(0.32, 0.42)
		reach := 0.97 * (parent.Size - size)
		if slot%2 == 1 {
			reach = -(parent.Size + 0.6*size)
		}
		return geom.Homothet{Center: r3.Add(parent.Center, s.step(turn.Rotate(corner), reach)), Size: size}
	})
}

// chain is a walk whose bend changes slowly. It turns back at the edge of a ball
// that leaves it room to cross itself only now and then.
func chain(s *scene) error {
	room := 5 * math.Cbrt(s.count())
	heading, bend, phase := s.direction(), r3.Vec{}, s.between(0, 2*math.Pi)
	return s.fill(func(i int) geom.Homothet {
		size := 1 + 0.3*math.Sin(phase+float64(i)/6) + s.between(-0.05, 0.05)
		if i == 0 {
			return geom.Homothet{Size: size}
		}
		last := s.homothets[i-1]
		bend = r3.Add(r3.Scale(0.9, bend), s.normal(0.07))
		heading = r3.Add(heading, bend)
		at := r3.Vec{X: last.Center.X / s.axes.X, Y: last.Center.Y / s.axes.Y, Z: last.Center.Z / s.axes.Z}
		if r3.Norm(at) > 0.7*room {
			heading = r3.Sub(heading, r3.Scale(0.3/room, at))
		}
		heading = r3.Unit(heading)
		return geom.Homothet{Center: r3.Add(last.Center, s.step(heading, 0.8*(last.Size+size))), Size: size}
	})
}

// Scenes are laid out for the unit ball and then stretched for the body.

// equivalentAxes returns the semi-axes of the upright ellipsoid that has the
// proportions of the body's bounding box and, nearly, the body's volume.
func equivalentAxes(body geom.Body) r3.Vec {
	box := r3.Vec{X: body.Support(r3.Vec{X: 1}), Y: body.Support(r3.Vec{Y: 1}), Z: body.Support(r3.Vec{Z: 1})}
	const rays = 4096
	volume := 0.0 // relative to the ellipsoid inscribed in the box
	for i := range rays {
		volume += math.Pow(body.Norm(stretched(spiral(i, rays), box)), -3) / rays
	}
	return r3.Scale(math.Cbrt(volume), box)
}

func stretched(v, axes r3.Vec) r3.Vec {
	return r3.Vec{X: v.X * axes.X, Y: v.Y * axes.Y, Z: v.Z * axes.Z}
}

// place returns the homothet for a ball of the layout.
func (s *scene) place(center r3.Vec, size float64) geom.Homothet {
	return geom.Homothet{Center: stretched(center, s.axes), Size: size}
}

// norm returns the body's norm of a vector of the layout.
func (s *scene) norm(v r3.Vec) float64 { return s.body.Norm(stretched(v, s.axes)) }

// step returns the vector along a direction of the layout whose norm is length.
func (s *scene) step(direction r3.Vec, length float64) r3.Vec {
	return r3.Scale(length/s.norm(direction), stretched(direction, s.axes))
}

// spiral returns the i-th of n evenly spread unit vectors, by the golden angle.
func spiral(i, n int) r3.Vec {
	z := 1 - (2*float64(i)+1)/float64(n)
	sin, cos := math.Sincos(float64(i) * 2 * math.Pi / (math.Phi * math.Phi))
	r := math.Sqrt(1 - z*z)
	return r3.Vec{X: r * cos, Y: r * sin, Z: z}
}
