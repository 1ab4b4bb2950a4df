package cutting

import (
	"sync/atomic"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// closedFormLocation is what a query is charged for finding its cone in a region
// of a ball or an ellipsoid: three norms, the front, the back and about three
// edges, each a formula that costs about as much as a distance.
const closedFormLocation = 8

// meter is a body that counts its norms and gradients. Without a closed form, finding
// a cone solves equations, and their cost varies too much for a flat charge.
type meter struct {
	geom.Body
	calls atomic.Int64
}

func newMeter(body geom.Body) *meter {
	if geom.ClosedForm(body) {
		return nil
	}
	return &meter{Body: body}
}

func (m *meter) Norm(v r3.Vec) float64 {
	m.calls.Add(1)
	return m.Body.Norm(v)
}

func (m *meter) Gradient(v r3.Vec) r3.Vec {
	m.calls.Add(1)
	return m.Body.Gradient(v)
}

func (m *meter) reading() int64 {
	if m == nil {
		return 0
	}
	return m.calls.Load()
}

// rewind takes back the calls since a reading, and returns their number. The
// caller must have the index to itself.
func (m *meter) rewind(reading int64) int {
	if m == nil {
		return 0
	}
	return int(m.calls.Swap(reading) - reading)
}

// regionBody returns the body that regions are decomposed with.
func (x *index) regionBody() geom.Body {
	if x.meter == nil {
		return x.Body
	}
	return x.meter
}
