// Package cutting is the fast-query index of §4.1 of "Dynamic Nearest-Neighbor
// Searching Under General Metrics in R³" by Agarwal, Katz and Sharir, within the
// storage budget of Theorem 4.4. It is there to be shown and measured: a query
// makes few evaluations on any scene, but only after building that takes far
// longer than package boxtree needs to answer.
//
// A node divides its functions into classes, the good ones first, and has a
// vertical shallow cutting for each. Every prism's conflict list is a child. A
// query locates its centre in each cutting and goes on in that prism's list. A
// node is rebuilt when its deletion counter runs out, and insertions go through
// the buckets of Bentley and Saxe.
//
// It departs from the paper in these ways:
//   - A site's cones and a prism's list are built when a query first needs them,
//     and only within the budget. Past it, a set is searched by the tree of
//     package partition. For a body other than a ball or an ellipsoid, building
//     is also held to a pace set by the number of queries.
//   - Samples are small, so a ceiling is known to be high enough only at 32
//     points. A query checks that its answer lies below each ceiling, and
//     otherwise searches that node's whole set. The seed thus decides the cost,
//     and no answer but which witness Any comes upon first. That also depends
//     on what earlier queries have built.
//   - The bad functions are first told by how often they are below the ceiling
//     at those points. Any other turns bad when it has been put in κ lists.
//   - Nearest is one descent. The paper's parametric search is there too: the
//     index is a [dynindex.Parametric].
//
// With [Options.Eager] the storage is spent first, and evenly. A bucket then has one
// cutting, whose sample grows as √(s/n) and whose prisms share lists until all fit.
// It is rebuilt after a quarter of it is deleted.
//
// Stored counts a homothet once in each node, list and sample that holds it, and
// each cone as one. Evaluations count distances, point location and the bounds on
// cells. They leave out building, whenever that happens.
package cutting
