package main

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"runtime/pprof"
	"strconv"
	"strings"
	"time"

	"github.com/homothet/homothet/engine/geom"
)

// task is a trial as its own process sees it.
type task struct {
	ctx           context.Context
	path, out     string
	data, queries []geom.Homothet
	reach         float64
}

var tasks = map[string]func(*task) error{
	"homothet points":    (*task).points,
	"homothet sized":     (*task).sized,
	"homothet lp4":       (*task).lp4,
	"homothet mixed":     (*task).mixed,
	"homothet memory":    (*task).memory,
	"homothet bfs":       (*task).bfs,
	"homothet dijkstra":  (*task).dijkstra,
	"homothet mst":       (*task).mst,
	"homothet read":      (*task).read,
	"homothet scale":     (*task).scale,
	"homothet level":     (*task).level,
	"homothet conflicts": (*task).conflicts,
	"homothet vertices":  (*task).vertices,
	"gonum points":       (*task).gonum,
	"voronota vertices":  (*task).voronota,
}

// runTrial takes the side's name and then the arguments of a [trial].
func runTrial(args []string) (err error) {
	if len(args) != 6 || tasks[args[0]+" "+args[1]] == nil {
		return fmt.Errorf("there is no trial %q", args)
	}
	t := &task{ctx: context.Background(), path: args[2], out: args[5]}
	if t.reach, err = strconv.ParseFloat(args[4], 64); err != nil {
		return err
	}
	if !strings.HasSuffix(t.path, ".txt") {
		if t.data, err = readHomothets(t.path); err != nil {
			return err
		}
		if t.queries, err = readHomothets(args[3]); err != nil {
			return err
		}
	}
	if folder := os.Getenv("HOMOTHET_PROFILES"); folder != "" {
		f, err := os.Create(folder + "/" + args[0] + "-" + args[1] + ".pprof")
		if err != nil {
			return err
		}
		defer func() { _ = f.Close() }()
		if err := pprof.StartCPUProfile(f); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	return tasks[args[0]+" "+args[1]](t)
}

// measure times work, with any garbage collection that it causes.
func measure[R any](work func() (R, error)) (R, figure, error) {
	runtime.GC()
	wall, cpu := time.Now(), cpuTime()
	result, err := work()
	return result, figure{time.Since(wall).Seconds(), (cpuTime() - cpu).Seconds()}, err
}

// print reports the figure for each of so many items.
func (f figure) print(name string, items float64) { fmt.Println(name, f.wall/items, f.cpu/items) }

// timed prints the figure of work for each of so many items, and returns its result.
func timed[R any](name string, items int, work func() (R, error)) (R, error) {
	result, f, err := measure(work)
	f.print(name, float64(items))
	return result, err
}

// timeAnswers times the work of filling in n answers, and saves them.
func (t *task) timeAnswers(name string, n int, fill func(answers []float64) error) error {
	answers := make([]float64, n)
	for i := range answers {
		answers[i] = -1 // touches the pages, as the peers do
	}
	if _, err := timed(name, n, func() ([]float64, error) { return answers, fill(answers) }); err != nil {
		return err
	}
	return writeFloats(t.out+name, answers)
}
