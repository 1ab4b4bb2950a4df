package explore

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/homothet/homothet/internal/config"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/scene"
	"github.com/homothet/homothet/scene/formats"
)

// Autosave keeps a copy of unsaved edits where the next start will find it.
type Autosave struct {
	// Offers are the copies that earlier crashes left.
	Offers []*config.Recovery

	file     *config.Recovery
	pool     job.Pool
	task     job.Task[*scene.Snapshot, struct{}]
	copied   *scene.Snapshot
	reported bool
}

// NewAutosave looks for abandoned copies.
func NewAutosave() *Autosave { return &Autosave{Offers: config.Abandoned()} }

// Update copies the document once edits have paused, and deletes the copy when
// there is nothing unsaved. Call it in every frame.
func (a *Autosave) Update(s *Session) {
	if a.pool.Deliver(0); !s.Doc.Modified() {
		a.Discard()
		return
	}
	if err := a.claim(); err != nil || a.task.Err != nil {
		if !a.reported {
			s.Report(fmt.Errorf("unsaved edits would not survive a crash: %w", cmp.Or(err, a.task.Err)))
		}
		if a.reported = true; err != nil {
			return
		}
	}
	if snapshot := s.Doc.Snapshot(); snapshot != a.copied {
		a.copied = snapshot
		a.task.Want(&a.pool, snapshot, "", copyLater(a.file, s.Files.Content()))
	}
}

// copyLater waits, the longer the more there is to write, and then writes.
func copyLater(file *config.Recovery, content formats.SceneContent) job.Work[struct{}] {
	return func(ctx context.Context, _ func(float64)) (struct{}, error) {
		select {
		case <-ctx.Done():
			return struct{}{}, ctx.Err()
		case <-time.After(500*time.Millisecond + 5*time.Microsecond*time.Duration(len(content.IDs))):
			return struct{}{}, file.Write(ctx, content.Write)
		}
	}
}

func (a *Autosave) claim() (err error) {
	if a.file == nil {
		a.file, err = config.NewRecovery()
	}
	return err
}

// Rescue writes the copy at once, for a process that is about to die.
func (a *Autosave) Rescue(s *Session) {
	if a.task.Stop(); s.Doc.Modified() && a.claim() == nil {
		_ = a.file.Write(context.Background(), s.Files.Content().Write) // there is no one left to tell
	}
}

// Discard deletes this window's copy.
func (a *Autosave) Discard() {
	if a.file != nil {
		a.task.Clear()
		_ = a.file.Discard() // at worst it is offered once more
		a.file, a.copied = nil, nil
	}
}

// Restore opens an offered copy as unsaved work, and keeps it as this window's.
func (a *Autosave) Restore(s *Session, offer *config.Recovery) {
	load := File(offer.Path, formats.Options{}, s.Doc.Spec())
	s.Files.Open("Restoring", func(ctx context.Context, progress func(float64)) (scene.Source, error) {
		source, err := load(ctx, progress)
		source.Name, source.Origin, source.Path, source.Unsaved = source.Title, "", "", true
		return source, err
	}, func() {
		a.Discard()
		a.file = offer
	})
}
