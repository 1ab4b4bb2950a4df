// Package launch turns the explorer's command line into a session.
package launch

import (
	"context"
	"fmt"
	"image"
	"io"
	"sync"
	"time"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/cli/flags"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/camera"
	"github.com/homothet/homothet/internal/views"
)

// Options is a parsed command line.
type Options struct {
	Shot   explore.Shot // with a Path, there is no window
	Window image.Point
	Scale  float64

	common flags.Common
	file   string
	view   string
	params explore.Params
	look   explore.Look
	camera camera.Camera
	zoom   float64

	opened    time.Time
	built     sync.Mutex
	buildTime time.Duration
}

// Session returns a session that has started to open the file.
func (o *Options) Session() *explore.Session {
	o.common.LimitThreads()
	s := explore.New(views.Catalog(), explore.Indexer{Name: o.common.Index, Build: o.timed(o.common.Builder())})
	s.Seed, s.Look, s.Screen.Camera, s.Margin = o.common.Seed, o.look, o.camera, 1/o.zoom
	s.Fit()
	load := explore.File(o.file, o.common.Read, o.common.BodySpec)
	if o.file == "" {
		load = o.builtIn
	}
	s.Open("Opening", load, func() {
		o.opened, s.Params = time.Now(), o.params
		s.Report(s.Show(o.view))
	})
	return s
}

func (o *Options) builtIn(context.Context, func(float64)) (scene.Source, error) {
	source, err := explore.BuiltIn(o.common.BodySpec)
	if radius := o.common.Read.Radius; radius != nil {
		for i := range source.Homothets {
			source.Homothets[i].Size = *radius
		}
	}
	return source, err
}

func (o *Options) timed(build dynindex.Builder) dynindex.Builder {
	return func(ctx context.Context, body geom.Body, homothets []geom.Homothet, ids []int) (dynindex.Index, error) {
		defer func(begun time.Time) {
			o.built.Lock()
			defer o.built.Unlock()
			o.buildTime += time.Since(begun)
		}(time.Now())
		return build(ctx, body, homothets, ids)
	}
}

// WriteStats writes the line that --stats asks for: the time spent building
// indexes, and the rest of the time since the file was read.
func (o *Options) WriteStats(w io.Writer) {
	if !o.common.Stats || o.opened.IsZero() {
		return
	}
	o.built.Lock()
	defer o.built.Unlock()
	rest := max(0, time.Since(o.opened)-o.buildTime)
	fmt.Fprintf(w, "{\"build_seconds\":%v,\"run_seconds\":%v}\n", o.buildTime.Seconds(), rest.Seconds())
}
