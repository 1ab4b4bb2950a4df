package launch

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/pair"
	"github.com/homothet/homothet/internal/views/query"
	"github.com/homothet/homothet/internal/views/replay"
)

// registerParams adds the flags of the views.
func registerParams(set *pflag.FlagSet, p *explore.Params) {
	set.Func("query", "query: the query homothet, as `X,Y,Z[,R]`", func(text string) (err error) {
		p.Query, err = parseHomothet(text)
		return err
	})
	whole(set, &p.Nearest, "nearest", "", 1, "query: find the `K` nearest")
	for _, ask := range []string{query.Any, query.All} {
		set.BoolFunc(ask, "query: find "+ask+" of those that meet the query", func(string) error {
			p.Ask = ask
			return nil
		})
	}

	registerLevelParams(set, p)
	registerCuttingParams(set, p)

	whole(set, &p.From, "from", "", 0, "graphs: start at this `ID`")
	bounded(set, "gap", "graphs: join homothets at a distance of at most `G`", math.Inf(-1), math.Inf(1), func(x float64) { p.Gap = &x })
	bounded(set, "within", "mst, dijkstra: join centres at a distance of at most `R`", 0, math.Inf(1), func(x float64) { p.Within = &x })
	whole(set, &p.To, "to", "", 0, "rsp: end at this `ID`")
	whole(set, &p.Hops, "hops", "", 1, "rsp: allow at most `K` edges")
	whole(set, &p.Critical, "critical", "", 1, "rsp: shrink until at most `L` critical values are left (20000 at most)")
	word(set, &p.Method, "method", "mst, dijkstra, rsp: the `METHOD` (default: paper, but auto on large scenes)", replay.Paper, replay.Auto)
	word(set, &p.Split, "split", "closest-pair: deal the colours by `RULE`", pair.Splits()...)
	set.BoolVar(&p.Components, "components", false, "dfs: go on through all components")
	set.BoolVar(&p.Whole, "whole", false, "bfs, dfs: draw the reached at full size")
}

// word adds a flag for a setting that is one of a few words, or unset.
func word(set *pflag.FlagSet, setting *string, name, usage string, words ...string) {
	list := strings.Join(words, ", ")
	set.Func(name, usage+"; one of "+list, func(text string) error {
		if !slices.Contains(words, text) {
			return errors.New("choose from " + list)
		}
		*setting = text
		return nil
	})
}

// whole adds a flag for a setting that is a whole number.
func whole(set *pflag.FlagSet, setting **int, name, shorthand string, least int, usage string) {
	set.FuncP(name, shorthand, usage, func(text string) error {
		n, err := strconv.Atoi(text)
		if err != nil || n < least || n > dynindex.MaxID {
			return fmt.Errorf("not a whole number from %d to %d", least, dynindex.MaxID)
		}
		*setting = &n
		return nil
	})
}

func parseHomothet(text string) (*geom.Homothet, error) {
	var v [4]float64
	parts := strings.Split(text, ",")
	if len(parts) != 3 && len(parts) != 4 {
		return nil, errors.New("write X,Y,Z or X,Y,Z,R")
	}
	for i, part := range parts {
		var err error
		if v[i], err = strconv.ParseFloat(strings.TrimSpace(part), 64); err != nil {
			return nil, fmt.Errorf("%q is not a number", part)
		}
	}
	h := geom.Homothet{Center: r3.Vec{X: v[0], Y: v[1], Z: v[2]}, Size: v[3]}
	return &h, h.Validate()
}
