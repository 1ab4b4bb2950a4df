package formats

import (
	"encoding/binary"
	"math"
	"math/bits"
)

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// powersOfFive holds those that fit in 64 bits.
var powersOfFive = func() (p [28]uint64) {
	p[0] = 1
	for i := 1; i < len(p); i++ {
		p[i] = 5 * p[i-1]
	}
	return p
}()

// leadingDecimal reads the number at the start of text and returns its length,
// with the bits of [strconv.ParseFloat] in a fraction of the time. It returns
// length 0 for whatever it cannot do exactly: more than 19 significant digits, or a
// power of ten outside −27…0 once the point is moved behind the last digit.
func leadingDecimal(text []byte) (v float64, length int) {
	if len(text) == 0 {
		return 0, 0
	}
	start := 0
	if text[0] == '-' {
		start = 1
	}
	digits, i := leadingDigits(0, text, start)
	count, decimals := i-start, 0
	if i < len(text) && text[i] == '.' {
		point := i
		digits, i = manyDigits(digits, text, i+1)
		decimals = i - point - 1
	}
	if count += decimals; count == 0 || count > 19 && count-leadingZeros(text[start:i]) > 19 {
		return 0, 0
	}
	if i+2 < len(text) && text[i]|0x20 == 'e' && (text[i+1] == '-' || text[i+1] == '+') {
		exponent, end := leadingDigits(0, text, i+2)
		if end == i+2 || end > i+5 {
			return 0, 0
		}
		if text[i+1] == '-' {
			exponent = -exponent
		}
		decimals, i = decimals-int(exponent), end
	}
	if decimals < 0 || decimals >= len(powersOfFive) {
		return 0, 0
	}
	if digits < 1<<53 && decimals < len(powersOfTen) { // both exact, so one division rounds once
		v = float64(int64(digits)) / powersOfTen[decimals]
	} else {
		v = dividedByTens(digits, decimals)
	}
	return math.Float64frombits(uint64(start)<<63 | math.Float64bits(v)), i
}

// shortDecimal is leadingDecimal for a number with a point, at most eight
// characters after its sign and no exponent. It works on all of them at once, in
// one word, so that no branch depends on how many digits there are. It may look
// past the end of text, within its capacity, but takes nothing from there.
func shortDecimal(text []byte) (v float64, length int) {
	if len(text) == 0 || cap(text) < 10 {
		return 0, 0
	}
	start := 0
	if text[0] == '-' {
		start = 1
	}
	word := binary.LittleEndian.Uint64(text[start:start+8]) ^ '0'*each
	others := nonDigits(word)
	point := uint(bits.TrailingZeros64(others)) / 8
	end := uint(bits.TrailingZeros64(others&(others-1))) / 8
	length = start + int(end)
	after := text[:10][length]
	if end < 2 || length > len(text) || byte(word>>(8*point&63)) != '.'^'0' || after|0x20 == 'e' || after-'0' <= 9 {
		return 0, 0
	}
	// Close the gap of the point and drop what follows.
	before := uint64(1)<<(8*point&63) - 1
	word = (word&before<<8 | word&^(before<<8|0xff)) << ((64 - 8*end) & 63)
	v = float64(int64(eightDigits(word))) / powersOfTen[(end-point-1)&7]
	return math.Float64frombits(uint64(start)<<63 | math.Float64bits(v)), length
}

// each repeats a byte through a word.
const each = 0x0101010101010101

// nonDigits returns the top bit of each byte that is above 9.
func nonDigits(word uint64) uint64 { return ((word + 0x76*each) | word) & (0x80 * each) }

// eightDigits adds up a word of digits in pairs. The lowest byte is the first.
func eightDigits(word uint64) uint64 {
	word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return word * (10000<<32 + 1) >> 32
}

// manyDigits is leadingDigits, a word at a time. Like shortDecimal, it may look
// past the end of text.
func manyDigits(n uint64, text []byte, i int) (uint64, int) {
	for i+8 <= cap(text) {
		word := binary.LittleEndian.Uint64(text[i:i+8]) ^ '0'*each
		count := uint(min(bits.TrailingZeros64(nonDigits(word))/8, len(text)-i))
		n, i = n*powersOfFive[count&15]<<(count&15)+eightDigits(word<<(64-8*count)), i+int(count)
		if count < 8 {
			return n, i
		}
	}
	return leadingDigits(n, text, i)
}

// leadingZeros counts the zeros before a number's first other digit.
func leadingZeros(number []byte) (zeros int) {
	for _, c := range number {
		if c == '0' {
			zeros++
		} else if c != '.' {
			break
		}
	}
	return zeros
}

// leadingDigits appends to n the digits from text[i] on, and returns their end.
func leadingDigits(n uint64, text []byte, i int) (uint64, int) {
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		n = n*10 + uint64(text[i]-'0')
	}
	return n, i
}

// dividedByTens returns n/10^k, rounded once. Since 10^k = 5^k·2^k, only the
// division by 5^k is inexact. Its quotient is taken to 62 or 63 bits, and the
// lowest is set if there is a remainder, so that it rounds to 53 bits as the
// true quotient does.
func dividedByTens(n uint64, k int) float64 {
	if n == 0 {
		return 0
	}
	d := powersOfFive[k]
	shiftN, shiftD := bits.LeadingZeros64(n), bits.LeadingZeros64(d)
	n, d = n<<shiftN, d<<shiftD
	q, remainder := bits.Div64(n>>2, n<<62, d)
	q |= min(remainder, 1)
	const bias = 1023
	return float64(int64(q)) * math.Float64frombits(uint64(bias+shiftD-shiftN-62-k)<<52)
}
