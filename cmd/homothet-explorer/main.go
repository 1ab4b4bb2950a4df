// Homothet-explorer shows homothets of a convex body in 3D, and lets you edit and
// query them. Run homothet-explorer --help, or see docs/explorer.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/spf13/pflag"

	"github.com/homothet/homothet/internal/app"
	"github.com/homothet/homothet/internal/launch"
)

// GLFW must stay on the main thread.
func init() { runtime.LockOSThread() }

func main() {
	log.SetOutput(io.Discard) // GLFW logs what it also returns
	options, err := launch.Parse(os.Args[1:], os.Stdout)
	if errors.Is(err, pflag.ErrHelp) {
		return
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "homothet-explorer: %v\nSee homothet-explorer --help.\n", err)
		os.Exit(2)
	}
	if err := run(options); err != nil {
		fmt.Fprintln(os.Stderr, "homothet-explorer:", err)
		os.Exit(1)
	}
	options.WriteStats(os.Stderr)
}

func run(options *launch.Options) error {
	session := options.Session()
	if !options.Headless() {
		return app.Run(app.Config{Session: session, Shot: options.Shot, Lesson: options.Lesson, Size: options.Window, Scale: options.Scale})
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	err := writeFiles(ctx, session, options)
	if err != nil && ctx.Err() != nil {
		return errors.New("interrupted; the unfinished file was not written")
	}
	return err
}
