package generator

import (
	"fmt"
	"slices"
	"strings"
)

// physical is the name of the register that stands for the physical qubits.
const physical = "$"

type register struct {
	name string
	size int
	// isScalar marks a lone qubit, which takes no index.
	isScalar bool
}

// A wire is one qubit of a register.
type wire struct {
	register register
	index    int
}

// An alias is another name for some wires. If it was bound through a run-time
// index, it is one qubit, which may be any of them.
type alias struct {
	name      string
	wires     []wire
	isRunTime bool
}

// declareQubits shares the qubits among registers, and declares the first of them.
func (g *generator) declareQubits(width int) []string {
	if g.has(PhysicalQubits) {
		g.registers = []register{{name: physical, size: width}}
		return nil
	}
	size := width
	if g.has(Registers) {
		size = g.between((width+1)/2, max(width-1, 1))
	}
	g.undeclared = []register{{name: "q", size: size}}
	for left := width - size; left > 0; left -= size {
		size = pick(g, left, g.between(1, left))
		isScalar := size == 1 && g.version == 3 && g.oneIn(2)
		g.undeclared = append(g.undeclared, register{name: g.newName("r"), size: size, isScalar: isScalar})
	}
	lines := g.declareRegister()
	for len(g.undeclared) > 0 && !g.oneIn(3) {
		lines = append(lines, g.declareRegister()...)
	}
	return lines
}

func (g *generator) declareRegister() []string {
	r := g.undeclared[0]
	g.undeclared = g.undeclared[1:]
	g.registers = append(g.registers, r)
	switch {
	case g.version == 2:
		return statement("qreg %s[%d];", r.name, r.size)
	case r.isScalar:
		return statement("qubit %s;", r.name)
	}
	return statement("qubit[%d] %s;", r.size, r.name)
}

func (r register) wires() []wire {
	var wires []wire
	for index := range r.size {
		wires = append(wires, wire{register: r, index: index})
	}
	return wires
}

func (r register) takesIndex() bool {
	return !r.isScalar && r.name != physical
}

// spell returns one of the ways to name a wire.
func (g *generator) spell(w wire) string {
	for _, a := range g.aliases {
		position := slices.Index(a.wires, w)
		if position >= 0 && !a.isRunTime && g.oneIn(3) {
			return fmt.Sprintf("%s[%d]", a.name, position)
		}
	}
	r := w.register
	switch {
	case r.name == physical:
		return fmt.Sprint(physical, w.index)
	case r.isScalar:
		return r.name
	case g.has(Aliases) && g.oneIn(8):
		return fmt.Sprintf("%s[%d]", r.name, w.index-r.size)
	case g.has(Variables) && g.oneIn(25):
		return fmt.Sprintf("%s[%s]", r.name, g.disguised(w.index))
	}
	return fmt.Sprintf("%s[%d]", r.name, w.index)
}

// A window is the first wires of a register, among which a run-time index chooses.
// No fixed operand beside such an index lies in the window, so the two are distinct.
type window struct {
	register register
	size     int
}

// chooseWindow returns a window of size 0 if no register can have one.
func (g *generator) chooseWindow() window {
	r := pick(g, g.registers...)
	if g.version == 2 || !r.takesIndex() || r.size < 2 {
		return window{}
	}
	return window{register: r, size: min(r.size, pick(g, 2, 2, 2, 3, 4))}
}

// operandsOutside returns every wire that is not in a window, in random order.
func (g *generator) operandsOutside(excluded window) []string {
	var operands []string
	for _, r := range g.registers {
		for _, w := range r.wires() {
			if r != excluded.register || w.index >= excluded.size {
				operands = append(operands, g.spell(w))
			}
		}
	}
	return g.shuffled(operands)
}

// operandsInside returns one or two distinct operands that are chosen at run time.
func (g *generator) operandsInside(w window) []string {
	for _, a := range g.aliases {
		if a.isRunTime && a.wires[0].register == w.register && len(a.wires) <= w.size && g.oneIn(2) {
			return []string{a.name}
		}
	}
	name := w.register.name
	index := g.index(w.size)
	first := fmt.Sprintf("%s[%s]", name, index)
	// An extern gives another value each time, so two uses of it might meet.
	if callsExtern(index) || g.oneIn(2) {
		return []string{first}
	}
	return []string{first, fmt.Sprintf("%s[(%s + 1) %% %d]", name, grouped(index), w.size)}
}

// operands returns operands that are distinct however the variables in them are
// set, in random order.
func (g *generator) operands() []string {
	if !g.hasRunTimeIndex() || g.oneIn(2) {
		return g.operandsOutside(window{})
	}
	w := g.chooseWindow()
	operands := g.operandsOutside(w)
	if w.size == 0 {
		return operands
	}
	// Few fixed operands are kept, so that most gates use a run-time one.
	operands = operands[:min(len(operands), 2)]
	return g.shuffled(append(operands, g.operandsInside(w)...))
}

func (g *generator) shuffled(operands []string) []string {
	operands = slices.Clone(operands)
	g.Shuffle(len(operands), func(i, j int) {
		operands[i], operands[j] = operands[j], operands[i]
	})
	return operands
}

// selection returns a slice, an index set or the whole of a register, and its wires.
func (g *generator) selection(r register) (string, []wire) {
	wires := r.wires()
	first := g.IntN(r.size)
	last := g.between(first, r.size-1)
	switch g.IntN(5) {
	case 0:
		return r.name, wires
	case 1:
		slices.Reverse(wires[first : last+1])
		return fmt.Sprintf("%s[%d:-1:%d]", r.name, last, first), wires[first : last+1]
	case 2:
		var indices []string
		var chosen []wire
		for _, index := range g.Perm(r.size)[:last+1] {
			indices = append(indices, fmt.Sprint(index))
			chosen = append(chosen, wires[index])
		}
		return fmt.Sprintf("%s[{%s}]", r.name, strings.Join(indices, ", ")), chosen
	}
	return fmt.Sprintf("%s[%d:%d]", r.name, first, last), wires[first : last+1]
}

func (g *generator) declareAlias() []string {
	a := alias{name: g.newName("al")}
	var text string
	w := g.chooseWindow()
	r := pick(g, g.registers...)
	other := pick(g, g.registers...)
	switch {
	case w.size > 0 && g.hasRunTimeIndex() && g.oneIn(2):
		text = fmt.Sprintf("%s[%s]", w.register.name, g.index(w.size))
		a.wires = w.register.wires()[:w.size]
		a.isRunTime = true
	case !r.takesIndex():
		return nil
	case other != r && other.takesIndex():
		text, a.wires = g.selection(r)
		text += " ++ " + other.name
		a.wires = slices.Concat(a.wires, other.wires())
	default:
		text, a.wires = g.selection(r)
	}
	g.aliases = append(g.aliases, a)
	return statement("let %s = %s;", a.name, text)
}

// broadcast writes a gate on a whole register or a slice.
func (g *generator) broadcast() []string {
	r := pick(g, g.registers...)
	if !r.takesIndex() {
		return nil
	}
	target := r.name
	if g.has(Aliases) {
		target, _ = g.selection(r)
	}
	others := g.operandsOutside(window{register: r, size: r.size})
	switch {
	case len(others) > 0 && g.oneIn(2):
		return statement("%s %s,%s;", pick(g, "cx", "cz"), others[0], target)
	case g.depth == 0 && g.oneIn(3):
		return statement("rz(pi/4) %s; %s", target, Comment)
	}
	return statement("%s %s;", pick(g, "h", "t"), target)
}

// Comment is the comment that programs carry, for checking that none is lost.
const Comment = "// all"
