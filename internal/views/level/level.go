// Package level is the view of one site's region of the k-level, and of its
// decomposition into frustums and pseudo-cones (§2).
package level

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/results"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/profile"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/internal/views/internal/slice"
	"github.com/homothet/homothet/internal/views/internal/surface"
	"github.com/homothet/homothet/scene"
)

// The stages.
const (
	Region   = "region"
	Frustums = "frustums"
	Cones    = "cones"
)

// patience is how long a drag lets work that is out of date go on.
const patience = 3 * time.Second

// View shows one region.
type View struct {
	Slice   slice.Slice
	Profile profile.Profile

	err       error
	neighbors picture.Memo[subject, site.Neighbors]
	modelling job.Task[subject, *model]
	arranging job.Task[layout, *arrangement]
	shown     *arrangement // or nil
	framing   site.Framing

	// The cones under the pointer, in 3D and on the map, or vd.None.
	pointed, mapped int
	focus           picture.Memo[focusKey, focus]
}

// canExplode reports whether there are pieces, and they need not stay in their
// places for a slice or among their defining homothets.
func canExplode(s *explore.Session) bool {
	return Stage.Get(s) != Region && !slice.Normal.Has(s) && !Cone.Has(s)
}

// exploded returns how far apart the pieces are drawn.
func exploded(s *explore.Session) float64 {
	if !canExplode(s) {
		return 0
	}
	return Explode.Get(s)
}

// Err returns why there is no region, slice or plot.
func (v *View) Err() error { return errors.Join(v.err, v.Slice.Err(), v.Profile.Err()) }

// Update decomposes, meshes and arranges again whatever has changed.
func (v *View) Update(s *explore.Session) {
	if v.err = v.request(s); v.err != nil {
		v.shown = nil
	} else if v.arranging.Has {
		v.adopt(s, v.arranging.Value)
	}
	if v.shown == nil {
		v.Slice.Stop()
		v.Profile.Stop()
		return
	}
	m := v.shown.model
	around := picture.Sphere{Center: m.center, Radius: 1.05 * m.extent}
	v.Slice.Update(s, slice.Subject{Snapshot: m.snapshot, K: m.k, Around: around, Painter: painter{m, v.shown.stage}})
	v.Profile.Update(s, profile.Subject{Snapshot: m.snapshot, K: m.k, Site: m.site, Around: around})
	if n := Cone.Get(s); v.err == nil && n >= len(m.cones) {
		v.err = fmt.Errorf("there is no cone %d; site %d has %d at k = %d, numbered from 0", n, m.site, len(m.cones), m.k)
	}
}

func (v *View) request(s *explore.Session) error {
	id, err := site.Choose(s)
	if err != nil {
		v.modelling.Stop()
		v.arranging.Stop()
		return err
	}
	if s.Doc.Index() == nil && s.Indexing.Err() == nil && v.shown == nil {
		return nil // the index is on its way
	}
	want := subject{s.Doc.Snapshot(), id, K.Get(s), site.Clip.Get(s)}
	near := v.neighbors.Get(want, func() site.Neighbors {
		h, _ := s.Doc.Get(id)
		return site.Ask(s.Doc, h.Center, 1024)
	})
	v.modelling.Patience, v.arranging.Patience = patience, patience
	if last := v.modelling.Key; last.site != want.site || last.k != want.k {
		v.modelling.Patience = 0 // a new choice need not wait
	}
	v.modelling.Want(&s.Jobs, want, "Decomposing the level", want.work(near, s.Backdrop.Dot()))
	if v.modelling.Has {
		stage := surface.Rank(slices.Index(Stage.Words(), Stage.Get(s))) // the words are in order of rank
		l := layout{v.modelling.Value, stage, exploded(s), s.Look.Theme}
		v.arranging.Want(&s.Jobs, l, "Arranging the cones", l.run)
	}
	if v.modelling.Err != nil {
		v.arranging.Clear()
	}
	return cmp.Or(v.modelling.Err, v.arranging.Err)
}

// adopt shows an arrangement. While the scene is edited, the chosen cone is
// followed by its direction, since cones are numbered anew.
func (v *View) adopt(s *explore.Session, next *arrangement) {
	last, chosen := v.shown, v.Chosen(s)
	if v.shown = next; last != nil && last.model == next.model {
		return
	}
	v.pointed, v.mapped = vd.None, vd.None
	if last != nil {
		setting.Unset(s, Cone)
	}
	if chosen != vd.None && last.site == next.site && last.k == next.k {
		if c := next.region.Along(last.region.Cones()[chosen].Direction(0.5, 0.5)); c != nil {
			Cone.Set(s, c.Index)
		}
	}
	v.framing.Follow(s, [3]int{next.site, next.k}, next.clip)
}

// Frame returns the sphere around the pieces, the slice, and the homothets that
// define the chosen cone.
func (v *View) Frame(s *explore.Session) (picture.Sphere, bool) {
	if v.shown == nil {
		return picture.Sphere{}, false
	}
	bounds := v.shown.bounds
	if slice.Normal.Has(s) {
		bounds = picture.Sphere{Center: v.shown.center, Radius: 1.3 * v.shown.extent}
	}
	if chosen := v.Chosen(s); chosen != vd.None {
		for _, r := range cast(v.Roles(chosen)) {
			h, _ := s.Doc.Get(r.ID)
			far := geom.Ball{}.Norm(r3.Sub(h.Center, bounds.Center)) + h.Size*s.Doc.Snapshot().Reach
			bounds.Radius = max(bounds.Radius, min(far, 3*v.shown.extent))
		}
	}
	return bounds, true
}

// Handles returns the knobs of the site, the slice and the plot's segment.
func (v *View) Handles(s *explore.Session) []explore.Handle {
	return slices.Concat(profile.Handles(s), v.Slice.Handles(s), site.Mover(s, site.ID.Or(s, scene.None)))
}

// Shows reports whether a homothet is drawn.
func (v *View) Shows(s *explore.Session, id int) bool {
	if chosen := v.Chosen(s); chosen != vd.None && !site.Everyone.Get(s) {
		return slices.ContainsFunc(v.Roles(chosen), func(r Role) bool { return r.ID == id })
	}
	return v.shown == nil || v.shown.company.Shows(s, id)
}

// Meshes returns the surfaces as they are shown, pulled apart but not cut open:
// for each piece of the stage its faces, and the caps where it is clipped.
func (v *View) Meshes() []picture.Mesh {
	if v.shown == nil {
		return nil
	}
	return v.shown.faces.Meshes
}

// Count is the size of a decomposition.
type Count struct{ Frustums, Cones, Unbounded, Hidden int }

// Count counts the pieces. Hidden cones lie wholly beyond the clip.
func (v *View) Count() (Count, bool) {
	if v.shown == nil {
		return Count{}, false
	}
	return v.shown.count, true
}

// Exports offers the site's cones.
func (v *View) Exports(s *explore.Session) []export.Export {
	if v.shown == nil {
		return nil
	}
	m, cones := v.shown.model, v.shown.region.Cones()
	return []export.Export{export.Table(s, "Cones", []string{"cone", "site", "front", "back", "defining"}, len(cones), func(i int, t *results.Table) int {
		c := &cones[i]
		defining := slices.Clone(c.Defining())
		for j, position := range defining {
			defining[j] = m.id(position)
		}
		t.Int(i).Int(m.site).ID(m.id(c.Front)).ID(m.id(c.Back)).Ints(defining)
		return m.site
	})}
}

// Plots offers the map of directions and, while it is shown, the plot along the segment.
func (v *View) Plots(s *explore.Session) (plots []export.NamedPlot) {
	if p, ok := v.Map(s); ok {
		plots = append(plots, export.NamedPlot{Name: "Sphere map", Plot: p, Size: r2.Vec{X: 752, Y: 400}})
	}
	if p, ok := v.Profile.Plot(); ok {
		plots = append(plots, export.NamedPlot{Name: "Distance plot", Plot: p})
	}
	return plots
}
