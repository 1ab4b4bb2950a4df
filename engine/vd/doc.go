// Package vd decomposes the k-level of a set of homothets into pseudo-cones, as
// in §2 of "Dynamic Nearest-Neighbor Searching Under General Metrics in R³" by
// Agarwal, Katz and Sharir.
//
// A homothet is named by its position in the slice. Its [Region] of the k-level
// is the set of points that have exactly k homothets nearer than it, so the
// 0-level is the Voronoi diagram. A ray from the site's centre meets the region
// in one interval, from the k-th bisector that it crosses, the front, to the
// next, the back. The directions with the same front and back form frustums,
// and meridian cuts divide those into cones of at most six facets.
//
// Balls and ellipsoids are solved in closed form. For any other strictly convex
// body, bounds that follow from convexity prove which bisectors can be the front
// and back of each ray. A point is therefore given a cone with its true site,
// front and back, or none; see [Region.Settles] and [Region.Unsettled].
//
// Of identical homothets the lowest id is the nearest. A point on a boundary
// belongs to the cone that it enters when it moves in one fixed direction.
package vd
