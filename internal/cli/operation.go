package cli

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

type verb uint8

const (
	verbInsert verb = iota
	verbDelete
	verbNearest
	verbAny
	verbAll
)

var verbNames = []string{"insert", "delete", "nearest", "any", "all"}

// operation is one line of replay's OPS.
type operation struct {
	verb     verb
	line, id int
	homothet geom.Homothet
}

// script collects operations, and follows which ids they leave in use.
type script struct {
	operations []operation
	deleted    []bool // for each id given out so far
	fields     [][]byte
}

func (s *script) addLine(line int, text []byte) (err error) {
	text, _, _ = bytes.Cut(text, []byte{'#'})
	s.fields = slices.AppendSeq(s.fields[:0], bytes.FieldsSeq(text))
	if len(s.fields) == 0 {
		return nil
	}
	i := slices.IndexFunc(verbNames, func(name string) bool { return bytes.EqualFold(s.fields[0], []byte(name)) })
	if i < 0 {
		return fmt.Errorf("%.40q is not insert, delete, nearest, any or all", s.fields[0])
	}
	op := operation{verb: verb(i), line: line}
	if op.verb == verbDelete {
		op.id, err = s.deleteID(s.fields[1:])
	} else {
		op.homothet, err = parseHomothet(verbNames[i], s.fields[1:])
	}
	if op.verb == verbInsert {
		op.id, s.deleted = len(s.deleted), append(s.deleted, false)
	}
	s.operations = append(s.operations, op)
	return err
}

func (s *script) deleteID(fields [][]byte) (int, error) {
	if len(fields) != 1 {
		return 0, errors.New("delete takes one id")
	}
	id, err := strconv.Atoi(string(fields[0]))
	switch {
	case err != nil:
		return 0, fmt.Errorf("%.40q is not an id", fields[0])
	case id < 0 || id >= len(s.deleted):
		return 0, fmt.Errorf("there is no homothet %d; the next id is %d", id, len(s.deleted))
	case s.deleted[id]:
		return 0, fmt.Errorf("homothet %d is already deleted", id)
	}
	s.deleted[id] = true
	return id, nil
}

func parseHomothet(verb string, fields [][]byte) (geom.Homothet, error) {
	if len(fields) != 3 && len(fields) != 4 {
		return geom.Homothet{}, fmt.Errorf("%s takes X Y Z R, and the line has %d values", verb, len(fields))
	}
	var v [4]float64
	for i, field := range fields {
		var err error
		if v[i], err = strconv.ParseFloat(string(field), 64); errors.Is(err, strconv.ErrSyntax) {
			return geom.Homothet{}, fmt.Errorf("%.40q is not a number", field)
		}
	}
	h := geom.Homothet{Center: r3.Vec{X: v[0], Y: v[1], Z: v[2]}, Size: v[3]}
	return h, h.Validate()
}
