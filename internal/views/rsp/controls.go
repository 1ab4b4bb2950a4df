package rsp

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/replay"
	"github.com/homothet/homothet/scene"
)

// Entry offers the view.
var Entry = explore.Entry{
	Name: "rsp", Title: "RSP", Height: replay.StoryHeight + lineHeight + 6,
	About:    "Reverse shortest path: the least gap r* that joins s to t in k hops (§5).",
	Settings: setting.List{replay.From, To, Hops, Critical, replay.Method},
	New: func() explore.View {
		return &View{Pick: PickTarget, Deck: replay.NewDeck[inputs, recording](), selected: scene.None}
	},
}

// The settings. The largest L bounds the forks that a recording holds.
var (
	To       = &setting.Of[int]{Name: "to", Default: scene.None, Usage: "end at this `ID`", Label: "Target t", Tip: "The id at which the path ends"}
	Hops     = &setting.Of[int]{Name: "hops", Lo: 1, Usage: "allow at most `K` edges", Label: "Hops k", Tip: "The most edges that the path may have."}
	Critical = &setting.Of[int]{
		Name: "critical", Lo: 1, Hi: 20_000, Log: true, Usage: "shrink until at most `L` critical values are left (20000 at most)",
		Label: "Leave L", Tip: "How many critical gaps the shrinking may leave. A larger L makes more forks.",
	}
)

// Controls draws the question and the pseudocode of the reverse shortest path.
func (v *View) Controls(k form.Form, s *explore.Session) {
	k.Heading("Path")
	v.Source.Control(k, s, replay.From.Titled("Source s", "The id at which the path starts"))
	v.Target.Control(k, s, To)
	k.Label("Click sets")
	if i, clicked := k.Choice(int(v.Pick), 3,
		form.Option{Label: "source", Tip: "A click on a homothet makes it the source"},
		form.Option{Label: "target", Tip: "A click on a homothet makes it the target"},
		form.Option{Label: "neither", Tip: "A click only selects, to drag or delete a homothet"},
	); clicked {
		v.Pick = Pick(i)
	}
	Hops.Between(1, float64(max(2, min(s.Doc.Len()-1, 60)))).Show(k, s, v.Hops)
	replay.ChooseMethod(k, s,
		setting.Option{Label: "Bifurcate", Tip: "The paper's method: shrink the interval, then simulate BFS and fork"},
		setting.Option{Label: "Bisect", Tip: "Method auto: halve the interval, which is faster"})
	if replay.MethodInUse(s) == graphs.Paper {
		Critical.Show(k, s, v.Critical)
	}
	replay.Problem(k, v.Err(), v.Retry)
	v.Story(s).Pseudocode(k, s)
	if answer, ok := v.Answer(); ok {
		k.Heading("Answer")
		k.Figure("Gap r*", fmt.Sprintf("%.8g", answer.Gap))
		k.Figure("Tangent", fmt.Sprintf("%d and %d", answer.Tangent.From, answer.Tangent.To))
	}
}

// Details draws the story, the number line and any tree of forks.
func (v *View) Details(k form.Form, s *explore.Session) {
	v.Story(s).Tell(k, s)
	line, ok := v.NumberLine()
	if !ok {
		return
	}
	tree, forks := v.ForkTree()
	size := r2.Vec{Y: lineHeight}
	if forks {
		size.X = 0.6 * k.Room().X
	}
	k.Canvas("Number line", size, func(c *form.Canvas) {
		c.Box(s.Look.Theme.Palette().Bar, r2.Vec{}, c.Size, 4)
		line.Draw(c, c.Size, s.Look.Theme)
		if c.Hovered {
			k.Tooltip("The least gap r* lies in the blue band. The lower line is a close-up of the band as it was before the latest decision.")
		}
	})
	if forks {
		k.Beside(0, 0)
		k.Canvas("Forks tree", r2.Vec{Y: lineHeight}, func(c *form.Canvas) { forkTree(k, s, c, tree) })
	}
}

func forkTree(k form.Form, s *explore.Session, c *form.Canvas, tree ForkTree) {
	c.Box(s.Look.Theme.Palette().Bar, r2.Vec{}, c.Size, 4)
	if tree.Draw(c, c.Size, s.Look.Theme); !c.Hovered || tree.Phase == 0 {
		return
	}
	switch b, ok := tree.At(c.Mouse, c.Size); {
	case !ok:
		k.Tooltip("Each dot is a fork on a pair in doubt: apart to the left, joined to the right. Branches fade as decisions rule them out.")
	case b.Fork:
		k.Tooltip("Assumes " + b.Assumes.claim() + ", and forks on a pair at " + b.Assumes.Format(b.Gap))
	default:
		k.Tooltip("Assumes " + b.Assumes.claim() + ", and stops here")
	}
}
