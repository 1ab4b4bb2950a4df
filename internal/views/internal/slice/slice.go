// Package slice is a plane through a view, coloured by the (k+1)-th nearest
// homothet. It can be dragged, and can cut the view open.
package slice

import (
	"context"
	"fmt"
	"math"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/views/internal/section"
	"github.com/homothet/homothet/internal/views/internal/surface"
	"github.com/homothet/homothet/scene"
)

// The pixels along a side, at rest and during a drag.
const (
	fine  = 896
	draft = 384
)

// Subject is what a view wants sliced.
type Subject struct {
	Snapshot *scene.Snapshot
	K        int
	// Around is the part of the scene that the plane spans.
	Around picture.Sphere
	// Painter may be nil. It must be comparable: the plane is painted anew
	// when it changes.
	Painter Painter
}

// Painter gives parts of the plane colours of its own. It is called from a job.
type Painter interface {
	// Paint is told the position of the (k+1)-th nearest homothet at x. It may
	// return false, for that homothet's usual colour. A thin line is drawn
	// between different pieces.
	Paint(owner int, x r3.Vec) (c picture.Color, piece int, ok bool)
}

// Slice is the plane of one view. The zero value is ready.
type Slice struct {
	task job.Task[request, sheet]
	want request
}

type request struct {
	Subject
	normal r3.Vec // of length 1
	offset float64
	side   int
	cut    bool
	theme  picture.Theme
}

type sheet struct {
	raster *section.Raster
	layer  *picture.Layer
}

// Facing returns the normal of the coordinate plane that best faces the camera.
func Facing(s *explore.Session) r3.Vec {
	_, _, back := s.Screen.Basis()
	switch x, y, z := math.Abs(back.X), math.Abs(back.Y), math.Abs(back.Z); {
	case z > max(x, y):
		return r3.Vec{Z: 1}
	case x > y:
		return r3.Vec{X: 1}
	}
	return r3.Vec{Y: 1}
}

// Update keeps the plane up to date, or drops it if there is no Normal.
func (l *Slice) Update(s *explore.Session, subject Subject) {
	if Cut.Get(s) && !Normal.Has(s) {
		Normal.Set(s, Facing(s))
	}
	if !Normal.Has(s) {
		l.Stop()
		return
	}
	l.want = request{subject, geom.Ball{}.Gradient(Normal.Get(s)), Offset.Get(s), fine, Cut.Get(s), s.Look.Theme}
	if s.Pointer.Hover.Grip && s.Pointer.Pressed() && l.task.Key != l.want {
		l.want.side = draft
	}
	l.task.Patience = 400 * time.Millisecond
	l.task.Want(&s.Jobs, l.want, "Slicing", l.want.run)
}

// Stop drops the plane until the next Update.
func (l *Slice) Stop() {
	l.task.Stop()
	*l = Slice{}
}

// Err returns why there is no plane although one was asked for.
func (l *Slice) Err() error { return l.task.Err }

func (r request) center() r3.Vec { return r3.Add(r.Around.Center, r3.Scale(r.offset, r.normal)) }

func (r request) square() section.Square {
	u, v := surface.Across(r.normal)
	u, v = r3.Scale(r.Around.Radius, u), r3.Scale(r.Around.Radius, v)
	return section.Square{Origin: r3.Sub(r.center(), r3.Add(u, v)), U: r3.Scale(2, u), V: r3.Scale(2, v), Side: r.side}
}

func (r request) run(ctx context.Context, _ func(float64)) (sheet, error) {
	q := r.square()
	raster, err := section.Scene{Body: r.Snapshot.Body, Homothets: r.Snapshot.Homothets}.Over(ctx, q, r.K)
	if err != nil {
		return sheet{}, err
	}
	layer := &picture.Layer{Sheets: []picture.Sheet{{Origin: q.Origin, U: q.U, V: q.V, Image: r.paint(ctx, raster)}}}
	n := float64(q.Side)
	layer.Path([]r3.Vec{q.Origin, q.Point(n, 0), q.Point(n, n), q.Point(0, n), q.Origin}, r.theme.Ink(), 1.5)
	return sheet{raster, layer}, ctx.Err()
}

// Cut returns the plane that hides the camera's side, or the zero Plane if the
// view is not cut open.
func (l *Slice) Cut(s *explore.Session) picture.Plane {
	if !l.task.Has || !Cut.Get(s) {
		return picture.Plane{}
	}
	cut := picture.Plane{Point: l.task.Key.center(), Normal: l.task.Key.normal}
	_, _, toEye := s.Screen.Basis()
	if !s.Screen.Orthographic {
		toEye = r3.Add(r3.Sub(s.Screen.Target, cut.Point), r3.Scale(s.Screen.Distance, toEye))
	}
	if r3.Dot(toEye, cut.Normal) < 0 {
		cut.Normal = r3.Scale(-1, cut.Normal)
	}
	return cut
}

// Draw adds the plane and its legend. If it cuts the view open, it cuts the items
// that p has so far, other than those on top.
func (l *Slice) Draw(s *explore.Session, p *picture.Picture) {
	if !l.task.Has {
		return
	}
	if p.Cut = l.Cut(s); Cut.Get(s) {
		for i := range p.Items {
			p.Items[i].Cut = !p.Items[i].OnTop
		}
	}
	p.Add(picture.Item{Layer: l.task.Value.layer})
	key := l.task.Key
	p.Explain("slice, by "+Ordinal(key.K), key.usual(0), key.usual(1), key.usual(2), key.usual(3))
}

// Ordinal names the homothet on the k-level, as in "2nd nearest".
func Ordinal(k int) string {
	n, suffix := k+1, "th"
	if n == 1 {
		return "nearest"
	}
	if last := n % 10; last >= 1 && last <= 3 && n/10%10 != 1 {
		suffix = [...]string{"st", "nd", "rd"}[last-1]
	}
	return fmt.Sprint(n, suffix, " nearest")
}

// Hit returns where the ray meets the plane, and the id of the (k+1)-th nearest
// homothet there. If it misses, t is +Inf.
func (l *Slice) Hit(ray camera.Ray) (t float64, id int) {
	if !l.task.Has {
		return math.Inf(1), scene.None
	}
	key, raster := l.task.Key, l.task.Value.raster
	t = r3.Dot(r3.Sub(raster.Origin, ray.Origin), key.normal) / r3.Dot(ray.Direction, key.normal)
	u, v := surface.Across(key.normal)
	at := r3.Scale(float64(raster.Side)/(2*key.Around.Radius), r3.Sub(ray.At(t), raster.Origin))
	x, y := r3.Dot(at, u), r3.Dot(at, v)
	if !(t >= ray.Start && min(x, y) >= 0 && max(x, y) < float64(raster.Side)) { // also along the plane, where t is not finite
		return math.Inf(1), scene.None
	}
	return t, key.Snapshot.IDs[raster.Owner[int(y)*raster.Side+int(x)]]
}

// Handles returns a knob on the plane's side that slides it, and one on its top
// that tilts it.
func (l *Slice) Handles(s *explore.Session) []explore.Handle {
	r := l.want
	if r.side == 0 {
		return nil
	}
	u, v := surface.Across(r.normal)
	right, _, back := s.Screen.Basis()
	side := r3.Add(r.center(), r3.Scale(math.Copysign(r.Around.Radius, r3.Dot(u, right)), u))
	top := r3.Add(r.center(), r3.Scale(r.Around.Radius, v))
	// A normal that points at the eye hardly shows, so the plane then follows the drag's height.
	lean := r3.Sub(r.normal, r3.Scale(r3.Dot(r.normal, back), back))
	if r3.Norm(lean) < 0.2 {
		lean = r3.Scale(0.5, r3.Cross(back, right))
	}
	along := func(drag r3.Vec) float64 { return r3.Dot(drag, lean) / r3.Norm2(lean) }
	return []explore.Handle{
		{At: side, Hint: "Drag to slide the plane", Drag: func(to r3.Vec) { Offset.Set(s, r.offset+along(r3.Sub(to, side))) }},
		{At: top, Hint: "Drag to turn the plane", Drag: func(to r3.Vec) {
			drag := r3.Scale(1.5/r.Around.Radius, r3.Sub(to, top))
			if axis := r3.Cross(back, drag); axis != (r3.Vec{}) {
				Normal.Set(s, r3.Rotate(r.normal, r3.Norm(drag), axis))
			}
		}},
	}
}
