package cli

import (
	"cmp"
	"context"

	"github.com/homothet/homothet/internal/results"
	"github.com/homothet/homothet/scene/formats"
)

// table is a command's result on standard output. Write a row's cells, then call
// end; Close it after the last row.
type table struct {
	*results.Table
	ctx    context.Context
	labels []*formats.Labels // of each label column; none without --labels
}

// labelColumn is a column that --labels adds, with the file's labels for it.
type labelColumn struct {
	name   string
	labels *formats.Labels
}

// newTable starts a table. With --labels, the label columns follow the others.
func (r *run) newTable(columns []string, labelled ...labelColumn) *table {
	t := &table{ctx: r.ctx}
	if r.labels {
		for _, c := range labelled {
			columns, t.labels = append(columns, c.name), append(t.labels, c.labels)
		}
	}
	t.Table = results.NewTable(r.stdout, r.format, columns...)
	return t
}

// end ends a row, given the id for each label column; a negative id has no label.
// It fails if the output has, or on Ctrl-C.
func (t *table) end(ids ...int) error {
	for i, labels := range t.labels {
		if label := labels.At(ids[i]); label != "" {
			t.Text(label)
		} else {
			t.Absent()
		}
	}
	return cmp.Or(t.EndRow(), t.ctx.Err())
}
