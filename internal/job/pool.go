// Package job runs long work off the frame loop, and hands results back to the
// loop's goroutine. Apart from the work itself, everything here is called there.
package job

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"time"
)

// Job is one piece of running work.
type Job struct {
	Title    string
	started  time.Time
	progress atomic.Uint64 // the bits of a float64
	stop     context.CancelFunc
	done     chan struct{}
	deliver  func() // set by the worker before it closes done
	onCancel func()
	pool     *Pool
}

// Progress returns the share done, or 0 if the work does not say.
func (j *Job) Progress() float64 { return math.Float64frombits(j.progress.Load()) }

// Age returns how long the job has run.
func (j *Job) Age() time.Duration { return time.Since(j.started) }

// Cancel stops the work. Its result, even one that is ready, is never delivered.
func (j *Job) Cancel() {
	if j.pool.remove(j) && j.onCancel != nil {
		j.onCancel()
	}
}

// Work computes a result in the background. It may report the share done, from
// any goroutine.
type Work[T any] func(ctx context.Context, progress func(float64)) (T, error)

// Pool is the set of running jobs.
type Pool struct {
	// Wake, if set, is called from a worker when its result is ready.
	Wake func()
	jobs []*Job
}

// Start runs work, and has a later Deliver call finish with the result. A panic
// in work becomes its error, so that a fault there does not cost unsaved edits.
func Start[T any](p *Pool, title string, work Work[T], finish func(T, error)) *Job {
	ctx, stop := context.WithCancel(context.Background())
	j := &Job{Title: title, started: time.Now(), stop: stop, done: make(chan struct{}), pool: p}
	p.jobs = append(p.jobs, j)
	wake := p.Wake
	go func() {
		var value T
		var err error
		defer func() {
			if fault := recover(); fault != nil {
				err = fmt.Errorf("%s: internal error: %v", title, fault)
			}
			j.deliver = func() { finish(value, err) }
			close(j.done)
			if wake != nil && ctx.Err() == nil {
				wake()
			}
		}()
		value, err = work(ctx, func(share float64) { j.progress.Store(math.Float64bits(share)) })
	}()
	return j
}

// Running returns the jobs, oldest first.
func (p *Pool) Running() []*Job { return slices.Clone(p.jobs) }

// CancelAll cancels every job.
func (p *Pool) CancelAll() {
	for _, j := range p.Running() {
		j.Cancel()
	}
}

// Deliver hands over the results that are ready, and reports whether there were
// any. It waits for jobs younger than grace, so that quick work shows in the
// frame that asked for it.
func (p *Pool) Deliver(grace time.Duration) (delivered bool) {
	for _, j := range p.Running() {
		if wait := grace - j.Age(); wait > 0 && slices.Contains(p.jobs, j) {
			select {
			case <-j.done:
			case <-time.After(wait):
			}
		}
		select {
		case <-j.done:
			if p.remove(j) {
				j.deliver()
				delivered = true
			}
		default:
		}
	}
	return delivered
}

func (p *Pool) remove(j *Job) bool {
	i := slices.Index(p.jobs, j)
	if i < 0 {
		return false
	}
	p.jobs = slices.Delete(p.jobs, i, i+1)
	j.stop()
	return true
}
