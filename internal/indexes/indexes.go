// Package indexes names the structures that --index chooses from.
package indexes

import (
	"fmt"
	"strings"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/dynindex/cutting"
	"github.com/homothet/homothet/engine/dynindex/partition"
	"github.com/homothet/homothet/engine/dynindex/scan"
)

// Auto is the name of the fastest index.
const Auto = "auto"

// Options tune the indexes that use them. The others ignore them.
type Options struct {
	Storage int // the budget in stored entries; 0 lets the index choose
	Seed    uint64
	Eager   bool // spend the storage before any query
}

var table = []struct {
	name    string
	builder func(Options) dynindex.Builder
}{
	{Auto, func(Options) dynindex.Builder { return boxtree.New }},
	{"scan", func(Options) dynindex.Builder { return scan.New }},
	{"boxtree", func(Options) dynindex.Builder { return boxtree.New }},
	{"cutting", func(o Options) dynindex.Builder {
		return cutting.Builder(cutting.Options{Storage: o.Storage, Seed: o.Seed, Eager: o.Eager})
	}},
	{"partition", func(o Options) dynindex.Builder {
		return partition.Builder(partition.Options{Storage: o.Storage, Seed: o.Seed})
	}},
}

// Names lists the indexes, Auto first.
func Names() []string {
	names := make([]string, len(table))
	for i, row := range table {
		names[i] = row.name
	}
	return names
}

// Builder returns the builder of the named index.
func Builder(name string, opts Options) (dynindex.Builder, error) {
	for _, row := range table {
		if row.name == name {
			return row.builder(opts), nil
		}
	}
	return nil, fmt.Errorf("unknown index %q; use one of %s", name, strings.Join(Names(), ", "))
}
