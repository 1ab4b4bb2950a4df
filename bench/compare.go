package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"slices"
	"strings"
)

const heading = "| Row | Ours | Against | Theirs | Ratio | Least…most | Goal | |\n|---|---|---|---|---|---|---|---|"

// compare runs a group's trials in turn, several times over, and prints its rows.
func (l *lab) compare(out io.Writer, group []row) error {
	var trials []trial
	for _, r := range group {
		for _, t := range []trial{r.ours.trial, r.other.trial} {
			if t != (trial{}) && !slices.Contains(trials, t) {
				trials = append(trials, t)
			}
		}
	}
	for _, t := range trials {
		if err := l.prepare(t.set); errors.Is(err, errAbsent) {
			fmt.Fprintf(os.Stderr, "skipped: %v\n", err)
			return nil
		} else if err != nil {
			return err
		}
	}
	wall, cpu, runs := map[reading][]float64{}, map[reading][]float64{}, 5
	if group[0].slow {
		runs = 3
	}
	for range cmp.Or(l.runs, runs) {
		for _, t := range trials {
			if err := l.run(t, wall, cpu); err != nil {
				return err
			}
		}
	}
	for _, r := range group {
		if err := l.checkAnswers(r); err != nil {
			return fmt.Errorf("%s disagrees with %v: %w", r.name, r.other.side, err)
		}
		figures := cpu
		if !l.cpu || r.ours.side == twoCores {
			figures = wall
		}
		fmt.Fprintln(out, r.format(figures[r.ours], figures[r.other]))
	}
	return nil
}

// checkAnswers compares the last runs. A build is judged by its queries.
func (l *lab) checkAnswers(r row) error {
	if r.unrelated || r.other == (reading{}) {
		return nil
	}
	if r.ours.figure == "build" {
		r.ours.figure, r.other.figure = "nearest", "nearest"
	}
	ours, err := readFloats(l.answerPath(r.ours))
	theirs, otherErr := readFloats(l.answerPath(r.other))
	if err = cmp.Or(err, otherErr); errors.Is(err, fs.ErrNotExist) {
		return errors.New("one side gave no answers")
	} else if err != nil {
		return err
	}
	return agree(ours, theirs, r.other.side.tolerance())
}

// tolerance is the relative difference that the side's rounding can explain.
func (s side) tolerance() float64 {
	switch s {
	case homothet, twoCores, portable, numpy, voronota:
		return 0
	}
	return 1e-12
}

func agree(ours, theirs []float64, tolerance float64) error {
	if len(ours) != len(theirs) || len(ours) == 0 {
		return fmt.Errorf("%d answers against %d", len(ours), len(theirs))
	}
	for i, x := range ours {
		if !(math.Abs(x-theirs[i]) <= tolerance*math.Abs(x)) {
			return fmt.Errorf("answer %d is %v against %v", i, x, theirs[i])
		}
	}
	return nil
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[len(sorted)/2] + sorted[(len(sorted)-1)/2]) / 2
}

// format takes the ratio within each run, which a drift in the machine's speed
// disturbs least, and then the median.
func (r row) format(ours, theirs []float64) string {
	cells := []string{r.name, r.ours.amount(median(ours)), "", "", "", "", "", ""}
	met := median(ours) <= r.goal
	if r.goal > 0 {
		cells[6] = "≤ " + r.ours.amount(r.goal)
	}
	if theirs != nil {
		ratios := make([]float64, len(ours))
		for i := range ratios {
			ratios[i] = theirs[i] / ours[i]
		}
		cells[2], cells[3] = r.other.side.String(), r.other.amount(median(theirs))
		cells[4], cells[5] = fmt.Sprintf("%.2f", median(ratios)), fmt.Sprintf("%.2f…%.2f", slices.Min(ratios), slices.Max(ratios))
		if met = median(ratios) >= r.goal; r.goal > 0 {
			cells[6] = fmt.Sprintf("≥ %.2g", r.goal)
		}
	}
	if r.goal > 0 {
		cells[7] = map[bool]string{true: "met", false: "**missed**"}[met]
	}
	return "| " + strings.Join(cells, " | ") + " |"
}

// amount gives x the unit that ends the figure's name, or else takes it as seconds.
func (r reading) amount(x float64) string {
	if _, unit, ok := strings.Cut(r.figure, "_"); ok {
		return fmt.Sprintf("%.3g %s", x, unit)
	}
	units := []string{"s", "ms", "µs", "ns"}
	for x < 0.9995 && len(units) > 1 {
		x, units = 1000*x, units[1:]
	}
	return fmt.Sprintf("%.3g %s", x, units[0])
}
