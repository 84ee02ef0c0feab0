package matrix

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"reflect"

	"codeberg.org/sbinet/npyio/npy"
)

const npyMagic = "\x93NUMPY"

func readNumPy(data []byte) (m *Matrix, err error) {
	defer func() { // the library trusts the header
		if recover() != nil {
			err = errors.New("this .npy file is damaged")
		}
	}()
	if len(data) < 12 || data[6] > 1 && (data[10] != 0 || data[11] != 0) {
		return nil, errors.New("this .npy file is damaged")
	}
	r, err := npy.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("this .npy file is damaged: %w", err)
	}
	shape, element := r.Header.Descr.Shape, npy.TypeFrom(r.Header.Descr.Type)
	if len(shape) != 2 || shape[0] != shape[1] || shape[0] < 1 || shape[0] > maxSide {
		return nil, fmt.Errorf("expected a square matrix of 1 to %d rows, but the shape is %v", maxSide, shape)
	}
	if element == nil || element.Kind() < reflect.Int || element.Kind() > reflect.Complex128 {
		return nil, fmt.Errorf("expected numbers, but the type is %q", r.Header.Descr.Type)
	}
	n, list := shape[0], reflect.New(reflect.SliceOf(element))
	if err := r.Read(list.Interface()); err != nil || len(data) < n*n*int(element.Size())+10 {
		return nil, errors.New("this .npy file is cut short")
	}
	m = &Matrix{make([][]number, n)}
	for i := range n * n {
		v := list.Elem().Index(i)
		if r.Header.Descr.Fortran {
			v = list.Elem().Index(i%n*n + i/n)
		}
		var z complex128
		if v.CanComplex() {
			z = v.Complex()
		} else {
			z = complex(v.Convert(reflect.TypeFor[float64]()).Float(), 0)
		}
		if size := cmplx.Abs(z); math.IsNaN(size) || math.IsInf(size, 0) {
			return nil, fmt.Errorf("the entry in row %d, column %d is not finite", i/n+1, i%n+1)
		}
		m.rows[i/n] = append(m.rows[i/n], fromComplex(bits.Complex(z)))
	}
	return m, nil
}
