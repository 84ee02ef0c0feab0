package wide_test

import (
	"math"
	"math/big"
	"math/cmplx"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// A sparse is a state on any number of wires: a few basis states, and then a Hadamard gate
// on each wire that is marked. It reads plain OpenQASM, and shares nothing with the product.
type sparse struct {
	terms    []amplitude
	isMarked []bool
}

type amplitude struct {
	basis *big.Int
	value complex128
}

const maxTerms = 1 << 12

var (
	indices     = regexp.MustCompile(`\[(\d+)\]`)
	phaseByName = map[string]float64{"t": 1, "s": 2, "z": 4, "sdg": 6, "tdg": 7, "cz": 4, "cu1(pi/2)": 2, "cu1(-pi/2)": 6}
)

type call struct {
	name  string
	wires []int
}

func callsOf(source string) (calls []call) {
	for statement := range strings.SplitSeq(source, ";") {
		name, operands, _ := strings.Cut(strings.TrimSpace(statement), " ")
		if name == "" || name == "OPENQASM" || name == "include" || name == "qreg" {
			continue
		}
		c := call{name: name}
		for _, match := range indices.FindAllStringSubmatch(operands, -1) {
			wire, _ := strconv.Atoi(match[1])
			c.wires = append(c.wires, wire)
		}
		calls = append(calls, c)
	}
	return calls
}

func (s *sparse) run(t *testing.T, calls []call) {
	for _, c := range calls {
		s.apply(t, c)
		if len(s.terms) > maxTerms {
			t.Fatal("the state is not sparse")
		}
	}
}

func (s *sparse) apply(t *testing.T, c call) {
	controls, target := c.wires[:len(c.wires)-1], c.wires[len(c.wires)-1]
	eighths, isPhase := phaseByName[c.name]
	switch {
	case c.name == "h":
		s.isMarked[target] = !s.isMarked[target]
	case c.name == "y":
		s.apply(t, call{name: "z", wires: c.wires})
		s.apply(t, call{name: "x", wires: c.wires})
		s.turn(nil, 2)
	case eighths == 4: // an X between Hadamards
		s.isMarked[target] = !s.isMarked[target]
		s.flip(controls, target)
		s.isMarked[target] = !s.isMarked[target]
	case isPhase:
		s.unmark(c.wires...)
		s.turn(c.wires, eighths)
	case c.name == "x" || c.name == "cx" || c.name == "ccx":
		s.flip(controls, target)
	default:
		t.Fatalf("unknown gate %s", c.name)
	}
}

func (s *sparse) flip(controls []int, target int) {
	if len(controls) == 1 && s.isMarked[controls[0]] && s.isMarked[target] {
		controls, target = []int{target}, controls[0]
	} else {
		s.unmark(controls...)
		if s.isMarked[target] {
			s.turn(append([]int{target}, controls...), 4)
			return
		}
	}
	for _, a := range s.terms {
		if allSet(a.basis, controls) {
			a.basis.SetBit(a.basis, target, a.basis.Bit(target)^1)
		}
	}
}

func allSet(basis *big.Int, wires []int) bool {
	for _, q := range wires {
		if basis.Bit(q) == 0 {
			return false
		}
	}
	return true
}

func (s *sparse) turn(wires []int, eighths float64) {
	for i, a := range s.terms {
		if allSet(a.basis, wires) {
			s.terms[i].value *= cmplx.Rect(1, eighths*math.Pi/4)
		}
	}
}

func (s *sparse) unmark(wires ...int) {
	for _, q := range wires {
		if s.isMarked[q] {
			s.switchMark(q)
		}
	}
}

// switchMark moves a Hadamard gate between the marks and the terms. The state stays the same.
func (s *sparse) switchMark(q int) {
	s.isMarked[q] = !s.isMarked[q]
	sums := map[string]complex128{}
	for _, a := range s.terms {
		for bit := range uint(2) {
			sign := 1 - 2*float64(bit&a.basis.Bit(q))
			sums[string(new(big.Int).SetBit(a.basis, q, bit).Bytes())] += a.value * complex(sign/math.Sqrt2, 0)
		}
	}
	s.terms = nil
	for key, value := range sums {
		if cmplx.Abs(value) > 1e-6 {
			s.terms = append(s.terms, amplitude{basis: new(big.Int).SetBytes([]byte(key)), value: value})
		}
	}
}

// overlap returns the inner product of two states.
func (s *sparse) overlap(other *sparse) (sum complex128) {
	for q, isMarked := range other.isMarked {
		if s.isMarked[q] != isMarked {
			s.switchMark(q)
		}
	}
	for _, a := range s.terms {
		for _, b := range other.terms {
			if a.basis.Cmp(b.basis) == 0 {
				sum += cmplx.Conj(a.value) * b.value
			}
		}
	}
	return sum
}
