package launch

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/level"
)

// registerLevelParams adds the flags of the bisector and level views.
func registerLevelParams(set *pflag.FlagSet, p *explore.Params) {
	whole(set, &p.Site, "site", "", 0, "bisector, level: the homothet i, by `ID`")
	set.BoolVar(&p.Everyone, "everyone", false, "bisector, level: show the homothets that play no part too")
	bounded(set, "clip", "bisector, level: clip surfaces at `FACTOR` times the usual distance (default 1)", 0.25, 8, func(x float64) { p.Clip = &x })
	whole(set, &p.Other, "other", "", 0, "bisector: the homothet j, by `ID`")
	whole(set, &p.Third, "third", "", 0, "bisector: a third homothet, by `ID`")
	set.Func("ray", "bisector: the ray's tip, as `X,Y,Z` from the site's centre", func(text string) (err error) {
		p.Ray, err = parseDirection(text)
		return err
	})

	whole(set, &p.K, "k", "k", 0, "level: the level `K`, from 0")
	stages := []string{level.Cones, level.Frustums, level.Region}
	choice(set, "stage", "level: what to show", stages, func(i int) { p.Stage = stages[i] })
	bounded(set, "explode", "level: pull the pieces apart by `SHARE` of their distance from the centre", 0, level.MaxExplode, func(x float64) { p.Explode = &x })
	whole(set, &p.Cone, "cone", "", 0, "level: single out the site's cone number `N`")
	set.Func("slice", "level: show a slice plane with this `NORMAL`: x, y, z or X,Y,Z", func(text string) (err error) {
		p.Slice, err = parseDirection(text)
		return err
	})
	bounded(set, "offset", "level: move the slice plane by `DISTANCE` along its normal", -1e200, 1e200, func(x float64) { p.Offset = x })
	set.BoolVar(&p.Cut, "cut", false, "level: cut the scene open at the slice plane")
	set.BoolVar(&p.Plot, "plot", false, "level: plot the distance functions along a segment")
	set.Func("segment", "level: plot along the segment `X,Y,Z,X,Y,Z`", func(text string) error {
		ends, err := parsePoints(text, 2)
		if err == nil {
			p.Plot, p.Segment = true, (*[2]r3.Vec)(ends)
		}
		return err
	})
}

func parseDirection(text string) (*r3.Vec, error) {
	if axis, ok := map[string]r3.Vec{"x": {X: 1}, "y": {Y: 1}, "z": {Z: 1}}[text]; ok {
		return &axis, nil
	}
	points, err := parsePoints(text, 1)
	if err != nil {
		return nil, err
	}
	if points[0] == (r3.Vec{}) {
		return nil, errors.New("0,0,0 is not a direction")
	}
	return &points[0], nil
}

func parsePoints(text string, count int) ([]r3.Vec, error) {
	parts := strings.Split(text, ",")
	if len(parts) != 3*count {
		return nil, fmt.Errorf("write %d numbers between commas", 3*count)
	}
	points := make([]r3.Vec, count)
	for i := range points {
		h, err := parseHomothet(strings.Join(parts[3*i:3*i+3], ","))
		if err != nil {
			return nil, err
		}
		points[i] = h.Center
	}
	return points, nil
}
