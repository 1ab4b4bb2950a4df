package searchpanel

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/ui/widget"
	"github.com/homothet/homothet/internal/views/pair"
)

// Pair draws the colouring, the answer and the pseudocode of the closest pair.
func Pair(k *widget.Kit, s *explore.Session, v *pair.View) {
	k.Heading("Colours")
	var options []widget.Option
	for _, rule := range pair.Splits() {
		options = append(options, widget.Option{Label: rule, Tip: "Colour all anew: red where " + rule + " is low, and blue where it is high"})
	}
	options[len(options)-1].Tip = "Colour all anew: red and blue in turn, by id"
	k.Label("Split")
	if i, clicked := k.Choice(slices.Index(pair.Splits(), s.Params.Split), len(options), options...); clicked {
		pair.Split(s, pair.Splits()[i])
	}
	k.Check("A click swaps the colour", "Otherwise a click selects a homothet, to drag or delete it", &v.Painting)
	k.Disabled(!s.Doc.Has(s.Selected), func() {
		if k.Button("Swap selected", "Give the selected homothet the other colour") {
			pair.Swap(s, s.Selected)
		}
	})
	imgui.SameLine()
	if k.Button("Build afresh", "Put a whole construction on the timeline, in place of the latest update") {
		v.Rebuild()
	}
	problem(k, v.Err(), v.Retry)
	if found, ok := v.Pair(); ok {
		k.Heading("Closest pair")
		k.Figure("Red", s.Describe(found.Red))
		k.Figure("Blue", s.Describe(found.Blue))
		k.Figure("Distance", fmt.Sprintf("%.6g", found.Distance))
	}
	pseudocode(k, v.Story())
}
