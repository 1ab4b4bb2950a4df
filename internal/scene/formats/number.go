package formats

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// shortDecimal reads a plain decimal of at most 15 digits. The digits and the
// power of ten are then both exact, so one division rounds correctly.
func shortDecimal(text []byte) (float64, bool) {
	negative := len(text) > 0 && text[0] == '-'
	if negative {
		text = text[1:]
	}
	if len(text) == 0 || len(text) > 15 {
		return 0, false
	}
	var digits int64
	decimals := -1
	for i, c := range text {
		switch {
		case c-'0' <= 9:
			digits = digits*10 + int64(c-'0')
		case c == '.' && decimals < 0 && len(text) > 1:
			decimals = len(text) - 1 - i
		default:
			return 0, false
		}
	}
	v := float64(digits) / powersOfTen[max(decimals, 0)]
	if negative {
		v = -v
	}
	return v, true
}

// otherSpellings covers Fortran's exponents and the typographic minus.
var otherSpellings = strings.NewReplacer("D", "e", "d", "e", "−", "-")

// number reads a float. NaN and infinities pass, for Validate to refuse by name.
func number(text []byte) (float64, bool) {
	if v, ok := shortDecimal(text); ok {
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
