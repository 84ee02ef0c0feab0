package matrix

import (
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"slices"
)

// A .npy file holds this magic string, a major and a minor version, the length of
// the header, the header, which is a Python dictionary, and then the elements.
const npyMagic = "\x93NUMPY"

var errCutShort = errors.New("this .npy file is cut short")

// An npyHeader describes a square array.
type npyHeader struct {
	dtype        dtype
	side         int
	fortranOrder bool // the elements go column by column
}

// readNumPy reads a square matrix of numbers. Like NumPy, it ignores what follows the array.
func readNumPy(data []byte) (*Matrix, error) {
	text, body, err := splitNumPy(data)
	if err != nil {
		return nil, err
	}
	header, err := parseNumPyHeader(text)
	if err != nil {
		return nil, err
	}
	side := header.side
	length := side * side * header.dtype.size
	if len(body) < length {
		return nil, errCutShort
	}
	elements := header.dtype.decode(body[:length])

	m := &Matrix{rows: make([][]number, side)}
	for row := range side {
		for column := range side {
			z := elements[row*side+column]
			if header.fortranOrder {
				z = elements[column*side+row]
			}
			if z.re == nil || z.im == nil {
				return nil, fmt.Errorf("the entry in row %d, column %d is not finite", row+1, column+1)
			}
			m.rows[row] = append(m.rows[row], fromParts(z.re, z.im))
		}
	}
	return m, nil
}

// splitNumPy returns the header's text and all that follows it.
func splitNumPy(data []byte) (header string, body []byte, err error) {
	const versionSize = 2
	rest := data[len(npyMagic):]
	if len(rest) < versionSize {
		return "", nil, errCutShort
	}
	major, minor := rest[0], rest[1]
	if major < 1 || major > 3 || minor != 0 {
		return "", nil, fmt.Errorf("this .npy file has format version %d.%d; only 1.0, 2.0 and 3.0 are known", major, minor)
	}
	rest = rest[versionSize:]

	// Version 2 widened the length. Version 3 allows UTF-8, which only field names need.
	lengthSize := 4
	if major == 1 {
		lengthSize = 2
	}
	if len(rest) < lengthSize {
		return "", nil, errCutShort
	}
	var field [8]byte
	copy(field[:], rest[:lengthSize])
	length := binary.LittleEndian.Uint64(field[:])
	rest = rest[lengthSize:]
	if uint64(len(rest)) < length {
		return "", nil, errCutShort
	}
	return string(rest[:length]), rest[length:], nil
}

func parseNumPyHeader(text string) (npyHeader, error) {
	literal, err := parsePythonLiteral(text)
	if err != nil {
		return npyHeader{}, damagedHeader(err.Error())
	}
	fields, _ := literal.(map[string]any)
	keys := slices.Sorted(maps.Keys(fields))
	if !slices.Equal(keys, []string{"descr", "fortran_order", "shape"}) {
		return npyHeader{}, damagedHeader("expected a dictionary with just the keys descr, fortran_order and shape")
	}
	fortranOrder, isBool := fields["fortran_order"].(bool)
	if !isBool {
		return npyHeader{}, damagedHeader("fortran_order is neither True nor False")
	}
	side, err := squareSide(fields["shape"])
	if err != nil {
		return npyHeader{}, err
	}
	descr, isString := fields["descr"].(string)
	if !isString {
		return npyHeader{}, errors.New("expected numbers, but the elements are records or arrays")
	}
	elementType, isNumeric := parseDtype(descr)
	if !isNumeric {
		return npyHeader{}, fmt.Errorf("expected numbers, but the type is %.40q", descr)
	}
	return npyHeader{dtype: elementType, side: side, fortranOrder: fortranOrder}, nil
}

func squareSide(shape any) (int, error) {
	items, isSequence := shape.([]any)
	if !isSequence {
		return 0, damagedHeader("the shape is not a tuple")
	}
	var extents []int64
	for _, item := range items {
		extent, isInteger := item.(int64)
		if !isInteger {
			return 0, damagedHeader("the shape holds something other than integers")
		}
		extents = append(extents, extent)
	}
	if len(extents) != 2 || extents[0] != extents[1] || extents[0] < 1 || extents[0] > maxSide {
		return 0, fmt.Errorf("expected a square matrix of 1 to %d rows, but the shape is %v", maxSide, extents)
	}
	return int(extents[0]), nil
}

func damagedHeader(problem string) error {
	return errors.New("the header of this .npy file is damaged: " + problem)
}
