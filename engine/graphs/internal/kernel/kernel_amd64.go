//go:build !purego

package kernel

import (
	"golang.org/x/sys/cpu"
	"gonum.org/v1/gonum/spatial/r3"
)

func vector() bool { return cpu.X86.HasAVX2 }

//go:noescape
func prefetch(l *points, marks *[lanes]float64)

//go:noescape
func boxesUnderAVX2(from *r3.Vec, n *corners, limit, length float64, marks *[fanout]float64) uint32

//go:noescape
func pointsUnderAVX2(from *r3.Vec, l *points, limit, length float64, marks, distances *[lanes]float64) (under uint32, highest float64)

//go:noescape
func foreignBoxesAVX2(from *r3.Vec, n *corners, limit float64, own int32, labels *[fanout]int32, bounds *[fanout]float64) uint32

//go:noescape
func nearestForeignAVX2(from *r3.Vec, l *points, tooFar float64, own int32, labels *[lanes]int32, tail *int64) (i int, distance float64)
