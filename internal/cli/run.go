package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/cli/flags"
	"github.com/homothet/homothet/internal/results"
	"github.com/homothet/homothet/scene/formats"
)

// run is one invocation: its streams, its common flags and its statistics.
type run struct {
	flags.Common
	stats
	ctx            context.Context
	stdin          io.Reader
	stdout, stderr io.Writer
	format         results.Format
	labels, quiet  bool
	started        bool // the command line has been accepted
}

// open returns a file, or standard input for "-", and its name in messages.
func (r *run) open(path string) (in io.Reader, name string, done func(), err error) {
	if path == "-" {
		return r.stdin, "standard input", func() {}, nil
	}
	f, err := formats.Open(path)
	return f, path, func() { _ = f.Close() }, err
}

func (r *run) read(path string, opts formats.Options) (data *formats.Data, name string, err error) {
	in, name, done, err := r.open(path)
	if err != nil {
		return nil, name, err
	}
	defer done()
	data, err = formats.Read(r.ctx, in, name, opts)
	return data, name, err
}

func (r *run) printNotes(name string, notes []string) {
	for _, note := range notes {
		if !r.quiet {
			fmt.Fprintf(r.stderr, "%s: note: %s\n", name, note)
		}
	}
}

// readFile reads a FILE argument, to which --radius, --columns and --frame apply.
func (r *run) readFile(path string) (*formats.Data, error) {
	data, name, err := r.read(path, r.Read)
	if err == nil {
		r.takeScene(data)
		r.printNotes(name, data.Notes)
	}
	return data, err
}

// takeScene adopts the body of a scene file, unless --body names one.
func (r *run) takeScene(data *formats.Data) {
	scene := data.Scene
	if scene == nil {
		return
	}
	if !r.BodyGiven && scene.Body != r.BodySpec {
		r.BodySpec = scene.Body
		data.Notes = append(data.Notes, fmt.Sprintf("the body is the scene's, %s; --body chooses another", scene.Body))
	}
	if n := len(scene.IDs); n > 0 && scene.IDs[n-1] != n-1 {
		data.Notes = append(data.Notes, "the scene's ids have gaps; here ids count from 0 in file order")
	}
}

// readQueries reads a QUERIES or POINTS argument. Its columns may be nil, and
// come from the flag that queryColumnsFlag adds.
func (r *run) readQueries(path string, columns []formats.Role) (*formats.Data, error) {
	data, name, err := r.read(path, formats.Options{Columns: columns})
	if errors.Is(err, formats.ErrColumns) {
		return nil, errors.New(strings.ReplaceAll(err.Error(), "--columns", "--query-columns"))
	}
	if err != nil {
		return nil, err
	}
	notes := slices.DeleteFunc(data.Notes, func(note string) bool { return note == formats.NoteNoSizes })
	for i, note := range notes {
		notes[i] = queryAdvice.Replace(note)
	}
	r.printNotes(name, notes)
	return data, nil
}

// queryAdvice corrects a note's advice, since the common flags are FILE's.
var queryAdvice = strings.NewReplacer("--columns", "--query-columns", "; --frame chooses another", "")

func queryColumnsFlag(c *cobra.Command, columns *[]formats.Role) {
	flags.Columns(c.Flags(), columns, "query-columns", "like --columns, a `LIST` for the file of queries or points")
}

// buildIndex builds the index of --index, and counts the time as building.
func (r *run) buildIndex(homothets []geom.Homothet) (dynindex.Index, error) {
	defer r.building()()
	return r.Builder()(r.ctx, r.Body(), homothets, nil)
}

// stats is what --stats prints.
type stats struct {
	buildTime, runTime time.Duration
	counts             []byte // members of a JSON object, each after a comma
}

func timing(total *time.Duration) (stop func()) {
	start := time.Now()
	return func() { *total += time.Since(start) }
}

// building starts the clock of build_seconds, until stop is called.
func (s *stats) building() (stop func()) { return timing(&s.buildTime) }

// running starts the clock of run_seconds, until stop is called.
func (s *stats) running() (stop func()) { return timing(&s.runTime) }

// count adds one of the command's own counts.
func (s *stats) count(name string, n int64) {
	s.counts = fmt.Appendf(s.counts, ",%q:%d", name, n)
}

func (s *stats) countIndex(index dynindex.Stats) {
	s.count("evaluations", index.Evaluations)
	s.count("stored", int64(index.Stored))
}

func (r *run) printStats() {
	if r.Stats {
		fmt.Fprintf(r.stderr, `{"build_seconds":%v,"run_seconds":%v%s}`+"\n",
			float64(r.buildTime)/float64(time.Second), float64(r.runTime)/float64(time.Second), r.counts)
	}
}
