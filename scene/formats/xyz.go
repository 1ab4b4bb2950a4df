package formats

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// isXYZ looks for a count, a comment and an atom. Point clouds are also named
// .xyz, but have no count and are tables.
func isXYZ(ahead [][]byte) bool {
	for len(ahead) > 0 && len(bytes.TrimSpace(ahead[0])) == 0 {
		ahead = ahead[1:]
	}
	if len(ahead) < 2 {
		return false
	}
	if _, ok := wholeNumber(bytes.TrimSpace(ahead[0])); !ok {
		return false
	}
	comment := ahead[1]
	numbers := countNumbers(comment, spaces)
	if len(ahead) == 2 {
		return numbers < 3
	}
	// A table under its count has a header or a row in place of the comment.
	row := ahead[2]
	if isHeader(comment) {
		return countNumbers(row, spaces) == 3 && countFields(row, spaces) == 4
	}
	return numbers < 3 || numbers != countNumbers(row, spaces) || countFields(comment, spaces) != countFields(row, spaces)
}

// readXYZ reads frames of a count, a comment line and one line for each atom.
func (r *reader) readXYZ() error {
	frames := 0
	for ; r.nextFilled(); frames++ {
		count, ok := wholeNumber(r.text)
		if !ok {
			return fmt.Errorf("found %s where a frame's number of atoms belongs; is the count above too low?", quoted(r.text))
		}
		// A run that is still going may have cut the later frames short.
		if err := r.checkClaim(count, len("0 0 0\n")); err != nil && frames <= r.opts.Frame {
			return err
		}
		r.next() // the comment
		if frames != r.opts.Frame {
			for count > 0 && r.nextFilled() {
				count--
			}
		} else if err := r.readXYZFrame(count); err != nil {
			return err
		}
	}
	return r.checkFrames(frames)
}

func (r *reader) readXYZFrame(count int) error {
	c, err := r.parseXYZComment(r.text)
	if err != nil {
		return err
	}
	r.sizes, c.elementOf = sizesOf(c.size, c.element), xyzElement
	var fields [][]byte
	extra := false
	for i := range count {
		if !r.nextFilled() {
			return fmt.Errorf("the frame ends after %d of its %d atoms", i, count)
		}
		fields, _ = splitFields(fields[:0], r.text, spaces)
		if c.width > 0 && len(fields) != c.width {
			return fmt.Errorf("the row has %s, but Properties names %d", counted(len(fields), "column"), c.width)
		}
		if len(fields) <= c.z {
			return fmt.Errorf("the row has %s; an atom needs its element, x, y and z", counted(len(fields), "column"))
		}
		extra = extra || c.width == 0 && len(fields) > 4
		if c.width == 0 && i == 0 && len(leadingLetters(fields[0])) == 0 {
			r.note("the first column was read as atomic numbers")
		}
		if err := r.addFields(&c, fields); err != nil {
			return err
		}
	}
	if extra {
		r.note("skipped the columns after z, since no Properties= names them")
	}
	return nil
}

func xyzElement(species []byte) (Element, error) {
	if _, n := leadingDecimal(species); n == len(species) && bytes.ContainsAny(species, ".-") {
		return 0, fmt.Errorf("the element is %s; if this is a table of coordinates, remove the count above it", quoted(species))
	}
	return elementOfSpecies(species), nil
}

// xyzPair matches a key and its value in the comment of an extended XYZ frame.
var xyzPair = regexp.MustCompile(`("(?:[^"\\]|\\.)*"|[^\s="]+)\s*=\s*("(?:[^"\\]|\\.)*"|\{[^}]*\}|\[[^=]*\]|\S+)`)

func (r *reader) parseXYZComment(comment []byte) (atomColumns, error) {
	values := map[string]string{}
	for _, m := range xyzPair.FindAllStringSubmatch(strings.ToLower(string(comment)), -1) {
		values[strings.Trim(m[1], `"`)] = strings.Trim(m[2], `"`)
	}
	if pbc, ok := values["pbc"]; values["lattice"] != "" && (!ok || strings.Contains(pbc, "t")) {
		r.notePeriodic()
	}
	if values["properties"] == "" {
		r.data.Format = "XYZ"
		return atomColumns{x: 1, y: 2, z: 3, size: -1, id: -1}, nil
	}
	r.data.Format = "extended XYZ"
	return parseProperties(values["properties"])
}

// parseProperties reads triples of name, type and number of columns.
func parseProperties(text string) (atomColumns, error) {
	c := atomColumns{x: -1, size: -1, id: -1, element: -1}
	parts := strings.Split(text, ":")
	if len(parts)%3 != 0 {
		return c, errors.New("the value of Properties is not triples of name:type:columns")
	}
	for p := range slices.Chunk(parts, 3) {
		n, ok := wholeNumber([]byte(p[2]))
		if !ok || n == 0 || n > maxLine {
			return c, fmt.Errorf("property %s has %s columns", quoted(p[0]), quoted(p[2]))
		}
		switch name := p[0]; {
		case n == 3 && (name == "pos" || name == "positions"):
			c.x, c.y, c.z = c.width, c.width+1, c.width+2
		case n != 1:
		case name == "species", name == "element", name == "z" && c.element < 0:
			c.element = c.width
		case name == "radius", name == "radii":
			c.size, c.sizeFactor = c.width, 1
		case name == "diameter" && c.size < 0:
			c.size, c.sizeFactor = c.width, 0.5
		case name == "id":
			c.id = c.width
		}
		c.width += n
	}
	if c.x < 0 {
		return c, errors.New("the value of Properties has no pos:R:3")
	}
	return c, nil
}
