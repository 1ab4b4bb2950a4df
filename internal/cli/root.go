// Package cli is the homothet command line. Each command is a file with one
// constructor, listed in commands.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/homothet/homothet/internal/release"
	"github.com/homothet/homothet/internal/results"
)

// commands is in the order of the help.
var commands = []func(*run) *cobra.Command{
	infoCommand,
	generateCommand,
	convertCommand,
	queryCommand,
	replayCommand,
	bfsCommand,
	dfsCommand,
	componentsCommand,
	closestPairCommand,
	mstCommand,
	dijkstraCommand,
	rspCommand,
	levelCommand,
	verticesCommand,
	cuttingCommand,
}

// Exit statuses.
const (
	statusDone        = 0
	statusFailed      = 1 // bad input, or no answer
	statusUsage       = 2
	statusInterrupted = 130
)

// usageError is a fault in the command line that only the command can see.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Main runs a command line, without the program's name, and returns the exit
// status.
func Main(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	r := &run{ctx: ctx, stdin: stdin, stdout: stdout, stderr: stderr}
	root := rootCommand(r)
	root.SetArgs(append([]string{}, args...)) // given nil, cobra reads os.Args
	root.SetOut(stdout)
	root.SetErr(stderr)
	command, err := root.ExecuteContextC(ctx)
	_, misused := errors.AsType[usageError](err)
	switch {
	case err == nil:
		r.printStats()
		return statusDone
	case ctx.Err() != nil:
		fmt.Fprintln(stderr, "homothet: interrupted")
		return statusInterrupted
	case misused || !r.started:
		fmt.Fprintf(stderr, "homothet: %v\nSee '%s --help'.\n", err, command.CommandPath())
		return statusUsage
	}
	fmt.Fprintln(stderr, "homothet:", err)
	r.printStats()
	return statusFailed
}

func rootCommand(r *run) *cobra.Command {
	root := &cobra.Command{
		Use:   "homothet",
		Short: "Nearest neighbours, intersections and graphs of balls and other convex bodies in 3D",
		Long: `Nearest neighbours, intersections and graphs of balls and other convex bodies in 3D.

A homothet is a copy of one body, moved to a centre and scaled by a size. The
distance of two is the body's norm between their centres, less both sizes; they
intersect when it is at most 0. Ids count from 0 in file order.

Results go to standard output and messages to standard error. A file named - is
standard input. Exit status: 0 done, 1 bad input or no answer, 2 bad usage.`,
		Example: `  homothet generate packing -n 10000 > packing.csv
  homothet info packing.csv
  echo 10 10 10 | homothet query packing.csv - --nearest 3`,
		Version:       release.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(c *cobra.Command, _ []string) error {
			fmt.Fprintln(r.stderr, c.UsageString())
			return usagef("name a command")
		},
		PersistentPreRunE: func(c *cobra.Command, _ []string) error {
			// Cobra checks these only later, when its errors would pass for the command's.
			if err := cmp.Or(c.ValidateRequiredFlags(), c.ValidateFlagGroups()); err != nil {
				return err
			}
			if err := r.Check(); err != nil {
				return err
			}
			r.started = true
			r.LimitThreads()
			return nil
		},
	}
	tidyHelp(root)
	r.addCommonFlags(root.PersistentFlags())
	for _, command := range commands {
		root.AddCommand(command(r))
	}
	return root
}

func tidyHelp(root *cobra.Command) {
	cobra.EnableCommandSorting = false
	// pflag follows every switch with [=true|false], which only hides its name.
	cobra.AddTemplateFunc("plainSwitches", func(usages string) string {
		const suffix = "[=true|false]"
		return strings.ReplaceAll(usages, suffix, strings.Repeat(" ", len(suffix)))
	})
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages", ".FlagUsages | plainSwitches"))
}

func (r *run) addCommonFlags(set *pflag.FlagSet) {
	r.Register(set)
	set.Func("format", "write results as `FORMAT`: csv, tsv or json (default csv)", func(name string) (err error) {
		r.format, err = results.ParseFormat(name)
		return err
	})
	set.BoolVar(&r.labels, "labels", false, "add the file's labels, such as atom names, to the results")
	set.BoolVar(&r.quiet, "quiet", false, "do not report what was assumed or skipped in a file")
}

// arguments accepts the named arguments; a name in brackets may be left out.
func arguments(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) > len(names):
			return fmt.Errorf("unexpected argument %q", args[len(names)])
		case len(args) < len(names) && names[len(args)][0] != '[':
			return fmt.Errorf("%s is missing", names[len(args)])
		case slices.Contains(args, "-") && slices.Contains(args[slices.Index(args, "-")+1:], "-") && names[len(args)-1][0] != '[':
			return errors.New("only one file can be standard input")
		}
		return nil
	}
}

// Exit runs the process's command line and exits with its status.
func Exit() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	go func() {
		// Commands stop and tidy up by themselves, but a blocked read cannot.
		<-ctx.Done()
		stop()
		time.Sleep(time.Second)
		os.Exit(statusInterrupted)
	}()
	os.Exit(Main(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
