package ir

// Native says what may be written in one circuit of a program on physical qubits.
// Such a program is compiled for a machine, of which nothing is known but what the
// program itself asks of it. So a new statement repeats a gate name of the program,
// and on several qubits also the operands that the name has there, in their order.
type Native struct {
	// Gates are those that are in scope throughout the circuit, in order of name.
	Gates []*NativeGate
	// Placements holds the statements on two and three qubits. All circuits share it.
	Placements map[Placement]bool
	Phase      PhaseRule
}

// A NativeGate is a gate that a program on physical qubits applies without a modifier.
type NativeGate struct {
	Name string
	// Forms are ways to call it that are exact Clifford+T, such as "rz(pi/4)".
	Forms []*Gate
}

// A Placement is a gate on some wires, in order.
type Placement struct {
	Name string
	// IDs holds those of the wires, and then zeros.
	IDs [3]int32
	// Within is nil if all wires are physical qubits. Any other wire may be another
	// qubit in another circuit, so then the placement holds only in its own.
	Within *Origin
}

// A PhaseRule says what becomes of the global phase that rewrites split off.
type PhaseRule uint8

// The rules.
const (
	// WritePhase is for a program that has gphase among its gates.
	WritePhase PhaseRule = iota
	// ReportPhase is for a circuit that runs exactly once. Its phase goes into Printed.Phase.
	ReportPhase
	// KeepPhase is for the others, where no rewrite may change the phase.
	KeepPhase
)

// PhaseRule returns the rule for a circuit of an OpenQASM 3 program.
func (o *Origin) PhaseRule() PhaseRule {
	if o.Native == nil {
		return WritePhase
	}
	return o.Native.Phase
}
