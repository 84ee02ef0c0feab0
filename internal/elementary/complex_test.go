package elementary

import (
	"math/cmplx"
	"testing"
)

func TestComplexFunctionsAgreeWithTheLanguage(t *testing.T) {
	values := []complex128{1, -1i, 0.3 - 0.4i, -7 + 2i, 3e-150 + 4e-150i, -3e150 + 1e150i}
	expect := func(name string, got, want complex128) {
		t.Helper()
		if !(cmplx.Abs(got-want) <= 1e-15*cmplx.Abs(want)) {
			t.Errorf("%s gave %v, want %v", name, got, want)
		}
	}
	for _, x := range values {
		expect("Abs", complex(Abs(x), 0), complex(cmplx.Abs(x), 0))
		expect("Cis of Phase", Cis(Phase(x)), x/complex(cmplx.Abs(x), 0))
		for _, y := range values {
			expect("Product", Product(x, y), x*y)
			expect("Quotient", Quotient(x, y), x/y)
		}
	}
}
