package job

import (
	"errors"
	"time"
)

// ErrCancelled is a task's error after its job was cancelled.
var ErrCancelled = errors.New("cancelled")

// Task keeps a value up to date with the inputs it is computed from, which a key
// stands for. At most one job runs for it, so a result never replaces a newer one.
type Task[K comparable, T any] struct {
	// Patience lets a job younger than this finish although its key is out of
	// date. A drag then shows a run of recent results, where starting again at
	// every move would show none.
	Patience time.Duration

	// Value is the latest result, for the key Key, if Has. It stays while a
	// newer one is computed, and goes if that fails.
	Value T
	Key   K
	Has   bool
	// Err is why the last job gave no value.
	Err error

	wanted K
	asked  bool
	job    *Job
}

// Want starts work unless it was already started for this key. Call it in every
// frame; work must read only what the key stands for.
func (t *Task[K, T]) Want(p *Pool, key K, title string, work Work[T]) {
	if t.asked && t.wanted == key || t.job != nil && t.job.Age() < t.Patience {
		return
	}
	t.Stop()
	t.wanted, t.asked, t.Err = key, true, nil
	finish := func(value T, err error) {
		t.job, t.Value, t.Key, t.Has, t.Err = nil, value, key, err == nil, err
	}
	t.job = Start(p, title, work, finish)
	t.job.onCancel = func() {
		var zero T
		finish(zero, ErrCancelled)
	}
}

// Busy reports whether a job is running.
func (t *Task[K, T]) Busy() bool { return t.job != nil }

// Stop abandons the running job, if any, and keeps Value. The next Want starts
// the work again.
func (t *Task[K, T]) Stop() {
	if t.job != nil {
		t.job.pool.remove(t.job)
		t.job, t.asked = nil, false
	}
}

// Retry has the next Want start the work, even for the same key.
func (t *Task[K, T]) Retry() { t.asked, t.Err = false, nil }

// Clear abandons the running job and the value, as if nothing had been asked for.
func (t *Task[K, T]) Clear() {
	t.Stop()
	*t = Task[K, T]{Patience: t.Patience}
}
