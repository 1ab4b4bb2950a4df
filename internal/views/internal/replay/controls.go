package replay

import (
	"errors"
	"fmt"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/scene"
)

// Control edits the id of a source or a target.
func (e *End) Control(k form.Form, s *explore.Session, o *setting.Of[int]) {
	id, tip := e.ID, o.Tip
	if s.Doc.Label(id) != "" {
		tip += "\n" + s.Describe(id)
	}
	switch {
	case s.Doc.Len() == 0 || !k.IntegerBeside(o.Label, tip, &id, 0, s.Doc.NextID()-1, 0):
	case s.Doc.Has(id):
		o.Set(s, id)
	default:
		s.Report(fmt.Errorf("%s: homothet %d has been deleted", o.Label, id))
	}
}

// ChooseMethod draws the buttons of the two methods.
func ChooseMethod(k form.Form, s *explore.Session, paper, auto setting.Option) {
	paper.Word, auto.Word = Paper, Auto
	Method.Titled("Method", "", paper, auto).Show(k, s, map[graphs.Method]string{graphs.Paper: Paper, graphs.Auto: Auto}[MethodInUse(s)])
}

// Problem shows why there is no run, with a way to resume a cancelled one.
func Problem(k form.Form, err error, retry func()) {
	if k.Problem(err); errors.Is(err, job.ErrCancelled) && k.Button("Run again", "Start the cancelled work again") {
		retry()
	}
}

// StoryHeight is the room that Tell takes.
const StoryHeight = 48

const lineHeight = 20

// Pseudocode draws the algorithm with its present line lit.
func (story Story) Pseudocode(k form.Form, s *explore.Session) {
	k.Heading("Algorithm")
	colors := s.Look.Theme.Palette()
	k.Canvas("Pseudocode", r2.Vec{Y: float64(lineHeight * len(story.Code))}, func(c *form.Canvas) {
		for i, line := range story.Code {
			top, ink, text := float64(i*lineHeight), colors.Dim, strings.TrimLeft(line, " ")
			if i == story.Line {
				c.Box(colors.Mark, r2.Vec{Y: top}, r2.Vec{X: c.Size.X, Y: top + lineHeight}, 4)
			}
			if i == story.Line || story.Line == NoLine {
				ink = colors.Ink
			}
			c.Text(ink, r2.Vec{X: float64(4 + 6*(len(line)-len(text))), Y: top + lineHeight/2}, r2.Vec{Y: 0.5}, text)
		}
	})
	if story.Note != "" {
		k.Note(story.Note)
	}
}

// Tell says what the present step did, and counts the work so far.
func (story Story) Tell(k form.Form, s *explore.Session) {
	k.Text(story.Sentence)
	colors := s.Look.Theme.Palette()
	k.Canvas("Counters", r2.Vec{Y: lineHeight}, func(c *form.Canvas) {
		at := r2.Vec{}
		for _, counter := range story.Counters {
			value, left := form.Count(counter.Value), at.X
			if counter.Value == Uncounted {
				value = "not counted"
			}
			c.Text(colors.Dim, at, r2.Vec{}, counter.Name)
			at.X += c.Measure(counter.Name).X + 6
			c.Text(colors.Ink, at, r2.Vec{}, value)
			at.X += max(c.Measure(value).X, c.Measure("000").X) + 16
			if c.Hovered && left <= c.Mouse.X && c.Mouse.X < at.X {
				k.Tooltip(counter.Tip)
			}
		}
	})
}

// The values of Method.
const (
	Auto  = "auto"
	Paper = "paper"
)

// The settings. Each view has its own words for Method's buttons.
var (
	From = &setting.Of[int]{
		Name: "from", Default: scene.None, Usage: "start at this `ID`", Label: "From", Tip: "The id of the source. A click on a homothet also sets it.",
	}
	Method = &setting.Of[string]{Name: "method", Usage: "the `METHOD` (default: paper, but auto on large scenes)", Options: []setting.Option{{Word: Paper}, {Word: Auto}}}
)

// ErrEmpty is a graph view's error on a scene without homothets.
var ErrEmpty = errors.New("there are no homothets; insert some or open a file")

// MethodInUse returns the chosen method. Without a choice it is the paper's, unless
// the scene is large.
func MethodInUse(s *explore.Session) graphs.Method {
	const large = 30_000
	if m := Method.Get(s); m == Paper || m == "" && s.Doc.Len() <= large {
		return graphs.Paper
	}
	return graphs.Auto
}

// End is a source or a target. It remembers its default, so that edits do not
// move it. The default also stands in for a chosen homothet while that is deleted.
type End struct {
	// ID is the homothet in use, after Resolve.
	ID       int
	fallback *int
}

// Resolve returns the position in the snapshot of the chosen id or else of the
// default, which comes from pick and is never the id taken.
func (e *End) Resolve(s *explore.Session, o *setting.Of[int], taken int, pick func() int) (int, error) {
	switch chosen := o.Get(s); {
	case s.Doc.Len() == 0:
		e.ID = scene.None
		return 0, ErrEmpty
	case chosen >= s.Doc.NextID():
		e.ID = chosen
		return 0, fmt.Errorf("no homothet has the id %d", chosen)
	case s.Doc.Has(chosen):
		e.ID = chosen
	default:
		if e.fallback == nil || !s.Doc.Has(*e.fallback) || *e.fallback == taken {
			e.fallback = new(pick())
		}
		e.ID = *e.fallback
	}
	position, _ := s.Doc.Snapshot().Position(e.ID)
	return position, nil
}
