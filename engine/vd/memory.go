package vd

import (
	"fmt"
	"math"
	"sync/atomic"

	"github.com/homothet/homothet/engine/vd/internal/spheremap"
)

// DefaultMaxBytes is the memory that cones may take unless [Options] says more.
const DefaultMaxBytes = 2 << 30

// TooLargeError refuses a decomposition that does not fit in its memory. It
// comes before any work if the estimate is too large, and otherwise as soon as
// an unusual scene has outgrown both the estimate and the limit.
type TooLargeError struct {
	Cones, Bytes int64 // estimated
	MaxBytes     int64
	Outgrown     bool // the estimate was within the limit
}

func (e *TooLargeError) Error() string {
	const mib = 1 << 20
	if e.Outgrown {
		return fmt.Sprintf("this scene has more than the usual %d cones, and they outgrew the limit of %.1f MiB",
			e.Cones, float64(e.MaxBytes)/mib)
	}
	return fmt.Sprintf("the decomposition would have about %d cones and take about %.1f MiB; the limit is %.1f MiB",
		e.Cones, float64(e.Bytes)/mib, float64(e.MaxBytes)/mib)
}

// estimateCones returns about how many cones this many sites have among n
// random homothets, by a fit to measured counts. The k-level mirrors the
// (n−1−k)-level.
func estimateCones(n, k, sites int) float64 {
	depth := float64(min(k, n-1-k) + 1)
	return float64(sites) * min(60*math.Sqrt(depth), 170) * depth * depth * (1 - depth/float64(n))
}

// memoryBudget counts trapezoids against a limit, over all goroutines.
type memoryBudget struct {
	refusal TooLargeError
	allowed int64
	used    atomic.Int64
}

func newMemoryBudget(frame *spheremap.Frame, cones float64, maxBytes int64) (*memoryBudget, error) {
	if maxBytes <= 0 {
		maxBytes = DefaultMaxBytes
	}
	each := frame.BytesPerCone()
	const most = 1 << 62
	refusal := TooLargeError{Cones: int64(min(cones, most)), Bytes: int64(min(cones*float64(each), most)), MaxBytes: maxBytes}
	if refusal.Bytes > maxBytes {
		return nil, &refusal
	}
	refusal.Outgrown = true
	return &memoryBudget{refusal: refusal, allowed: maxBytes / each}, nil
}

func (b *memoryBudget) reserve(trapezoids int) error {
	if b.used.Add(int64(trapezoids)) > b.allowed {
		refusal := b.refusal
		return &refusal
	}
	return nil
}
