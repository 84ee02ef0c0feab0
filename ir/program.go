package ir

// A Program is a source text and the circuits found in it. Whatever lies
// outside the circuits' statements is never changed.
type Program struct {
	Source  *Source
	Version int // 2 or 3
	Qubits  int // declared, and physical ones in use
	Bits    int
	// Registers lists the names and sizes of those, in order.
	Registers []string
	// Circuits are in the order in which they end, so a definition precedes its
	// uses and a body precedes the circuit around it.
	Circuits []*Circuit
	Comma    string // what the file puts between operands
	Warnings []*Diagnostic
	// Truncated is set if some calls were left unexpanded to stay within limits.
	Truncated bool
}

// An Origin says where a circuit stands in its program and what may be written there.
type Origin struct {
	Stmts []Stmt
	Wires []Wire // in order of ID
	// Names spells the gates that are in scope.
	Names *Vocabulary
	// Definition is the name of the enclosing gate definition, if any.
	Definition string
	// Plain is false in a definition whose calls may cost other than its body:
	// one with parameters, or used under a modifier.
	Plain bool
	// Nested is set in the body of a loop, branch, box or subroutine.
	Nested bool
	// Repeats is set if it may run more than once.
	Repeats bool
	// Frozen circuits are counted but not rewritten.
	Frozen bool
	// Physical is set if a wire is a physical qubit, such as $3.
	Physical bool
	// Context says what separates the circuit from the one before, such as the
	// tokens of a statement that nothing may cross. It is empty if the two could
	// run as one.
	Context string
	// PhaseStmt indexes a gphase statement that may be rewritten, or is −1.
	PhaseStmt int
	// Stale is set by a pass that wrote an angle which will be read back as
	// another kind of gate.
	Stale bool
}

// A Wire is a qubit as the source names it.
type Wire struct {
	Name string
	// ID numbers declared qubits from 0, in order of declaration. Other wires
	// (arguments, physical qubits, run-time indices) have IDs from LocalWires.
	ID int32
}

// LocalWires is the least ID of a wire that is not a declared qubit.
const LocalWires = 1 << 24

// NoPhase is the Phase of a statement that has none.
const NoPhase = -1

// A Stmt is a statement that became operations.
type Stmt struct {
	Start, End uint32 // byte offsets in Source.Text
	Ops        int32  // how many operations it became
	// Phase indexes Circuit.Angles: the phase by which each operation differs
	// from the gate as written, such as −π/8 for rz(pi/4).
	Phase int32
}

// Count returns the counts of the program as written: a loop body counts once,
// and a definition once for each call.
func (p *Program) Count() Counts {
	var n Counts
	for _, c := range p.Circuits {
		if c.Definition == "" {
			n = n.Plus(c.Count(c.Ops), 1)
		}
	}
	return n
}

// Uses returns how often each defined gate is called, directly or not.
// Conditional calls count only if asked for.
func (p *Program) Uses(conditional bool) map[string]int64 {
	uses := map[string]int64{}
	for i := len(p.Circuits) - 1; i >= 0; i-- {
		c, times := p.Circuits[i], int64(1)
		if c.Definition != "" {
			times = uses[c.Definition]
		}
		for k := range c.Ops {
			if op := &c.Ops[k]; op.Kind >= Call {
				if g := c.Gate(op); g.Definition != "" && (conditional || g.If == nil) {
					uses[g.Definition] = min(uses[g.Definition]+times, countLimit)
				}
			}
		}
	}
	return uses
}
