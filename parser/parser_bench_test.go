package parser

import (
	"fmt"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// toffoliNetwork returns statements like those of a large arithmetic circuit.
func toffoliNetwork(gates int) string {
	r := testkit.Rand(1)
	var text strings.Builder
	for range gates {
		q := r.Perm(20)
		switch r.IntN(3) {
		case 0:
			fmt.Fprintf(&text, "h qubits[%d];\n", q[0])
		case 1:
			fmt.Fprintf(&text, "cx qubits[%d],qubits[%d];\n", q[0], q[1])
		default:
			fmt.Fprintf(&text, "ccx qubits[%d],qubits[%d],qubits[%d];\n", q[0], q[1], q[2])
		}
	}
	return text.String()
}

// distinctRotations returns statements that share a shape, but never an angle.
func distinctRotations(gates int) string {
	r := testkit.Rand(1)
	var text strings.Builder
	for range gates {
		fmt.Fprintf(&text, "rz(%v) q[%d];\n", r.Float64(), r.IntN(3))
	}
	return text.String()
}

func BenchmarkParse(b *testing.B) {
	programs := []struct{ name, text string }{
		{"gates", two + "qreg qubits[20];\n" + toffoliNetwork(100_000)},
		{"block", three + "qubit[20] qubits;\nfor int i in [0:9] {\n" + toffoliNetwork(100_000) + "}\n"},
		{"angles", two + distinctRotations(10_000)},
		{"small", two + "qreg qubits[20];\n" + toffoliNetwork(20)},
	}
	for _, program := range programs {
		b.Run(program.name, func(b *testing.B) {
			text := []byte(program.text)
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				if _, err := Parse(&ir.Source{Text: text}, Options{Tolerance: 1e-12}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
