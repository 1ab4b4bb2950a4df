package graphs

// Observer is told each step of an algorithm, in order, on the goroutine that
// called the algorithm. Observing changes no result.
type Observer func(Event)

// Counts is the work done so far.
type Counts struct {
	// Operations on indexes, not counting their construction.
	Queries, Insertions, Deletions int
}

// Kind says what an [Event] reports, and so which of its fields are set. ID and
// Other are [None] where the kind does not mention them.
type Kind uint8

// The steps of searches.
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
	// tree at Depth under the parent Other, whose distance from it is Value.
	Reach
)

// Event is one step of an algorithm. It holds no pointers, so a recording is a
// plain slice.
type Event struct {
	Kind        Kind
	ID, Other   int
	Depth, Size int
	Value       float64
	// Counts includes this step.
	Counts Counts
}
