package main

import (
	"context"
	"fmt"
	"os"

	"github.com/homothet/homothet/internal/app"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/launch"
)

// writeFiles writes what the flags ask for, the quickest first.
func writeFiles(ctx context.Context, s *explore.Session, options *launch.Options) error {
	if err := s.Settle(ctx); err != nil {
		return err
	}
	for _, text := range s.Doc.Notes() {
		note(text)
	}
	for _, e := range options.Exports {
		text, err := s.ExportNow(ctx, e.Name, e.Path)
		if err != nil {
			return err
		}
		note(text)
	}
	if options.Shot.Path != "" {
		if err := app.Screenshot(ctx, s, options.Shot); err != nil {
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
func record(ctx context.Context, s *explore.Session, film explore.Film) error {
	info, err := os.Stderr.Stat()
	terminal, open := err == nil && info.Mode()&os.ModeCharDevice != 0, false
	summary, err := app.Record(ctx, s, film, func(done, total int) {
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
