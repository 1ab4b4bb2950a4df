package cli

import (
	"fmt"
	"time"

	"github.com/homothet/homothet/engine/dynindex"
)

// stats is what --stats prints.
type stats struct {
	buildTime, runTime time.Duration
	counts             []byte // members of a JSON object, each after a comma
}

func timing(total *time.Duration) (stop func()) {
	start := time.Now()
	return func() { *total += time.Since(start) }
}

// building starts the clock of build_seconds, until stop is called.
func (s *stats) building() (stop func()) { return timing(&s.buildTime) }

// running starts the clock of run_seconds, until stop is called.
func (s *stats) running() (stop func()) { return timing(&s.runTime) }

// count adds one of the command's own counts.
func (s *stats) count(name string, n int64) {
	s.counts = fmt.Appendf(s.counts, ",%q:%d", name, n)
}

func (s *stats) countIndex(index dynindex.Stats) {
	s.count("evaluations", index.Evaluations)
	s.count("stored", int64(index.Stored))
}

func (r *run) printStats() {
	if r.Stats {
		fmt.Fprintf(r.stderr, `{"build_seconds":%v,"run_seconds":%v%s}`+"\n",
			seconds(r.buildTime), seconds(r.runTime), r.counts)
	}
}

func seconds(d time.Duration) float64 { return float64(d) / float64(time.Second) }
