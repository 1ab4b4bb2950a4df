// Package flags defines the flags that the commands and the explorer share. Each
// is checked as it is parsed, so a bad value is the flag set's error.
package flags

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/indexes"
	"github.com/homothet/homothet/scene/formats"
)

// Common holds the values of the shared flags.
type Common struct {
	BodySpec  string // as bodies.Spec spells it
	BodyGiven bool   // by --body, which then overrides a scene file's
	Index     string
	Storage   int
	Eager     bool
	Read      formats.Options // --radius, --columns and --frame
	Seed      uint64
	Threads   int // 0 for all cores
	Stats     bool
}

const maxThreads = 1024

// Register sets the defaults and adds the flags to set.
func (c *Common) Register(set *pflag.FlagSet) {
	c.BodySpec, c.Index = "ball", indexes.Auto
	set.Func("body", "the body, as a `SPEC`: "+bodies.Forms()+"; "+bodies.Presets()+" (default ball)", func(text string) error {
		spec, err := bodies.Parse(text)
		if err == nil {
			c.BodySpec, c.BodyGiven = spec.String(), true
		}
		return err
	})
	set.Func("index", "the index's `NAME`: "+strings.Join(indexes.Names(), ", ")+" (default auto)", func(name string) error {
		c.Index = name
		_, err := indexes.Builder(name, indexes.Options{})
		return err
	})
	Count(set, &c.Storage, "storage", "", 1, math.MaxInt, "the index's budget: at most `S` stored entries")
	set.BoolVar(&c.Eager, "eager", false, "with --index cutting, spend the storage evenly before the first query")
	set.Func("radius", "give every homothet of FILE the size `R`", func(text string) error {
		radius, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return errors.New("not a number")
		}
		c.Read.Radius = &radius
		return geom.Homothet{Size: radius}.Validate()
	})
	Columns(set, &c.Read.Columns, "columns", "name a table's columns with a `LIST` such as id,x,y,z")
	Count(set, &c.Read.Frame, "frame", "", 0, math.MaxInt, "read model or time step `N`, counted from 0")
	set.Uint64Var(&c.Seed, "seed", 1, "the seed `N` of all random choices")
	Count(set, &c.Threads, "threads", "", 0, maxThreads, "use at most `N` threads (default all cores)")
	set.BoolVar(&c.Stats, "stats", false, "end standard error with times and counts as JSON")
}

// Check refuses flags that do not go together.
func (c *Common) Check() error {
	if c.Eager && c.Index != "cutting" {
		return errors.New("--eager needs --index cutting")
	}
	return nil
}

// Body returns the body that --body names.
func (c *Common) Body() geom.Body { return bodies.Must(c.BodySpec).Body }

// Builder returns the builder that --index, --storage, --eager and --seed name.
func (c *Common) Builder() dynindex.Builder {
	build, err := indexes.Builder(c.Index, indexes.Options{Storage: c.Storage, Seed: c.Seed, Eager: c.Eager})
	if err != nil {
		panic(err) // parsing checked it
	}
	return build
}

// Resize applies --radius to homothets that no file gave.
func (c *Common) Resize(homothets []geom.Homothet) {
	for i := 0; c.Read.Radius != nil && i < len(homothets); i++ {
		homothets[i].Size = *c.Read.Radius
	}
}

// LimitThreads applies --threads to the whole process.
func (c *Common) LimitThreads() {
	if c.Threads > 0 {
		runtime.GOMAXPROCS(c.Threads)
	}
}

// Columns adds a flag that names a table's columns.
func Columns(set *pflag.FlagSet, roles *[]formats.Role, name, usage string) {
	set.Func(name, usage, func(list string) (err error) {
		*roles, err = formats.ParseColumns(list)
		return err
	})
}

// Count adds a flag for a whole number from least to most, which may be written
// as 1e6. The default is what *n holds.
func Count(set *pflag.FlagSet, n *int, name, shorthand string, least, most int, usage string) {
	set.FuncP(name, shorthand, usage, func(text string) error {
		v, err := strconv.Atoi(text)
		if f, errFloat := strconv.ParseFloat(text, 64); err != nil && errFloat == nil && float64(int(f)) == f {
			v, err = int(f), nil
		}
		switch {
		case err != nil:
			return errors.New("not a whole number")
		case v < least:
			return fmt.Errorf("the least is %d", least)
		case v > most:
			return fmt.Errorf("the most is %d", most)
		}
		*n = v
		return nil
	})
}

// Number adds a flag for a float that may be infinite but not NaN. The default
// is what *x holds.
func Number(set *pflag.FlagSet, x *float64, name, usage string) {
	set.Func(name, usage, func(text string) (err error) {
		if *x, err = strconv.ParseFloat(text, 64); err != nil || math.IsNaN(*x) {
			return errors.New("not a number")
		}
		return nil
	})
}
