package graphs

// Observer is told each step of an algorithm, in order, on the goroutine that
// called the algorithm. Observing changes no result.
type Observer func(Event)

// Counts is the work done so far.
type Counts struct {
	// Operations on indexes, not counting their construction.
	Queries, Insertions, Deletions int
	// The work of [ReverseShortestPath]: runs of the decision procedure, and
	// the forks and phases of the bifurcation.
	Decisions, Forks, Phases int
}

// Event is one step of an algorithm. It holds no pointers, so a recording is a
// plain slice.
type Event struct {
	Kind        Kind
	ID, Other   int
	Depth, Size int
	Value       float64
	// Lo and Hi bound the least gap, Lo < r* ≤ Hi, in the kinds from [Bracket]
	// on. Lo starts at −Inf.
	Lo, Hi float64
	// Counts includes this step.
	Counts Counts
}

// Kind says what an [Event] reports, and so which of its fields are set. ID and
// Other are [None] where the kind does not mention them.
type Kind uint8

// The steps of searches, spanning forests and shortest paths.
const (
	// Root: a search or a new component starts at ID, which is deleted from
	// the index of the unreached.
	Root Kind = iota
	// Layer: BFS takes up the frontier at Depth, which has Size homothets.
	Layer
	// Query: ID, at Depth, asked the index for unreached neighbours and got
	// Size of them.
	Query
	// Reach: ID is deleted from the index of the unreached, and joins the
	// tree at Depth under the parent Other. Value is their distance, or in
	// [ShortestPaths] the length of the whole path.
	Reach
	// Backtrack: ID, at Depth, has no unreached neighbour left, and DFS
	// returns to its parent Other.
	Backtrack
	// Closest: ID (red, or visited) and Other (blue, or unvisited) are the
	// closest pair, at the distance Value. [ShortestPaths] picks the pair by
	// path length, but Value is still the length of the edge.
	Closest
	// Link: a [ClosestPair] extends a nearest-neighbour path, now of Size
	// edges, with the red ID and the blue Other, at the distance Value.
	Link
	// Retire: the visited ID has no unvisited neighbour left, and leaves the
	// closest pair's red side.
	Retire
	// Round: Borůvka's round number Depth, from 0, starts with Size trees.
	Round
	// Join: the edge from Other to ID, of weight Value, joins two trees in
	// the round Depth.
	Join
	// Relax: the best known path to ID now comes through Other and has the
	// length Value.
	Relax
)

// The steps of [ReverseShortestPath].
const (
	// Bracket: the interval is set without a decision, because of the pair ID
	// and Other at the distance Value: first the source and target
	// themselves, then an end and its nearest neighbour.
	Bracket Kind = iota + 32
	// Decide: a decision starts at the gap Value. The events of its BFS
	// follow, then Yes or No.
	Decide
	// Yes: the gap Value allows a path, of Depth edges. Hi is now its longest
	// edge, which joins ID and Other.
	Yes
	// No: the gap Value allows no path. Lo is now Value.
	No
	// Sample: shrinking drew random pairs, and Size of them have a critical
	// value strictly inside the interval.
	Sample
	// Census: shrinking counted Size critical values strictly inside the
	// interval. It ends when Size is at most L, which is in Value.
	Census
	// Advance: the simulated BFS, run at the unknown r*, reaches ID at Depth
	// from Other, at the distance Value.
	Advance
	// Phase: the simulated BFS has met a comparison that the interval cannot
	// settle, and starts a tree of at most Size forks.
	Phase
	// Fork: the simulation splits on whether ID and Other, at the distance
	// Value, are joined. Counts.Forks is the fork's number, from 1; Size is
	// its parent's, or 0 at the root; Depth is its depth in the phase's tree.
	// Lo and Hi are what the branch assumes, so the tree is a search tree on
	// Value.
	Fork
	// Leaf: the branch that assumes Lo and Hi stops, at Depth under the fork
	// numbered Size, after Value steps of its own.
	Leaf
	// Resolve: decisions have settled the phase's Size forks. The branch that
	// contains Lo and Hi is the true one.
	Resolve
	// Hop: edge number Depth, from 1, of the final path runs from Other to ID
	// at the distance Value.
	Hop
	// Tangent: the last event. The edge from Other to ID decides r*, which is
	// Value.
	Tangent
)
