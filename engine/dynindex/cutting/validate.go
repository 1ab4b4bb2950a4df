package cutting

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/survey"
)

func (x *index) Validate() error {
	x.building.Lock()
	defer x.building.Unlock()
	defer x.meter.rewind(x.meter.reading())
	if err := x.Set.Validate((*node).validate); err != nil {
		return err
	}
	entries := 0
	for _, b := range x.Buckets {
		entries += b.Part.entries()
	}
	if entries != x.stored || entries > x.storage {
		return fmt.Errorf("%d entries are stored, %d are counted, and the storage is %d", entries, x.stored, x.storage)
	}
	return nil
}

func (n *node) validate() error {
	if err := cmp.Or(n.validateTree(), n.validateCounter(), n.validateLists(), n.validateCeilings()); err != nil {
		return fmt.Errorf("a node of %d at depth %d: %w", n.Len(), n.depth, err)
	}
	for _, c := range n.classes() {
		for list := range c.lists {
			if err := list.validate(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (n *node) validateTree() error {
	if n.tree == nil {
		return nil
	}
	if !slices.Equal(buckets.IDs(n.tree.Items()), buckets.IDs(n.Items())) {
		return errors.New("its partition tree holds another set")
	}
	return n.tree.Validate()
}

func (n *node) validateCounter() error {
	d := n.division
	if d == nil {
		return nil
	}
	if start, deleted := n.index.lifetime(d.size), d.size-n.Len(); d.counter != start-deleted || d.counter <= 0 {
		return fmt.Errorf("P1: the counter began at %d, and is %d after %d deletions", start, d.counter, deleted)
	}
	return nil
}

// validateLists checks P3 and P4, and that each L_f is the lists that hold f.
func (n *node) validateLists() error {
	holding := make([]int, n.Len())
	for i, c := range n.classes() {
		for list := range c.lists {
			if longest := n.index.longest(n.division.size); list.Len() > longest {
				return fmt.Errorf("P3: a list has %d functions, and the limit is %d", list.Len(), longest)
			}
			for _, m := range list.members {
				j, found := n.find(m.Item)
				if !found || n.members[j].Item != m.Item || n.members[j].class != i || !slices.Contains(n.members[j].lists, list) {
					return fmt.Errorf("homothet %d is in a list of class %d that it does not belong to", m.ID, i)
				}
				holding[j]++
			}
		}
	}
	for j, m := range n.members {
		if holding[j] > n.index.kappa || holding[j] != len(m.lists) {
			return fmt.Errorf("P4: homothet %d is in %d lists and knows of %d, and the limit is %d", m.ID, holding[j], len(m.lists), n.index.kappa)
		}
	}
	return nil
}

// validateCeilings checks P2′ over the division's points, and that the lists
// there lack nothing that they vouch for. The level is taken among G_i*, which
// the cutting was made for: a bad function below the ceiling is found in its own
// class.
func (n *node) validateCeilings() error {
	body, d := n.index.Body, n.division
	for i, c := range n.classes() {
		if c.sample == nil {
			continue
		}
		functions := buckets.Homothets(n.itemsWhere(func(m *member) bool { return m.class >= i }))
		for _, point := range n.division.points {
			ceiling := survey.At(body, c.sampled(), point).Height(level)
			_, reached := survey.At(body, functions, point).Levels(ceiling)
			// An eager node outlives the ν/2t deletions for which P2′ holds.
			if worn := n.index.eager && 2*d.t*(d.size-n.Len()) >= d.size; !worn && 2*d.t*reached < d.size {
				return fmt.Errorf("P2′: over %v the ceiling of class %d is on level %d, below %d/%d", point, i, reached, d.size, 2*d.t)
			}
			if err := n.validateListOver(i, geom.Homothet{Center: point}, ceiling); err != nil {
				return err
			}
		}
	}
	return nil
}

func (n *node) validateListOver(i int, q geom.Homothet, ceiling float64) error {
	c := n.classes()[i]
	for site, r := range c.regions {
		if r.Region == nil || geom.Distance(n.index.Body, q, c.sample[site].Homothet) != ceiling {
			continue
		}
		list := c.prisms[r.Locate(q.Center)].list
		if list == nil {
			continue
		}
		for _, m := range n.members {
			if _, listed := list.find(m.Item); !listed && m.class == i && geom.Distance(n.index.Body, q, m.Homothet) < c.vouched(site, q, ceiling) {
				return fmt.Errorf("homothet %d is below the ceiling over %v, and not in the list there", m.ID, q.Center)
			}
		}
	}
	return nil
}
