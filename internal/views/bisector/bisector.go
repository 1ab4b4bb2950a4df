// Package bisector is the view of the bisector of two homothets, of the curve
// where the bisectors of three meet, and of a ray that crosses them (Lemma 2.3).
package bisector

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/scene"
)

// patience is how long a drag lets work that is out of date go on.
const patience = 500 * time.Millisecond

// View shows the bisectors of two or three homothets.
type View struct {
	err      error
	meshing  job.Task[trio, *model]
	crossing job.Task[ray, *crossed]
	shown    *model // or nil
	framing  site.Framing
	solids   picture.Memo[[3]picture.Solid, *picture.Layer]
	beads    picture.Memo[beadKey, *picture.Layer]
}

// Err returns why there is no bisector.
func (v *View) Err() error { return v.err }

// Update meshes the bisectors and follows the ray again, if they have changed.
func (v *View) Update(s *explore.Session) {
	ids, err := choose(s)
	if v.err = err; err != nil {
		v.meshing.Stop()
		v.crossing.Stop()
		v.shown = nil
		return
	}
	t := trio{s.Doc.Snapshot(), ids, site.Clip.Get(s), s.Look.Theme}
	v.meshing.Patience, v.crossing.Patience = patience, patience
	v.meshing.Want(&s.Jobs, t, "Meshing the bisectors", t.run)
	if v.shown, v.err = v.meshing.Value, v.meshing.Err; v.shown == nil {
		return
	}
	v.framing.Follow(s, v.shown.ids, v.shown.clip)
	if v.shown.ids != ids {
		return
	}
	if !Ray.Has(s) {
		Ray.Set(s, v.shown.openingRay(s))
	}
	r := ray{t.snapshot, ids, Ray.Get(s), s.Look.Theme}
	v.crossing.Want(&s.Jobs, r, "Following the ray", r.run)
	v.err = cmp.Or(v.err, v.crossing.Err)
}

// choose returns the ids of i, j and the third, which may be scene.None.
func choose(s *explore.Session) (ids [3]int, err error) {
	if !s.Doc.Body().StrictlyConvex() {
		return ids, geom.ErrNotStrictlyConvex
	}
	if ids[0], err = site.Choose(s); err != nil {
		return ids, err
	}
	if !Other.Has(s) {
		if s.Doc.Len() == 1 {
			return ids, errors.New("a bisector takes two homothets; insert another")
		}
		Other.Set(s, Suggest(s))
	}
	ids[1], ids[2] = Other.Get(s), Third.Or(s, scene.None)
	for i, id := range ids {
		if id == scene.None {
			continue
		}
		if slices.Contains(ids[:i], id) {
			return ids, fmt.Errorf("homothet %d is chosen twice; a bisector takes different ones", id)
		}
		if err := site.Exists(s, id); err != nil {
			return ids, err
		}
	}
	return ids, nil
}

// Suggest returns a neighbour of the site that is not chosen yet and shows well:
// clear of the others, of another size, and to one side as the camera sees it.
// It returns scene.None if there is no other homothet.
func Suggest(s *explore.Session) int {
	snapshot := s.Doc.Snapshot()
	own, _ := s.Doc.Get(site.ID.Or(s, scene.None))
	right, up, back := s.Screen.Basis()
	toward := r3.Unit(r3.Add(right, r3.Scale(0.55, back)))
	if Other.Has(s) {
		toward = r3.Unit(r3.Sub(r3.Add(up, r3.Scale(0.5, right)), r3.Scale(0.7, back)))
	}
	best, most := scene.None, math.Inf(-1)
	for _, position := range site.Ask(s.Doc, own.Center, 48).Nearest(own.Center, 48) {
		id, h := snapshot.IDs[position], snapshot.Homothets[position]
		if id == site.ID.Or(s, scene.None) || id == Other.Or(s, scene.None) {
			continue
		}
		d, score := r3.Sub(h.Center, own.Center), -10.0
		if apart := snapshot.Body.Norm(d); geom.Nest(snapshot.Body, own, h) == geom.NotNested {
			gap := min(geom.Distance(snapshot.Body, own, h)/apart, 0.1)
			score = 4*r3.Dot(geom.Ball{}.Gradient(d), toward) + 3*gap + 3*min(math.Abs(h.Size-own.Size)/apart, 0.5)
		}
		if score > most {
			best, most = id, score
		}
	}
	return best
}

// Frame returns the sphere around the surfaces and their homothets.
func (v *View) Frame(*explore.Session) (picture.Sphere, bool) {
	if v.shown == nil {
		return picture.Sphere{}, false
	}
	return v.shown.bounds, true
}

// Handles returns the knobs of the ray's tip and of the homothets.
func (v *View) Handles(s *explore.Session) (handles []explore.Handle) {
	if h, ok := s.Doc.Get(site.ID.Or(s, scene.None)); ok && Ray.Has(s) && v.shown != nil {
		handles = append(handles, explore.Handle{At: r3.Add(h.Center, Ray.Get(s)), Hint: "Drag to aim the ray", Drag: func(to r3.Vec) {
			if to != h.Center {
				Ray.Set(s, r3.Sub(to, h.Center))
			}
		}})
	}
	for _, id := range [...]*setting.Of[int]{site.ID, Other, Third} {
		handles = append(handles, site.Mover(s, id.Or(s, scene.None))...)
	}
	return handles
}

// Shows reports whether a homothet is drawn.
func (v *View) Shows(s *explore.Session, id int) bool {
	return v.ray() == nil || slices.Contains(v.shown.ids[:], id) || v.ray().company.Shows(s, id)
}

// ray returns what the ray crosses, or nil while that is not known.
func (v *View) ray() *crossed {
	if v.shown == nil || !v.crossing.Has || v.crossing.Key.ids != v.shown.ids {
		return nil
	}
	return v.crossing.Value
}

// Meshes returns the bisectors as they are shown.
func (v *View) Meshes() []picture.Mesh {
	if v.shown == nil {
		return nil
	}
	return v.shown.surfaces.Meshes
}

// Notes says which of the chosen homothets have no bisector or curve, and why.
func (v *View) Notes() []string {
	if v.shown == nil {
		return nil
	}
	return v.shown.notes
}

// Crossings returns the first bisectors of the site that the ray crosses, in
// order, with those of the chosen homothets, and how many it crosses in all.
func (v *View) Crossings() (list []Crossing, total int) {
	if r := v.ray(); r != nil {
		return r.list, r.total
	}
	return nil, 0
}

// Plots offers the plot along the ray.
func (v *View) Plots(*explore.Session) []export.NamedPlot {
	if r := v.ray(); r != nil {
		return []export.NamedPlot{{Name: "Ray plot", Plot: r.plot}}
	}
	return nil
}
