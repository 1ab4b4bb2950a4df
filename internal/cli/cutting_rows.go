package cli

import (
	"cmp"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/shallow"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/scene/formats"
)

// prismRows prints prisms with their conflict lists.
type prismRows struct {
	*run
	cutting *shallow.Cutting
	lengths bool

	known   map[int]shallow.ConflictList // by prism
	held    int                          // ids in known
	longest int
	total   int64
}

func (p *prismRows) listColumn() string {
	if p.lengths {
		return "length"
	}
	return "conflicts"
}

func (p *prismRows) list(labels *formats.Labels) error {
	prisms := make([]int, p.cutting.Len())
	for i := range prisms {
		prisms[i] = i
	}
	t := p.newTable([]string{"prism", "site", p.listColumn()}, labelColumn{"label", labels})
	return cmp.Or(p.print(t, prisms, nil), unsettledPlaces(p.cutting.Unsettled()))
}

func (p *prismRows) locate(points *formats.Data, labels *formats.Labels) error {
	prisms, outside := make([]int, len(points.Homothets)), 0
	stop := p.running()
	for i := 0; i < len(prisms) && p.ctx.Err() == nil; i++ {
		var found bool
		if prisms[i], found = p.cutting.Locate(points.Homothets[i].Center); !found {
			prisms[i] = vd.None
			outside++
		}
	}
	stop()
	t := p.newTable([]string{"point", "prism", "site", p.listColumn()},
		labelColumn{"point_label", points.Labels}, labelColumn{"label", labels})
	return cmp.Or(p.print(t, prisms, points.Homothets), unsettledPoints(outside))
}

// print takes turns at working out lists and printing them, so that memory is
// bounded whatever the output's size. There is a point for each prism, or none.
func (p *prismRows) print(t *table, prisms []int, points []geom.Homothet) error {
	const round = 64
	var lists [round][]int
	for row, prism := range prisms {
		if row%round == 0 {
			if err := p.fill(lists[:min(round, len(prisms)-row)], row, prisms, points); err != nil {
				return err
			}
		}
		var labelled []int
		if points != nil {
			t.Int(row)
			labelled = append(labelled, row)
		}
		if err := t.end(append(labelled, p.cells(t, prism, lists[row%round]))...); err != nil {
			return err
		}
	}
	return t.Close()
}

// fill works out the lists of the rows from first on, and counts the time as running.
func (p *prismRows) fill(lists [][]int, first int, prisms []int, points []geom.Homothet) error {
	defer p.running()()
	prisms = prisms[first : first+len(lists)]
	if err := p.prepare(prisms); err != nil {
		return err
	}
	for i, prism := range prisms {
		if lists[i] = p.known[prism].IDs; points != nil {
			lists[i] = p.known[prism].At(points[first+i].Center)
		}
	}
	return nil
}

// cells writes a prism's cells, and returns its site.
func (p *prismRows) cells(t *table, prism int, list []int) (site int) {
	if prism == vd.None {
		t.Absent().Absent().Absent()
		return vd.None
	}
	site = p.cutting.Site(prism)
	p.longest, p.total = max(p.longest, len(list)), p.total+int64(len(list))
	if t.Int(prism).Int(site); p.lengths {
		t.Int(len(list))
	} else {
		t.Ints(list)
	}
	return site
}

// prepare works out the lists of these prisms on all threads. It keeps earlier
// ones while they are few, since many points share a prism.
func (p *prismRows) prepare(prisms []int) error {
	const mostHeld = 1 << 23
	if p.known == nil || p.held > mostHeld {
		p.known, p.held = map[int]shallow.ConflictList{}, 0
	}
	missing := slices.Compact(slices.Sorted(slices.Values(prisms)))
	missing = slices.DeleteFunc(missing, func(prism int) bool { return prism == vd.None || p.known[prism].IDs != nil })
	lists := make([]shallow.ConflictList, len(missing))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, prism := range missing {
		group.Go(func() (err error) {
			lists[i], err = p.cutting.Conflicts(p.ctx, prism)
			return err
		})
	}
	err := group.Wait()
	for i, prism := range missing {
		p.known[prism] = lists[i]
		p.held += len(lists[i].IDs) + len(lists[i].Touching)
	}
	return err
}
