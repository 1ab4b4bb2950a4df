package render

import (
	"iter"
	"math"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
)

// anchor is the origin and unit of the float32 coordinates in buffers. It stays
// near the camera's target, so data far from the scene's origin does not jitter.
type anchor struct {
	origin r3.Vec
	unit   float64
}

// serves reports whether rounding stays under a hundredth of a pixel for c.
func (a anchor) serves(c camera.Camera) bool {
	zoom := a.unit / c.Distance
	return zoom > 1e-6 && zoom < 1e6 && geom.Ball{}.Norm(r3.Sub(c.Target, a.origin)) < 30*c.Distance
}

func (a anchor) point(p r3.Vec) [3]float32 { return narrow(r3.Scale(1/a.unit, r3.Sub(p, a.origin))) }

// record is an instance or a vertex. Its fields are the attributes 0, 1 and 2.
type record struct {
	at    [3]float32
	size  float32 // of a solid; the width of a segment
	color picture.Color
	other [3]float32 // a segment's far end, a normal, or a place in an image
}

const recordSize = int(unsafe.Sizeof(record{}))

type primitive int

const (
	solids primitive = iota
	balls
	segments
	triangles
	sheet
)

// batch is one buffer of primitives that are all opaque, or all translucent.
type batch struct {
	primitive       primitive
	translucent     bool
	count           int // of instances or triangles
	array           uint32
	buffer, indices uint32
	texture         uint32
}

// upload returns the batches of a layer.
func upload(l *picture.Layer, a anchor) []batch {
	solid := func(list []picture.Solid) func(int) record {
		return func(i int) record {
			s := &list[i]
			return record{at: a.point(s.Center), size: float32(s.Size / a.unit), color: s.Color}
		}
	}
	batches := instances(nil, solids, len(l.Solids), solid(l.Solids))
	batches = instances(batches, balls, len(l.Balls), solid(l.Balls))
	batches = instances(batches, segments, len(l.Segments), func(i int) record {
		s := &l.Segments[i]
		return record{at: a.point(s.A), size: s.Width, color: s.Color, other: a.point(s.B)}
	})
	batches = meshes(batches, l.Meshes, a)
	for _, s := range l.Sheets {
		batches = append(batches, uploadSheet(s, a))
	}
	return batches
}

func instances(batches []batch, kind primitive, n int, at func(int) record) []batch {
	var parts [2][]record
	for i := range scattered(n) {
		r := at(i)
		part := &parts[opacityClass(r.color)]
		if *part == nil {
			*part = make([]record, 0, n)
		}
		*part = append(*part, r)
	}
	for class, records := range parts {
		if len(records) > 0 {
			b := newBatch(records, nil)
			b.primitive, b.translucent, b.count = kind, class == 1, len(records)
			batches = append(batches, b)
		}
	}
	return batches
}

func opacityClass(c picture.Color) int {
	if c.A == 255 {
		return 0
	}
	return 1
}

// scattered yields 0…n−1 in an order whose every prefix is spread evenly, so
// that a draft can draw just a prefix. The stride is coprime to n, near n/φ.
func scattered(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		stride := 1
		if n > roughDraft {
			for stride = int(float64(n) / math.Phi); gcd(stride, n) != 1; {
				stride++
			}
		}
		for i, left := 0, n; left > 0 && yield(i); left-- {
			if i += stride; i >= n {
				i -= n
			}
		}
	}
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func meshes(batches []batch, list []picture.Mesh, a anchor) []batch {
	var records [2][]record
	var indices [2][][3]int32
	for _, m := range list {
		class := 0
		for _, v := range m.Vertices {
			class = max(class, opacityClass(v.Color))
		}
		base := int32(len(records[class]))
		for _, v := range m.Vertices {
			normal := geom.Ball{}.Gradient(v.Normal) // of length 1, or 0
			records[class] = append(records[class], record{at: a.point(v.At), color: v.Color, other: narrow(normal)})
		}
		for _, t := range m.Triangles {
			indices[class] = append(indices[class], [3]int32{base + t[0], base + t[1], base + t[2]})
		}
	}
	for class := range records {
		if len(indices[class]) > 0 {
			b := newBatch(records[class], indices[class])
			b.primitive, b.translucent = triangles, class == 1
			batches = append(batches, b)
		}
	}
	return batches
}

func uploadSheet(s picture.Sheet, a anchor) batch {
	corner := func(u, v float64) record {
		at := r3.Add(s.Origin, r3.Add(r3.Scale(u, s.U), r3.Scale(v, s.V)))
		return record{at: a.point(at), other: narrow(r3.Vec{X: u, Y: v})}
	}
	b := newBatch([]record{corner(0, 0), corner(1, 0), corner(0, 1), corner(1, 1)}, [][3]int32{{0, 1, 2}, {2, 1, 3}})
	b.primitive, b.translucent, b.texture = sheet, !s.Image.Opaque(), newTexture(gl.LINEAR)
	size := s.Image.Rect.Size()
	gl.PixelStorei(gl.UNPACK_ROW_LENGTH, int32(s.Image.Stride/4))
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, int32(size.X), int32(size.Y), 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(s.Image.Pix))
	gl.PixelStorei(gl.UNPACK_ROW_LENGTH, 0)
	return b
}

// newBatch uploads the vertices of these triangles or, without any, instances.
func newBatch(records []record, indices [][3]int32) batch {
	b := batch{count: len(indices)}
	gl.GenVertexArrays(1, &b.array)
	gl.BindVertexArray(b.array)
	gl.GenBuffers(1, &b.buffer)
	gl.BindBuffer(gl.ARRAY_BUFFER, b.buffer)
	gl.BufferData(gl.ARRAY_BUFFER, len(records)*recordSize, unsafe.Pointer(&records[0]), gl.STATIC_DRAW)
	for attribute := range uint32(3) {
		gl.EnableVertexAttribArray(attribute)
		if indices == nil {
			gl.VertexAttribDivisor(attribute, 1)
		}
	}
	if indices != nil {
		gl.GenBuffers(1, &b.indices)
		gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, b.indices)
		gl.BufferData(gl.ELEMENT_ARRAY_BUFFER, 12*len(indices), unsafe.Pointer(&indices[0]), gl.STATIC_DRAW)
	}
	return b
}

// draw draws count instances or triangles, from first.
func (b batch) draw(first, count int) {
	gl.BindVertexArray(b.array)
	gl.BindBuffer(gl.ARRAY_BUFFER, b.buffer)
	var start uintptr
	if b.indices == 0 {
		start = uintptr(first * recordSize)
	}
	var r record
	gl.VertexAttribPointerWithOffset(0, 4, gl.FLOAT, false, int32(recordSize), start)
	gl.VertexAttribPointerWithOffset(1, 4, gl.UNSIGNED_BYTE, true, int32(recordSize), start+unsafe.Offsetof(r.color))
	gl.VertexAttribPointerWithOffset(2, 3, gl.FLOAT, false, int32(recordSize), start+unsafe.Offsetof(r.other))
	if b.indices == 0 {
		gl.DrawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, int32(count))
		return
	}
	bindTexture(unitImage, b.texture)
	gl.DrawElementsWithOffset(gl.TRIANGLES, int32(3*count), gl.UNSIGNED_INT, uintptr(12*first))
}

func (b batch) release() {
	gl.DeleteVertexArrays(1, &b.array)
	gl.DeleteBuffers(1, &b.buffer)
	gl.DeleteBuffers(1, &b.indices)
	gl.DeleteTextures(1, &b.texture)
}
