package cutting

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/views/internal/surface"
)

const (
	maxMeshed = 8000 // bases
	// spread is how far bases move apart, as a share of their distance from the
	// middle, when no slice holds them in place.
	spread = 0.45
)

// layout is all that decides the bases in 3D, other than the probe's.
type layout struct {
	*census
	style
	site  int // a position in the sample, for OfSite
	reach float64
}

// style is which bases are drawn, and whether they move apart.
type style struct {
	which string
	apart bool
}

// base is a prism's base in its place.
type base struct {
	*surface.Cone
	shift r3.Vec
}

// bases is the meshes of a layout.
type bases struct {
	layout
	numbers []int
	byPrism map[int]base
	layer   *picture.Layer
	extent  float64 // from the scene's centre
}

func (l layout) mesh(ctx context.Context, progress func(float64)) (*bases, error) {
	b := &bases{layout: l, byPrism: map[int]base{}, layer: &picture.Layer{}}
	if l.which == All && l.cut.Len() > maxMeshed {
		return nil, fmt.Errorf("%d bases are too many to draw at once; show those of one site, or choose a lower sample or level", l.cut.Len())
	}
	for site, region := range l.regions {
		if region == nil || l.which == OfProbe || l.which == OfSite && site != l.site {
			continue
		}
		progress(float64(site) / float64(len(l.regions)))
		cones, err := l.mesher(site, l.reach).Cones(ctx)
		if err != nil {
			return nil, err
		}
		for i, cone := range cones {
			if cone.Bounds.Radius > 0 {
				b.add(l.first[site]+i, base{cone, l.shift(site, cone)})
			}
		}
	}
	return b, nil
}

// shift moves one site's bases away from it, or whole regions away from each other.
func (l layout) shift(site int, cone *surface.Cone) r3.Vec {
	center := l.sample.Homothets[site].Center
	switch {
	case !l.apart:
		return r3.Vec{}
	case l.which == OfSite:
		return r3.Scale(spread, r3.Sub(cone.Middle, center))
	}
	return r3.Scale(2*spread, r3.Sub(center, l.around.Center))
}

func (b *bases) add(number int, one base) {
	b.numbers, b.byPrism[number] = append(b.numbers, number), one
	one.Paint(b.layer, b.color(number), one.shift)
	one.Outline(b.layer, picture.Dark.Background(), 0.7, one.shift)
	for _, m := range one.Faces(surface.OfRegion) {
		for _, v := range m.Vertices {
			b.extent = max(b.extent, geom.Ball{}.Norm(r3.Sub(r3.Add(v.At, one.shift), b.around.Center)))
		}
	}
}

// hit returns the first base that the ray meets at a point that seen accepts.
func (b *bases) hit(ray camera.Ray, seen func(t float64) bool) (nearest float64, number int) {
	nearest, number = math.Inf(1), vd.None
	for _, n := range b.numbers {
		one, moved := b.byPrism[n], ray
		moved.Origin = r3.Sub(ray.Origin, one.shift)
		if (geom.Ball{}).Norm(r3.Cross(r3.Sub(one.Bounds.Center, moved.Origin), ray.Direction)) > one.Bounds.Radius {
			continue
		}
		for _, m := range one.Faces(surface.OfCone) {
			if t := surface.Hit(m, moved, b.around.Radius, seen); t < nearest {
				nearest, number = t, n
			}
		}
	}
	return nearest, number
}
