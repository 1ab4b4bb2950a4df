// Package geom holds convex bodies, their homothets and the K-distance between
// them, as defined in §1 of "Dynamic Nearest-Neighbor Searching Under General
// Metrics in R³" by Agarwal, Katz and Sharir.
//
// A body K is the unit ball of a norm. A homothet is a moved and scaled copy of
// K, and a point is a homothet of size 0. Nothing here uses an absolute
// tolerance, so a scene behaves alike in any unit of length.
//
// To add a body, implement [Body] and run it through package bodytest.
package geom
