package launch

import (
	"image"
	"io"
	"slices"
	"strings"
	"testing"
)

func TestFilmsAndExportsThatCannotBeMadeAreBadUsage(t *testing.T) {
	for args, want := range map[string]string{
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
