package launch

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/lesson"
	"github.com/homothet/homothet/internal/release"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views"
)

const usage = `Explore homothets of a convex body in 3D.

Usage:
  homothet-explorer [FILE] [flags]

Examples:
  homothet-explorer
  homothet-explorer protein.pdb --view bfs --from 0
  homothet-explorer --body lp:4 --view query --nearest 5 --screenshot query.png
  homothet-explorer --body facets:dodecahedron --view bisector
  homothet-explorer --view dijkstra --legend --record dijkstra.gif
  homothet-explorer --view level -k 2 --export map.svg --export cones.csv

Flags:
`

// Parse reads the arguments. For --help and --version it writes to help and returns
// pflag.ErrHelp.
func Parse(args []string, help io.Writer) (*Options, error) {
	o := &Options{args: args, Shot: export.Shot{Size: image.Pt(1920, 1080)}, Window: image.Pt(1366, 768)}
	set := o.flags()
	err := set.Parse(args)
	switch {
	case errors.Is(err, pflag.ErrHelp):
		fmt.Fprint(help, usage, set.FlagUsagesWrapped(100))
	case err == nil && set.NArg() > 1:
		err = fmt.Errorf("%d files were named; the explorer opens one at a time", set.NArg())
	case err == nil:
		err = cmp.Or(o.common.Check(), o.settleFilm(set))
	}
	if o.file = set.Arg(0); lesson.Is(o.file) {
		o.Lesson, o.file = o.file, ""
	}
	if err == nil && o.Lesson != "" && o.Headless() {
		err = errors.New("a lesson needs the window, so it does not go with --screenshot, --export or --record")
	}
	if err == nil && set.Changed("version") {
		fmt.Fprintln(help, "homothet-explorer version", release.Version())
		err = pflag.ErrHelp
	}
	return o, err
}

func (o *Options) flags() *pflag.FlagSet {
	set := pflag.NewFlagSet("homothet-explorer", pflag.ContinueOnError)
	set.SortFlags = false
	set.SetOutput(io.Discard)
	set.Usage = func() {}
	set.StringVar(&o.Lesson, "lesson", "", "start built-in lesson `N`, from 1, or a lesson file")
	choice(set, "view", "the view to start in", views.Catalog.Names(), func(name string) { o.view = name })
	o.given = views.Catalog.Settings().Register(set)
	setting.Of[int]{Name: "step", Usage: "show step `N` of the timeline (default: the last)"}.Parse(set, func(n int) { o.step = &n })
	o.registerOutput(set)
	o.registerPicture(set)
	o.common.Register(set)
	set.Bool("version", false, "print the version and exit")
	return set
}

// choice adds a flag that takes one of the names.
func choice(set *pflag.FlagSet, name, usage string, names []string, chosen func(string)) {
	o := setting.Of[string]{Name: name, Usage: fmt.Sprintf("%s, by `NAME`: %s (default %s)", usage, strings.Join(names, ", "), names[0])}
	for _, name := range names {
		o.Options = append(o.Options, setting.Option{Word: name})
	}
	o.Parse(set, chosen)
}

// bounded adds a flag that takes a number from lo to hi.
func bounded(set *pflag.FlagSet, name, usage string, lo, hi float64, chosen func(float64)) {
	setting.Of[float64]{Name: name, Usage: usage, Lo: lo, Hi: hi}.Parse(set, chosen)
}
