package index

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/plot"
	"github.com/homothet/homothet/internal/playback"
	"github.com/homothet/homothet/internal/views/query"
	"github.com/homothet/homothet/scene"
)

// laps is the number of steps in which the slowest index finishes.
const laps = 40

// race asks every index the same query. Its clock counts evaluations.
type race struct {
	field   *field
	running job.Task[heat, []lane]
	player  playback.Player
	layers  picture.Memo[moment, layers]
}

// field is the indexes of one scene, which are kept while only the query changes.
type field struct {
	entry
	keepers []*keeper
}

type entry struct {
	snapshot *scene.Snapshot
	storage  int
	seed     uint64
}

// heat is all that decides a race.
type heat struct {
	field *field
	query geom.Homothet
	k     int
}

// lane is one index's query, or why it has none.
type lane struct {
	name string
	*frame
	err error
}

func (l lane) cost() int {
	if l.last() == 0 {
		return 0
	}
	return l.evaluations()
}

func (r *race) Player() *playback.Player { return &r.player }

func (r *race) clear() {
	r.running.Clear()
	r.field = nil
	r.player.Load(0)
}

func (r *race) update(s *explore.Session) {
	if want := (entry{s.Doc.Snapshot(), budget(s), s.Seed}); r.field == nil || r.field.entry != want {
		r.field = &field{entry: want}
		for _, name := range Kind.Words() {
			k := &keeper{recipe: recipe{name: name, seed: want.seed}}
			if name == Cutting {
				k.storage = want.storage
			}
			r.field.keepers = append(r.field.keepers, k)
		}
	}
	h := heat{r.field, query.Query.Get(s), max(1, query.K.Get(s))}
	r.running.Patience = time.Second
	r.running.Want(&s.Jobs, h, "Racing the indexes", h.run)
	r.player.Load(laps * min(1, r.longest()))
}

func (h heat) run(ctx context.Context, progress func(float64)) (lanes []lane, _ error) {
	for i, k := range h.field.keepers {
		progress(float64(i) / float64(len(h.field.keepers)))
		f, err := order{keeper: k, snapshot: h.field.snapshot, query: h.query, k: h.k}.run(ctx, nil)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		lanes = append(lanes, lane{k.name, f, err})
	}
	return lanes, nil
}

func (r *race) longest() (evaluations int) {
	for _, l := range r.running.Value {
		evaluations = max(evaluations, l.cost())
	}
	return evaluations
}

// clock returns the evaluations that each index has been allowed so far.
func (r *race) clock() int { return r.longest() * r.player.Step() / laps }

func (r *race) seek(x float64) { r.player.Seek(int(math.Round(x / float64(r.longest()) * laps))) }

// draw shows the descent of the chosen index, as far as the clock allows.
func (r *race) draw(s *explore.Session, p *picture.Picture) bool {
	i := slices.IndexFunc(r.running.Value, func(l lane) bool { return l.name == Kind.Get(s) })
	if i < 0 || r.running.Value[i].last() == 0 {
		return false
	}
	l := r.running.Value[i]
	m := moment{l.frame, l.last(), s.Look.Theme}
	if clock := r.clock(); clock < l.cost() {
		m.place = sort.Search(len(l.steps), func(i int) bool { return l.steps[i].Evaluations > clock })
	}
	r.layers.Get(m, func() layers { return m.build(s) }).draw(s, p)
	return true
}

func (r *race) sentence(s *explore.Session) string {
	lanes := slices.DeleteFunc(slices.Clone(r.running.Value), func(l lane) bool { return l.cost() == 0 })
	if len(lanes) == 0 {
		return ""
	}
	slices.SortStableFunc(lanes, func(a, b lane) int { return cmp.Compare(a.cost(), b.cost()) })
	const hint = "\nChoose an index to see what it measures."
	if first, last := lanes[0], lanes[len(lanes)-1]; r.clock() >= last.cost() {
		text := fmt.Sprintf("Each index finds %s among %s; %s is first, after %s evaluations. Building is not counted.",
			s.Describe(first.hits[0].ID), form.Count(len(first.ids)), first.name, form.Count(first.cost()))
		if slices.ContainsFunc(lanes, func(l lane) bool { return l.name == BoxTree && 2*l.cost() > len(l.ids) }) && 4*first.cost() < len(first.ids) {
			text += " So many are almost equally far that boxes rule out few: the case that the paper is for."
		}
		return text + hint
	}
	var done []string
	for _, l := range lanes {
		if l.cost() <= r.clock() {
			done = append(done, l.name)
		}
	}
	return fmt.Sprintf("Finished after %s evaluations: %s.", form.Count(r.clock()), cmp.Or(strings.Join(done, ", "), "none")) + hint
}

// plot has a bar for each index, the first on top.
func (r *race) plot(s *explore.Session) (export.NamedPlot, string, bool) {
	longest, clock := float64(r.longest()), r.clock()
	if longest == 0 {
		return export.NamedPlot{}, "", false
	}
	tip := "The paper's indexes count point location and bounds on cells too; the box tree counts distances alone.\nClick to set the clock."
	p := plot.Plot{X: plot.Linear("evaluations", 0, 1.16*longest).Whole(), Y: plot.Axis{Title: "One query, four indexes", From: float64(len(r.running.Value)) - 0.5, To: -0.5}}
	for i, l := range r.running.Value {
		y, reached := float64(i), min(clock, l.cost())
		bar := func(length int, c picture.Color) plot.Band {
			edge := func(y float64) []r2.Vec { return []r2.Vec{{Y: y}, {X: float64(length), Y: y}} }
			return plot.Band{Upper: edge(y - 0.36), Lower: edge(y + 0.36), Color: c}
		}
		text := form.Count(reached)
		if l.err != nil {
			text, tip = "refused", fmt.Sprintf("%s\n%s: %v", tip, l.name, l.err)
		}
		p.Y.Ticks = append(p.Y.Ticks, plot.Tick{At: y, Text: l.name})
		p.Bands = append(p.Bands, bar(l.cost(), picture.Alpha(indexColor(l.name), 0.15)), bar(reached, indexColor(l.name)))
		p.Marks = append(p.Marks, plot.Mark{At: r2.Vec{X: float64(reached) + 0.07*longest, Y: y + 0.3}, Text: text})
	}
	at := func(y float64) r2.Vec { return r2.Vec{X: float64(clock), Y: y} }
	p.Lines = []plot.Line{{Points: []r2.Vec{at(p.Y.From), at(p.Y.To)}, Color: picture.Alpha(s.Look.Theme.Ink(), 0.5), Width: 1}}
	return export.NamedPlot{Name: "Race", Plot: p}, tip, true
}

// Finishers returns the evaluations of each index that has answered in the race.
func (v *View) Finishers() map[string]int {
	costs := map[string]int{}
	for _, l := range v.race.running.Value {
		if l.cost() > 0 {
			costs[l.name] = l.cost()
		}
	}
	return costs
}
