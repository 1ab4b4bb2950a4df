package plot

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func TestTicksAreRound(t *testing.T) {
	for _, c := range []struct {
		from, to float64
		want     []string
	}{
		{-0.05, 0.45, []string{"0", "0.1", "0.2", "0.3", "0.4"}},
		{0, 7e9, []string{"0", "2e+09", "4e+09", "6e+09"}},
		{3, 3, nil},
	} {
		var got []string
		for _, tick := range Linear("", c.from, c.to).Ticks {
			got = append(got, tick.Text)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("from %v to %v the ticks are %q, want %q", c.from, c.to, got, c.want)
		}
	}
}

func TestPageRunsDownward(t *testing.T) {
	page := Page{&Plot{X: Axis{From: 0, To: 4}, Y: Axis{From: 0, To: 2}}, r2.NewBox(10, 10, 50, 30)}
	at := page.Project(r2.Vec{X: 1, Y: 2})
	if back, within := page.Unproject(at); at != (r2.Vec{X: 20, Y: 10}) || !within || back != (r2.Vec{X: 1, Y: 2}) {
		t.Errorf("(1, 2) lies at %v, and comes back as %v", at, back)
	}
}
