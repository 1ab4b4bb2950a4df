package main

import (
	"bytes"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// side is who does the work.
type side int

const (
	homothet side = iota
	twoCores
	portable
	gonum
	voronota
	nanoflann
	scipy
	numpy
	pykdtree
)

func (s side) String() string {
	return [...]string{"us, one core", "us, two cores", "us, no AVX2", "gonum", "Voronota", "nanoflann", "SciPy", "NumPy", "pykdtree"}[s]
}

// trial is one run of one side, always in a new process, so that each pays for
// its own memory. The process gets the arguments
//
//	TASK DATA QUERIES REACH OUT
//
// DATA and QUERIES are files of x, y, z and size as float64s. For each figure it
// prints a line "NAME WALL CPU", and writes any answers as float64s to the file
// named OUT followed by NAME.
type trial struct {
	side      side
	task, set string
	reach     float64
}

// trialCommand, as the first argument, makes this program a trial's process.
const trialCommand = "trial"

var (
	//go:embed peers/nanoflann.cpp
	nanoflannSource string
	//go:embed peers/scientific.py
	scipySource string
)

// python is the interpreter that Debian's SciPy is installed for.
const python = "/usr/bin/python3"

// lab is the folder in which trials run.
type lab struct {
	options
	ctx       context.Context
	stop      func()
	dir, self string
}

func newLab(o options) (l *lab, err error) {
	l = &lab{options: o}
	if l.self, err = os.Executable(); err != nil {
		return nil, err
	}
	if l.dir, err = os.MkdirTemp("", "homothet-bench"); err != nil {
		return nil, err
	}
	l.ctx, l.stop = signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	return l, nil
}

func (l *lab) close() {
	l.stop()
	_ = os.RemoveAll(l.dir)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// program returns the command line up to the trial's arguments.
func (l *lab) program(s side) ([]string, error) {
	switch s {
	case scipy, numpy, pykdtree:
		return []string{python, "-c", scipySource}, nil
	case nanoflann:
		path := filepath.Join(l.dir, "nanoflann")
		if !exists(path) {
			compile := exec.CommandContext(l.ctx, "g++", "-std=c++17", "-O3", "-march=native", "-DNDEBUG", "-o", path, "-x", "c++", "-")
			compile.Stdin, compile.Stderr = strings.NewReader(nanoflannSource), os.Stderr
			if err := compile.Run(); err != nil {
				return nil, fmt.Errorf("compiling against nanoflann (make bench installs it): %w", err)
			}
		}
		return []string{path}, nil
	case gonum, voronota:
		return []string{l.self, trialCommand, strings.ToLower(s.String())}, nil
	}
	return []string{l.self, trialCommand, "homothet"}, nil
}

// environment sets the threads, and lets OpenBLAS choose its best code.
func environment(s side) []string {
	env := slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "OPENBLAS_") })
	env = append(env, "OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1", "GOMAXPROCS=1")
	switch s {
	case twoCores:
		return append(env, "GOMAXPROCS=2")
	case portable:
		return append(env, "GODEBUG=cpu.avx2=off")
	}
	return env
}

func (l *lab) answerPath(r reading) string {
	return filepath.Join(l.dir, fmt.Sprintf("answers-%d-%s-%s-%s", r.side, r.task, r.set, r.figure))
}

// figure is a time by two clocks, or twice the same amount of something else.
type figure struct{ wall, cpu float64 }

// run runs the trial once, and adds its figures to those so far, by each clock.
func (l *lab) run(t trial, wall, cpu map[reading][]float64) error {
	args, err := l.program(t.side)
	if err != nil {
		return err
	}
	data := l.setPath(t.set)
	args = append(args, t.task, data, data+queriesSuffix, fmt.Sprint(t.reach), l.answerPath(reading{trial: t}))
	c := exec.CommandContext(l.ctx, args[0], args[1:]...)
	c.Env, c.Stderr = environment(t.side), os.Stderr
	out, err := c.Output()
	if err != nil {
		return errors.Join(l.ctx.Err(), fmt.Errorf("%v: %w", t.side, err))
	}
	for line := range bytes.Lines(out) {
		r, f := reading{trial: t}, figure{}
		if _, err := fmt.Sscan(string(line), &r.figure, &f.wall, &f.cpu); err != nil {
			return fmt.Errorf("%v printed %q: %w", t.side, line, err)
		}
		wall[r], cpu[r] = append(wall[r], f.wall), append(cpu[r], f.cpu)
	}
	return nil
}
