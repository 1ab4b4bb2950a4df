// Package launch turns the explorer's command line into a session.
package launch

import (
	"context"
	"fmt"
	"image"
	"io"
	"sync/atomic"
	"time"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/cli/flags"
	"github.com/homothet/homothet/internal/config"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views"
	"github.com/homothet/homothet/scene"
)

// Options is a parsed command line.
type Options struct {
	Shot   export.Shot // with a Path, there is no window
	Lesson string
	Window image.Point
	Scale  float64

	Film    export.Film // with a Path, there is no window
	Exports []Export    // nor with any of these

	common flags.Common
	args   []string
	file   string
	step   *int
	view   string
	given  setting.Parameters
	look   explore.Look
	camera camera.Camera
	zoom   float64

	opened    time.Time
	buildTime atomic.Int64 // in nanoseconds
}

// Session returns a session that has started to open the file.
func (o *Options) Session() *explore.Session {
	o.common.LimitThreads()
	s := explore.New(views.Catalog, explore.Indexer{Name: o.common.Index, Build: o.timed(o.common.Builder())})
	if !o.Headless() { // a figure made by a script depends on its flags alone
		if s.Preferences = config.Load(); s.Preferences.Light {
			s.Look.Theme = picture.Light
		}
	}
	s.Seed = o.common.Seed
	o.override(s)
	s.Files.Open("Opening", o.load, func() {
		o.opened = time.Now()
		o.override(s)
	})
	return s
}

func (o *Options) load(ctx context.Context, progress func(float64)) (scene.Source, error) {
	if o.file == "" {
		source, err := explore.BuiltIn(o.common.BodySpec)
		o.common.Resize(source.Homothets)
		return source, err
	}
	source, err := explore.File(o.file, o.common.Read, o.common.BodySpec)(ctx, progress)
	if o.common.BodyGiven {
		source.Body = o.common.BodySpec
	}
	return source, err
}

// override lays the flags over the session's state, which a scene file may have
// set, by parsing them again with that state as the defaults.
func (o *Options) override(s *explore.Session) {
	again := &Options{view: s.Entry().Name, look: s.Look, camera: s.Screen.Camera, zoom: 1}
	set := again.flags()
	_ = set.Parse(o.args) // they have been accepted once
	s.Look, s.Screen.Camera = again.look, again.camera
	if set.Changed("index") {
		again.given["index"] = fmt.Appendf(nil, "%q", o.common.Index)
	}
	if set.Changed("storage") {
		again.given["storage"] = fmt.Append(nil, min(o.common.Storage, dynindex.MaxID))
	}
	if set.Changed("seed") {
		s.Seed = again.common.Seed
	}
	if again.view != s.Entry().Name {
		s.Report(s.Show(again.view))
	}
	s.Report(s.Adjust(again.given))
	if again.step != nil {
		s.Timeline.SeekWhenReady(*again.step)
	}
	if set.Changed("zoom") {
		s.Margin = 1 / again.zoom
		s.FitWhenReady()
	}
}

func (o *Options) timed(build dynindex.Builder) dynindex.Builder {
	return func(ctx context.Context, body geom.Body, homothets []geom.Homothet, ids []int) (dynindex.Index, error) {
		defer func(begun time.Time) { o.buildTime.Add(int64(time.Since(begun))) }(time.Now())
		return build(ctx, body, homothets, ids)
	}
}

// WriteStats writes the line that --stats asks for: the time spent building
// indexes, and the rest of the time since the file was read.
func (o *Options) WriteStats(w io.Writer) {
	if !o.common.Stats || o.opened.IsZero() {
		return
	}
	building := time.Duration(o.buildTime.Load())
	rest := max(0, time.Since(o.opened)-building)
	fmt.Fprintf(w, "{\"build_seconds\":%v,\"run_seconds\":%v}\n", building.Seconds(), rest.Seconds())
}
