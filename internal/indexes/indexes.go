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

// Names lists the indexes, Auto first.
func Names() []string { return []string{Auto, "scan", "boxtree", "cutting", "partition"} }

// Builder returns the builder of the named index.
func Builder(name string, opts Options) (dynindex.Builder, error) {
	switch name {
	case "scan":
		return scan.New, nil
	case Auto, "boxtree":
		return boxtree.New, nil
	case "cutting":
		return cutting.Builder(cutting.Options{Storage: opts.Storage, Seed: opts.Seed, Eager: opts.Eager}), nil
	case "partition":
		return partition.Builder(partition.Options{Storage: opts.Storage, Seed: opts.Seed}), nil
	}
	return nil, fmt.Errorf("unknown index %q; use one of %s", name, strings.Join(Names(), ", "))
}
