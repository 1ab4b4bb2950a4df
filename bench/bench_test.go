package main

import (
	"math"
	"strings"
	"testing"
)

func TestAnswersMustAgree(t *testing.T) {
	ours := []float64{1e-9, 0, -1}
	if err := agree(ours, []float64{1e-9 * (1 + 1e-15), 0, -1}, 1e-12); err != nil {
		t.Error(err)
	}
	for _, theirs := range [][]float64{nil, {1e-9, 0}, {1.001e-9, 0, -1}, {1e-9, 1e-300, -1}, {1e-9, 0, math.NaN()}} {
		if agree(ours, theirs, 1e-12) == nil {
			t.Errorf("%v passed for %v", theirs, ours)
		}
	}
}

func TestARowReportsTheMedianAndItsMisses(t *testing.T) {
	r := versus("nearest", trial{task: "points"}, nanoflann, "nearest", 2)
	got := r.format([]float64{1e-6, 5e-7, 2e-6}, []float64{1.5e-6, 2e-6, 2e-6})
	if want := "| nearest | 1 µs | nanoflann | 2 µs | 1.50 | 1.00…4.00 | ≥ 2 | **missed** |"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if got, want := memoryRows()[0].format([]float64{52}, nil), "| memory/new | 52 B |  |  |  |  | ≤ 80 B | met |"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestAnAbsentFileIsSkipped(t *testing.T) {
	l, err := newLab(options{data: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	defer l.close()
	var out strings.Builder
	if err := l.compare(&out, fileRows("2isk.pdb")); err != nil || out.Len() > 0 {
		t.Errorf("printed %q, with the error %v", &out, err)
	}
}

func TestRowsAreChosenByName(t *testing.T) {
	if groups, err := choose("^bfs/"); err != nil || len(groups) != 2 || len(groups[0]) != 1 {
		t.Errorf("chose %v, with the error %v", groups, err)
	}
	for _, pattern := range []string{"nothing", "("} {
		if _, err := choose(pattern); err == nil {
			t.Errorf("%q chose something", pattern)
		}
	}
}
