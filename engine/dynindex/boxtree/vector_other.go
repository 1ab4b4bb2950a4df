//go:build !amd64

package boxtree

func vector() bool { return false }

func (child) prefetch(bool) {}

const noVector = "boxtree: no AVX2 on this processor"

func boxBoundsAVX2(*probe, *node, float64, *[fanout]float64) uint32 { panic(noVector) }

func leafBoundsAVX2(*probe, *leaf, bool, float64, *[lanes]float64) (within, lowest uint32) {
	panic(noVector)
}

func encloseAVX2(*leaf, *summary) { panic(noVector) }
