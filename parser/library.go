package parser

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// This file lists the standard gates. Their circuits are in decompose.go.

// libraries is a set of places where a standard gate is found. Once a file includes
// any library, every standard gate can be read, since exporters use names from
// beyond their library. The set decides what can be written, and what a file may
// define for itself.
type libraries uint8

const (
	builtIn  libraries = 1 << iota // part of the language
	qelib                          // the original qelib1.inc, which every reader has
	stdgates                       // stdgates.inc
	bare                           // used by exporters with no definition and no include
	// manyControls marks the gates that only some copies of qelib1.inc have, but which
	// are the only way to write X under many controls in OpenQASM 2.
	manyControls
	hqslib    // hqslib1.inc, which has all of qelib1.inc too; see quantinuum.go
	hqslibDev // hqslib1_dev.inc, which has all of hqslib1.inc too

	bothLibraries = qelib | stdgates
	// extended is for gates that only some readers know. They are never written.
	extended libraries = 0
)

// A standardGate is a gate known without a definition in the file.
type standardGate struct {
	name          string
	params, width int
	in            libraries
	// build is nil where readers disagree on the gate or it is left alone.
	build decomposition
	// byParams holds the gates that the name stands for, if that depends on the number of arguments.
	byParams map[int]*standardGate
}

var standardGates = []standardGate{
	{name: "U", params: 3, width: 1, in: builtIn, build: u3Gate},
	{name: "gphase", params: 1, width: 0, in: builtIn, build: globalPhaseGate},
	{name: "CX", width: 2, in: stdgates, build: fixed(cx(0, 1))},

	{name: "id", width: 1, in: bothLibraries, build: fixed()},
	{name: "x", width: 1, in: bothLibraries, build: fixed(ir.Gate1(ir.X, 0))},
	{name: "y", width: 1, in: bothLibraries, build: fixed(ir.Gate1(ir.Y, 0))},
	{name: "z", width: 1, in: bothLibraries, build: fixed(ir.Turn(0, 4))},
	{name: "h", width: 1, in: bothLibraries, build: fixed(h(0))},
	{name: "s", width: 1, in: bothLibraries, build: fixed(ir.Turn(0, 2))},
	{name: "sdg", width: 1, in: bothLibraries, build: fixed(ir.Turn(0, -2))},
	{name: "t", width: 1, in: bothLibraries, build: fixed(ir.Turn(0, 1))},
	{name: "tdg", width: 1, in: bothLibraries, build: fixed(ir.Turn(0, -1))},
	{name: "rx", params: 1, width: 1, in: bothLibraries, build: rotation(ir.RX)},
	{name: "ry", params: 1, width: 1, in: bothLibraries, build: rotation(ir.RY)},
	{name: "rz", params: 1, width: 1, in: bothLibraries, build: rotation(ir.RZ)},
	{name: "u1", params: 1, width: 1, in: bothLibraries, build: phaseGate},
	{name: "u2", params: 2, width: 1, in: bothLibraries, build: u2Gate},
	{name: "u3", params: 3, width: 1, in: bothLibraries, build: u3Gate},
	{name: "cx", width: 2, in: bothLibraries, build: fixed(cx(0, 1))},
	{name: "cy", width: 2, in: bothLibraries, build: fixed(controlledY(0, 1)...)},
	{name: "cz", width: 2, in: bothLibraries, build: fixed(ir.Gate2(ir.CZ, 0, 1))},
	{name: "ch", width: 2, in: bothLibraries, build: fixed(controlledH(0, 1)...)},
	{name: "crz", params: 1, width: 2, in: bothLibraries, build: controlledRotation(ir.RZ)},
	{name: "ccx", width: 3, in: bothLibraries, build: fixed(ir.Toffoli(0, 1, 2))},
	{name: "cu1", params: 1, width: 2, in: qelib, build: controlledPhaseGate},
	{name: "cu3", params: 3, width: 2, in: qelib},

	{name: "p", params: 1, width: 1, in: stdgates, build: phaseGate},
	{name: "phase", params: 1, width: 1, in: stdgates, build: phaseGate},
	{name: "cp", params: 1, width: 2, in: stdgates, build: controlledPhaseGate},
	{name: "cphase", params: 1, width: 2, in: stdgates, build: controlledPhaseGate},
	{name: "sx", width: 1, in: stdgates, build: fixed(h(0), ir.Turn(0, 2), h(0))},
	{name: "swap", width: 2, in: stdgates, build: fixed(cx(0, 1), cx(1, 0), cx(0, 1))},
	{name: "cswap", width: 3, in: stdgates, build: fixed(controlledSwap(0, 1, 2)...)},
	{name: "crx", params: 1, width: 2, in: stdgates, build: controlledRotation(ir.RX)},
	{name: "cry", params: 1, width: 2, in: stdgates, build: controlledRotation(ir.RY)},
	{name: "cu", params: 4, width: 2, in: stdgates},

	{name: "u", params: 3, width: 1, in: extended, build: u3Gate},
	{name: "u0", params: 1, width: 1, in: extended},
	{name: "sxdg", width: 1, in: extended, build: fixed(h(0), ir.Turn(0, -2), h(0))},
	{name: "csx", width: 2, in: extended, build: fixed(h(1), ir.ControlledS(0, 1, 1), h(1))},
	{name: "rzz", params: 1, width: 2, in: extended, build: rzzGate},
	{name: "rxx", params: 1, width: 2, in: extended, build: rxxGate},
	{name: "rccx", width: 3, in: extended, build: fixed(relativeCCX()...)},
	{name: "rc3x", width: 4, in: extended, build: fixed(relativeC3X()...)},
	{name: "c3x", width: 4, in: manyControls},
	{name: "c3sqrtx", width: 4, in: extended},
	{name: "c4x", width: 5, in: manyControls},

	{name: "cs", width: 2, in: bare, build: fixed(ir.ControlledS(0, 1, 1))},
	{name: "csdg", width: 2, in: bare, build: fixed(ir.ControlledS(0, 1, -1))},
	{name: "ccz", width: 3, in: bare, build: fixed(h(2), ir.Toffoli(0, 1, 2), h(2))},
	{name: "c3sx", width: 4, in: extended},
	{name: "ct", width: 2, in: extended, build: withAngles(controlledPhaseGate, ir.Pi(1, 4))},
	{name: "iswap", params: anyNumber, width: 2, in: extended, byParams: map[int]*standardGate{
		0: {name: "iswap", width: 2, build: fixed(imaginarySwap()...)},
		1: {name: "iswap", params: 1, width: 2, build: exchangeGate}, // as pytket reads it
	}},
	{name: "iswapdg", width: 2, in: extended, build: fixed(ir.AppendInverse(nil, imaginarySwap())...)},
	{name: "ecr", width: 2, in: extended, build: echoedCrossResonance},
	{name: "dcx", width: 2, in: extended, build: fixed(cx(0, 1), cx(1, 0))},
	{name: "ryy", params: 1, width: 2, in: extended, build: pairRotation(ir.RY, ir.RY)},
	{name: "rzx", params: 1, width: 2, in: extended, build: pairRotation(ir.RZ, ir.RX)},
	{name: "xx_plus_yy", params: 2, width: 2, in: extended, build: xxPlusYY},
	{name: "xx_minus_yy", params: 2, width: 2, in: extended, build: xxMinusYY},
	{name: "r", params: 2, width: 1, in: extended, build: equatorialGate},
	{name: "prx", params: 2, width: 1, in: extended, build: equatorialGate},
}

// standardNamed returns nil if there is no such gate.
func standardNamed(name string) *standardGate {
	i := slices.IndexFunc(standardGates, func(g standardGate) bool { return g.name == name })
	if i < 0 {
		return nil
	}
	return &standardGates[i]
}

func isStandardGate(name string) bool { return standardNamed(name) != nil }
