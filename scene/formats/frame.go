package formats

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// sizeSource is where a record's size comes from.
type sizeSource int

const (
	noSize sizeSource = iota
	sizeInFile
	sizeOfElement
)

// sizesOf is given the places in a row of the size and the element, or -1.
func sizesOf(size, element int) sizeSource {
	switch {
	case size >= 0:
		return sizeInFile
	case element >= 0:
		return sizeOfElement
	}
	return noSize
}

// frame collects the records that a reader finds.
type frame struct {
	data       Data
	sizes      sizeSource
	label      []byte // of the record being read
	legacyText bool
	noRadius   map[Element]int // atoms that got fallbackRadius
}

func (f *frame) note(format string, args ...any) {
	f.data.Notes = append(f.data.Notes, fmt.Sprintf(format, args...))
}

func (f *frame) notePeriodic() {
	f.note("the periodic box is not applied: distances do not wrap around it")
}

// addToLabel appends words to the label of the next record.
func (f *frame) addToLabel(words ...[]byte) {
	for _, w := range words {
		if len(w) > 0 && len(f.label) > 0 {
			f.label = append(f.label, ' ')
		}
		f.label = append(f.label, w...)
	}
}

// add checks and stores one record.
func (r *reader) add(center r3.Vec, size float64, e Element) error {
	switch {
	case r.opts.Radius != nil:
		size = *r.opts.Radius
	case r.sizes == sizeOfElement:
		size = r.radiusOf(e)
	}
	h := geom.Homothet{Center: center, Size: size}
	if err := h.Validate(); err != nil {
		return err
	}
	d := &r.data
	n := len(d.Homothets)
	if n == maxCount {
		return fmt.Errorf("more than the limit of %d homothets", maxCount)
	}
	if n == cap(d.Homothets) {
		d.Homothets = append(make([]geom.Homothet, 0, r.nextCapacity(n)), d.Homothets...)
	}
	d.Homothets = append(d.Homothets, h)
	if e != 0 {
		d.Elements = append(padded(d.Elements, n), e)
	}
	if len(r.label) == 0 {
		return nil
	}
	return r.storeLabel(n)
}

// atomColumns holds the place of each value in a row of a dump or an XYZ file, or -1.
type atomColumns struct {
	x, y, z, size, id, element int
	width                      int // of an XYZ row; 0 if the file does not declare it
	sizeFactor                 float64
	box                        *box // if the coordinates are scaled
	elementOf                  func(field []byte) (Element, error)
}

func (r *reader) addFields(c *atomColumns, fields [][]byte) error {
	center, err := vector(fields[c.x], fields[c.y], fields[c.z])
	if c.box != nil {
		center = c.box.at(center)
	}
	var size float64
	if err == nil && c.size >= 0 {
		size, err = namedNumber("size", fields[c.size])
	}
	if c.id >= 0 {
		r.addToLabel(fields[c.id])
	}
	var e Element
	if err == nil && c.element >= 0 {
		r.addToLabel(fields[c.element])
		e, err = c.elementOf(fields[c.element])
	}
	if err != nil {
		return err
	}
	return r.add(center, size*c.sizeFactor, e)
}

// nextCapacity grows the list of n homothets toward what the file's size lets
// one expect, since append alone would copy a large list five times over. The
// rows read so far bound the step, so a huge file with few rows costs nothing.
func (r *reader) nextCapacity(n int) int {
	capacity := 2*n + 64
	if share := r.raw.fraction(); share > 0 && r.opts.Frame == 0 {
		capacity = max(n+n/4+64, int(min(1.05*float64(n)/share, 16*float64(n))))
	}
	return min(capacity, maxCount)
}

func padded(elements []Element, n int) []Element {
	return append(elements, make([]Element, n-len(elements))...)
}

func (f *frame) radiusOf(e Element) float64 {
	if radius, ok := vanDerWaals[e.String()]; ok {
		return radius
	}
	f.noRadius[e]++
	return fallbackRadius
}

func (f *frame) storeLabel(i int) error {
	if f.data.Labels == nil {
		f.data.Labels = &Labels{}
	}
	labels := f.data.Labels
	if len(labels.text)+len(f.label) > maxLabelBytes {
		return fmt.Errorf("the labels take more than the limit of %d GiB", maxLabelBytes>>30)
	}
	labels.pad(i)
	if utf8.Valid(f.label) {
		labels.Append(string(f.label))
	} else {
		f.legacyText = true
		labels.Append(asText(f.label))
	}
	f.label = f.label[:0]
	return nil
}

// asText reads bytes as UTF-8, and those that are not as Windows-1252.
func asText(text []byte) string {
	var b strings.Builder
	for len(text) > 0 {
		c, size := utf8.DecodeRune(text)
		if c == utf8.RuneError && size == 1 {
			c = charmap.Windows1252.DecodeByte(text[0])
		}
		b.WriteRune(c)
		text = text[size:]
	}
	return b.String()
}

func (r *reader) finish() *Data {
	d := &r.data
	n := len(d.Homothets)
	if d.Labels != nil {
		d.Labels.pad(n)
	}
	if d.Elements != nil {
		d.Elements = padded(d.Elements, n)
	}
	if r.gzipped {
		d.Format += ", gzipped"
	}
	if r.legacyText {
		r.note("labels that are not UTF-8 were read as Windows-1252; if they look wrong, save the file as UTF-8")
	}
	switch {
	case n == 0:
		r.note("the file holds no homothets")
	case r.opts.Radius != nil:
	case r.sizes == noSize:
		r.note(NoteNoSizes)
	case r.sizes == sizeOfElement:
		r.noteElementRadii()
	}
	if cap(d.Homothets) > 2*n { // the file went on with other frames or faces
		d.Homothets = slices.Clone(d.Homothets)
	}
	data := *d // not a pointer into the reader and its buffers
	return &data
}

// NoteNoSizes is the note on a file of points. It is no news where points are
// expected.
const NoteNoSizes = "no sizes in the file, so these are points; --radius gives them a size"

func (f *frame) noteElementRadii() {
	f.note("sizes are the elements' van der Waals radii, in ångströms")
	var list []string
	for _, e := range slices.Sorted(maps.Keys(f.noRadius)) {
		name := e.String()
		if e == 0 {
			name = "no known element"
		}
		list = append(list, counted(f.noRadius[e], "atom")+" of "+name)
	}
	if list != nil {
		f.note("size %v stands in for the unknown radius of %s", fallbackRadius, strings.Join(list, ", "))
	}
}

// vector reads three coordinates.
func vector(x, y, z []byte) (r3.Vec, error) {
	vx, errX := namedNumber("x", x)
	vy, errY := namedNumber("y", y)
	vz, errZ := namedNumber("z", z)
	return r3.Vec{X: vx, Y: vy, Z: vz}, cmp.Or(errX, errY, errZ)
}
