package graphs

import "slices"

// visitedAgainstRest returns the closest pair of §5, with the visited points to
// be red and all the points still blue.
func (r *run) visitedAgainstRest() (*ClosestPair, error) {
	pairs, err := newClosestPair(r, nil, r.Homothets)
	if err == nil {
		pairs.silent = true
	}
	return pairs, err
}

func (r *run) prim(within float64) (Forest, error) {
	pairs, err := r.visitedAgainstRest()
	if err != nil {
		return Forest{}, err
	}
	forest := Forest{Component: slices.Repeat([]int{None}, len(r.Homothets))}
	depth := make([]int, len(r.Homothets))
	for root := range forest.Component {
		if forest.Component[root] != None {
			continue
		}
		var tree []int
		for step, more := (Event{Kind: Root, ID: root, Other: None}), true; more; {
			tree = append(tree, step.ID)
			pair, ok, err := r.primStep(pairs, step)
			if err != nil {
				return Forest{}, err
			}
			if more = ok && pair.Distance <= within; more {
				depth[pair.Blue] = depth[pair.Red] + 1
				forest.Edges = append(forest.Edges, Edge{pair.Red, pair.Blue, pair.Distance})
				step = Event{Kind: Reach, ID: pair.Blue, Other: pair.Red, Depth: depth[pair.Blue], Value: pair.Distance}
			}
		}
		// The visited side is the finished component; §5 has the sides swapped.
		for _, id := range tree {
			forest.Component[id] = root
			pairs.Delete(Red, id)
			r.emit(Event{Kind: Retire, ID: id, Other: None})
		}
	}
	return forest, nil
}

// primStep moves step.ID to the visited side and returns the new closest pair.
func (r *run) primStep(pairs *ClosestPair, step Event) (Pair, bool, error) {
	pairs.Delete(Blue, step.ID)
	if err := pairs.Insert(Red, step.ID, r.Homothets[step.ID]); err != nil {
		return Pair{}, false, err
	}
	r.emit(step)
	pair, ok, err := pairs.Closest(r.ctx)
	if ok {
		r.emit(Event{Kind: Closest, ID: pair.Red, Other: pair.Blue, Value: pair.Distance})
	}
	return pair, ok, err
}
