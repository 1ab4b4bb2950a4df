package surface

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/picture"
)

// Rank says at which stage of the decomposition a wall or an edge appears.
type Rank int

// The ranks. Each stage has the walls and edges of its own rank and the earlier ones.
const (
	OfRegion Rank = iota
	OfFrustum
	OfCone
)

// Cone is the boundary of a clipped pseudo-cone. Its meshes have no colour, face
// outward, and may be empty.
type Cone struct {
	Front, Back picture.Mesh
	// Cap closes the cone where it is clipped.
	Cap   picture.Mesh
	Walls [OfCone + 1]picture.Mesh
	Edges [OfCone + 1][]Edge
	// Meridians is the trapezoid.
	Meridians []Meridian
	// Creased says whether the back face ends at the top, and at the bottom.
	Creased [2]bool
	// Spread is the trapezoid's area on the sphere, and Middle the mean of the
	// cone's far side.
	Spread float64
	Middle r3.Vec
	// Bounds holds all of it. Its radius is 0 if all of it is clipped away.
	Bounds picture.Sphere
}

// Faces returns the meshes that a stage shows, some of them empty.
func (c *Cone) Faces(stage Rank) []picture.Mesh {
	return append([]picture.Mesh{c.Front, c.Back, c.Cap}, c.Walls[:stage+1]...)
}

// Mesher meshes the cones of one region. It may be used from many goroutines.
type Mesher struct {
	Body      geom.Body
	Homothets []geom.Homothet // those that the region was made from
	Region    *vd.Region
	// Reach is where cones are clipped: a distance from the site's centre, in
	// the body's norm.
	Reach float64
}

// Typical returns a distance from the site's centre at which the region's faces
// commonly lie, or 0 if it has none. A few times that is a good Reach.
func Typical(region *vd.Region) float64 {
	var distances []float64
	for i := range region.Cones() {
		cone := &region.Cones()[i]
		nearestFront, nearestBack := math.Inf(1), math.Inf(1)
		theta, top, bottom := cone.Meridian(0.5)
		for _, phi := range [...]float64{top, (top + bottom) / 2, bottom} {
			front, back := cone.Range(region.Direction(theta, phi))
			nearestFront, nearestBack = min(nearestFront, front), min(nearestBack, back)
		}
		if cone.Unbounded() {
			nearestBack = nearestFront
		}
		if nearestBack > 0 && !math.IsInf(nearestBack, 1) {
			distances = append(distances, nearestBack)
		}
	}
	if len(distances) == 0 {
		return 0
	}
	slices.Sort(distances)
	return distances[(len(distances)-1)/3]
}

// The two faces of a cone.
const (
	front = iota
	back
)

// sample is a direction of norm 1, and for each face Reach over its distance
// there. A face is within reach where that is at least 1.
type sample struct {
	u    r3.Vec
	near [2]float64
}

// sampler looks along the rays of one cone.
type sampler struct {
	Mesher
	cone      *vd.PseudoCone
	site      geom.Homothet
	others    [2]geom.Homothet
	bisectors [2]*geom.Bisector // nil for the centre and for infinity
}

// Cones meshes all the region's cones, on every CPU.
func (m Mesher) Cones(ctx context.Context) ([]*Cone, error) {
	cones, workers := m.Region.Cones(), runtime.GOMAXPROCS(0)
	meshes := make([]*Cone, len(cones))
	var group errgroup.Group
	for worker := range workers {
		group.Go(func() (err error) {
			defer func() { // as a job does, so that a fault costs no unsaved edits
				if fault := recover(); fault != nil {
					err = fmt.Errorf("meshing a cone: internal error: %v", fault)
				}
			}()
			for i := worker; i < len(cones) && ctx.Err() == nil; i += workers {
				meshes[i] = m.Cone(&cones[i])
			}
			return ctx.Err()
		})
	}
	return meshes, group.Wait()
}

// Cone meshes one of the region's cones.
func (m Mesher) Cone(cone *vd.PseudoCone) *Cone {
	s := &sampler{Mesher: m, cone: cone, site: m.Homothets[cone.Site]}
	for face, id := range [...]int{cone.Front, cone.Back} {
		if id == vd.None {
			continue
		}
		if b, err := geom.NewBisector(m.Body, s.site, m.Homothets[id]); err == nil {
			s.others[face], s.bisectors[face] = m.Homothets[id], &b
		}
	}
	c := &Cone{Meridians: Meridians(m.Region, cone)}
	grid := s.grid(c.Meridians)
	s.faces(c, grid)
	s.sides(c, grid)
	s.weigh(c, grid)
	c.Bounds = enclose(c.Faces(OfCone))
	return c
}

func (s *sampler) at(u r3.Vec) sample {
	p, heading := sample{r3.Scale(1/s.Body.Norm(u), u), [2]float64{math.Inf(1), 0}}, geom.NewHeading(s.Body, u)
	for face, b := range s.bisectors {
		if b != nil {
			p.near[face] = s.Reach * b.Reciprocal(heading)
		}
	}
	return p
}

// point returns where the ray meets a face, or the clip if that comes first.
func (s *sampler) point(p sample, face int) r3.Vec {
	return r3.Add(s.site.Center, r3.Scale(s.Reach/max(p.near[face], 1), p.u))
}

// leaves reports whether a face is within reach at just one of two samples.
func leaves(a, b sample, face int) bool { return (a.near[face] < 1) != (b.near[face] < 1) }

// rim returns the sample between a and b where the face leaves the reach.
func (s *sampler) rim(a, b sample, face int) sample {
	excess := func(t float64) float64 { return s.at(between(a.u, b.u, t)).near[face] - 1 }
	p := s.at(between(a.u, b.u, root(excess, 0, 1, a.near[face]-1, b.near[face]-1)))
	p.near[face] = 1
	return p
}

// grid returns equally many samples on each meridian, from top to bottom.
func (s *sampler) grid(meridians []Meridian) [][]sample {
	rows := 1
	for _, m := range meridians {
		rows = max(rows, int(math.Ceil((m.Bottom-m.Top)/stride)))
	}
	grid := make([][]sample, len(meridians))
	for i, m := range meridians {
		grid[i] = make([]sample, rows+1)
		for j := range grid[i] {
			grid[i][j] = s.at(s.Region.Direction(m.Theta, m.Top+(m.Bottom-m.Top)*float64(j)/float64(rows)))
		}
	}
	return grid
}

// weigh sets the cone's Spread and Middle.
func (s *sampler) weigh(c *Cone, grid [][]sample) {
	c.Middle = s.point(grid[0][0], back)
	for i, m := range c.Meridians {
		width := (c.Meridians[min(i+1, len(grid)-1)].Theta - c.Meridians[max(i-1, 0)].Theta) / 2
		step := (m.Bottom - m.Top) / float64(len(grid[i])-1)
		for j := 1; j < len(grid[i]); j++ {
			if area := width * step * math.Sin(m.Top+step*(float64(j)-0.5)); area > 0 {
				c.Spread += area
				c.Middle = between(c.Middle, between(s.point(grid[i][j-1], back), s.point(grid[i][j], back), 0.5), area/c.Spread)
			}
		}
	}
}

func enclose(meshes []picture.Mesh) (bounds picture.Sphere) {
	count := 0.0
	for _, m := range meshes {
		for _, v := range m.Vertices {
			count++
			bounds.Center = between(bounds.Center, v.At, 1/count)
		}
	}
	for _, m := range meshes {
		for _, v := range m.Vertices {
			bounds.Radius = max(bounds.Radius, geom.Ball{}.Norm(r3.Sub(v.At, bounds.Center)))
		}
	}
	return bounds
}
