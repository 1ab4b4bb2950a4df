// Command bench times Homothet beside nanoflann, SciPy, NumPy, gonum and
// Voronota on the same data, checks that the answers agree, and prints medians.
// docs/performance.md describes it; "make bench" runs it.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
)

type options struct {
	rows, data string
	runs       int
	cpu, list  bool
}

func main() {
	var err error
	if len(os.Args) > 1 && os.Args[1] == trialCommand {
		err = runTrial(os.Args[2:])
	} else {
		var o options
		flag.StringVar(&o.rows, "rows", "", "run only the rows whose names match this `regexp`")
		flag.StringVar(&o.data, "data", "../shared/data", "the `folder` of real files; rows whose file is absent are skipped")
		flag.IntVar(&o.runs, "runs", 0, "runs of each side (default 5, and 3 for the slow rows)")
		flag.BoolVar(&o.cpu, "cpu", false, "compare CPU time, for a busy machine; the rows on two cores still need an idle one")
		flag.BoolVar(&o.list, "list", false, "list the rows and stop")
		flag.Parse()
		err = run(o)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(o options) error {
	if flag.NArg() > 0 || o.runs < 0 {
		return errors.New("usage: bench [-rows REGEXP] [-runs N] [-data FOLDER] [-cpu] [-list]")
	}
	groups, err := choose(o.rows)
	if err != nil {
		return err
	}
	if o.list {
		for _, r := range slices.Concat(groups...) {
			fmt.Println(r.name)
		}
		return nil
	}
	l, err := newLab(o)
	if err != nil {
		return err
	}
	defer l.close()
	fmt.Println(heading)
	for _, group := range groups {
		if err := l.compare(os.Stdout, group); err != nil {
			return fmt.Errorf("%s: %w", group[0].name, err)
		}
	}
	return nil
}

// choose returns the groups with only the rows that match.
func choose(pattern string) (chosen [][]row, err error) {
	wanted, err := regexp.Compile(pattern)
	if err != nil {
		return nil, fmt.Errorf("-rows: %w", err)
	}
	for _, group := range allRows() {
		if group = slices.DeleteFunc(group, func(r row) bool { return !wanted.MatchString(r.name) }); len(group) > 0 {
			chosen = append(chosen, group)
		}
	}
	if chosen == nil {
		return nil, fmt.Errorf("no row matches %q; -list names them", pattern)
	}
	return chosen, nil
}
