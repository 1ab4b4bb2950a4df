// Package indexpanel holds the controls of the index view, its buckets and its plots.
package indexpanel

import (
	"fmt"
	"math"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/ui/widget"
	"github.com/homothet/homothet/internal/views/index"
)

// Height is the room that Below takes.
const Height = 176

// Controls draws the choice of index, the buttons that update it, and its buckets.
func Controls(k *widget.Kit, s *explore.Session, v *index.View) {
	p, names := &s.Params, index.Names()
	if i, clicked := k.Choice(slices.Index(names, index.Name(s)), len(names),
		widget.Option{Label: "Cuttings", Tip: "A tree of shallow cuttings: few evaluations, much storage (§4.1)"},
		widget.Option{Label: "Partition", Tip: "A partition tree of linear size (§4.2)"},
		widget.Option{Label: "Box tree", Tip: "The practical index, which is not the paper's"},
		widget.Option{Label: "Scan", Tip: "A list: every query measures every homothet"},
	); clicked {
		p.Index = names[i]
	}
	k.Problem(v.Err())
	k.Disabled(index.Name(s) != index.Cutting, func() { storage(k, s) })
	if n := index.K(s); k.IntSlider("Nearest k", "How many neighbours the query asks for. Many may reach above a ceiling.", &n, 1, 50) {
		p.Nearest = &n
	}
	updates(k, "Insert", "+", "Insert %d at random among the others", func(count int) { index.Insert(s, count) })
	k.Disabled(s.Doc.Len() == 0, func() {
		updates(k, "Delete", "−", "Delete %d at random", func(count int) { index.Delete(s, count) })
	})
	if k.Button("Build anew", "Drop the index, and put all homothets in one bucket") {
		v.Rebuild()
	}
	imgui.SameLineV(k.Px(120), 0)
	k.Check("Measure nearby", "Measure the trade-off with queries close to this one, not all over the scene", &p.Nearby)
	if status, ok := v.Status(s); ok {
		structure(k, status)
	}
}

// storage slides over the logarithm of the budget.
func storage(k *widget.Kit, s *explore.Session) {
	budget, least := index.Storage(s), max(1, s.Doc.Len())
	lo, hi := float32(math.Log(float64(least))), float32(math.Log(index.DefaultStorage))
	at := float32(math.Log(float64(budget)))
	changed := imgui.SliderFloatV(k.Label("Storage s"), &at, lo, hi, widget.Count(budget), imgui.SliderFlagsNoInput|imgui.SliderFlagsNoRoundToFormat)
	k.Mark("Storage s", "The most entries that the cuttings may store. Past it, a query goes on in a partition tree (Theorem 4.4).")
	if changed {
		s.Params.Storage = new(max(least, int(explore.Round(math.Exp(float64(at))))))
	}
}

func updates(k *widget.Kit, label, sign, tip string, update func(count int)) {
	counts := []int{1, 10, 100}
	var options []widget.Option
	for _, count := range counts {
		options = append(options, widget.Option{Label: fmt.Sprint(sign, count), Tip: fmt.Sprintf(tip, count)})
	}
	k.Label(label)
	if i, clicked := k.Choice(-1, len(options), options...); clicked {
		update(counts[i])
	}
}

// Below draws the query's present step and its candidates, and the trade-off.
func Below(k *widget.Kit, s *explore.Session, v *index.View) {
	imgui.BeginChildStrV("descent", imgui.Vec2{X: 0.48 * imgui.ContentRegionAvail().X}, 0, 0)
	k.Text(v.Sentence(s))
	imgui.SetCursorPosY(max(imgui.CursorPosY(), 2*imgui.TextLineHeight()+k.Px(6)))
	if p, ok := v.Candidates(s); !ok {
		imgui.Dummy(imgui.Vec2{})
	} else if pointer := k.Plot("candidates", r2.Vec{}, &p); pointer.Clicked {
		v.Seek(pointer.At.X)
	} else if pointer.Over {
		k.Tooltip("Blue: the homothets that could still be the answer. Green: those of the leaves measured so far.\nClick to go to a step.")
	}
	imgui.EndChild()
	imgui.SameLineV(0, k.Px(16))
	if p, ok := v.Tradeoff(s); !ok {
		k.Note("The trade-off between storage and query cost appears here once it is measured.")
	} else if pointer := k.Plot("trade-off", r2.Vec{}, &p); pointer.Over {
		k.Tooltip(v.DescribeTradeoff(pointer.At))
	}
}
