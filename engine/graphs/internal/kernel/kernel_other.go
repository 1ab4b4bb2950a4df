//go:build !amd64 || purego

package kernel

import "gonum.org/v1/gonum/spatial/r3"

func vector() bool { return false }

func prefetch(*points, *[lanes]float64) {}

// These are never called.
var (
	boxesUnderAVX2     func(*r3.Vec, *corners, float64, float64, *[fanout]float64) uint32
	pointsUnderAVX2    func(*r3.Vec, *points, float64, float64, *[lanes]float64, *[lanes]float64) (uint32, float64)
	foreignBoxesAVX2   func(*r3.Vec, *corners, float64, int32, *[fanout]int32, *[fanout]float64) uint32
	nearestForeignAVX2 func(*r3.Vec, *points, float64, int32, *[lanes]int32, *int64) (int, float64)
)
