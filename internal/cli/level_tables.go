package cli

import (
	"cmp"
	"fmt"
	"runtime"
	"sync"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/scene/formats"
)

func (r *run) listCones(d decomposition, labels *formats.Labels, roles bool) error {
	columns := []string{"cone", "site", "front", "back", "defining"}
	if roles {
		columns = append(columns, "frustum", "top", "bottom", "left", "right")
	}
	t := r.newTable(columns, labelColumn{"label", labels})
	var unsettled []r3.Vec
	for _, region := range d.regions {
		unsettled = append(unsettled, region.Unsettled()...)
		for i := range region.Cones() {
			c := &region.Cones()[i]
			t.Int(d.number(c)).Int(c.Site).ID(c.Front).ID(c.Back).Ints(c.Defining())
			if roles {
				t.Int(c.Frustum).ID(c.Top).ID(c.Bottom).ID(c.Left).ID(c.Right)
			}
			if err := t.end(c.Site); err != nil {
				return err
			}
		}
	}
	return cmp.Or(t.Close(), unsettledPlaces(unsettled))
}

// unsettledPlaces is the error for cones that are listed, but wrong near these points.
func unsettledPlaces(points []r3.Vec) error {
	if len(points) == 0 {
		return nil
	}
	x := points[0]
	return fmt.Errorf("the cones could not be settled near (%.6g, %.6g, %.6g); places like that: %d", x.X, x.Y, x.Z, len(points))
}

// unsettledPoints is the error for so many points that were given no cone.
func unsettledPoints(count int) error {
	if count == 0 {
		return nil
	}
	return fmt.Errorf("%d of the points lie in faces that could not be settled, and their rows are empty", count)
}

// locateInCones prints a row for each point. One in no cone gets empty fields,
// which is expected only if the cones are those of one site.
func (r *run) locateInCones(d decomposition, points *formats.Data, labels *formats.Labels, oneSite bool) error {
	cones := r.locateAll(d, points.Homothets)
	if err := r.ctx.Err(); err != nil {
		return err
	}
	t := r.newTable([]string{"point", "cone", "site", "front", "back"},
		labelColumn{"point_label", points.Labels}, labelColumn{"label", labels})
	var outside int64
	unsettled := 0
	for i, c := range cones {
		site := vd.None
		if c == nil {
			if outside++; !oneSite || !d.regions[0].Settles(points.Homothets[i].Center) {
				unsettled++
			}
			t.Int(i).Absent().Absent().Absent().Absent()
		} else {
			site = c.Site
			t.Int(i).Int(d.number(c)).Int(site).ID(c.Front).ID(c.Back)
		}
		if err := t.end(i, site); err != nil {
			return err
		}
	}
	r.count("points", int64(len(cones)))
	r.count("outside", outside)
	return cmp.Or(t.Close(), unsettledPoints(unsettled))
}

func (r *run) locateAll(d decomposition, points []geom.Homothet) []*vd.PseudoCone {
	defer r.running()()
	cones, threads := make([]*vd.PseudoCone, len(points)), runtime.GOMAXPROCS(0)
	var workers sync.WaitGroup
	for w := range threads {
		workers.Go(func() {
			for i := len(points) * w / threads; i < len(points)*(w+1)/threads && r.ctx.Err() == nil; i++ {
				cones[i] = d.locate(points[i].Center)
			}
		})
	}
	workers.Wait()
	return cones
}
