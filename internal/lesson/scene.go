package lesson

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/scene"
	"github.com/homothet/homothet/scene/formats"
	"github.com/homothet/homothet/scene/generate"
)

// Scene says where a step's homothets come from: a list, a generator or a file. With
// none of them it is the explorer's opening scene.
type Scene struct {
	Body      string `json:"body"`
	Homothets []Row  `json:"homothets"`
	Generate  string `json:"generate"`
	Count     int    `json:"count"`
	Seed      uint64 `json:"seed"`
	File      string `json:"file"`
}

// Row is x, y, z and, unless it is a point, the size.
type Row []float64

func (r Row) homothet() (geom.Homothet, error) {
	if len(r) != 3 && len(r) != 4 {
		return geom.Homothet{}, fmt.Errorf("%v is not x, y, z and a size", r)
	}
	var v [4]float64
	copy(v[:], r)
	h := geom.Homothet{Center: r3.Vec{X: v[0], Y: v[1], Z: v[2]}, Size: v[3]}
	return h, h.Validate()
}

func (c *Scene) load(ctx context.Context, progress func(float64), folder string) (source scene.Source, err error) {
	body, err := bodies.Parse(cmp.Or(c.Body, "ball"))
	if err != nil {
		return source, err
	}
	spec := body.String()
	switch source.Body = spec; {
	case c.File != "":
		path := filepath.FromSlash(c.File)
		if !filepath.IsAbs(path) {
			path = folder + string(filepath.Separator) + path // never "-"
		}
		if source, err = explore.File(path, formats.Options{}, spec)(ctx, progress); c.Body != "" {
			source.Body = spec
		}
		source.Origin, source.Path = "", "" // a student's Save must not replace the teacher's file
	case c.Generate != "":
		source.Homothets, err = generate.Generate(ctx, c.Generate, c.Count, body.Body, c.Seed)
	case c.Homothets != nil:
		source.Homothets = make([]geom.Homothet, len(c.Homothets))
		for i, row := range c.Homothets {
			if source.Homothets[i], err = row.homothet(); err != nil {
				return source, err
			}
		}
	default:
		return explore.BuiltIn(spec)
	}
	return source, err
}
