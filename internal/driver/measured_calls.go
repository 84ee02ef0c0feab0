package driver

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/ir"
)

// This file follows measured qubits through calls of subroutines. The IR keeps such a
// call only as its tokens, so an argument counts if it is spelled as the gates spell it.

// A subroutine is what a call does to its qubits.
type subroutine struct {
	parameters []string
	// qubits holds the state at its end, under its own names.
	qubits map[string]*qubit
}

var (
	callOpening = regexp.MustCompile(`([_\pL][_\pL\p{Nl}0-9]*) ?\(`)
	// parameterName matches the a of "qubit[2] a" and of "qreg a[2]".
	parameterName = regexp.MustCompile(`([_\pL][_\pL\p{Nl}0-9]*)(?:\[[^\]]*\])?$`)
)

func (s *survey) summarise(d *ir.Definition) {
	t := s.newTrace(d.Offset)
	t.follow(d.Body)
	summary := &subroutine{qubits: t.qubits}
	_, list, _ := strings.Cut(d.Header, "(")
	for _, declaration := range splitArguments(list) {
		name := ""
		if match := parameterName.FindStringSubmatch(declaration); match != nil {
			name = match[1]
		}
		summary.parameters = append(summary.parameters, name)
	}
	s.subroutines[d.Name] = summary
}

// splitArguments returns the items of a list, given the text after its opening parenthesis.
func splitArguments(text string) (items []string) {
	depth, start := 0, 0
	for i, character := range text {
		switch character {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		if depth < 0 || depth == 0 && character == ',' {
			items = append(items, strings.TrimSpace(text[start:i]))
			start = i + 1
		}
		if depth < 0 {
			break
		}
	}
	return items
}

// followCalls applies the calls among the tokens of a statement.
func (t *trace) followCalls(tokens string) {
	if len(t.subroutines) == 0 {
		return
	}
	for _, match := range callOpening.FindAllStringSubmatchIndex(tokens, -1) {
		if called := t.subroutines[tokens[match[2]:match[3]]]; called != nil {
			t.followCall(called, splitArguments(tokens[match[1]:]))
		}
	}
}

func (t *trace) followCall(called *subroutine, arguments []string) {
	for _, name := range slices.Sorted(maps.Keys(called.qubits)) {
		inner := called.qubits[name]
		outer := t.qubit(called.nameAtCall(name, arguments))
		if inner.isRenewed {
			outer.measure(inner.firstMeasurements...)
		}
		outer.isJoined = outer.isJoined || inner.isJoined
	}
}

// nameAtCall returns the caller's name for a qubit of the subroutine. A physical one has the same.
func (s *subroutine) nameAtCall(name string, arguments []string) string {
	register, _, _ := strings.Cut(name, "[")
	k := slices.Index(s.parameters, register)
	if k < 0 || k >= len(arguments) {
		return name
	}
	return arguments[k] + name[len(register):]
}
