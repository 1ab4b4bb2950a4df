package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/scene/formats"
)

func replayCommand(r *run) *cobra.Command {
	return &cobra.Command{
		Use:   "replay FILE OPS",
		Short: "Run insertions, deletions and queries in order",
		Long: `Start from the homothets of FILE and run the lines of OPS one at a time:

  insert X Y Z R     add a homothet under the next id; ids are never reused
  delete ID
  nearest X Y Z R    the nearest homothet
  any X Y Z R        one homothet that this meets
  all X Y Z R        all that it meets, by id

R may be left out for a point, and # starts a comment. Columns: line,id,distance,
with lines counted from 1. A query that finds nothing has no row.`,
		Example: `  homothet replay packing.csv edits.txt --stats
  printf 'delete 0\nnearest 0 0 0 0\n' | homothet replay packing.csv -`,
		Args: arguments("FILE", "OPS"),
		RunE: func(_ *cobra.Command, args []string) error { return r.replay(args[0], args[1]) },
	}
}

func (r *run) replay(path, opsPath string) error {
	data, err := r.readFile(path)
	if err != nil {
		return err
	}
	ops, err := r.readOperations(opsPath, len(data.Homothets))
	if err != nil {
		return err
	}
	index, err := r.buildIndex(data.Homothets)
	if err != nil {
		return err
	}
	r.count("operations", int64(len(ops)))
	t := r.newTable([]string{"line", "id", "distance"}, labelColumn{"label", data.Labels})
	p := player{run: r, index: index}
	for len(ops) > 0 {
		if ops, err = p.play(ops); err != nil {
			return err
		}
		for i, hit := range p.hits {
			t.Int(p.lines[i]).Int(hit.ID).Float(hit.Distance)
			if err := t.end(hit.ID); err != nil {
				return err
			}
		}
	}
	r.countIndex(index.Stats())
	return t.Close()
}

// player runs operations and keeps their hits until they are printed.
type player struct {
	*run
	index dynindex.Index
	hits  []dynindex.Hit
	lines []int // of each hit
}

// play runs operations until there is a page of hits, and returns the rest.
func (p *player) play(ops []operation) (rest []operation, err error) {
	defer p.running()()
	const page = 1 << 16
	p.hits, p.lines = p.hits[:0], p.lines[:0]
	for ; len(ops) > 0 && len(p.hits) < page; ops = ops[1:] {
		switch op := ops[0]; op.verb {
		case verbInsert:
			if err = p.index.Insert(op.id, op.homothet); err != nil {
				err = fmt.Errorf("line %d: %w", op.line, err)
			}
		case verbDelete:
			p.index.Delete(op.id)
		default:
			q := question{nearest: 1, any: op.verb == verbAny, all: op.verb == verbAll}
			p.hits = q.answer(p.hits, p.index, op.homothet)
			for len(p.lines) < len(p.hits) {
				p.lines = append(p.lines, op.line)
			}
		}
		if err := cmp.Or(err, p.ctx.Err()); err != nil {
			return nil, err
		}
	}
	return ops, nil
}

// readOperations reads and checks all of OPS, so that a bad line stops the
// command before it prints anything.
func (r *run) readOperations(path string, count int) ([]operation, error) {
	in, name, done, err := r.open(path)
	if err != nil {
		return nil, err
	}
	defer done()
	s := script{deleted: make([]bool, count)}
	err = formats.EachLine(r.ctx, in, name, s.addLine)
	return s.operations, err
}
