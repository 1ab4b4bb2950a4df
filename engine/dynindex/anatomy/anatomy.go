// Package anatomy describes the inside of indexes, for pictures and measurements.
// Every index from packages cutting and partition is an [Index], and the box tree
// is a [Tracer]. Later releases may add kinds of step, reason and change, and fields;
// what an index reports for a given query is a work count, and may change too.
package anatomy

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
)

// Tracer is an index that reports the steps of a query.
type Tracer interface {
	// Trace runs a real query for the k nearest within gap of q, and returns its
	// hits, nearest first, and its steps. Nearest is k = 1 with an infinite gap,
	// and All is k = math.MaxInt. With k = 1 it finds a hit exactly when Any does,
	// but goes on to the nearest.
	Trace(q geom.Homothet, k int, gap float64) ([]dynindex.Hit, []Step)
}

// Index is an index that can be looked into. These methods count as queries:
// they may run beside others, but not beside an update. What they return is the
// caller's, and later updates leave it alone.
type Index interface {
	dynindex.Index
	Tracer

	// State describes the index as it is now, in time linear in what it stores.
	State() State

	// Changes returns what the last Insert or Delete set off.
	Changes() []Change
}

// StepKind is what a query does in one step.
type StepKind int

// The kinds of step.
const (
	EnterBucket StepKind = iota // starts on a Bentley–Saxe bucket
	EnterPrism                  // located the query in a cutting, and goes on with that prism's list
	EnterRest                   // goes on with a node's last class, which has no cutting
	FallBack                    // hands a node's whole set to its partition tree
	EnterCell                   // a cell of a tree may hold an answer
	SkipCell                    // a cell cannot hold an answer
	Scan                        // measured every homothet of a leaf
)

// Reason is why a query fell back, or skipped a cell in spite of its bound.
type Reason int

// The reasons.
const (
	AboveCeiling Reason = iota + 1 // an answer may lie above the ceiling, outside the list
	NoStorage                      // the cutting or list does not fit in the budget
	NotYetBuilt                    // building has to wait for more queries to pay for it
	Degenerate                     // the query lies on a tie, or the list is too long to be of use
	MissesPrism                    // for SkipCell: the query's range is clear of the cell's prism
)

// Step is one step of a query.
type Step struct {
	Kind StepKind
	// Bucket is the Slot of the bucket, and Depth is 0 at its root. A prism's
	// list is one deeper than its node, and so is each level of cells.
	Bucket, Depth int
	// Candidates are the ids in the bucket, list, node or cell, in ascending order.
	Candidates []int
	// Prism is set for EnterPrism, Cell for EnterCell and SkipCell, and Reason
	// for FallBack and some SkipCell.
	Prism  *Prism
	Cell   *Box
	Reason Reason
	// Bound is, for a cell, the least distance that anything in it can have.
	Bound float64
	// Best is the nearest hit so far, if Found.
	Best  dynindex.Hit
	Found bool
	// Evaluations is the query's cost up to and including this step.
	Evaluations int
}

// Prism is the prism of a cutting over a query's centre.
type Prism struct {
	Class  int
	Sample []Member
	// Cone, a part of Region, names homothets by their positions in Sample.
	Cone   *vd.PseudoCone
	Region *vd.Region
	// Ceiling is the distance from the query to the cone's site.
	Ceiling float64
}

// Member is a homothet of a sample. It shapes the ceiling even after its deletion.
type Member struct {
	ID int
	geom.Homothet
}

// Box bounds the centres and sizes in a cell. The box tree leaves MinSize at 0.
type Box struct {
	Lo, Hi           r3.Vec
	MinSize, MaxSize float64
}

// State is the structure of an index.
type State struct {
	// Stored is as in Stats. Storage is its limit, or 0 if there is none.
	Stored, Storage int
	Buckets         []Bucket // the largest slot first
}

// Bucket is one of the Bentley–Saxe sets. It holds at most 2^Slot homothets.
type Bucket struct {
	Slot   int
	IDs    []int
	Stored int
	// Counter more deletions will rebuild the root; it started at CounterStart.
	// Both are 0 for a root that is a plain list or has no cutting.
	Counter, CounterStart int
	// Classes divide the root of a tree of cuttings: the good functions first,
	// then the good ones among the bad, and so on. The last has no Sample.
	Classes []Class
	// Lists counts the conflict lists built so far, by depth from 1.
	Lists []int
	// Cells are those of the root's partition tree, if it is built, in preorder.
	Cells []Cell
	// Ranges is the test set against which the partition index cut its root, in
	// Rounds. A range holds what lies within its Size, which may be negative, of its
	// centre. A small bucket has neither.
	Ranges []geom.Homothet
	Rounds []Round
}

// Round is the choice of one cell of a partition.
type Round struct {
	// IDs are those still in the cell, in ascending order.
	IDs []int
	// The cell is a prism under the Sampled ranges, or if there are none, what was
	// left. The Crossing ones then doubled in weight. Both are positions in Ranges.
	Sampled, Crossing []int
}

// Class is one of the sets G_i of §4.1.
type Class struct {
	IDs    []int
	Sample []Member
	// Cones and Lists count what has been built of its cutting.
	Cones, Lists int
}

// Cell is a cell of a partition tree. The root has Depth 0.
type Cell struct {
	Box
	Depth int
	IDs   []int
}

// ChangeKind is a kind of reconstruction.
type ChangeKind int

// The kinds of reconstruction.
const (
	Merge   ChangeKind = iota // an insertion made a bucket, out of itself and those in From
	Rebuild                   // a deletion counter ran out
	Evict                     // a bucket gave up its cuttings to make room for an insertion
)

// Change is one reconstruction.
type Change struct {
	Kind ChangeKind
	// Bucket is the Slot of the bucket. Depth and Size are those of the node.
	Bucket, Depth, Size int
	From                []int // slots
}
