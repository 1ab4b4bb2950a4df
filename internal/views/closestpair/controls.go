package closestpair

import (
	"fmt"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/replay"
)

// Entry offers the view.
var Entry = explore.Entry{
	Name: "closest-pair", Title: "Closest pair", Height: replay.StoryHeight, Settings: setting.List{Split, Blue},
	About: "The closest red and blue pair, kept up to date as you edit (Corollary 1.2).",
	New:   func() explore.View { return &View{Deck: replay.NewDeck[inputs, update]()} },
	Facts: map[string]func(explore.View) string{"pair": func(v explore.View) string {
		if p, ok := v.(*View).Pair(); ok {
			return fmt.Sprint(p.Red, p.Blue)
		}
		return ""
	}},
}

// The settings: the rule that deals the colours, and the colours by id.
var (
	Split = &setting.Of[string]{Name: "split", Usage: "deal the colours by `RULE`", Label: "Split", Options: []setting.Option{
		across("x"), across("y"), across("z"), {Word: "mixed", Label: "mixed", Tip: "Colour all anew: red and blue in turn, by id"},
	}}
	Blue = &setting.Of[[]bool]{Name: "blue"}
)

func across(axis string) setting.Option {
	return setting.Option{Word: axis, Label: axis, Tip: "Colour all anew: red where " + axis + " is low, and blue where it is high"}
}

// Controls draws the colouring, the answer and the pseudocode of the closest pair.
func (v *View) Controls(k form.Form, s *explore.Session) {
	k.Heading("Colours")
	if Split.Control(k, s) {
		setting.Unset(s, Blue)
	}
	k.Check("A click swaps the colour", "Otherwise a click selects a homothet, to drag or delete it", &v.Painting)
	k.Disabled(!s.Doc.Has(s.Editor.Selected), func() {
		if k.Button("Swap selected", "Give the selected homothet the other colour") {
			Swap(s, s.Editor.Selected)
		}
	})
	k.Beside(0, 0)
	if k.Button("Build afresh", "Put a whole construction on the timeline, in place of the latest update") {
		v.Rebuild()
	}
	replay.Problem(k, v.Err(), v.Retry)
	if found, ok := v.Pair(); ok {
		k.Heading("Closest pair")
		k.Figure("Red", s.Describe(found.Red))
		k.Figure("Blue", s.Describe(found.Blue))
		k.Figure("Distance", fmt.Sprintf("%.6g", found.Distance))
	}
	v.Story(s).Pseudocode(k, s)
}

// Details tells of the present step.
func (v *View) Details(k form.Form, s *explore.Session) { v.Story(s).Tell(k, s) }
