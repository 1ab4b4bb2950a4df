//go:build linux

package app

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"
)

// BenchmarkFrames times whole frames of the window, each with one change to show.
func BenchmarkFrames(b *testing.B) {
	u := start(b, "--window", "1280x800")
	s, turn := u.s, 0.0
	for _, n := range []int{10_000, 1_000_000} {
		u.do(func() {
			s.Doc.MarkSaved(s.Doc.State(), "")
			s.Files.Generate("uniform", n)
		})
		u.rest()
		for _, change := range []struct {
			name string
			make func()
		}{
			{"orbit", func() { s.Screen.Orbit(r2.Vec{X: 3}) }},
			{"pick", func() {
				turn++
				s.Editor.Selected, _ = s.Pointer.Pick(r2.Add(r2.Scale(0.5, s.Screen.Size), r2.Vec{X: float64(int(turn) % 20 * 9)}))
			}},
			{"edit", func() {
				h, _ := s.Doc.Get(0)
				h.Center = r3.Add(h.Center, r3.Vec{X: 0.01})
				s.Report(s.Doc.Set(0, h))
			}},
		} {
			b.Run(fmt.Sprintf("%s/%d", change.name, n), func(b *testing.B) {
				for b.Loop() {
					u.do(change.make)
				}
				b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "frames/s")
			})
		}
	}
}
