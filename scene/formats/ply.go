package formats

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// ply reads the vertices of a PLY file.
type ply struct {
	*reader
	order  binary.ByteOrder // nil for text
	values []float64        // of the current record; 0 for a list
	fields [][]byte
}

func (r *reader) readPLY() error {
	h, err := r.readPLYHeader()
	if err != nil {
		return err
	}
	p := &ply{reader: r, order: plyOrders[h.format]}
	r.data.Format = "PLY (text)"
	if p.order != nil {
		r.data.Format, r.line = "PLY (binary)", 0
	}
	vertices := slices.IndexFunc(h.elements, func(e plyElement) bool { return e.name == "vertex" })
	if vertices < 0 {
		return r.errorAt(0, errors.New("a PLY file with no vertex element"))
	}
	for i, e := range h.elements {
		switch {
		case i == vertices:
			err = p.readVertices(e)
		case i < vertices:
			err = p.each(e, func() error { return nil })
		}
		if err != nil {
			return err
		}
		if i != vertices && e.count > 0 {
			r.note("skipped %s of element %s", counted(e.count, "record"), quoted(e.name))
		}
	}
	if vertices == len(h.elements)-1 && p.order == nil && r.nextFilled() {
		return errors.New("more vertices than the header says")
	}
	return r.checkFrames(1)
}

func (p *ply) readVertices(e plyElement) error {
	at := func(name string) int {
		return slices.IndexFunc(e.properties, func(p plyProperty) bool { return p.name == name && p.length.size == 0 })
	}
	x, y, z := at("x"), at("y"), at("z")
	if min(x, y, z) < 0 {
		return p.errorAt(0, errors.New("the vertices lack the property x, y or z"))
	}
	size, factor := at("radius"), 1.0
	if size < 0 {
		size, factor = at("diameter"), 0.5
	}
	p.sizes = sizesOf(size, -1)
	return p.each(e, func() error {
		radius := 0.0
		if size >= 0 {
			radius = factor * p.values[size]
		}
		return p.add(r3.Vec{X: p.values[x], Y: p.values[y], Z: p.values[z]}, radius, 0)
	})
}

// each reads the records of an element into values.
func (p *ply) each(e plyElement, visit func() error) error {
	read, leastSize := p.readText, 2*len(e.properties)
	if p.order != nil {
		read, leastSize = p.readBinary, 0
		for _, property := range e.properties {
			leastSize += cmp.Or(property.length.size, property.value.size)
		}
	}
	if err := p.checkClaim(e.count, leastSize); err != nil || leastSize == 0 {
		return err
	}
	p.values = make([]float64, len(e.properties))
	for i := range e.count {
		err := read(e.properties)
		if err == nil {
			err = visit()
		}
		switch {
		case errors.Is(err, io.EOF):
			return fmt.Errorf("the file ends after %d of the %d records of element %s", i, e.count, quoted(e.name))
		case err != nil && p.order != nil:
			return fmt.Errorf("record %d of element %s: %w", i, quoted(e.name), err)
		case err != nil:
			return err
		}
	}
	return nil
}

func (p *ply) readText(properties []plyProperty) error {
	if !p.nextFilled() {
		return io.EOF
	}
	p.fields = words(p.fields[:0], p.text)
	rest := p.fields
	for i, property := range properties {
		if len(rest) == 0 {
			return notANumber("property "+quoted(property.name), nil)
		}
		v, ok := number(rest[0])
		if !ok {
			return notANumber("property "+quoted(property.name), rest[0])
		}
		rest = rest[1:]
		if property.length.size == 0 {
			p.values[i] = v
		} else if v >= 0 && v <= float64(len(rest)) {
			rest = rest[int(v):]
		} else {
			return fmt.Errorf("list %s claims %v values, and the line has %d", quoted(property.name), v, len(rest))
		}
	}
	if len(rest) > 0 {
		return fmt.Errorf("the row has %s more than the header says", counted(len(rest), "value"))
	}
	return nil
}

func (p *ply) readBinary(properties []plyProperty) error {
	for i, property := range properties {
		t := cmp.Or(property.length, property.value)
		b, err := p.Peek(t.size)
		if err != nil {
			return err
		}
		v, skip := t.decode(b, p.order), t.size
		if property.length.size == 0 {
			p.values[i] = v
		} else if v >= 0 && v <= maxCount {
			skip += int(v) * property.value.size
		} else {
			return fmt.Errorf("list %s claims %v values", quoted(property.name), v)
		}
		if _, err := p.Discard(skip); err != nil {
			return err
		}
	}
	return nil
}

// writePLY writes binary vertices with a radius. PLY has no place for labels.
func writePLY(w io.Writer, homothets []geom.Homothet, labels *Labels) error {
	if labels != nil {
		return errors.New("PLY cannot hold labels; write CSV or xyzr to keep them")
	}
	out := bufio.NewWriterSize(w, bufferSize)
	fmt.Fprintf(out, "ply\nformat binary_little_endian 1.0\nelement vertex %d\n", len(homothets))
	fmt.Fprint(out, "property double x\nproperty double y\nproperty double z\nproperty double radius\nend_header\n")
	var record [32]byte
	for _, h := range homothets {
		for i, v := range [...]float64{h.Center.X, h.Center.Y, h.Center.Z, h.Size} {
			binary.LittleEndian.PutUint64(record[8*i:], math.Float64bits(v))
		}
		if _, err := out.Write(record[:]); err != nil {
			return err
		}
	}
	return out.Flush()
}
