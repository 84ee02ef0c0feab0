package matrix

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// The kinds of number, by NumPy's letters for them.
const (
	kindBool     = 'b'
	kindSigned   = 'i'
	kindUnsigned = 'u'
	kindFloat    = 'f'
	kindComplex  = 'c'
)

// A dtype is a numeric element type of NumPy.
type dtype struct {
	kind      byte
	size      int // in bytes, of a whole element
	bigEndian bool
}

// dtypeNames gives each numeric type, as kind and size, with its other names. The
// names of C types are read as on 64-bit Unix; NumPy itself always writes the size.
var dtypeNames = map[string]string{
	"b1":  "? bool bool_",
	"i1":  "b int8 byte",
	"i2":  "h int16 short",
	"i4":  "i int32 intc",
	"i8":  "l q n p int64 int int_ intp long longlong",
	"u1":  "B uint8 ubyte",
	"u2":  "H uint16 ushort",
	"u4":  "I uint32 uintc",
	"u8":  "L Q N P uint64 uint uintp ulong ulonglong",
	"f2":  "e float16 half",
	"f4":  "f float32 single",
	"f8":  "d float64 float double",
	"f12": "float96",
	"f16": "g float128 longdouble",
	"c8":  "F complex64 csingle",
	"c16": "D complex128 complex cdouble",
	"c24": "complex192",
	"c32": "G complex256 clongdouble",
}

// parseDtype reads a type such as "<c16", and reports whether it is numeric. Native
// byte order is taken as little-endian, so that a file means the same on every machine.
func parseDtype(descr string) (dtype, bool) {
	name := descr
	if strings.IndexAny(descr, "<>=|") == 0 {
		name = descr[1:]
	}
	for code, others := range dtypeNames {
		if name == code || slices.Contains(strings.Fields(others), name) {
			size, _ := strconv.Atoi(code[1:])
			return dtype{kind: code[0], size: size, bigEndian: descr[0] == '>'}, true
		}
	}
	return dtype{}, false
}

// An element is the exact value of one entry. A part is nil if it is not finite.
type element struct{ re, im *big.Rat }

// decode returns the elements in data, whose length is a multiple of d.size.
func (d dtype) decode(data []byte) []element {
	// A complex number is two floats, each in the type's byte order.
	wordSize := d.size
	if d.kind == kindComplex {
		wordSize /= 2
	}
	var words []*big.Int
	for word := range slices.Chunk(slices.Clone(data), wordSize) {
		if !d.bigEndian {
			slices.Reverse(word)
		}
		words = append(words, new(big.Int).SetBytes(word))
	}

	var elements []element
	switch d.kind {
	case kindComplex:
		format := floatFormatOf(wordSize, words)
		for parts := range slices.Chunk(words, 2) {
			elements = append(elements, element{re: format.value(parts[0]), im: format.value(parts[1])})
		}
	case kindFloat:
		format := floatFormatOf(wordSize, words)
		for _, word := range words {
			elements = append(elements, element{re: format.value(word), im: new(big.Rat)})
		}
	case kindBool, kindSigned, kindUnsigned:
		for _, word := range words {
			elements = append(elements, element{re: d.integer(word), im: new(big.Rat)})
		}
	}
	return elements
}

func (d dtype) integer(word *big.Int) *big.Rat {
	width := 8 * d.size
	if d.kind == kindBool {
		return big.NewRat(int64(word.Sign()), 1) // any byte but 0 is true
	}
	if d.kind == kindSigned && word.Bit(width-1) == 1 {
		word = new(big.Int).Sub(word, powerOfTwo(width))
	}
	return new(big.Rat).SetInt(word)
}

// A floatFormat is a binary layout. From the lowest bit, it holds the significand,
// the biased exponent and the sign; any bits above are padding.
type floatFormat struct {
	exponentBits, fractionBits int
	// storedIntegerBits is 1 if the bit before the point is stored, and 0 if it is implied.
	storedIntegerBits int
}

var (
	binary16    = floatFormat{exponentBits: 5, fractionBits: 10}
	binary32    = floatFormat{exponentBits: 8, fractionBits: 23}
	binary64    = floatFormat{exponentBits: 11, fractionBits: 52}
	binary128   = floatFormat{exponentBits: 15, fractionBits: 112}
	x87Extended = floatFormat{exponentBits: 15, fractionBits: 63, storedIntegerBits: 1}
)

// floatFormatOf returns the format of floats of a size in bytes.
//
// A 16-byte long double is x87's format on x86 and binary128 elsewhere, and the file
// does not say which. But every unitary has an entry near 1 in size, and the wrong
// format takes its exponent from unrelated bits.
func floatFormatOf(size int, words []*big.Int) floatFormat {
	switch size {
	case 2:
		return binary16
	case 4:
		return binary32
	case 8:
		return binary64
	}
	fitsX87 := slices.ContainsFunc(words, x87Extended.nearOne)
	fitsBinary128 := size == 16 && slices.ContainsFunc(words, binary128.nearOne)
	if fitsBinary128 && !fitsX87 {
		return binary128
	}
	return x87Extended
}

func (f floatFormat) bias() int { return 1<<(f.exponentBits-1) - 1 }

func (f floatFormat) significandBits() int { return f.fractionBits + f.storedIntegerBits }

func (f floatFormat) biasedExponent(word *big.Int) int {
	return int(bitField(word, f.significandBits(), f.exponentBits).Int64())
}

// nearOne reports whether a number could be the largest part in a unitary of up to maxSide rows.
func (f floatFormat) nearOne(word *big.Int) bool {
	const leastExponent = -5
	exponent := f.biasedExponent(word) - f.bias()
	return leastExponent <= exponent && exponent <= 0
}

// value returns the number that word encodes, or nil for an infinity or NaN.
func (f floatFormat) value(word *big.Int) *big.Rat {
	biased := f.biasedExponent(word)
	if biased == 1<<f.exponentBits-1 {
		return nil
	}
	significand := bitField(word, 0, f.significandBits())
	if biased > 0 {
		significand.SetBit(significand, f.fractionBits, 1)
	}
	if word.Bit(f.significandBits()+f.exponentBits) == 1 {
		significand.Neg(significand)
	}
	// Subnormal numbers share the exponent of the least normal one.
	exponent := max(biased, 1) - f.bias() - f.fractionBits
	if exponent < 0 {
		return new(big.Rat).SetFrac(significand, powerOfTwo(-exponent))
	}
	return new(big.Rat).SetInt(significand.Lsh(significand, uint(exponent)))
}

func bitField(word *big.Int, lowest, width int) *big.Int {
	field := new(big.Int).Rsh(word, uint(lowest))
	return field.Mod(field, powerOfTwo(width))
}

func powerOfTwo(exponent int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(exponent)) }
