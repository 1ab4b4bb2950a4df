//go:build !amd64 || purego

package boxtree

func vector() bool { return false }

func (child) prefetch(bool) {}

const noVector = "boxtree: no AVX2 on this processor"

func boxBoundsAVX2(*probe, *node, float64, *[fanout]float64) uint32 { panic(noVector) }

func leafBoundsAVX2(*probe, *leaf, bool, float64, *[lanes]float64) (within, lowest uint32) {
	panic(noVector)
}

func encloseAVX2(*leaf, *summary) { panic(noVector) }

func routeAVX2(*node, *point) uint32 { panic(noVector) }

func markBelowAVX2(*float64, int, float64, *uint64) int { panic(noVector) }

func exchangeAVX2(*entry, []uint64, int) { panic(noVector) }

func rangeAVX2([]entry, int, *point, *point) { panic(noVector) }
