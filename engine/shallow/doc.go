// Package shallow builds the vertical shallow cuttings of §3 of "Dynamic
// Nearest-Neighbor Searching Under General Metrics in R³" by Agarwal, Katz and
// Sharir.
//
// Each homothet has a distance function on R³, and so a graph in R⁴. A cutting
// takes a random sample of them and decomposes the sample's q-level, the
// ceiling, into pseudo-cones. A prism is all that lies on or below the ceiling
// over one cone, and its conflict list names the functions that enter it. The
// homothets nearer to a point than the ceiling are thus all in one short list.
//
// The sample decides how high the ceiling is and how long the lists are, never
// whether a list is complete. A list may hold a function that only comes close.
// [ConflictList.At] also has all that tie with the ceiling over one point.
//
// The paper's constants put the whole ceiling between the levels n/t and 2n/t,
// with a sample far too large to decompose. [Parameters] aims at the level 2n/t,
// and [Cutting.Quality] reports what came of it. [Options.Proven] keeps the
// lower of the two limits, at the price of longer lists.
package shallow
