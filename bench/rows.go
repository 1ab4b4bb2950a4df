package main

import "math"

// reading is one figure of one trial.
type reading struct {
	trial
	figure string
}

// row compares two readings. Its ratio is the other's over ours, so more is better.
// A row with no other shows our figure alone, and its goal is an upper limit.
type row struct {
	name        string
	ours, other reading
	goal        float64 // the least ratio, or 0
	unrelated   bool    // the two answer different questions
	slow        bool
}

// allRows returns the rows in groups. Those of a group share their trials.
func allRows() [][]row {
	return [][]row{
		uniformRows(),
		{versus("mixed", trial{task: "mixed", set: "churn"}, nanoflann, "mixed", 3)},
		{versus("lp4", trial{task: "lp4", set: "uniform"}, scipy, "nearest", 5)},
		pointRows("clustered"), pointRows("surface"),
		fileRows("2isk.pdb"), fileRows("3dlb.xyzr"), fileRows("liggghts_poly.dump"),
		graphRows("sparse", "uniform", reachFor(12, million), 3, 4, 4),
		graphRows("dense", "small", reachFor(500, million/10), 50, 10, 20),
		{versus("read/short", trial{task: "read", set: "short.txt"}, numpy, "read", 2)},
		{versus("read/full", trial{task: "read", set: "full.txt"}, numpy, "read", 2)},
		{versus("vertices/3dlb.xyzr", trial{task: "vertices", set: "3dlb.xyzr"}, voronota, "vertices", 4)},
		memoryRows(), scaleRows(), coreRows(),
	}
}

// reachFor returns the radius of a ball that holds so many of n points in the
// unit cube. Points near the faces have fewer neighbours.
func reachFor(degree, n float64) float64 { return math.Cbrt(degree / n * 3 / (4 * math.Pi)) }

func versus(name string, t trial, peer side, figure string, goal float64) row {
	r := row{name: name, ours: reading{t, figure}, other: reading{t, figure}, goal: goal}
	r.other.side = peer
	return r
}

func pointRows(set string) []row {
	t := trial{task: "points", set: set}
	batch := versus("batch/"+set, t, nanoflann, "nearest", 1)
	batch.ours.figure = "batch"
	return []row{versus("build/"+set, t, nanoflann, "build", 1), versus("nearest/"+set, t, nanoflann, "nearest", 1), batch}
}

func uniformRows() []row {
	rows := pointRows("uniform")
	rows[0].goal, rows[1].goal, rows[2].goal = 1.5, 2, 4
	points := rows[1].ours
	return append(rows,
		row{name: "sizes", ours: reading{trial{task: "sized", set: "sizes"}, "nearest"}, other: points, goal: 1 / 1.5, unrelated: true},
		versus("portable", points.trial, portable, "nearest", 0),
		versus("pykdtree/build", points.trial, pykdtree, "build", 1.5),
		versus("pykdtree/nearest", points.trial, pykdtree, "nearest", 0),
		versus("gonum/build", points.trial, gonum, "build", 0),
		versus("gonum/nearest", points.trial, gonum, "nearest", 0))
}

// fileRows adds our time with the file's sizes, against the peer's on its centres.
func fileRows(file string) []row {
	rows := pointRows(file)
	sized := reading{trial{task: "sized", set: file}, "nearest"}
	rows[0].goal = 1.2
	return append(rows, row{name: "sizes/" + file, ours: sized, other: rows[1].other, goal: 1.2, unrelated: true},
		versus("pykdtree/"+file, rows[0].ours.trial, pykdtree, "build", 0))
}

func graphRows(name, set string, reach float64, goals ...float64) (rows []row) {
	for i, algorithm := range []string{"bfs", "dijkstra", "mst"} {
		r := versus(algorithm+"/"+name, trial{task: "graphs", set: set, reach: reach}, scipy, algorithm, goals[i])
		r.ours.task, r.slow = algorithm, true
		rows = append(rows, r)
	}
	return rows
}

func memoryRows() []row {
	t := trial{task: "memory", set: "uniform"}
	return []row{
		{name: "memory/new", ours: reading{t, "new_B"}, goal: 80, slow: true},
		{name: "memory/updated", ours: reading{t, "updated_B"}, goal: 80, slow: true},
		{name: "memory/halved", ours: reading{t, "halved_B"}, goal: 80, slow: true},
	}
}

// scaleRows compares the time for each n log n, at 10⁷ and at 10⁶.
func scaleRows() []row {
	large := trial{task: "scale", set: "large.txt", reach: reachFor(12, 10*million)}
	small := trial{task: "scale", set: "short.txt", reach: reachFor(12, million)}
	return []row{
		{name: "scale/peak", ours: reading{large, "peak_GB"}, goal: 3, slow: true},
		{name: "scale/time", ours: reading{large, "whole"}, slow: true},
		{name: "scale/nlogn", ours: reading{large, "each"}, other: reading{small, "each"}, goal: 1, unrelated: true, slow: true},
	}
}

func coreRows() (rows []row) {
	for _, c := range [][3]string{
		{"points", "uniform", "build"}, {"points", "uniform", "batch"},
		{"level", "sites", "level"}, {"conflicts", "sites", "conflicts"},
	} {
		rows = append(rows, versus("cores/"+c[2], trial{side: twoCores, task: c[0], set: c[1]}, homothet, c[2], 1.7))
	}
	return rows
}
