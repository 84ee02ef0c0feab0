package interpreter

import (
	"maps"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"
)

// This file holds the vendors' dialects. Gates on two qubits are written as products of
// rotations about Paulis, and gates on one as matrices.

// beyondLibraries holds the gates that exporters use under a library that lacks them.
var beyondLibraries = map[string]libraryGate{
	"ct":          withAngles(rotation(bothIncludes, 2, phaseAxis), math.Pi/4),
	"c3sx":        fixed(qelib1, 4, rootX),
	"r":           equatorial(bothIncludes),
	"prx":         equatorial(bothIncludes | braket),
	"rxx":         aboutPaulis(qelib1, "XX"),
	"ryy":         aboutPaulis(bothIncludes, "YY"),
	"rzx":         aboutPaulis(bothIncludes, "ZX"),
	"iswap":       withAngles(onPair(bothIncludes|braket, 1, exchangeSteps), math.Pi),
	"iswapdg":     withAngles(onPair(bothIncludes, 1, exchangeSteps), -math.Pi),
	"ecr":         onPair(bothIncludes|braket, 0, ecrSteps),
	"dcx":         onPair(bothIncludes, 0, dcxSteps),
	"xx_plus_yy":  onPair(bothIncludes, 2, turnedPlane(1)),
	"xx_minus_yy": onPair(bothIncludes, 2, turnedPlane(-1)),

	"Rz":      rotation(hqslib1, 1, zAxis),
	"U1q":     equatorial(hqslib1),
	"RZZ":     aboutPaulis(hqslib1, "ZZ"),
	"ZZ":      withAngles(aboutPaulis(hqslib1, "ZZ"), math.Pi/2),
	"Rxxyyzz": aboutPaulis(hqslib1, "XX", "YY", "ZZ"),

	"xx":            aboutPaulis(braket, "XX"),
	"yy":            aboutPaulis(braket, "YY"),
	"zz":            aboutPaulis(braket, "ZZ"),
	"xy":            onPair(braket, 1, exchangeSteps),
	"pswap":         onPair(braket, 1, phasedSwapSteps),
	"ms":            onPair(braket, 3, msSteps),
	"cphaseshift00": onPair(braket, 1, phaseOf(0, 0)),
	"cphaseshift01": onPair(braket, 1, phaseOf(0, 1)),
	"cphaseshift10": onPair(braket, 1, phaseOf(1, 0)),
	"gpi2":          withAngles(equatorial(braket), math.Pi/2),
	"gpi": {libraries: braket, parameters: 1, qubits: 1, steps: func(angles []float64, wires []int) []step {
		return []step{{matrix: matrix{0, cmplx.Rect(1, -angles[0]), cmplx.Rect(1, angles[0]), 0}, wires: wires}}
	}},
}

// braketSynonyms gives the usual names of Braket's other gates.
var braketSynonyms = map[string]string{
	"i": "id", "h": "h", "x": "x", "y": "y", "z": "z", "s": "s", "si": "sdg", "t": "t", "ti": "tdg", "v": "sx", "vi": "sxdg",
	"rx": "rx", "ry": "ry", "rz": "rz", "phaseshift": "p", "cphaseshift": "cp",
	"cnot": "cx", "cy": "cy", "cz": "cz", "cv": "csx", "swap": "swap", "ccnot": "ccx", "cswap": "cswap",
}

var everyGate = func() map[string]libraryGate {
	gates := maps.Clone(beyondLibraries)
	maps.Copy(gates, libraryGates)
	return gates
}()

// findLibraryGate returns the gate that a name stands for on so many qubits.
func (m *machine) findLibraryGate(name string, qubits int) (gate libraryGate, ok bool) {
	if usual := braketSynonyms[name]; usual != "" && m.libraries&braket != 0 {
		return everyGate[usual], true
	}
	gate = everyGate[name]
	switch {
	case gate.libraries&m.libraries != 0:
		return gate, true
	case m.libraries&hqslib1 != 0:
		return scheduling(name)
	case m.libraries&qelib1 == 0:
		return gate, false
	}
	// What is left are MQT's names.
	switch name {
	case "mcx", "mcx_gray":
		return fixed(qelib1, qubits, pauliX), true
	case "mcphase":
		return rotation(qelib1, qubits, phaseAxis), true
	}
	base := strings.TrimLeft(name, "c")
	gate = everyGate[base]
	return underControls(gate, len(name)-len(base)), gate.libraries&m.libraries != 0
}

// scheduling returns the statements of hqslib1_dev.inc, which do nothing to a state.
func scheduling(name string) (gate libraryGate, ok bool) {
	gate.steps = func([]float64, []int) []step { return nil }
	if name == "sleep" {
		gate.parameters, gate.qubits = 1, 1
		return gate, true
	}
	qubits, err := strconv.Atoi(strings.TrimPrefix(strings.TrimPrefix(name, "order"), "group"))
	gate.qubits = qubits
	return gate, err == nil
}

func underControls(gate libraryGate, controls int) libraryGate {
	inner := gate.steps
	gate.qubits += controls
	gate.steps = func(angles []float64, wires []int) []step {
		return controlled(inner(angles, wires[controls:]), wires[:controls])
	}
	return gate
}

// withAngles fixes the first parameters of a gate.
func withAngles(gate libraryGate, first ...float64) libraryGate {
	inner := gate.steps
	gate.parameters -= len(first)
	gate.steps = func(angles []float64, wires []int) []step { return inner(slices.Concat(first, angles), wires) }
	return gate
}

func onPair(libraries library, parameters int, steps func(angles []float64, wires []int) []step) libraryGate {
	return libraryGate{libraries: libraries, parameters: parameters, qubits: 2, steps: steps}
}

// equatorial returns the rotation by θ about cos(φ)·X + sin(φ)·Y.
func equatorial(libraries library) libraryGate {
	steps := func(angles []float64, wires []int) []step {
		sine, cosine := math.Sincos(angles[0] / 2)
		above, below := -1i*cmplx.Rect(sine, -angles[1]), -1i*cmplx.Rect(sine, angles[1])
		return []step{{matrix: matrix{complex(cosine, 0), above, below, complex(cosine, 0)}, wires: wires}}
	}
	return libraryGate{libraries: libraries, parameters: 2, qubits: 1, steps: steps}
}

// aboutPaulis returns a gate with one angle for each product of two Paulis.
func aboutPaulis(libraries library, products ...string) libraryGate {
	return onPair(libraries, len(products), func(angles []float64, wires []int) (steps []step) {
		for i, product := range products {
			steps = append(steps, pauliSteps(product, angles[i], wires)...)
		}
		return steps
	})
}

// exchangeWithZ holds for each Pauli a matrix that is its own inverse, and turns it into Z.
var exchangeWithZ = map[byte]matrix{
	'X': hadamard,
	'Y': {math.Sqrt2 / 2, -1i * math.Sqrt2 / 2, 1i * math.Sqrt2 / 2, -math.Sqrt2 / 2},
	'Z': identity,
}

func pauliSteps(product string, angle float64, wires []int) []step {
	change := []step{
		{matrix: exchangeWithZ[product[0]], wires: wires[:1]},
		{matrix: exchangeWithZ[product[1]], wires: wires[1:]},
	}
	return slices.Concat(change, rzzSteps([]float64{angle}, wires), change)
}

func exchangeSteps(angles []float64, wires []int) []step {
	return slices.Concat(pauliSteps("XX", -angles[0]/2, wires), pauliSteps("YY", -angles[0]/2, wires))
}

// turnedPlane is for xx_plus_yy, whose sign is 1, and xx_minus_yy.
func turnedPlane(sign float64) func(angles []float64, wires []int) []step {
	return func(angles []float64, wires []int) []step {
		middle := slices.Concat(pauliSteps("XX", angles[0]/2, wires), pauliSteps("YY", sign*angles[0]/2, wires))
		return turnedBy(-sign*angles[1], wires[:1], middle)
	}
}

// turnedBy turns the axes of some steps about Z, on one wire.
func turnedBy(angle float64, wire []int, steps []step) []step {
	before, after := step{axis: zAxis, angle: -angle, wires: wire}, step{axis: zAxis, angle: angle, wires: wire}
	return slices.Concat([]step{before}, steps, []step{after})
}

func msSteps(angles []float64, wires []int) []step {
	return turnedBy(angles[0], wires[:1], turnedBy(angles[1], wires[1:], pauliSteps("XX", angles[2], wires)))
}

func ecrSteps(_ []float64, wires []int) []step {
	echo := []step{{matrix: pauliX, wires: wires[:1]}}
	return slices.Concat(pauliSteps("ZX", math.Pi/4, wires), echo, pauliSteps("ZX", -math.Pi/4, wires))
}

func dcxSteps(_ []float64, wires []int) []step {
	return []step{{matrix: pauliX, wires: wires}, {matrix: pauliX, wires: []int{wires[1], wires[0]}}}
}

func phasedSwapSteps(angles []float64, wires []int) []step {
	return slices.Concat(phaseOf(0, 1)(angles, wires), phaseOf(1, 0)(angles, wires), swapSteps(nil, wires))
}

// phaseOf is for the gate that gives a phase to one basis state of two qubits.
func phaseOf(bits ...int) func(angles []float64, wires []int) []step {
	return func(angles []float64, wires []int) []step {
		var flips []step
		for k, bit := range bits {
			if bit == 0 {
				flips = append(flips, step{matrix: pauliX, wires: wires[k : k+1]})
			}
		}
		return slices.Concat(flips, []step{{axis: phaseAxis, angle: angles[0], wires: wires}}, flips)
	}
}

// hostFunction stands for a function of Quantinuum's dialect, which has no declaration.
// Its name starts with RNG or, for want of a WASM module to ask, with wasm.
func (m *machine) hostFunction(name string) *subroutine {
	if m.libraries&hqslib1 == 0 || !strings.HasPrefix(name, "RNG") && !strings.HasPrefix(name, "wasm") {
		return nil
	}
	return &subroutine{name: name, isExtern: true, result: &typeName{kind: intKind}}
}

// classicalExpression reads an expression on bits. Quantinuum's dialect of OpenQASM 2 has
// the whole numbers and the operators of OpenQASM 3 there.
func (p *parser) classicalExpression() expression {
	version := p.version
	p.version = 3
	e := p.expression()
	p.version = version
	return e
}

// assignmentToSeveral reads the rest of 'a, b = f(c)'. Each target gets a call of its own,
// and so a value of its own.
func (p *parser) assignmentToSeveral(first expression) *block {
	targets := append([]expression{first}, separated(p, "=", p.indexed)...)
	line := p.peek().line
	source := p.classicalExpression()
	assignments := &block{}
	for _, target := range targets {
		assignments.body = append(assignments.body, statement{line: line, node: &assignment{target: target, source: source}})
	}
	return assignments
}
