// Package graphs runs graph algorithms on homothets without listing the edges
// (§5 of "Dynamic Nearest-Neighbor Searching Under General Metrics in R³").
// Memory is O(n) beside the index, however dense the graph.
//
// Two homothets are joined when their [geom.Distance] is at most a gap; with gap
// 0 that is the intersection graph. Results do not depend on the index, and
// every algorithm can report its steps to an [Observer].
package graphs
