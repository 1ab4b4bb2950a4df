package explore

import (
	"fmt"
	"slices"
	"strings"

	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/playback"
	"github.com/homothet/homothet/internal/setting"
)

// View is one way of showing the document. A view lasts until another is chosen
// or another document opens; what must outlast it is a setting.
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

// Panel is a view that arranges its own controls. Any other gets those of its settings.
type Panel interface {
	Controls(k form.Form, s *Session)
}

// Detailed is a view with something under the 3D view and its timeline.
type Detailed interface {
	Details(k form.Form, s *Session)
}

// Entry offers a view.
type Entry struct {
	Name     string // as in --view, and but for hyphens its package's
	Title    string
	About    string // one sentence, with the paper's section
	New      func() View
	Settings setting.List
	// Facts are what lessons can ask of the view beside its settings; "" for not known.
	Facts  map[string]func(View) string
	Height float32 // of a Detailed view's details
}

// Catalog is the views on offer.
type Catalog []Entry

// Names returns those of the views.
func (c Catalog) Names() (names []string) {
	for _, e := range c {
		names = append(names, e.Name)
	}
	return names
}

// Settings returns a store with nothing set.
func (c Catalog) Settings() (store setting.Store) {
	for _, e := range c {
		store = append(store, setting.NewView(e.Name, e.Settings))
	}
	return store
}

// Controls draws those of the present view.
func (s *Session) Controls(k form.Form) {
	if panel, ok := s.view.(Panel); ok {
		panel.Controls(k, s)
		return
	}
	k.Problem(s.view.Err())
	for _, o := range s.Entry().Settings {
		o.Control(k, s)
	}
}

// Catalog returns the views on offer.
func (s *Session) Catalog() Catalog { return s.catalog }

// Entry returns the entry of the present view.
func (s *Session) Entry() Entry { return s.catalog[s.shown] }

// View returns the present view.
func (s *Session) View() View { return s.view }

// Show changes to the view with this name.
func (s *Session) Show(name string) error {
	i := slices.Index(s.catalog.Names(), name)
	if i < 0 {
		return fmt.Errorf("there is no view %q; choose from %s", name, strings.Join(s.catalog.Names(), ", "))
	}
	s.enter(i)
	return nil
}

func (s *Session) enter(i int) {
	s.Jobs.CancelAll()
	_, framed := s.view.(Framer)
	s.shown, s.view, s.Pointer.press, s.Timeline.step = i, s.catalog[i].New(), press{}, nil
	_, frames := s.view.(Framer)
	s.refit = framed || frames
}

// Picture returns what the 3D view shows now.
func (s *Session) Picture() *picture.Picture {
	p := &picture.Picture{Stage: picture.Stage{
		Body: s.Doc.Spec(), Dot: s.Backdrop.Dot(), Bounds: s.Backdrop.Bounds(), Background: s.Look.Theme.Background(),
	}}
	s.view.Draw(s, p)
	return p
}

func (s *Session) frame() (picture.Sphere, bool) {
	if framer, ok := s.view.(Framer); ok {
		return framer.Frame(s)
	}
	return s.Backdrop.Bounds(), true
}

// FitWhenReady calls Fit as soon as the view knows its bounds.
func (s *Session) FitWhenReady() { s.refit = true }

// Fit frames what the view shows.
func (s *Session) Fit() {
	sphere, known := s.frame()
	if !known {
		sphere = s.Backdrop.Bounds()
	}
	s.Screen.Fit(sphere.Center, s.Margin*sphere.Radius)
}
