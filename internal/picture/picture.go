// Package picture says what to draw, in scene coordinates, without saying how.
package picture

import (
	"image"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Solid is a coloured homothet.
type Solid struct {
	geom.Homothet
	Color Color
}

// Segment is a line with round ends, Width window units wide at any zoom.
type Segment struct {
	A, B  r3.Vec
	Color Color
	Width float32
}

// Vertex is a corner of a Mesh. With a zero Normal it is not lit.
type Vertex struct {
	At, Normal r3.Vec
	Color      Color
}

// Mesh is a surface, visible and lit from both sides.
type Mesh struct {
	Vertices  []Vertex
	Triangles [][3]int32
}

// Sheet is an unlit image on the parallelogram Origin + s·U + t·V, with the
// first pixel at Origin and rows along U.
type Sheet struct {
	Origin, U, V r3.Vec
	Image        *image.NRGBA
}

// Layer is geometry that is uploaded once and kept under its address. Never
// change a layer that has been shown; make a new one.
type Layer struct {
	Solids   []Solid // in the shape of the picture's body
	Balls    []Solid // markers, round whatever the body
	Segments []Segment
	Meshes   []Mesh
	Sheets   []Sheet
}

// Path adds the segments between successive points.
func (l *Layer) Path(points []r3.Vec, c Color, width float32) {
	for i := 1; i < len(points); i++ {
		l.Segments = append(l.Segments, Segment{points[i-1], points[i], c, width})
	}
}

// Item shows a layer. Its settings cost nothing to change.
type Item struct {
	Layer *Layer
	Fade  float64 // 0 keeps the colours' own opacity, and 1 hides the layer
	Grow  float64 // added to the size of every Solid
	Cut   bool    // the picture's Cut applies
	OnTop bool    // drawn over everything else
	// Haze marks a faint layer of one colour. Such surfaces look the same in any
	// order, so they are spared the cost of sorting.
	Haze bool
}

// Plane passes through Point.
type Plane struct{ Point, Normal r3.Vec }

// Sphere is a centre and a radius.
type Sphere struct {
	Center r3.Vec
	Radius float64
}

// Stage is all that decides the pixels, other than the items and the camera.
type Stage struct {
	Body       string  // its spelling; "" for the ball
	Dot        float64 // the size at which a Solid of size 0 is drawn
	Bounds     Sphere  // the depth cue fades across it
	Background Color
	Cut        Plane // hides what Normal points to, in the items that ask for it
}

// Key is one line of the legend: a swatch for one colour, a ramp for more.
type Key struct {
	Text   string
	Colors []Color
}

// Label is text beside a point.
type Label struct {
	At   r3.Vec
	Text string
}

// Picture is one state of the 3D view. Making one costs little, as long as its
// layers are kept from frame to frame.
type Picture struct {
	Stage
	Items  []Item
	Legend []Key
	Labels []Label
}

// Add shows an item, unless there is nothing of it to see.
func (p *Picture) Add(item Item) {
	if item.Layer != nil && item.Fade < 1 {
		p.Items = append(p.Items, item)
	}
}

// Explain adds a line to the legend.
func (p *Picture) Explain(text string, colors ...Color) {
	p.Legend = append(p.Legend, Key{text, colors})
}

// SamePixels reports whether the two pictures draw alike.
func (p *Picture) SamePixels(o *Picture) bool {
	return o != nil && p.Stage == o.Stage && slices.Equal(p.Items, o.Items)
}

// Memo keeps one value, such as a layer, for as long as its key stays the same.
type Memo[K comparable, V any] struct {
	key   K
	value V
	set   bool
}

// Get returns the kept value, after calling build if key is new.
func (m *Memo[K, V]) Get(key K, build func() V) V {
	if !m.set || m.key != key {
		m.key, m.value, m.set = key, build(), true
	}
	return m.value
}
