package level

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/internal/views/internal/surface"
	"github.com/homothet/homothet/scene"
)

const (
	// maxBytes is the memory for cones. Their meshes take far more.
	maxBytes = 8 << 20
	// Where cones are clipped, as multiples of surface.Typical. A bounded region
	// has more room, so that it is usually whole.
	unboundedReach, boundedReach = 2.2, 4.5
)

// subject is all that decides the meshes.
type subject struct {
	snapshot *scene.Snapshot
	site, k  int
	clip     float64
}

// model is a region with its meshes. It never changes.
type model struct {
	subject
	region  *vd.Region
	cones   []*surface.Cone
	count   Count
	company site.Company // the site, and the homothets across its faces

	center r3.Vec
	reach  float64 // where cones are clipped, in the body's norm
	extent float64 // the radius about center that holds the meshes and the site
}

func (q subject) work(near site.Neighbors, dot float64) job.Work[*model] {
	return func(ctx context.Context, progress func(float64)) (*model, error) {
		position, _ := q.snapshot.Position(q.site)
		region, err := vd.DecomposeSite(ctx, q.snapshot.Body, q.snapshot.Homothets, position, q.k, vd.Options{Neighbors: near, MaxBytes: maxBytes})
		if large, ok := errors.AsType[*vd.TooLargeError](err); ok {
			return nil, fmt.Errorf("at k = %d there are too many cones to draw (%w); choose a lower k", q.k, large)
		} else if err != nil {
			return nil, err
		}
		h := q.snapshot.Homothets[position]
		if h.Size == 0 {
			h.Size = dot
		}
		m := &model{subject: q, region: region, center: h.Center, extent: h.Size * q.snapshot.Reach}
		usual := boundedReach
		if slices.ContainsFunc(region.Cones(), func(c vd.PseudoCone) bool { return c.Unbounded() }) {
			usual = unboundedReach
		}
		m.reach = q.clip * max(usual*surface.Typical(region), 1.5*h.Size)
		progress(0.5)
		return m, m.mesh(ctx)
	}
}

func (m *model) mesh(ctx context.Context) (err error) {
	mesher := surface.Mesher{Body: m.snapshot.Body, Homothets: m.snapshot.Homothets, Region: m.region, Reach: m.reach}
	cones, company := m.region.Cones(), []int{m.region.Site()}
	m.count = Count{Frustums: m.region.Frustums(), Cones: len(cones)}
	if m.cones, err = mesher.Cones(ctx); err != nil {
		return err
	}
	for i, c := range m.cones {
		if cones[i].Unbounded() {
			m.count.Unbounded++
		}
		if c.Bounds.Radius == 0 {
			m.count.Hidden++
		}
		if len(c.Front.Triangles) > 0 {
			company = append(company, cones[i].Front)
		}
		if len(c.Back.Triangles) > 0 {
			company = append(company, cones[i].Back)
		}
		m.extent = max(m.extent, farthest(c.Faces(surface.OfRegion), m.center))
	}
	m.company = site.NewCompany(m.snapshot, company)
	return nil
}

func farthest(meshes []picture.Mesh, from r3.Vec) (distance float64) {
	for _, mesh := range meshes {
		for _, v := range mesh.Vertices {
			distance = max(distance, geom.Ball{}.Norm(r3.Sub(v.At, from)))
		}
	}
	return distance
}

// id returns the document's id for a position of the snapshot, or scene.None for vd.None.
func (m *model) id(position int) int {
	if position == vd.None {
		return scene.None
	}
	return m.snapshot.IDs[position]
}
