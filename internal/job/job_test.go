package job

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"
)

// gated returns work that ignores cancellation, and ends when the gate closes.
func gated(value int, gate chan struct{}) Work[int] {
	return func(context.Context, func(float64)) (int, error) {
		<-gate
		return value, nil
	}
}

func TestConcurrentStaleResultNeverReplacesANewerOne(t *testing.T) {
	var pool Pool
	var task Task[string, int]
	slow, quick := make(chan struct{}), make(chan struct{})
	task.Want(&pool, "old", "", gated(1, slow))
	old := task.job
	task.Want(&pool, "new", "", gated(2, quick))
	close(quick)
	pool.Deliver(time.Minute)
	close(slow)
	<-old.done
	if pool.Deliver(0) || task.Value != 2 || task.Key != "new" {
		t.Errorf("the value is %d, for %q", task.Value, task.Key)
	}
}

func TestPatienceLetsAYoungJobFinish(t *testing.T) {
	var pool Pool
	task := Task[int, int]{Patience: time.Hour}
	gate := make(chan struct{})
	task.Want(&pool, 1, "", gated(1, gate))
	task.Want(&pool, 2, "", gated(2, gate))
	close(gate)
	for want := 1; want <= 2; want++ {
		if pool.Deliver(time.Minute); task.Value != want {
			t.Errorf("the value is %d, want %d", task.Value, want)
		}
		task.Want(&pool, 2, "", gated(2, gate))
	}
}

func TestCancelHoldsUntilRetry(t *testing.T) {
	var pool Pool
	var task Task[int, int]
	gate := make(chan struct{})
	task.Want(&pool, 1, "", gated(1, gate))
	pool.CancelAll()
	close(gate)
	if task.Want(&pool, 1, "", gated(1, gate)); task.Busy() || !errors.Is(task.Err, ErrCancelled) {
		t.Errorf("busy %v, error %v", task.Busy(), task.Err)
	}
	task.Retry()
	task.Want(&pool, 1, "", gated(1, gate))
	if pool.Deliver(time.Minute); task.Value != 1 || task.Err != nil {
		t.Errorf("value %d, error %v", task.Value, task.Err)
	}
}

func TestAPanicBecomesAnError(t *testing.T) {
	var pool Pool
	var task Task[int, int]
	task.Want(&pool, 1, "Counting", func(context.Context, func(float64)) (int, error) { panic("lost count") })
	if pool.Deliver(time.Minute); task.Has || task.Err == nil || !strings.Contains(task.Err.Error(), "lost count") {
		t.Errorf("the error is %v", task.Err)
	}
}
