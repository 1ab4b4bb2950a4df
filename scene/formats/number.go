package formats

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// otherSpellings covers Fortran's exponents and the typographic minus.
var otherSpellings = strings.NewReplacer("D", "e", "d", "e", "−", "-")

// number reads a float. NaN and infinities pass, for Validate to refuse by name.
func number(text []byte) (float64, bool) {
	if v, n := leadingDecimal(text); n > 0 && n == len(text) {
		return v, true
	}
	if bytes.IndexByte(text, '_') >= 0 { // Go would read 1_2 as 12
		return 0, false
	}
	v, err := strconv.ParseFloat(string(text), 64)
	if err != nil {
		v, err = strconv.ParseFloat(otherSpellings.Replace(string(text)), 64)
	}
	return v, err == nil || errors.Is(err, strconv.ErrRange)
}

// namedNumber is number, with an error that calls the value name.
func namedNumber(name string, text []byte) (float64, error) {
	v, ok := number(text)
	if !ok {
		return 0, notANumber(name, text)
	}
	return v, nil
}

func notANumber(name string, text []byte) error {
	if len(text) == 0 {
		return fmt.Errorf("%s is missing", name)
	}
	return fmt.Errorf("%s is %s, which is not a number", name, quoted(text))
}

// wholeNumber reads a string of digits.
func wholeNumber(text []byte) (int, bool) {
	n, err := strconv.ParseUint(string(text), 10, strconv.IntSize-1)
	return int(n), err == nil
}

// decimalMark is the mark that a table's numbers have used so far: '.', ',' or
// 0. A table with both is refused, since one of them would group thousands.
type decimalMark byte

func (m *decimalMark) number(name string, text []byte) (float64, error) {
	mark, plain := decimalMark('.'), text
	v, ok := number(text)
	if !ok {
		mark, plain = ',', bytes.Replace(text, []byte{','}, []byte{'.'}, 1)
		if v, ok = number(plain); !ok {
			return 0, notANumber(name, text)
		}
	}
	if *m != mark && bytes.IndexByte(plain, '.') >= 0 {
		if *m != 0 {
			return 0, fmt.Errorf("%s is %s, but earlier numbers have the decimal mark '%c'; "+
				"use one mark and no thousands separators", name, quoted(text), *m)
		}
		*m = mark
	}
	return v, nil
}

// looseNumber reads a number with either decimal mark.
func looseNumber(text []byte) (float64, bool) {
	return number(bytes.Replace(text, []byte{','}, []byte{'.'}, 1))
}
