package testkit

import (
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"strings"

	"github.com/qresynth/qresynth/internal/testkit/generator"
	"github.com/qresynth/qresynth/ir"
)

// Tests pin results for certain seeds, so the order in which these functions draw
// their numbers must not change.

// pcgStream is the second word of every generator's state. Any constant would do.
const pcgStream = 0x9e3779b9

// Rand returns a seeded source of random numbers.
func Rand(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), pcgStream)) }

// phaseArguments are those of t, tdg, s, sdg and z. T gates are there twice, as
// they give the passes the most to do.
var phaseArguments = []int32{1, 7, 1, 7, 2, 6, 4}

// RandomOps returns n exact gates of the given kinds on width wires. At least one
// of the kinds must fit that width.
func RandomOps(r *rand.Rand, width, n int, kinds ...ir.Kind) (ops []ir.Op) {
	for len(ops) < n {
		kind := kinds[r.IntN(len(kinds))]
		if kind.Arity() <= width {
			ops = append(ops, randomOp(r, width, kind))
		}
	}
	return ops
}

func randomOp(r *rand.Rand, width int, kind ir.Kind) ir.Op {
	op := ir.Op{Kind: kind}
	shuffled := r.Perm(width)
	for i := range kind.Arity() {
		op.Q[i] = int32(shuffled[i])
	}
	switch kind {
	case ir.ZPow:
		op.Q[2] = phaseArguments[r.IntN(len(phaseArguments))]
	case ir.CS:
		op.Q[2] = 1 + 2*r.Int32N(2) // CS or its inverse
	}
	return op
}

// RandomState returns a seeded unit vector. Normal coordinates make it uniform on the sphere.
func RandomState(width, seed int) State {
	r := Rand(seed)
	s := make(State, 1<<width)
	for i := range s {
		s[i] = complex(r.NormFloat64(), r.NormFloat64())
	}
	norm := cmplx.Sqrt(s.Dot(s))
	for i := range s {
		s[i] /= norm
	}
	return s
}

// RandomProgram returns a seeded program without variables, and its number of
// qubits. Package generator has programs of all sorts.
func RandomProgram(seed int) (source string, width int) {
	program := generator.Plain(seed)
	return program.Source, program.Width
}

// paletteAngles are inexact. Some cancel, and some add up to a T gate.
var paletteAngles = []string{"0.3", "-0.3", "1.25", "pi/8", "-pi/8"}

// RandomStatements returns n seeded gates on the first qubits of q. They come from a
// palette of statements separated by "; ", in which _ stands for a qubit and ? for an angle.
func RandomStatements(seed, width, n int, palette string) string {
	r, choices := Rand(seed), strings.Split(palette, "; ")
	var text strings.Builder
	for range n {
		statement := choices[r.IntN(len(choices))]
		for _, q := range r.Perm(width)[:strings.Count(statement, "_")] {
			statement = strings.Replace(statement, "_", fmt.Sprintf("q[%d]", q), 1)
		}
		for strings.Contains(statement, "?") {
			statement = strings.Replace(statement, "?", paletteAngles[r.IntN(len(paletteAngles))], 1)
		}
		text.WriteString(statement + ";\n")
	}
	return text.String()
}
