package launch

import (
	"errors"
	"fmt"
	"image"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/homothet/homothet/internal/cli/flags"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/film"
	"github.com/homothet/homothet/internal/picture"
)

// Export asks for one of the session's exports.
type Export struct {
	Name string // or "" for the first in the path's format
	Path string
}

// exportName matches the NAME of NAME=OUT, and nothing that holds a folder.
var exportName = regexp.MustCompile(`^([a-z][a-z0-9-]*)=(.*)$`)

// Headless reports whether the flags ask for files, and so for no window.
func (o *Options) Headless() bool {
	return o.Shot.Path != "" || o.Film.Path != "" || len(o.Exports) > 0
}

// registerOutput adds the flags for the files that a script can ask for.
func (o *Options) registerOutput(set *pflag.FlagSet) {
	set.Func("screenshot", "save the 3D view as `OUT.png` and exit, without a window", func(path string) error {
		if ext := strings.ToLower(filepath.Ext(path)); path == "" || ext != ".png" && ext != "" {
			return errors.New("a screenshot is a PNG file, so its name should end in .png")
		}
		o.Shot.Path = path
		return nil
	})
	set.Func("export", "likewise save a plot (.svg), a table (.csv, .json), surfaces (.obj, .ply) or the homothets (.csv, .xyzr) "+
		"as `[NAME=]OUT`; may be repeated", func(text string) error {
		e := Export{Path: text}
		if match := exportName.FindStringSubmatch(text); match != nil {
			e = Export{match[1], match[2]}
		}
		if filepath.Ext(e.Path) == "" {
			return errors.New("the name's ending chooses the format: .svg, .csv, .json, .obj, .ply or .xyzr")
		}
		o.Exports = append(o.Exports, e)
		return nil
	})
	set.StringVar(&o.Film.Path, "record", "", "likewise record the timeline, or else a turntable, as `OUT`: .gif, .mp4, or .png for numbered frames")
	set.BoolVar(&o.Film.Turntable, "turntable", false, "record one turn around the scene, even if the view has a timeline")
	flags.Count(set, &o.Film.Frames, "frames", "", 1, film.MaxFrames, "record exactly `N` frames (default: up to 13 seconds)")
	flags.Count(set, &o.Film.FPS, "fps", "", 1, film.MaxFPS, "record `N` frames a second (default 25)")
	size(set, "size", "the size of screenshots and films", "1920x1080; 640x480 for a GIF, 1280x720 for other films", &o.Shot.Size)
	set.BoolVar(&o.Shot.Transparent, "transparent", false, "leave the background out of screenshots and films")
	set.BoolVar(&o.Shot.Labels, "labels", false, "draw the view's labels in screenshots and films")
	set.BoolVar(&o.Shot.Legend, "legend", false, "draw the legend in screenshots and films")
}

// settleFilm gives the film the screenshot's settings, and checks them.
func (o *Options) settleFilm(set *pflag.FlagSet) error {
	if !set.Changed("record") {
		for _, name := range []string{"turntable", "frames", "fps"} {
			if set.Changed(name) {
				return fmt.Errorf("--%s goes with --record", name)
			}
		}
		return nil
	}
	if o.step != nil && !o.Film.Turntable && o.Shot.Path == "" && len(o.Exports) == 0 {
		return errors.New("--record plays every step; add --turntable to turn around the one that --step names")
	}
	path := o.Film.Path
	o.Film.Shot = o.Shot
	if o.Film.Path = path; !set.Changed("size") {
		o.Film.Size = export.FilmSize(path)
	}
	return o.Film.Spec(picture.Dark).Check()
}

func (o *Options) registerPicture(set *pflag.FlagSet) {
	choice(set, "theme", "the colours", explore.Themes, func(name string) { o.look.Theme = picture.Theme(slices.Index(explore.Themes, name)) })
	bounded(set, "opacity", "the homothets' opacity `A` (default 1)", 0, 1, func(x float64) { o.look.Opacity = x })
	set.BoolVar(&o.camera.Orthographic, "orthographic", o.camera.Orthographic, "draw without perspective")
	bounded(set, "yaw", "look from this longitude, in `DEGREES`", -360, 360, func(x float64) { o.camera.Yaw = x * math.Pi / 180 })
	bounded(set, "pitch", "look from this latitude, in `DEGREES`", -90, 90, func(x float64) { o.camera.Pitch = x * math.Pi / 180 })
	bounded(set, "zoom", "magnify the fitted view by `FACTOR` (default 1)", 0.01, 100, func(x float64) { o.zoom = x })
	size(set, "window", "the size of the window", fmt.Sprintf("%dx%d", o.Window.X, o.Window.Y), &o.Window)
	bounded(set, "scale", "enlarge text and controls by `FACTOR` (default: as the display)", 0.5, 4, func(x float64) { o.Scale = x })
}

// size adds a flag that takes a width and a height.
func size(set *pflag.FlagSet, name, usage, usual string, p *image.Point) {
	set.Func(name, fmt.Sprintf("%s, as `WxH` (default %s)", usage, usual), func(text string) (err error) {
		*p, err = export.ParseSize(text)
		return err
	})
}
