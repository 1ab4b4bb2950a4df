package spheremap

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"gonum.org/v1/gonum/spatial/r3"
)

// sweepBounded sweeps a family whose functions are known by their values and bounds.
// Where the audit faults the result, it surveys again with an eye on those places.
func sweepBounded(ctx context.Context, f *family, reserve func(int) error) (*Map, error) {
	const attempts = 3
	for _, s := range f.surfaces[1:] {
		s.poles = [2]spot{f.frame.Bearing(s.toward).spot(), f.frame.Bearing(r3.Scale(-1, s.toward)).spot()}
	}
	var suspects []spot
	for attempt := 1; ; attempt++ {
		s := &surveyor{reader: reader{family: f, best: leaders{weights: f.weights}}, suspects: suspects}
		cells, err := s.survey(ctx)
		if err != nil {
			return nil, err
		}
		a, proven := &assembler{family: f, reserve: reserve}, newAtlas(f, &s.faces)
		if err := s.sweep(ctx, chain(cells), proven, a); err != nil {
			return nil, err
		}
		m := newMap(f, a.finish(), proven)
		faults := m.audit(s.forced)
		if len(faults) == 0 || attempt == attempts {
			for _, p := range faults {
				m.Unsettled = append(m.Unsettled, m.atlas.point(p))
			}
			return m, nil
		}
		if err := reserve(-len(a.pieces)); err != nil {
			return nil, err
		}
		suspects = append(suspects, faults...)
	}
}

// sweep hands the assembler the guides that cross each meridian.
func (s *surveyor) sweep(ctx context.Context, guides []*guide, proven *atlas, a *assembler) error {
	walls := []float64{0, 4}
	for _, g := range guides {
		walls = append(walls, g.west(), g.east())
	}
	slices.Sort(walls)
	var active []*guide
	reached := 0.0 // by the last column
	for i, wall := range walls[1:] {
		if wall-reached < blur*s.hairline || wall-walls[i] < s.hairline {
			continue
		}
		reached = wall
		active = slices.DeleteFunc(slices.Clone(active), func(g *guide) bool { return g.east() < wall })
		for ; len(guides) > 0 && guides[0].west() < wall; guides = guides[1:] {
			if g := guides[0]; g.east() >= wall {
				active = slices.Insert(active, sort.Search(len(active), func(i int) bool { return g.northOf(active[i]) }), g)
			}
		}
		c := &column{cells: []label{s.faces[0].sides[0].from.label}, guides: active}
		middle, above := (walls[i]+wall)/2, 0.0
		for j, g := range active {
			if g.north != c.cells[j] { // rounding has swapped two edges that all but coincide
				at := spot{middle, (above + g.at(middle).t) / 2}
				c.cells[j], s.forced = proven.label(at), append(s.forced, at)
			}
			c.cells, c.edges, above = append(c.cells, g.south), append(c.edges, g.pair), g.at(middle).t
		}
		if err := cmp.Or(a.add(thetaAt(walls[i]), c), ctx.Err()); err != nil {
			return err
		}
	}
	a.last.guides = slices.Clone(active) // as the first column knows them
	for i, g := range active {
		a.last.guides[i] = g.onward
	}
	if a.first.column == a.last.column {
		a.first.column = &column{cells: a.last.cells, edges: a.last.edges, guides: active}
	}
	return nil
}
