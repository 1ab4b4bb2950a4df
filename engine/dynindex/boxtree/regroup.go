package boxtree

// Left to splits alone, leaves end up about half full. So the leaves of one node
// share their entries out anew: before one of them is split, and when they have
// room to spare between them. That keeps their mean above leafThin.
const (
	leafThin = 22
	leafRoom = 28 // a mean above this leaves too little room to be worth sharing
)

// population returns how many entries n's children hold, if all are leaves.
func (n *node) population() (count int, ok bool) {
	for _, c := range n.children[:n.n] {
		if c.leaf == nil {
			return 0, false
		}
		count += c.leaf.n
	}
	return count, true
}

// spread makes room for e, which belongs in the full leaf l, among l's siblings.
// It reports false if they have none.
func (t *tree) spread(l *leaf, e entry) bool {
	n := l.parent
	count, ok := n.population()
	if !ok || count >= n.n*leafRoom {
		return false
	}
	t.regroup(n, n.n, e)
	return true
}

// gather gives up some of l's siblings if they have become thin.
func (t *tree) gather(l *leaf) {
	if l.n >= leafThin || l.n%2 != 0 { // counting costs a cache miss for each sibling
		return
	}
	n := l.parent
	if count, ok := n.population(); ok && count < n.n*leafThin && count <= (n.n-1)*leafRoom {
		t.regroup(n, (count+leafRoom-1)/leafRoom)
		t.shrunk(n)
	}
}

// shrunk is for a node that has lost children. Nodes of few leaves cannot keep
// them full, so if n's siblings are no better, they are all built anew.
func (t *tree) shrunk(n *node) {
	const few = 3
	parent := n.parent
	if t.settle(n); parent == nil || n.n > few {
		return
	}
	leaves, count := 0, 0
	for _, c := range parent.children[:parent.n] {
		if leaves++; c.node != nil {
			leaves += c.node.n - 1
		}
	}
	if leaves > few*parent.n {
		return
	}
	for _, c := range parent.children[:parent.n] {
		if c.leaf != nil {
			count += c.leaf.n
		} else if below, ok := c.node.population(); ok {
			count += below
		} else {
			return
		}
	}
	t.rebuild(parent, count)
}

// regroup shares the entries of n's leaves, and any extra, among the first few.
func (t *tree) regroup(n *node, keep int, extra ...entry) {
	var buffer [fanout * leafRoom]entry
	var sides [len(buffer)/64 + 1]uint64
	var leaves [fanout]*leaf
	for _, c := range n.children[:n.n] {
		c.prefetch(true)
	}
	entries := append(buffer[:0], extra...)
	for i, c := range n.children[:n.n] {
		if leaves[i], entries = c.leaf, c.leaf.appendTo(entries); i >= keep {
			t.homes.dropLeaf(c.leaf)
		}
	}
	*n = node{link: n.link, n: keep}
	t.fill(n, share{slots: keep, entries: entries, leaves: leaves[:keep], sides: sides[:]})
}
