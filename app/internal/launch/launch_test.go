package launch

import (
	"errors"
	"image"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/homothet/homothet/internal/views"
	"github.com/homothet/homothet/internal/views/viewtest"
)

func TestBadUsageNamesItsCause(t *testing.T) {
	for args, want := range map[string]string{
		"--view cone":                     "choose from scene",
		"--size 100":                      "1920x1080",
		"--size 9000x10":                  "8192",
		"--screenshot out.jpg":            ".png",
		"--query 1,2,3,-1":                "negative",
		"--gap nan":                       "not a number",
		"--body lp:0.5":                   "at least 1",
		"a.csv b.csv":                     "one at a time",
		"--record out.avi":                ".gif",
		"--record out.gif --fps 60":       "at most 50",
		"--record out.mp4 --transparent":  "transparent",
		"--record out.mp4 --size 301x200": "even",
		"--record out.gif --step 3":       "--turntable",
		"--frames 10":                     "--record",
		"--export cones":                  ".svg",
	} {
		if _, err := Parse(strings.Fields(args), io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want a word of %q", args, err, want)
		}
	}
	var help strings.Builder
	if _, err := Parse([]string{"--help"}, &help); !errors.Is(err, pflag.ErrHelp) || !strings.Contains(help.String(), "--screenshot OUT.png") {
		t.Errorf("--help gave %v and %q", err, help.String())
	}
}

func settle(t *testing.T, args ...string) (items int, err error) {
	t.Helper()
	options, err := Parse(args, io.Discard)
	viewtest.Must(t, err)
	s := options.Session()
	err = s.Settle(t.Context())
	return len(s.Picture().Items), err
}

func TestEveryViewShowsSomethingWithoutFlags(t *testing.T) {
	for _, entry := range views.Catalog {
		if items, err := settle(t, "--view", entry.Name); err != nil || items == 0 {
			t.Errorf("%s: %d items, error %v", entry.Name, items, err)
		}
	}
}

func TestWhatCannotBeShownIsAnError(t *testing.T) {
	for args, want := range map[string]string{"absent.csv": "absent.csv", "--view bfs --from 200": "200"} {
		if _, err := settle(t, strings.Fields(args)...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want a word of %q", args, err, want)
		}
	}
}

func TestOutputFlags(t *testing.T) {
	o, err := Parse(strings.Fields("--record a.gif --legend --screenshot b.png --export fork-tree=c.svg --export ./d=e.csv"), io.Discard)
	if err != nil || o.Film.Path != "a.gif" || !o.Film.Legend || o.Film.Size != image.Pt(640, 480) || o.Shot.Size != image.Pt(1920, 1080) {
		t.Errorf("film %+v, shot %+v, error %v", o.Film, o.Shot, err)
	}
	if want := []Export{{"fork-tree", "c.svg"}, {"", "./d=e.csv"}}; !slices.Equal(o.Exports, want) {
		t.Errorf("exports %v", o.Exports)
	}
}

func TestAViewKeepsItsSettingsToItself(t *testing.T) {
	options, _ := Parse(strings.Fields("--view cutting --sample 4 --everyone --index partition --gap 2"), io.Discard)
	s := options.Session()
	for _, want := range []string{"cutting plot true", "level plot false", "level slice null", "level everyone false", "index index partition", "dfs gap 2"} {
		words := strings.Fields(want)
		if err := errors.Join(s.Settle(t.Context()), s.Show(words[0])); err != nil || s.Fact(words[1]) != words[2] {
			t.Errorf("want %s, got %s (%v)", want, s.Fact(words[1]), err)
		}
	}
}
