package gizmo

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/views"
	"github.com/homothet/homothet/internal/views/viewtest"
	"github.com/homothet/homothet/scene"
)

const cube = "facets:4:1,0,0:0,1,0:0,0,1"

// hand works a gizmo that is seen along −x, so that y runs right and z up.
type hand struct {
	Gizmo
	s *explore.Session
}

func newHand(t *testing.T, body string) *hand {
	t.Helper()
	h := &hand{s: viewtest.New(t, views.Catalog[0], scene.Source{Body: body})}
	h.s.Screen.Yaw, h.s.Screen.Pitch = 0, 0
	return h
}

// drag presses at the first (y, z), moves through the others, and lets go at the last.
// It calls between after each but the last.
func (h *hand) drag(between func(), path ...[2]float64) {
	for i, p := range path {
		at := r2.Vec{X: height/2 + vectorRadius*p[0], Y: height/2 - vectorRadius*p[1]}
		c := &form.Canvas{Size: r2.Vec{X: height, Y: height}, Mouse: at, Hovered: true, Clicked: i == 0, Held: i < len(path)-1}
		if h.point(c, h.s); c.Held && between != nil {
			between()
		}
	}
}

func TestADragIsOneStepAndKeepsTheLastBody(t *testing.T) {
	for name, c := range map[string]struct {
		from, want string
		path       [][2]float64
	}{
		"through the origin": {cube, "facets:4:1,0,0:0,-0.5,0:0,0,1", [][2]float64{{1, 0}, {0.5, 0.2}, {0, 0}, {-0.5, -1e-5}}},
		"ending flat":        {cube, "facets:4:1,0,0:0,0.5,0.2:0,0,1", [][2]float64{{1, 0}, {0.5, 0.2}, {0, 0.7}}},
		"past the longest":   {cube, "facets:4:1,0,0:0,3,0:0,0,1", [][2]float64{{1, 0}, {2, 0}, {3, 0}}},
		"by the near end":    {"facets:4:-1,0,0:0,1,0:0,0,1", "facets:4:-1,-0.25,0:0,1,0:0,0,1", [][2]float64{{0, 0}, {0.25, 0}}},
	} {
		h := newHand(t, c.from)
		if h.drag(nil, c.path...); h.s.Doc.Spec() != c.want || h.s.Messages.Err() != nil {
			t.Errorf("%s: got %s (%v), want %s", name, h.s.Doc.Spec(), h.s.Messages.Err(), c.want)
		}
		if h.s.Editor.Undo(); h.s.Doc.Spec() != c.from || h.s.Doc.Modified() {
			t.Errorf("%s: undo gave %s", name, h.s.Doc.Spec())
		}
	}
}

func TestAClickChoosesAndADragBesideTurns(t *testing.T) {
	h := newHand(t, cube)
	h.drag(nil, [2]float64{0, 1}, [2]float64{0.01, 1})
	h.drag(nil, [2]float64{-1, -1}, [2]float64{0, -1})
	if h.chosen != 2 || h.s.Doc.Modified() || h.s.Screen.Yaw >= 0 {
		t.Errorf("vector %d is chosen of %s, at the yaw %v", h.chosen, h.s.Doc.Spec(), h.s.Screen.Yaw)
	}
}

func TestUndoEndsADrag(t *testing.T) {
	h := newHand(t, cube)
	if h.drag(h.s.Editor.Undo, [2]float64{1, 0}, [2]float64{0.5, 0}, [2]float64{0.3, 0}); h.s.Doc.Spec() != cube {
		t.Errorf("the body is %s", h.s.Doc.Spec())
	}
}

func TestANewVectorCutsTheBody(t *testing.T) {
	h := newHand(t, cube)
	for len(h.model(h.s).vectors) < bodies.MaxVectors {
		m := h.model(h.s)
		if a := m.cut(); m.Body.Support(a) < 1.1 || m.Body.Support(a) > 1.2 {
			t.Errorf("%v reaches %v along %v", m.Spec, m.Body.Support(a), a)
		}
		viewtest.Must(t, m.apply(h.s, append(m.vectors, m.cut())))
	}
}
