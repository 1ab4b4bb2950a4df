package launch

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/homothet/homothet/internal/views"
)

func TestBadUsageNamesItsCause(t *testing.T) {
	for args, want := range map[string]string{
		"--view cone":          "choose from scene",
		"--size 100":           "1920x1080",
		"--size 9000x10":       "8192",
		"--screenshot out.jpg": ".png",
		"--query 1,2,3,-1":     "negative",
		"--gap nan":            "not a number",
		"--body lp:0.5":        "at least 1",
		"a.csv b.csv":          "one at a time",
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
	if err != nil {
		t.Fatal(err)
	}
	s := options.Session()
	err = s.Settle(context.Background())
	return len(s.Picture().Items), err
}

func TestEveryViewShowsSomethingWithoutFlags(t *testing.T) {
	for _, entry := range views.Catalog() {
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
