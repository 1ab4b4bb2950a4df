package formats

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
)

func isPLY(head []byte) bool {
	return hasPrefix(head, "ply") && len(head) > 3 && head[3] <= ' '
}

// plyType is a scalar type.
type plyType struct {
	size          int
	signed, float bool
}

var plyTypes = map[string]plyType{
	"char": {1, true, false}, "int8": {1, true, false}, "uchar": {size: 1}, "uint8": {size: 1},
	"short": {2, true, false}, "int16": {2, true, false}, "ushort": {size: 2}, "uint16": {size: 2},
	"int": {4, true, false}, "int32": {4, true, false}, "uint": {size: 4}, "uint32": {size: 4},
	"float": {4, true, true}, "float32": {4, true, true}, "double": {8, true, true}, "float64": {8, true, true},
}

func (t plyType) decode(b []byte, order binary.ByteOrder) float64 {
	var bits uint64
	switch t.size {
	case 1:
		bits = uint64(b[0])
	case 2:
		bits = uint64(order.Uint16(b))
	case 4:
		bits = uint64(order.Uint32(b))
	default:
		return math.Float64frombits(order.Uint64(b))
	}
	switch unused := 64 - 8*t.size; {
	case t.float:
		return float64(math.Float32frombits(uint32(bits)))
	case t.signed:
		return float64(int64(bits<<unused) >> unused)
	}
	return float64(bits)
}

type plyProperty struct {
	name   string
	value  plyType
	length plyType // of a list; zero for a scalar
}

type plyElement struct {
	name       string
	count      int
	properties []plyProperty
}

type plyHeader struct {
	format   string
	elements []plyElement
}

var plyOrders = map[string]binary.ByteOrder{
	"ascii": nil, "binary_little_endian": binary.LittleEndian, "binary_big_endian": binary.BigEndian,
}

// readPLYHeader takes exactly the header from the stream: binary data may start
// with any byte, a line end included.
func (r *reader) readPLYHeader() (*plyHeader, error) {
	head, _ := r.Peek(8)
	end := byte('\n')
	if i := bytes.IndexByte(head, '\r'); i >= 0 && bytes.IndexByte(head, '\n') < 0 {
		end = '\r'
	}
	h := &plyHeader{}
	for size := 0; size <= maxLine; {
		text, err := r.ReadSlice(end)
		r.line++
		size += len(text)
		fields := strings.Fields(strings.ToLower(string(text)))
		switch {
		case len(fields) == 1 && fields[0] == "end_header":
			if h.format == "" {
				return nil, errors.New("the PLY header has no format line")
			}
			return h, nil
		case errors.Is(err, io.EOF), errors.Is(err, bufio.ErrBufferFull):
			return nil, errors.New("the PLY header has no end_header")
		case err != nil:
			return nil, err
		case len(fields) > 0 && !h.add(fields):
			return nil, fmt.Errorf("%s is not a line of a PLY header", quoted(bytes.TrimSpace(text)))
		}
	}
	return nil, fmt.Errorf("the PLY header is longer than the limit of %d bytes", maxLine)
}

// add takes in one line of the header and reports whether it is valid.
func (h *plyHeader) add(f []string) (ok bool) {
	switch {
	case f[0] == "format" && len(f) == 3:
		h.format = f[1]
		_, ok = plyOrders[h.format]
	case f[0] == "element" && len(f) == 3:
		e := plyElement{name: f[1]}
		e.count, ok = wholeNumber([]byte(f[2]))
		h.elements = append(h.elements, e)
	case f[0] == "property" && len(h.elements) > 0 && len(f) >= 3:
		p := plyProperty{name: f[len(f)-1], value: plyTypes[f[len(f)-2]]}
		if len(f) == 5 && f[1] == "list" {
			p.length = plyTypes[f[2]]
		}
		e := &h.elements[len(h.elements)-1]
		e.properties = append(e.properties, p)
		ok = p.value.size > 0 && (len(f) == 3 || p.length.size > 0 && !p.length.float)
	default:
		ok = f[0] == "ply" || f[0] == "comment" || f[0] == "obj_info"
	}
	return ok
}
