//go:build linux

package app

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/views/cutting"
	"github.com/homothet/homothet/internal/views/index"
)

func TestCutting(t *testing.T) {
	u := startRow(t, "--view", "cutting", "--sample", "3")
	s, v := u.s, u.s.View().(*cutting.View)
	u.slide("Level q", 0.05)
	u.slide("Sample r", 0.98)
	u.until("the ceiling is the lower envelope", func() bool {
		summary, ok := v.Summary()
		return ok && summary.Highest == 0 && cutting.Sample.Get(s) == s.Doc.Len()
	})
	u.rest()
	site := func(want int) func() bool {
		return func() bool { _, site, list := v.Chosen(); return site == want && slices.Contains(list, want) }
	}
	area := u.place("plot area")
	u.clickAt(r2.Vec{X: area.Min.X + 3, Y: area.Center().Y})
	u.until("the plot chose a prism under the first ball", site(0))
	u.click("conflicts/0 · %s%n (site)")
	u.until("the list selected it", func() bool { return s.Editor.Selected == 0 })

	last := u.homothet(2)
	last.Center.Z += 2
	u.clickAt(u.seen(last.Center))
	u.until("the slice chose a prism under the third ball", site(2))
	u.place("histogram area")
}

func TestIndex(t *testing.T) {
	u := startRow(t, "--view", "index")
	s, v := u.s, u.s.View().(*index.View)
	holds := func(what string, f func(index.Status) bool) {
		t.Helper()
		u.until(what, func() bool { status, ok := v.Status(s); return ok && status.Backlog == 0 && f(status) })
	}
	u.click("Partition")
	u.rest()
	u.click("+10")
	holds("ten insertions merged buckets", func(status index.Status) bool { return status.Insertions == 10 && status.Merges > 0 })
	u.key("ctrl+z")
	holds("undo deleted all ten", func(status index.Status) bool { return status.Deletions == 10 })
	u.key("ctrl+y")
	holds("redo inserted them again", func(status index.Status) bool { return status.Insertions == 20 })
	u.click("−10")
	holds("a counter ran out", func(status index.Status) bool { return status.Deletions == 20 && status.Rebuilds > 0 })
	u.key("Home", "Right")
	holds("the query is in the first bucket", func(status index.Status) bool { return status.Visiting == status.Buckets[0].Slot })
	u.rest()
	u.place("trade-off area")
}

func TestIndexRacesAndSearchesInsideAShell(t *testing.T) {
	u := startRow(t, "--view", "index")
	u.click("Inside a shell")
	u.until("all four have answered", func() bool { return u.s.Doc.Len() == 2000 && len(u.s.View().(*index.View).Finishers()) == 4 })
	u.rest()
	u.place("Race area")
	u.click("Parametric")
	u.rest()
	u.place("Parametric search area")
}
