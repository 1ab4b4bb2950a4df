package shallow_test

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
	"github.com/homothet/homothet/engine/shallow"
	"github.com/homothet/homothet/engine/vd"
)

// sized returns full when HOMOTHET_LONG is set.
func sized(quick, full int) int {
	if os.Getenv("HOMOTHET_LONG") != "" {
		return full
	}
	return quick
}

func randomBalls(n int) bodytest.Scene { return bodytest.Scenes(geom.Ball{}, n, 1)[0] }

func draw(t *testing.T, body geom.Body, s bodytest.Scene, size, level int) *shallow.Cutting {
	t.Helper()
	c, err := shallow.Draw(t.Context(), body, s.Homothets, size, level, shallow.Options{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestQuality(t *testing.T) {
	const n, parameter = 600, 8
	s, redrawn := randomBalls(n), false
	for seed := range uint64(4) {
		c, err := shallow.New(t.Context(), geom.Ball{}, s.Homothets, parameter, shallow.Options{Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		q, err := c.Quality(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if k := n / parameter; q.LowestLevel < k/3 || q.HighestLevel > 6*k || q.MeanList > 5*float64(k) || q.LongestList != slices.Max(q.Lengths) {
			t.Errorf("seed %d: levels %d to %d, lists of %v and at most %d", seed, q.LowestLevel, q.HighestLevel, q.MeanList, q.LongestList)
		}
		if got := len(conflicts(t, c, 7).IDs); got != q.Lengths[7] {
			t.Errorf("a list of %d was measured as %d", got, q.Lengths[7])
		}
		redrawn = redrawn || c.Draws() > 1
	}
	if !redrawn {
		t.Error("no sample was ever drawn again")
	}
}

func TestNoGoodSample(t *testing.T) {
	s := bodytest.Scene{Homothets: slices.Repeat([]geom.Homothet{{Size: 1}}, 500), Width: 1}
	c := draw(t, geom.Ball{}, s, 40, 1)
	if c.Draws() < 2 {
		t.Error("lists of everything were accepted at once")
	}
	checkComplete(t, geom.Ball{}, s, c, 10)
}

func TestExplicitSample(t *testing.T) {
	s := randomBalls(50)
	c, err := shallow.FromSample(t.Context(), geom.Ball{}, s.Homothets, []int{40, 3, 17, 8}, 3, shallow.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(c.Sample(), []int{3, 8, 17, 40}) || c.Level() != 3 {
		t.Errorf("level %d of %v", c.Level(), c.Sample())
	}
	checkComplete(t, geom.Ball{}, s, c, 200)
}

func TestEveryParameterOfTinyScenes(t *testing.T) {
	for n := 1; n <= 6; n++ {
		for parameter := 1; parameter <= n; parameter++ {
			s := randomBalls(n)
			c, err := shallow.New(t.Context(), geom.Ball{}, s.Homothets, parameter, shallow.Options{})
			if err != nil {
				t.Fatalf("n = %d, t = %d: %v", n, parameter, err)
			}
			checkComplete(t, geom.Ball{}, s, c, 20)
		}
	}
}

func TestRefusals(t *testing.T) {
	ctx, ball, five, opts := t.Context(), geom.Ball{}, randomBalls(5).Homothets, shallow.Options{}
	failure := func(_ *shallow.Cutting, err error) error { return err }
	for want, err := range map[string]error{
		"no homothets": failure(shallow.New(ctx, ball, nil, 2, opts)),
		"t is 0":       failure(shallow.New(ctx, ball, five, 0, opts)),
		"t is 6":       failure(shallow.New(ctx, ball, five, 6, opts)),
		"size is 6":    failure(shallow.Draw(ctx, ball, five, 6, 0, opts)),
		"level is 3":   failure(shallow.Draw(ctx, ball, five, 3, 3, opts)),
		"id 5":         failure(shallow.FromSample(ctx, ball, five, []int{5}, 0, opts)),
		"twice":        failure(shallow.FromSample(ctx, ball, five, []int{1, 2, 1}, 0, opts)),
		"homothet 1":   failure(shallow.New(ctx, ball, []geom.Homothet{{}, {Size: -1}}, 1, opts)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if _, err := shallow.New(ctx, awkward.Named("lp:inf")[0].Body, five, 2, opts); !errors.Is(err, geom.ErrNotStrictlyConvex) {
		t.Errorf("a cube: %v", err)
	}
	var tooLarge *vd.TooLargeError
	if _, err := shallow.New(ctx, ball, five, 5, shallow.Options{MaxBytes: 100}); !errors.As(err, &tooLarge) {
		t.Errorf("100 bytes: %v", err)
	}
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	if _, err := shallow.New(cancelled, ball, five, 2, opts); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	if list, err := draw(t, ball, randomBalls(5), 3, 1).Conflicts(cancelled, 0); !errors.Is(err, context.Canceled) || list.IDs != nil {
		t.Errorf("a cancelled list: %v, %v", list.IDs, err)
	}
}
