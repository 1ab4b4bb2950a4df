package explore

import (
	"context"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/scene"
)

// Indexing keeps the document supplied with an index.
type Indexing struct {
	indexer Indexer
	task    job.Task[indexKey, dynindex.Index]
	s       *Session
}

// Indexer is a kind of index.
type Indexer struct {
	Name  string
	Build dynindex.Builder
}

type indexKey struct {
	doc     *scene.Document
	body    int
	indexer string
}

// Kind returns the kind of the document's index.
func (x *Indexing) Kind() Indexer { return x.indexer }

// Set has the document indexed anew.
func (x *Indexing) Set(indexer Indexer) {
	x.indexer = indexer
	x.task.Stop()
	x.task.Retry()
	x.s.Doc.DropIndex()
}

// Err returns why the document has no index and is not getting one.
func (x *Indexing) Err() error { return x.task.Err }

func (x *Indexing) update() {
	if x.s.Doc.Index() != nil {
		return
	}
	doc, snapshot, build := x.s.Doc, x.s.Doc.Snapshot(), x.indexer.Build
	key := indexKey{doc, doc.Revision().Body, x.indexer.Name}
	x.task.Want(&x.s.Chores, key, "Indexing", func(ctx context.Context, _ func(float64)) (dynindex.Index, error) {
		return snapshot.BuildIndex(ctx, build)
	})
}

// adopt hands a finished index to the document, unless the body has changed.
func (x *Indexing) adopt() {
	t := &x.task
	if !t.Has {
		return
	}
	if t.Key == (indexKey{x.s.Doc, x.s.Doc.Revision().Body, x.indexer.Name}) {
		if t.Err = x.s.Doc.AdoptIndex(t.Value); t.Err == nil {
			t.Retry() // should the document drop this index, it needs another
		}
	}
	t.Value, t.Has = nil, false
}
