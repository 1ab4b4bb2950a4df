package formats

import (
	"context"
	"errors"
)

// TablePreview is the start of a table, for choosing its columns.
type TablePreview struct {
	Format string
	Names  []string   // from the header, or nil
	Rows   [][]string // each as long as Roles
	Roles  []Role     // as Read would take them; only a suggestion if Doubt is set
	Notes  []string   // how the roles were chosen
	Doubt  error      // why Read would refuse these roles, or nil
}

// Preview returns the first rows of the table at path, at most a thousand, and
// the role of each column. It reads only the start of the file. For a format that
// names its own columns it returns nil and no error.
func Preview(ctx context.Context, path string, opts Options, rows int) (*TablePreview, error) {
	f, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	r, err := newReader(ctx, f, path, opts)
	if err != nil || r.detect() != nil {
		return nil, err
	}
	t := &table{reader: r}
	sample, doubt := t.start()
	if t.width >= 3 && (doubt == nil || errors.Is(doubt, ErrColumns) || opts.Columns != nil) {
		return t.preview(sample[:max(0, min(rows, len(sample)))], doubt), r.located(nil)
	}
	if err := r.located(doubt); err != nil {
		return nil, err
	}
	return &TablePreview{Format: tableFormats[t.delimiter]}, nil
}

func (t *table) preview(sample [][][]byte, doubt error) *TablePreview {
	p := &TablePreview{
		Format: tableFormats[t.delimiter], Names: t.names, Roles: make([]Role, t.width), Notes: t.data.Notes, Doubt: doubt,
	}
	copy(p.Roles, t.roles)
	for _, fields := range sample {
		row := make([]string, t.width)
		for i, field := range fields[:min(len(fields), t.width)] {
			row[i] = asText(field)
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}
