package fold

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/boolean"
)

// A part is one of the phases of a gate. A gate on one wire has only the first.
type part uint8

const (
	onFirst   part = iota // T on the first wire
	onSecond              // T on the second
	onParity              // T† on the sum of the two
	onProduct             // all three as one CS
	onAll                 // the whole of a Toffoli gate
	partCount
)

// A site is a phase that may move.
type site struct {
	op       int32
	part     part
	function boolean.Function
}

// A class holds the sites that may merge with each other.
type class struct {
	function boolean.Function
	part     part // onFirst stands for all that are one rotation
	hasAngle bool
	// run, if set, names the flips of one wire that a Toffoli gate is among.
	run int
}

// A finder pairs the sites of a circuit as it goes through it.
type finder struct {
	*folder
	analysis *boolean.Analysis
	waiting  map[class]site
	pairs    []pair
	// runs names, for each wire, the time since it was last used other than as a target.
	runs    []int
	lastRun int
	// isTaken holds the Toffoli gates that are in a pair as a whole.
	isTaken map[int32]bool
}

func (f *folder) findPairs() []pair {
	c := f.view
	s := &finder{folder: f, analysis: boolean.New(c.Width), waiting: map[class]site{}, runs: make([]int, c.Width), isTaken: map[int32]bool{}}
	for i := range int32(len(c.Ops)) {
		op := &c.Ops[i]
		if op.Kind == ir.CCX && f.session.Model.Set == ir.ToffoliH {
			s.visitToffoli(i)
		} else {
			s.visit(i)
			s.analysis.Apply(c, op)
		}
		for k, q := range c.Qubits(op) {
			if c.Basis(op, k)&ir.BasisX == 0 {
				s.runs[q] = 0
			}
		}
	}
	return s.pairs
}

func (s *finder) visit(i int32) {
	session, op := s.session, &s.view.Ops[i]
	a, b := op.Q[0], op.Q[1]
	switch {
	case op.IsT():
		s.enterRotation(i, onFirst, a)
	case op.Kind == ir.Phase || op.Kind == ir.RZ:
		// Without a price a rotation saves only a gate, which is not worth opening a call for.
		if session.InScope(ir.KindsOf(op.Kind)) && (!s.batch.InWholeCall(i) || session.PricesRotations()) {
			s.enterRotation(i, onFirst, a)
		}
	case op.Kind != ir.CS && op.Kind != ir.CCX, op.Kind == ir.CCX && session.KeepCCX:
	case !session.InScope(ir.KindsOf(ir.H, ir.CX, ir.ZPow)):
	case session.Model.Set == ir.CliffordCS:
		product, ok := s.analysis.Product(a, b)
		if ok && session.InScope(ir.KindsOf(ir.CS, ir.CZ)) {
			s.enter(class{function: product, part: onProduct}, site{op: i, part: onProduct, function: product})
		}
	case session.Model.Set == ir.CliffordT && (op.Kind == ir.CCX || session.Price != 0): // expanding CS adds a two-qubit gate
		s.enterRotation(i, onFirst, a)
		s.enterRotation(i, onSecond, b)
		s.enterRotation(i, onParity, a, b)
	}
}

// visitToffoli pairs a Toffoli gate with one that flips the same wire under the same
// condition, or else with one that is the same sign between Hadamards.
func (s *finder) visitToffoli(i int32) {
	wires := s.view.Qubits(&s.view.Ops[i])
	target := wires[2]
	if s.runs[target] == 0 {
		s.lastRun++
		s.runs[target] = s.lastRun
	}
	condition, ok := s.analysis.Product(wires[:2]...)
	if ok {
		s.enterWhole(class{function: condition, part: onAll, run: s.runs[target]}, i)
	}
	s.analysis.Hadamard(target)
	sign, ok := s.analysis.Product(wires...)
	if ok {
		s.enterWhole(class{function: sign, part: onAll}, i)
	}
	s.analysis.CCZ(wires)
	s.analysis.Hadamard(target)
}

// enterWhole enters a Toffoli gate, which is in two classes but may be in only one pair.
func (s *finder) enterWhole(c class, i int32) {
	if s.isTaken[i] {
		return
	}
	early, isWaiting := s.waiting[c]
	if isWaiting && s.isTaken[early.op] {
		delete(s.waiting, c)
	} else if isWaiting {
		s.isTaken[early.op] = true
		s.isTaken[i] = true
	}
	s.enter(c, site{op: i, part: onAll})
}

func (s *finder) enterRotation(i int32, p part, wires ...int32) {
	function := s.analysis.Parity(wires...)
	c := class{function: function.Positive(), hasAngle: s.view.Ops[i].Kind.HasAngle()}
	s.enter(c, site{op: i, part: p, function: function})
}

// enter pairs a site with the one that waits in its class, or else lets it wait.
func (s *finder) enter(c class, late site) {
	early, isWaiting := s.waiting[c]
	p := pair{early: early, late: late}
	if !isWaiting || early.op == late.op || c.hasAngle && !s.canAddAngles(p) {
		s.waiting[c] = late
		return
	}
	s.pairs = append(s.pairs, p)
	delete(s.waiting, c)
}
