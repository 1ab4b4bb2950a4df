//go:build !purego

package boxtree

import "golang.org/x/sys/cpu"

// vector reports whether the functions named AVX2 may be called.
func vector() bool { return cpu.X86.HasAVX2 }

// prefetch asks for each cache line of the subtree's top, so that the misses
// overlap instead of following one another. A leaf's sizes are optional.
func (c child) prefetch(sizes bool) { prefetchLines(c.node, c.leaf, sizes) }

//go:noescape
func prefetchLines(n *node, l *leaf, sizes bool)

//go:noescape
func boxBoundsAVX2(p *probe, n *node, limit float64, bounds *[fanout]float64) uint32

//go:noescape
func leafBoundsAVX2(p *probe, l *leaf, sized bool, limit float64, bounds *[lanes]float64) (within, lowest uint32)

//go:noescape
func encloseAVX2(l *leaf, s *summary)

//go:noescape
func routeAVX2(n *node, p *point) uint32

//go:noescape
func markBelowAVX2(first *float64, n int, key float64, sides *uint64) int

//go:noescape
func exchangeAVX2(entries *entry, sides []uint64, k int)

//go:noescape
func rangeAVX2(entries []entry, stride int, least, most *point)
