package graphs

import (
	"cmp"
	"slices"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
)

// A group is part of one side, with the path made for it: from a member to its
// nearest neighbour on the whole other side, from there to the nearest member,
// and so on, never returning to a homothet.
//
// The closest pair is a link of some path. Take the newer of its two ends'
// groups: whichever end came first on that path could have stepped to the other,
// so its link is no longer. Had the link's head been deleted since, its tail
// would have moved to a still newer group.
//
// A path enters each homothet once, so a deletion moves only O(log n) tails,
// however many homothets have the deleted one as their nearest.
type group struct {
	// members may list some that have since left.
	members []*member
	// links are sorted, and those before first are dead.
	links []link
	first int
}

type member struct {
	geom.Homothet
	id    int
	group *group // nil once deleted
	// moves counts changes of group. Each ends the member's outgoing links.
	moves    int
	incoming []*link
}

type link struct {
	Pair
	tail, head *member
	tailMoves  int
}

func (l *link) live() bool { return l.tail.moves == l.tailMoves }

func (g *group) take(m *member) {
	if m.group != g {
		g.members = append(g.members, m)
	}
	m.group = g
	m.moves++
}

func (g *group) prune() {
	g.members = slices.DeleteFunc(g.members, func(m *member) bool { return m.group != g })
}

// shortest returns the shortest live link, or nil.
func (g *group) shortest() *link {
	for ; g.first < len(g.links); g.first++ {
		if l := &g.links[g.first]; l.live() {
			return l
		}
	}
	return nil
}

// settle gives the pending groups their paths, the smaller first.
func (c *ClosestPair) settle() error {
	c.sides[Red].merge()
	c.sides[Blue].merge()
	order := [...]Side{Red, Blue}
	if len(c.sides[Blue].pending.members) < len(c.sides[Red].pending.members) {
		order = [...]Side{Blue, Red}
	}
	// A path for a whole side answers for every pair, so the other group then
	// counts as older and needs none.
	covered := false
	for _, s := range order {
		own := &c.sides[s]
		g := own.pending
		if len(g.members) == 0 {
			continue
		}
		if !covered {
			links, err := c.walk(s, g.members)
			if err != nil {
				return err
			}
			g.adopt(links)
		}
		covered = len(g.members) == len(own.members)
		own.groups, own.pending = append(own.groups, g), &group{}
	}
	return nil
}

func (g *group) adopt(links []link) {
	slices.SortFunc(links, func(a, b link) int { return a.compare(b.Pair) })
	g.links = links
	for i := range links {
		links[i].head.incoming = append(links[i].head.incoming, &links[i])
	}
}

// dropLinks unhooks the group's links from their heads.
func (g *group) dropLinks() {
	for i := range g.links {
		gone := &g.links[i]
		gone.head.incoming = slices.DeleteFunc(gone.head.incoming, func(l *link) bool { return l == gone })
	}
}

// walk returns the path for these members of side s. It takes the homothets it
// passes out of the other side's index, and puts them back before it returns.
func (c *ClosestPair) walk(s Side, members []*member) (links []link, err error) {
	r, other := c.run, &c.sides[1-s]
	if len(other.members) == 0 {
		return nil, nil
	}
	rest, err := c.indexOf(members[1:])
	if err != nil {
		return nil, err
	}
	var borrowed []*member
	defer func() {
		for _, m := range borrowed {
			err = cmp.Or(err, r.insert(other.index, m.id, m.Homothet))
		}
	}()
	links = make([]link, 0, 2*min(len(members), len(other.members)))
	for at := members[0]; other.index.Len() > 0 && r.ctx.Err() == nil; {
		links = c.step(links, at, s, other.index)
		if rest.Len() == 0 {
			break
		}
		across := links[len(links)-1].head
		r.remove(other.index, across.id)
		borrowed = append(borrowed, across)
		links = c.step(links, across, 1-s, rest)
		at = links[len(links)-1].head
		r.remove(rest, at.id)
	}
	return links, r.ctx.Err()
}

// step appends the link from tail, on side s, to its nearest neighbour in index.
func (c *ClosestPair) step(links []link, tail *member, s Side, index dynindex.Index) []link {
	hit, _ := index.Nearest(tail.Homothet)
	c.run.counts.Queries++
	pair := Pair{tail.id, hit.ID, hit.Distance}
	if s == Blue {
		pair.Red, pair.Blue = pair.Blue, pair.Red
	}
	c.emit(Link, pair, len(links)+1)
	return append(links, link{Pair: pair, tail: tail, head: c.sides[1-s].members[hit.ID], tailMoves: tail.moves})
}

// listLimit is the size up to which a list beats building any other index.
const listLimit = 16

func (c *ClosestPair) indexOf(members []*member) (dynindex.Index, error) {
	homothets, ids := make([]geom.Homothet, len(members)), make([]int, len(members))
	for i, m := range members {
		homothets[i], ids[i] = m.Homothet, m.id
	}
	build := c.run.Index
	if len(members) <= listLimit {
		build = scan.New
	}
	return build(c.run.ctx, c.run.Body, homothets, ids)
}
