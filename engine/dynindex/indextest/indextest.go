// Package indextest is the conformance suite for a [dynindex.Index]. It compares
// the index with package scan, bit for bit, through seeded random updates on
// degenerate scenes, and checks the rest of the interface's contract. Run it
// with -race too.
package indextest

import (
	"cmp"
	"maps"
	"slices"
	"testing"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
)

// Config sets the suite's cost. The zero Config suits a quick index.
type Config struct {
	// Bodies are the bodies to try, by name. Nil means one of every kind,
	// flat-faced ones included.
	Bodies map[string]geom.Body
	// Size is the number of homothets in each scene; 0 means 200.
	Size int
	// Updates is the number of random updates on each scene, each followed by
	// every kind of query; 0 means Size/2.
	Updates int
	// MemorySize is the number of homothets in the test that deleting gives
	// memory back; 0 means 20000. The test needs the index to hold 100 kB or so.
	MemorySize int
	// Seed chooses the scenes and the updates.
	Seed uint64
}

// Run tests the indexes that build makes. It measures the heap, so it must not
// run in parallel with other tests.
func Run(t *testing.T, build dynindex.Builder, c Config) {
	c.Size = cmp.Or(c.Size, 200)
	c.Updates = cmp.Or(c.Updates, c.Size/2)
	c.MemorySize = cmp.Or(c.MemorySize, 20000)
	bodies := c.bodies()
	for _, b := range bodies {
		s := suite{c, build, b.Body}
		t.Run(b.Name, func(t *testing.T) {
			for _, scene := range bodytest.Scenes(b.Body, c.Size, c.Seed) {
				t.Run(scene.Name, func(t *testing.T) { s.scene(t, scene) })
			}
			t.Run("from empty", s.fromEmpty)
			t.Run("extreme magnitudes", s.extremeMagnitudes)
		})
	}
	if len(bodies) == 0 {
		t.Fatal("no body to test")
	}
	s := suite{c, build, bodies[0].Body}
	t.Run("sparse ids", s.sparseIDs)
	t.Run("refused builds", s.refusedBuilds)
	t.Run("refused updates", s.refusedUpdates)
	t.Run("invalid queries", s.invalidQueries)
	t.Run("input is not kept", s.inputIsNotKept)
	t.Run("stats", s.stats)
	t.Run("concurrent readers", s.concurrentReaders)
	t.Run("memory is given back", s.memory)
}

// bodies returns the bodies in order of name.
func (c Config) bodies() []awkward.NamedBody {
	if c.Bodies == nil {
		return awkward.Bodies()
	}
	var bodies []awkward.NamedBody
	for _, name := range slices.Sorted(maps.Keys(c.Bodies)) {
		bodies = append(bodies, awkward.NamedBody{Name: name, Body: c.Bodies[name]})
	}
	return bodies
}

// suite is the tests for one body.
type suite struct {
	Config
	build dynindex.Builder
	body  geom.Body
}

// plain returns a scene of n random homothets.
func (s suite) plain(n int) bodytest.Scene { return bodytest.Scenes(s.body, n, s.Seed)[0] }
