package explore

import (
	"fmt"
	"slices"
	"strings"

	"github.com/homothet/homothet/internal/scene/camera"
	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/scene/playback"
)

// View is one way of showing the document. A view lasts until another is chosen
// or another document opens; what must outlast it goes in Params.
type View interface {
	// Update runs in every frame. It asks s.Jobs for whatever may take long.
	Update(s *Session)
	// Draw adds the view's items, legend and labels to p.
	Draw(s *Session, p *picture.Picture)
	// Err returns why the view has nothing to show, if so.
	Err() error
}

// Handler is a view with things to drag.
type Handler interface {
	Handles(s *Session) []Handle
}

// Picker is a view that shows more than homothets to point at.
type Picker interface {
	// Point describes what the ray meets, or returns "" to leave the ray to
	// the homothets. A zero ray says that the pointer is elsewhere.
	Point(s *Session, ray camera.Ray) string
	// Click reports whether the view took the click.
	Click(s *Session, ray camera.Ray) bool
}

// Sparse is a view that leaves homothets out. The pointer passes through those.
type Sparse interface {
	Shows(s *Session, id int) bool
}

// Timed is a view that plays on the timeline.
type Timed interface {
	Player() *playback.Player
}

// Framer is a view about one part of the scene, which Fit frames.
type Framer interface {
	// Frame returns that part, and false while it is not known.
	Frame(s *Session) (picture.Sphere, bool)
}

// Entry offers a view.
type Entry struct {
	Name  string // as in --view
	Title string
	About string // one sentence, with the paper's section
	New   func() View
}

// Catalog returns the views on offer.
func (s *Session) Catalog() []Entry { return s.catalog }

// Entry returns the entry of the present view.
func (s *Session) Entry() Entry { return s.entry }

// View returns the present view.
func (s *Session) View() View { return s.view }

// Show changes to the view with this name.
func (s *Session) Show(name string) error {
	i := slices.Index(s.viewNames(), name)
	if i < 0 {
		return fmt.Errorf("there is no view %q; choose from %s", name, strings.Join(s.viewNames(), ", "))
	}
	s.enter(s.catalog[i])
	return nil
}

func (s *Session) viewNames() (names []string) {
	for _, e := range s.catalog {
		names = append(names, e.Name)
	}
	return names
}

// SeekWhenReady moves the timeline to a step as soon as the view has its result.
func (s *Session) SeekWhenReady(step int) { s.step = &step }

func (s *Session) enter(e Entry) {
	s.Jobs.CancelAll()
	_, framed := s.view.(Framer)
	s.entry, s.view, s.pointer, s.step = e, e.New(), pointer{}, nil
	_, frames := s.view.(Framer)
	s.refit = framed || frames
}

// Player returns the view's timeline, or nil.
func (s *Session) Player() *playback.Player {
	if timed, ok := s.view.(Timed); ok {
		return timed.Player()
	}
	return nil
}

// Picture returns what the 3D view shows now.
func (s *Session) Picture() *picture.Picture {
	p := &picture.Picture{Stage: picture.Stage{
		Body: s.Doc.Spec(), Dot: s.Dot(), Bounds: s.Bounds(), Background: s.Look.Theme.Background(),
	}}
	s.view.Draw(s, p)
	return p
}

func (s *Session) frame() (picture.Sphere, bool) {
	if framer, ok := s.view.(Framer); ok {
		return framer.Frame(s)
	}
	return s.Bounds(), true
}

// FitWhenReady calls Fit as soon as the view knows its bounds.
func (s *Session) FitWhenReady() { s.refit = true }

// Fit frames what the view shows.
func (s *Session) Fit() {
	sphere, known := s.frame()
	if !known {
		sphere = s.Bounds()
	}
	s.Screen.Fit(sphere.Center, s.Margin*sphere.Radius)
}

// Plain is the view of the homothets alone.
type Plain struct{}

// Update has nothing to compute.
func (Plain) Update(*Session) {}

// Err returns nil.
func (Plain) Err() error { return nil }

// Draw shows the homothets and the selection.
func (Plain) Draw(s *Session, p *picture.Picture) {
	p.Add(s.Homothets())
	p.Legend = append(p.Legend, s.Legend()...)
	s.DrawSelection(p)
}
