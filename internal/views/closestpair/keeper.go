package closestpair

import (
	"context"
	"sync"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/replay"
	"github.com/homothet/homothet/scene"
)

// The steps of an update that come before the structure's own events. ID is the
// homothet, and Size is its side.
const (
	deleted graphs.Kind = 200 + iota
	inserted
	filled // the first update, as one step
)

// keeper owns the structure. A cancelled job may still be running when the next
// starts, so each takes the lock, and compares the scene with what is held.
type keeper struct {
	spec    string
	indexer explore.Indexer

	sync.Mutex
	pairs   *graphs.ClosestPair
	held    []member // by id
	current *update
	updates int // finished so far
}

type member struct {
	geom.Homothet
	side graphs.Side
	live bool
}

// update is the structure's work on one batch of changes. Its ids are the
// document's.
type update struct {
	snapshot *scene.Snapshot
	blue     []bool
	first    bool
	tape     replay.Tape
	// before is the work of earlier updates.
	before graphs.Counts
	pair   graphs.Pair
	found  bool
	count  [2]int

	made       []link // until paint picks those to draw
	linkStride int
	links      replay.Reveal
	linkTimes  []int
	sides      [2]*picture.Layer
	beads      *picture.Layer
}

type link struct{ red, blue, time int }

// follow brings the structure up to date with a scene and its colours.
func (k *keeper) follow(ctx context.Context, snapshot *scene.Snapshot, blue []bool, progress func(float64)) (_ *update, err error) {
	k.Lock()
	defer k.Unlock()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if k.pairs == nil {
		in := graphs.Input{Body: snapshot.Body, Index: k.indexer.Build, Observer: func(e graphs.Event) { k.current.observe(e) }}
		if k.pairs, err = graphs.NewClosestPair(ctx, in, nil); err != nil {
			return nil, err
		}
	}
	u := &update{snapshot: snapshot, blue: blue, first: k.updates == 0, before: k.pairs.Counts()}
	k.current = u
	if err := k.change(ctx, u, progress); err != nil {
		return nil, err
	}
	if u.first {
		k.note(filled, graphs.None, graphs.Red)
	}
	u.count = [2]int{k.pairs.Len(graphs.Red), k.pairs.Len(graphs.Blue)}
	if u.pair, u.found, err = k.pairs.Closest(ctx); err != nil {
		return nil, err
	}
	k.updates++
	u.tape.Close()
	u.tape.Steps[u.tape.Last()].Counts = k.pairs.Counts()
	u.paint()
	return u, nil
}

// change deletes and inserts the homothets that differ from those held.
func (k *keeper) change(ctx context.Context, u *update, progress func(float64)) error {
	k.held = append(k.held, make([]member, max(0, len(u.blue)-len(k.held)))...)
	ids, next := u.snapshot.IDs, 0
	for id, old := range k.held {
		var now member
		if next < len(ids) && ids[next] == id {
			now = member{u.snapshot.Homothets[next], u.side(id), true}
			next++
		}
		if now == old {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		progress(0.5 * float64(id) / float64(len(k.held)))
		if err := k.replace(id, now); err != nil {
			return err
		}
	}
	return nil
}

func (k *keeper) replace(id int, now member) error {
	if old := k.held[id]; old.live {
		k.pairs.Delete(old.side, id)
		k.held[id] = member{}
		k.note(deleted, id, old.side)
	}
	if now.live {
		if err := k.pairs.Insert(now.side, id, now.Homothet); err != nil {
			return err
		}
		k.held[id] = now
		k.note(inserted, id, now.side)
	}
	return nil
}

func (k *keeper) note(kind graphs.Kind, id int, side graphs.Side) {
	if u := k.current; !u.first || kind == filled {
		u.tape.Add(graphs.Event{Kind: kind, ID: id, Other: graphs.None, Size: int(side), Counts: k.pairs.Counts()})
	}
}

func (u *update) observe(e graphs.Event) {
	if e.Kind == graphs.Link {
		u.made = append(u.made, link{e.ID, e.Other, u.tape.Now})
	}
	u.tape.Add(e)
}

func (u *update) side(id int) graphs.Side {
	if u.blue[id] {
		return graphs.Blue
	}
	return graphs.Red
}
