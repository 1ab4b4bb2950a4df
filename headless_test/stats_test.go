package headless_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/homothet/homothet/internal/cli"
)

// All of a ring tie on its axis, so nearly all the work for a point there is its list.
func TestLocatingCountsTheListsAsRunning(t *testing.T) {
	var ring, stats bytes.Buffer
	for i := range 200 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / 200)
		fmt.Fprintln(&ring, cos, sin, 0)
	}
	path := filepath.Join(t.TempDir(), "ring.xyzr")
	must(t, os.WriteFile(path, ring.Bytes(), 0o600))
	args := []string{"cutting", path, "--sample", "200", "--level", "0", "--locate", "-", "--lengths", "--stats", "--quiet"}
	start := time.Now()
	status := cli.Main(t.Context(), args, strings.NewReader(strings.Repeat("0 0 2\n", 20_000)), io.Discard, &stats)
	all := time.Since(start).Seconds()
	var counted struct {
		Build float64 `json:"build_seconds"`
		Run   float64 `json:"run_seconds"`
	}
	if err := json.Unmarshal(stats.Bytes(), &counted); status != 0 || err != nil || counted.Run < 0.7*(all-counted.Build) {
		t.Errorf("status %d after %.3f s: %s", status, all, &stats)
	}
}
