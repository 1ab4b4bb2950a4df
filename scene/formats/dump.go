package formats

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"
)

func isDump(ahead [][]byte) bool {
	return hasPrefix(bytes.TrimSpace(firstUncommented(ahead)), "ITEM:")
}

// dump reads the atom and custom dump styles of LAMMPS and LIGGGHTS.
type dump struct {
	*reader
	count    int // of atoms in the coming frame, or -1
	box      *box
	periodic bool
	fields   [][]byte
}

// box is the simulation cell: a corner and three edges.
type box struct{ origin, a, b, c r3.Vec }

func (b *box) at(s r3.Vec) r3.Vec {
	along := func(origin, a, b, c float64) float64 { // never fused, so the same on every CPU
		return origin + float64(s.X*a) + float64(s.Y*b) + float64(s.Z*c)
	}
	return r3.Vec{
		X: along(b.origin.X, b.a.X, b.b.X, b.c.X),
		Y: along(b.origin.Y, b.a.Y, b.b.Y, b.c.Y),
		Z: along(b.origin.Z, b.a.Z, b.b.Z, b.c.Z),
	}
}

func (r *reader) readDump() error {
	r.data.Format = "LAMMPS dump"
	d := &dump{reader: r, count: -1}
	frames, afterAtoms := 0, false
	for r.nextFilled() {
		if !hasPrefix(r.text, "ITEM:") {
			if afterAtoms && frames-1 == r.opts.Frame && r.text[0] != '#' {
				return errors.New("more atoms than NUMBER OF ATOMS says")
			}
			continue
		}
		item := strings.Fields(strings.ToLower(string(r.text[len("ITEM:"):])))
		title := strings.Join(item, " ")
		afterAtoms = len(item) > 0 && item[0] == "atoms"
		var err error
		switch {
		case afterAtoms:
			if frames++; frames-1 == r.opts.Frame {
				err = d.readAtoms(item[1:])
			}
		case frames > r.opts.Frame:
		case title == "number of atoms":
			err = d.readCount()
		case strings.HasPrefix(title, "box bounds"):
			err = d.readBox(item[2:])
		}
		if err != nil {
			return err
		}
	}
	if frames == 0 {
		return r.errorAt(0, errors.New("a dump with no ITEM: ATOMS"))
	}
	return r.checkFrames(frames)
}

func (d *dump) readCount() error {
	d.nextFilled()
	var ok bool
	if d.count, ok = wholeNumber(d.text); !ok {
		return fmt.Errorf("the number of atoms is %s, which is not a count", quoted(d.text))
	}
	return d.checkClaim(d.count, len("0 0 0\n"))
}

func (d *dump) readBox(flags []string) error {
	general, tilted := slices.Contains(flags, "abc"), slices.Contains(flags, "xy")
	width := 2
	if general {
		width = 4
	} else if tilted {
		width = 3
	}
	var v [3][4]float64
	for i := range v {
		if !d.nextFilled() || len(words(nil, d.text)) != width {
			return fmt.Errorf("BOX BOUNDS needs 3 lines of %d numbers", width)
		}
		for j, field := range words(nil, d.text) {
			var err error
			if v[i][j], err = namedNumber("a box bound", field); err != nil {
				return err
			}
		}
	}
	d.periodic = slices.Contains(flags, "pp")
	if general { // each line is an edge and one coordinate of the origin
		edge := func(i int) r3.Vec { return r3.Vec{X: v[i][0], Y: v[i][1], Z: v[i][2]} }
		d.box = &box{r3.Vec{X: v[0][3], Y: v[1][3], Z: v[2][3]}, edge(0), edge(1), edge(2)}
		return nil
	}
	// The bounds are those of the upright box around the tilted cell.
	xy, xz, yz := v[0][2], v[1][2], v[2][2]
	lo := r3.Vec{X: v[0][0] - min(0, xy, xz, xy+xz), Y: v[1][0] - min(0, yz), Z: v[2][0]}
	hi := r3.Vec{X: v[0][1] - max(0, xy, xz, xy+xz), Y: v[1][1] - max(0, yz), Z: v[2][1]}
	d.box = &box{lo, r3.Vec{X: hi.X - lo.X}, r3.Vec{X: xy, Y: hi.Y - lo.Y}, r3.Vec{X: xz, Y: yz, Z: hi.Z - lo.Z}}
	return nil
}

func (d *dump) findColumns(names []string) (*atomColumns, error) {
	at := func(name string) int { return slices.Index(names, name) }
	c := &atomColumns{size: at("radius"), sizeFactor: 1, id: at("id"), element: at("element")}
	c.elementOf = func(field []byte) (Element, error) { return elementOf(leadingLetters(field)), nil }
	if c.size < 0 {
		c.size, c.sizeFactor = at("diameter"), 0.5
	}
	d.sizes = sizesOf(c.size, c.element)
	for _, suffix := range []string{"", "u", "s", "su"} {
		if c.x, c.y, c.z = at("x"+suffix), at("y"+suffix), at("z"+suffix); min(c.x, c.y, c.z) < 0 {
			continue
		}
		if strings.HasPrefix(suffix, "s") {
			if c.box = d.box; c.box == nil {
				return c, errors.New("scaled coordinates with no BOX BOUNDS above them")
			}
			d.note("scaled coordinates were multiplied out by the box")
		}
		return c, nil
	}
	return c, errors.New("ITEM: ATOMS names no x y z, xu yu zu, xs ys zs or xsu ysu zsu")
}

func (d *dump) readAtoms(names []string) error {
	if d.count < 0 {
		return errors.New("ITEM: ATOMS with no NUMBER OF ATOMS above it")
	}
	c, err := d.findColumns(names)
	if err != nil {
		return err
	}
	for i := range d.count {
		if !d.nextFilled() || hasPrefix(d.text, "ITEM:") {
			return fmt.Errorf("the frame ends after %d of its %d atoms", i, d.count)
		}
		if d.fields = words(d.fields[:0], d.text); len(d.fields) != len(names) {
			return fmt.Errorf("the row has %s, but ITEM: ATOMS names %d", counted(len(d.fields), "column"), len(names))
		}
		if err := d.addFields(c, d.fields); err != nil {
			return err
		}
	}
	if c.id >= 0 {
		d.note("the file's own ids are kept as labels; ids count from 0 in file order")
	}
	if d.periodic {
		d.notePeriodic()
	}
	return nil
}
