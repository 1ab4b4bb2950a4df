package main

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/scene"
	"github.com/homothet/homothet/scene/formats"
)

const (
	million       = 1_000_000
	queryCount    = 500_000
	churnSteps    = 300_000
	queriesSuffix = ".queries"
)

var errAbsent = errors.New("is not there; -data names the folder of real files")

var textSets = map[string]struct{ n, decimals int }{"short.txt": {million, 6}, "full.txt": {million, -1}, "large.txt": {10 * million, 6}}

func (l *lab) setPath(set string) string { return filepath.Join(l.dir, "set-"+set) }

// prepare writes a set's files, unless they are there.
func (l *lab) prepare(set string) error {
	path, rng := l.setPath(set), rand.New(rand.NewPCG(1, 2))
	if exists(path) {
		return nil
	}
	if f, ok := textSets[set]; ok {
		return os.WriteFile(path, xyzr(draw(rng, f.n, sizedIn(float64(f.n))), f.decimals), 0o600)
	}
	data, queries := generate(set, rng)
	if data == nil {
		file := filepath.Join(l.data, set)
		if !exists(file) {
			return fmt.Errorf("%s %w", file, errAbsent)
		}
		read, err := formats.ReadFile(l.ctx, file, formats.Options{})
		if err != nil {
			return err
		}
		data, queries = read.Homothets, draw(rng, queryCount, inBoxOf(read.Homothets))
	}
	return errors.Join(writeFloats(path, flatten(data)), writeFloats(path+queriesSuffix, flatten(queries)))
}

// generate returns nothing for the name of a real file.
func generate(set string, rng *rand.Rand) (data, queries []geom.Homothet) {
	switch set {
	case "uniform":
		return draw(rng, million, inCube), draw(rng, queryCount, inCube)
	case "small":
		return draw(rng, million/10, inCube), nil
	case "sites":
		return draw(rng, 2000, sizedIn(2000)), nil
	case "sizes":
		return draw(rng, million, sizedIn(million)), draw(rng, queryCount, inCube)
	case "clustered":
		next := clusters(rng)
		return draw(rng, million, next), draw(rng, queryCount, next)
	case "surface":
		return draw(rng, million, onTorus), draw(rng, queryCount, onTorus)
	case "churn":
		return draw(rng, million, inCube), churn(rng)
	}
	return nil, nil
}

type distribution func(*rand.Rand) geom.Homothet

func draw(rng *rand.Rand, n int, next distribution) []geom.Homothet {
	homothets := make([]geom.Homothet, n)
	for i := range homothets {
		homothets[i] = next(rng)
	}
	return homothets
}

func inCube(rng *rand.Rand) geom.Homothet {
	return geom.Homothet{Center: r3.Vec{X: rng.Float64(), Y: rng.Float64(), Z: rng.Float64()}}
}

// sizedIn has sizes log-uniform over 100:1, up to the spacing of n points.
func sizedIn(n float64) distribution {
	return func(rng *rand.Rand) geom.Homothet {
		return geom.Homothet{Center: inCube(rng).Center, Size: math.Pow(100, -rng.Float64()) / math.Cbrt(n)}
	}
}

// clusters has 100 Gaussian clusters, of widths from 0.003 to 0.03.
func clusters(rng *rand.Rand) distribution {
	centres := draw(rng, 100, inCube)
	return func(rng *rand.Rand) geom.Homothet {
		i := rng.IntN(len(centres))
		offset := r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}
		return geom.Homothet{Center: r3.Add(centres[i].Center, r3.Scale(0.003*math.Pow(10, float64(i)/99), offset))}
	}
}

func onTorus(rng *rand.Rand) geom.Homothet {
	y, x := math.Sincos(2 * math.Pi * rng.Float64())
	z, out := math.Sincos(2 * math.Pi * rng.Float64())
	return geom.Homothet{Center: r3.Vec{X: x * (3 + out), Y: y * (3 + out), Z: z}}
}

func inBoxOf(homothets []geom.Homothet) distribution {
	doc, _ := scene.New(scene.Source{Homothets: homothets}) // what was read is valid
	box := doc.Snapshot().Centers
	return func(rng *rand.Rand) geom.Homothet {
		u, side := inCube(rng).Center, box.Size()
		return geom.Homothet{Center: r3.Add(box.Min, r3.Vec{X: u.X * side.X, Y: u.Y * side.Y, Z: u.Z * side.Z})}
	}
}

// churn has two rows for each step: a point to insert under the next id, and a
// query, whose size stands for the id to delete before it.
func churn(rng *rand.Rand) []geom.Homothet {
	steps, live := draw(rng, 2*churnSteps, inCube), rng.Perm(million)
	for step := range churnSteps {
		victim := &live[rng.IntN(million)]
		steps[2*step+1].Size, *victim = float64(*victim), million+step
	}
	return steps
}

func flatten(homothets []geom.Homothet) []float64 {
	values := make([]float64, 0, 4*len(homothets))
	for _, h := range homothets {
		values = append(values, h.Center.X, h.Center.Y, h.Center.Z, h.Size)
	}
	return values
}

func writeFloats(path string, values []float64) error {
	data, err := binary.Append(nil, binary.NativeEndian, values)
	if err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o600)
}

func readFloats(path string) ([]float64, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	values := make([]float64, len(data)/8)
	_, err = binary.Decode(data, binary.NativeEndian, values)
	return values, err
}

// readHomothets leaves no garbage, whose pages would be a gift to the trial.
func readHomothets(path string) ([]geom.Homothet, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	homothets, in := make([]geom.Homothet, info.Size()/32), bufio.NewReader(f)
	for i := range homothets {
		row, err := in.Peek(32)
		if err != nil {
			return nil, err
		}
		at := func(j int) float64 { return math.Float64frombits(binary.NativeEndian.Uint64(row[8*j:])) }
		homothets[i] = geom.Homothet{Center: r3.Vec{X: at(0), Y: at(1), Z: at(2)}, Size: at(3)}
		_, _ = in.Discard(32) // cannot fail after Peek
	}
	return homothets, nil
}

// xyzr returns lines with so many decimals, or if that is −1, all that are needed.
func xyzr(homothets []geom.Homothet, decimals int) (text []byte) {
	for _, h := range homothets {
		for i, x := range [...]float64{h.Center.X, h.Center.Y, h.Center.Z, h.Size} {
			text = append(strconv.AppendFloat(text, x, 'f', decimals, 64), "   \n"[i])
		}
	}
	return text
}
