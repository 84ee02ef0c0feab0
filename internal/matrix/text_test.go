package matrix

import (
	"encoding/binary"
	"math"
	"math/cmplx"
	"reflect"
	"strings"
	"testing"
)

func mustRead(t testing.TB, text string) *Matrix {
	t.Helper()
	m, err := Read("m", []byte(text))
	if err != nil {
		t.Fatalf("%.200q: %v", text, err)
	}
	return m
}

// npy2x2 returns a NumPy file with the given elements.
func npy2x2(fortranOrder string, elements ...complex128) string {
	header := "{'descr': '<c16', 'fortran_order': " + fortranOrder + ", 'shape': (2, 2), }\n"
	body, _ := binary.Append(nil, binary.LittleEndian, elements)
	return string(npyFile(1, header, body))
}

func TestSpellingsOfOneMatrix(t *testing.T) {
	const r = math.Sqrt2 / 2
	want, _, _ := mustRead(t, "[[1/sqrt(2), 1/sqrt(2)], [(1+i)/2, -(1+i)/2]]").Exact(0)
	for _, text := range []string{
		"{{1/Sqrt[2], Sqrt[2]/2},\n {(2+2*I)/4, -1/2-I/2}}",
		"U = np.array([[2**-0.5, 2^(-1/2)], [0.5+0.5j, -np.exp(1j*np.pi/4)/np.sqrt(2)]], dtype=complex)",
		"[[ 0.70710678118654752+0.j   0.70710678118654752+0.j ]\n [ 0.5       +0.5j -0.5       -0.5j]]",
		"# a comment\r\n1/√2 cos(pi/4)\r\n(1+i)/2 -ω/√2\r\n",
		"\ufeff0.7071067811865476,0.7071067811865476\n\"0.5+0.5i\",\"-0.5-0.5i\"\n",
		"[1/sqrt(2) 1/sqrt(2); 0.5 + 0.5i -0.5 - 0.5i];",
		"2^-0.5 2^-0.5\n(1+i)/2 −(1+i)/2",
		"1/sqrt(2);1/sqrt(2)\n(1+i)/2;-(1+i)/2",
		npy2x2("False", r, r, 0.5+0.5i, -0.5-0.5i),
		npy2x2("True", r, 0.5+0.5i, r, -0.5-0.5i),
	} {
		got, phase, ok := mustRead(t, text).Exact(defaultTolerance)
		if !ok || !sameMatrix(got, want) || !phase.IsZero() {
			t.Errorf("%q: got %v with phase %v", text, got, phase)
		}
	}
}

func TestWhereASpaceEndsAnEntry(t *testing.T) {
	for row, want := range map[string][]complex128{
		"1 -2":          {1, -2},
		"1 - 2 3":       {-1, 3},
		"1-2 3":         {-1, 3},
		"2 i":           {2, 1i},
		"2 i, 3":        {2i, 3},
		"(1 -2) (3)":    {-1, 3},
		"1. +2.j 3":     {1 + 2i, 3},
		"1 +2j":         {1, 2i},
		"1 2 // 3":      {1, 2},
		"1 2 # 3, 4, 5": {1, 2},
	} {
		got := mustRead(t, row+"\n0 0").Floats()[0]
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %v, want %v", row, got, want)
		}
	}
}

func TestExpressionsAgreeWithTheStandardLibrary(t *testing.T) {
	for text, want := range map[string]complex128{
		"1+2*3":         7,
		"--1":           1,
		"-2^2":          -4,
		"2^3^2":         512,
		"2(1+i)":        2 + 2i,
		"1/2j":          -0.5i,
		"1/2i":          0.5i,
		"1/(1+omega)":   1 / (1 + cmplx.Rect(1, math.Pi/4)),
		"2.5e-1":        0.25,
		"8^(-3/2)":      complex(math.Pow(8, -1.5), 0),
		"sqrt(-9/2)":    cmplx.Sqrt(-4.5),
		"sqrt(3)":       cmplx.Sqrt(3),
		"sqrt(-1-2i)":   cmplx.Sqrt(-1 - 2i),
		"(e/2)^2":       math.E * math.E / 4,
		"e^(0.3i)":      cmplx.Exp(0.3i),
		"math.cos(1+i)": cmplx.Cos(1 + 1i),
		"Sin[π/5]":      cmplx.Sin(math.Pi / 5),
	} {
		got := mustRead(t, "[["+text+"]]").Floats()[0][0]
		if cmplx.Abs(got-want) > 1e-14 {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestErrorsHaveAPlace(t *testing.T) {
	for text, want := range map[string]string{
		"":                               "expected one matrix",
		"[[1]] [[1]]":                    "expected one matrix",
		strings.Repeat("1\n", maxSide+1): "1 to 256 rows",
		"[[1, 0],\n [0]]":                "m:2:2: this row has 1 entries",
		"[[1, 0], [0, 1]":                "expected ']'",
		"(1":                             "expected ')'",
		"[[1, *]]":                       "m:1:6: expected a number",
		"[[1, 0], [0, 1/0]]":             "division by zero",
		"2^(1/3)":                        "an exponent must be",
		"[[9^99999^99999]]":              "limit",
		"1e1001":                         "limit",
		"exp(1001)":                      "the argument of exp is too large",
		strings.Repeat("(", 1000):        "nested more deeply",
		npy2x2("False", 1, 0):            "cut short",

		"[[1, 0], [0, sqr(1)]]": "m:1:14: 'sqr' is not a number or function that a matrix may use; did you mean 'sqrt'?",
	} {
		_, err := Read("m", []byte(text))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %s", text, err, want)
		}
	}
}

func BenchmarkReadText(b *testing.B) {
	text := decimals(randomUnitary(1, 4, 60), 1)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		mustRead(b, text)
	}
}
