package app

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/pflag"

	"github.com/homothet/homothet/app/internal/launch"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
)

// Main runs the explorer with these arguments, and returns its exit status. It must
// be called on the main thread.
func Main(args []string) int {
	log.SetOutput(io.Discard) // GLFW logs what it also returns
	options, err := launch.Parse(args, os.Stdout)
	if errors.Is(err, pflag.ErrHelp) {
		return 0
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "homothet-explorer: %v\nSee homothet-explorer --help.\n", err)
		return 2
	}
	if err := run(options); err != nil {
		fmt.Fprintln(os.Stderr, "homothet-explorer:", err)
		return 1
	}
	options.WriteStats(os.Stderr)
	return 0
}

func run(options *launch.Options) error {
	session := options.Session()
	if !options.Headless() {
		return show(session, options)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	err := writeFiles(ctx, session, options)
	if err != nil && ctx.Err() != nil {
		return errors.New("interrupted; the unfinished file was not written")
	}
	return err
}

// writeFiles writes what the flags ask for, the quickest first.
func writeFiles(ctx context.Context, s *explore.Session, options *launch.Options) error {
	if err := s.Settle(ctx); err != nil {
		return err
	}
	for _, text := range s.Doc.Notes() {
		note(text)
	}
	for _, e := range options.Exports {
		text, err := export.Now(ctx, s, e.Name, e.Path)
		if err != nil {
			return err
		}
		note(text)
	}
	if options.Shot.Path != "" {
		if err := screenshot(ctx, s, options.Shot); err != nil {
			return err
		}
		note(s.Messages.Status)
	}
	if options.Film.Path != "" {
		return record(ctx, s, options.Film)
	}
	return nil
}

func note(text string) {
	if text != "" {
		fmt.Fprintln(os.Stderr, "note:", text)
	}
}

// record counts the frames on one line of a terminal, or in a log by tenths.
func record(ctx context.Context, s *explore.Session, film export.Film) error {
	info, err := os.Stderr.Stat()
	terminal, open := err == nil && info.Mode()&os.ModeCharDevice != 0, false
	summary, err := recordFilm(ctx, s, film, func(done, total int) {
		if open = terminal; terminal {
			fmt.Fprintf(os.Stderr, "\rframe %d of %d", done, total)
		} else if 10*done/total > 10*(done-1)/total {
			fmt.Fprintf(os.Stderr, "frame %d of %d\n", done, total)
		}
	})
	if open {
		fmt.Fprintln(os.Stderr)
	}
	if err == nil {
		fmt.Fprintln(os.Stderr, summary)
	}
	return err
}
