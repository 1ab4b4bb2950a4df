package index

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/picture/sketch"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/query"
)

// Entry offers the view.
var Entry = explore.Entry{
	Name: viewName, Title: "Index", New: func() explore.View { return &View{} }, Height: 176,
	About:    "Follow a query down the index, and watch edits merge and rebuild it (§4).",
	Settings: setting.List{query.Query, query.K, Kind, Storage, Nearby, Trace},
}

// The settings. Kind and Storage take the flags that all commands have.
var (
	Kind = &setting.Of[string]{Name: "index", Default: Cutting, Options: []setting.Option{
		{Word: Cutting, Label: "Cutting", Tip: "A tree of shallow cuttings: few evaluations, much storage (§4.1)"},
		{Word: Partition, Label: "Partition", Tip: "A partition tree of linear size (§4.2)"},
		{Word: BoxTree, Label: "Box tree", Tip: "The practical index, which is not the paper's"},
		{Word: Scan, Label: "Scan", Tip: "A list: every query measures every homothet"},
	}}
	Storage = &setting.Of[int]{
		Name: "storage", Label: "Storage s", Tip: "The most entries that the cuttings may store. Past it, a query goes on in a partition tree (Theorem 4.4).",
	}
	Nearby = &setting.Of[bool]{
		Name: "nearby", Usage: "measure the trade-off with queries close to --query",
		Label: "Measure nearby", Tip: "Measure the trade-off with queries close to this one, not all over the scene",
	}
)

// Controls draws the choice of index, the buttons that update it, and its buckets.
func (v *View) Controls(k form.Form, s *explore.Session) {
	Kind.Control(k, s)
	traceControls(k, s)
	k.Problem(v.Err())
	k.Disabled(Kind.Get(s) != Cutting, func() { storage(k, s) })
	query.K.Titled("Nearest k", "How many neighbours the query asks for. Many may reach above a ceiling.").Control(k, s)
	updates(k, "Insert", "+", "Insert %d at random among the others", func(count int) { Insert(s, count) })
	k.Disabled(s.Doc.Len() == 0, func() {
		updates(k, "Delete", "−", "Delete %d at random", func(count int) { Delete(s, count) })
	})
	if k.Button("Build anew", "Drop the index, and put all homothets in one bucket") {
		v.Rebuild()
	}
	k.Beside(120, 0)
	Nearby.Control(k, s)
	if status, ok := v.Status(s); ok {
		structure(k, s, status)
	}
}

// storage slides over the logarithm of the budget.
func storage(k form.Form, s *explore.Session) {
	least, at := max(1, s.Doc.Len()), math.Log(float64(budget(s)))
	if k.Slider(form.Slider{Label: Storage.Label, Tip: Storage.Tip, Lo: math.Log(float64(least)), Hi: math.Log(DefaultStorage), Shown: form.Count(budget(s))}, &at) {
		Storage.Set(s, max(least, int(explore.Round(math.Exp(at)))))
	}
}

func updates(k form.Form, label, sign, tip string, update func(count int)) {
	counts := []int{1, 10, 100}
	var options []form.Option
	for _, count := range counts {
		options = append(options, form.Option{Label: fmt.Sprint(sign, count), Tip: fmt.Sprintf(tip, count)})
	}
	k.Label(label)
	if i, clicked := k.Choice(-1, len(options), options...); clicked {
		update(counts[i])
	}
}

// Details draws the query's present step and its candidates, and the trade-off.
func (v *View) Details(k form.Form, s *explore.Session) {
	if v.trace != nil {
		v.traceDetails(k, s)
		return
	}
	k.Pane("descent", r2.Vec{X: 0.48 * k.Room().X}, func() {
		if k.Text(v.Sentence(s)); k.Height(v.Sentence(s)) < 1.5*sketch.LineHeight {
			k.Space(10) // the plot stays where it is under two lines
		}
		p, ok := v.Candidates(s)
		if !ok {
			return
		}
		if pointer := k.Plot("candidates", r2.Vec{}, &p); pointer.Clicked {
			v.player.Seek(int(math.Round(pointer.At.X)))
		} else if pointer.Over {
			k.Tooltip("Blue: the homothets that could still be the answer. Green: those of the leaves measured so far.\nClick to go to a step.")
		}
	})
	k.Beside(0, 16)
	if p, ok := v.Tradeoff(s); !ok {
		k.Note("The trade-off between storage and query cost appears here once it is measured.")
	} else if pointer := k.Plot("trade-off", r2.Vec{}, &p); pointer.Over {
		k.Tooltip(v.DescribeTradeoff(pointer.At))
	}
}
