package index

import (
	"errors"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/playback"
	"github.com/homothet/homothet/internal/setting"
)

// The values of Trace.
const (
	Descent    = "descent"
	Parametric = "parametric"
	Race       = "race"
	Build      = "build"
)

// Trace is the setting of what the timeline plays.
var Trace = &setting.Of[string]{
	Name: "trace", Default: Descent, Usage: "play this `TRACE` of the query: descent, parametric, race or build",
	Options: []setting.Option{
		{Word: Descent, Label: "Descent", Tip: "One descent to the nearest"},
		{Word: Parametric, Label: "Parametric", Tip: "Find the nearest by growing and shrinking an intersection query (Theorem 1.1)"},
		{Word: Race, Label: "Race", Tip: "Ask all four indexes the query, and compare their evaluations"},
		{Word: Build, Label: "Build", Tip: "Cut the partition tree's cells by reweighting, and see which the query's range crosses (§4.2)"},
	},
}

// trace is what is played in place of the descent. Each has a timeline of its own.
type trace interface {
	Player() *playback.Player
	// draw reports false while there is nothing to show.
	draw(s *explore.Session, p *picture.Picture) bool
	sentence(s *explore.Session) string
	// plot comes with what its tooltip says, and is false while there is none.
	plot(s *explore.Session) (p export.NamedPlot, tip string, ok bool)
	// seek moves the timeline to a place along the plot.
	seek(x float64)
}

// follow brings the chosen trace up to date with the frame on show.
func (v *View) follow(s *explore.Session) {
	v.trace = nil
	if Trace.Get(s) != Race || v.shown == nil {
		v.race.clear()
	}
	switch Trace.Get(s) {
	case Parametric:
		v.trace = &v.search
		v.search.show(v.shown)
	case Build:
		v.trace = &v.building
		v.building.show(v.shown)
	case Race:
		if v.trace = &v.race; v.shown != nil {
			v.race.update(s)
		}
	}
}

func traceRefusal(s *explore.Session) error {
	if name := Kind.Get(s); Trace.Get(s) == Parametric && name != Cutting && name != Partition {
		return errors.New("parametric search runs on the paper's indexes; choose Cutting or Partition")
	} else if Trace.Get(s) == Build && name != Partition {
		return errors.New("only the partition tree is built by reweighting; choose Partition")
	}
	return nil
}

func traceControls(k form.Form, s *explore.Session) {
	Trace.Control(k, s)
	if k.Button("Inside a shell", "Open a sphere of balls, and race the indexes from near its middle, where all are almost equally far") {
		OpenShell(s)
	}
}

func (v *View) traceDetails(k form.Form, s *explore.Session) {
	k.Pane("trace", r2.Vec{X: 0.36 * k.Room().X}, func() { k.Text(v.Sentence(s)) })
	p, tip, ok := v.trace.plot(s)
	if !ok {
		return
	}
	k.Beside(0, 16)
	if pointer := k.Plot(p.Name, r2.Vec{}, &p.Plot); pointer.Clicked {
		v.trace.seek(pointer.At.X)
	} else if pointer.Over {
		k.Tooltip(tip)
	}
}
