package replay

import (
	"fmt"

	"github.com/homothet/homothet/engine/graphs"
)

// NoLine is the Line of a story in which no line is running.
const NoLine = -1

// Uncounted is the value of a counter that is not known.
const Uncounted = -1

// Story is what the panels say about the present step.
type Story struct {
	Code     []string // pseudocode; leading spaces indent a line
	Line     int
	Sentence string
	Counters []Counter
	Note     string // what the recording leaves out
}

// Counter is a figure of the work done so far.
type Counter struct {
	Name, Tip string
	Value     int
}

// Work returns the counters that every algorithm has.
func Work(c graphs.Counts) []Counter {
	return []Counter{
		{"Queries", "Questions put to an index so far", c.Queries},
		{"Deletions", "Homothets taken out of an index so far", c.Deletions},
	}
}

// Unseen returns the counter of edges that the algorithm was spared.
func Unseen(edges int) Counter {
	return Counter{
		"Edges never looked at",
		"Edges between reached homothets that no query has returned. A separate pass counts them, unless there are too many.",
		edges,
	}
}

// Plural writes a number of things, for a noun whose plural ends in s.
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
