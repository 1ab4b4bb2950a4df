//go:build linux

package app

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/views/closestpair"
	"github.com/homothet/homothet/internal/views/rsp"
)

// told checks that the sentence of a search contains a text.
func (u *user) told(text string) {
	u.t.Helper()
	var heard ear
	u.rest()
	u.do(func() { u.s.View().(explore.Detailed).Details(&heard, u.s) })
	if !strings.Contains(heard.text, text) {
		u.look()
		u.t.Fatalf("the window says %q, want %q", heard.text, text)
	}
}

func TestGraphSearches(t *testing.T) {
	u := startRow(t, "--view", "dfs", "--from", "0")
	u.told("3 of 4 reached")
	u.click("Go on through all components")
	u.told("all 4 reached, in 2 components")
	u.click("MST")
	u.told("1 tree with 3 edges, of total length 8.")
	u.click("Limit the length of edges")
	u.slide("Within", 0.5)
	u.click("Borůvka")
	u.told("2 trees with 2 edges, of total length 3.8.")
	u.click("Dijkstra")
	u.enter("From", "1")
	u.slide("Within", 0.3)
	u.told("3 of 4 reached; the farthest by a path of length 1.9.")
	u.key("Home")
	u.told("Start at 1,")
}

func TestGraphPairFollowsTheMouse(t *testing.T) {
	u := startRow(t, "--view", "closest-pair")
	closest := func(red, blue int) {
		t.Helper()
		u.until("the pair is the closest", func() bool {
			found, _ := u.s.View().(*closestpair.View).Pair()
			return found.Red == red && found.Blue == blue
		})
	}
	closest(1, 2)
	if !warm(u.colorAt(u.onBall(1.9))) || warm(u.colorAt(u.onBall(3.8))) {
		t.Error("the pair is not red and blue")
	}
	u.clickAt(u.onBall(8))
	u.drag("1", u.onBall(8), u.onBall(-0.5))
	closest(0, 3)
	u.key("ctrl+z")
	closest(1, 2)
	u.click("A click swaps the colour")
	u.clickAt(u.onBall(3.8))
	closest(2, 3)
}

func TestGraphReversePath(t *testing.T) {
	u := startRow(t, "--view", "rsp", "--from", "0", "--hops", "3")
	answers := func(gap float64, path ...int) {
		t.Helper()
		u.until("the gap is the least", func() bool {
			found, _ := u.s.View().(*rsp.View).Answer()
			return math.Abs(found.Gap-gap) < 1e-12 && slices.Equal(found.Path, path)
		})
	}
	answers(2.2, 0, 2, 3)
	if !warm(u.colorAt(u.onBall(8))) || warm(u.colorAt(u.onBall(0))) {
		t.Error("the tangent pair is not the one marked")
	}
	u.place("Forks tree")
	u.clickAt(u.onBall(3.8))
	answers(-0.1, 0, 1, 2)
	u.click("Bisect")
	u.slide("Hops k", 0.01)
	answers(1.8, 0, 2)
	u.until("the method is auto", func() bool { return u.s.Fact("method") == "auto" })
}

func TestGraphViewsOnPublicFiles(t *testing.T) {
	for _, name := range []string{"2isk.pdb", "liggghts_poly.dump"} {
		t.Run(name, func(t *testing.T) {
			path, _ := filepath.Abs(filepath.Join("..", "..", "shared", "data", name))
			if _, err := os.Stat(path); err != nil || os.Getenv("HOMOTHET_LONG") == "" {
				t.Skip("needs HOMOTHET_LONG=1 and ", path)
			}
			u := start(t, path)
			for _, view := range []string{"BFS", "DFS", "Closest pair", "MST", "Dijkstra", "RSP"} {
				u.click(view)
				u.rest()
				u.slide("Step", 0.4)
				u.look()
				u.until(view+" is partway through", func() bool {
					player := u.s.Timeline.Player()
					return u.s.View().Err() == nil && player.Step() > 10 && player.Step() < player.Last()
				})
			}
		})
	}
}

// ear is a form that hears only what a view says under the timeline.
type ear struct {
	form.Form
	text string
}

func (e *ear) Text(text string)                        { e.text = text }
func (*ear) Canvas(string, r2.Vec, func(*form.Canvas)) {}
