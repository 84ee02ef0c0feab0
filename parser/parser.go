// Package parser turns OpenQASM 2 and 3 into the IR.
//
// It cuts a program into circuits at every statement that nothing may cross,
// and understands only what all common readers agree on: the rest becomes a
// fence, which passes leave as written. In OpenQASM 2, which has no global
// phase, gates have the phases that Qiskit gives them.
package parser

import (
	"bytes"
	"regexp"

	"github.com/qresynth/qresynth/ir"
)

// Limits on input, set above real use. docs/qasm.md lists them.
const (
	// MaxFileSize is the size in bytes of the largest file that is read.
	MaxFileSize = 1 << 30

	maxQubits       = 1 << 20
	maxBits         = 1 << 24
	maxNesting      = 1000    // grammar rules; a block costs 4, a parenthesis 1
	maxTokens       = 300_000 // in one top-level statement, apart from the plain statements in its blocks
	maxOperators    = 1000    // in one expression
	maxIncludeDepth = 32
	maxIncludes     = 1000
	maxConstantBits = 4096
	maxCallSize     = 1 << 17 // gates that one call may expand to
	maxExpansion    = 1 << 22 // gates that all calls may expand to, beyond one for each byte of the file
	maxOperands     = 1 << 22 // operands after broadcasting, beyond one for each byte of the file
	maxErrors       = 10
	maxWarnings     = 100
)

// A Convention says which global phase U, u2 and u3 have in OpenQASM 3, where
// the specification and Qiskit differ.
type Convention string

// The conventions.
const (
	Agreed Convention = "agreed" // rewrite these gates only where the two agree
	Spec   Convention = "spec"
	Qiskit Convention = "qiskit"
)

// Options adjusts Parse. The zero value is usable.
type Options struct {
	// Tolerance is how close a decimal must be to a multiple of π to be read as one.
	Tolerance float64
	// Keep names gates that become fences.
	Keep       []string
	Convention Convention
	// Include reads a file that the file at from includes, and returns its path.
	// If it is nil, only the standard libraries can be included.
	Include func(from, name string) (path string, data []byte, err error)

	plain bool // send every statement through ANTLR
}

// Parse reads a program. Its error is an ir.Diagnostics.
func Parse(src *ir.Source, opts Options) (*ir.Program, error) {
	if len(src.Text) > MaxFileSize {
		return nil, ir.Diagnostics{{File: src.Name, Line: 1, Column: 1, Message: "the file is larger than the limit of 1 GiB"}}
	}
	version, certain := detectVersion(src.Text)
	prog, err := lower(src, opts, version, !certain && version == 3)
	if err != nil && !certain && version == 2 {
		if _, err3 := lower(src, opts, 3, false); err3 == nil {
			return lower(src, opts, 3, true)
		}
	}
	return prog, err
}

var (
	versionLine = regexp.MustCompile(`^OPENQASM(?:\s|//.*|/\*(?s:.*?)\*/)+(\d+)`)
	version3    = regexp.MustCompile(`\b(qubit|bit|stdgates)\b`)
	comma       = regexp.MustCompile(`(?m)^\s*c\w+ [\w$]+(?:\[\d+\])?(, ?)`)
)

// detectVersion reads the version line. A file without one is version 3, as
// the specification says, unless it looks like version 2.
func detectVersion(text []byte) (version int, certain bool) {
	start := skipTrivia(text, 0, nil)
	if m := versionLine.FindSubmatch(text[start:min(len(text), start+1024)]); m != nil {
		if string(m[1]) == "2" {
			return 2, true
		}
		return 3, true
	}
	head := text[start:min(len(text), start+1<<16)]
	if bytes.Contains(head, []byte("qelib1.inc")) || bytes.Contains(head, []byte("qreg")) && !version3.Match(head) {
		return 2, false
	}
	return 3, false
}

// detectComma returns what the file puts between the operands of a gate.
func detectComma(text []byte, version int) string {
	if m := comma.FindSubmatch(text[:min(len(text), 1<<13)]); m != nil {
		return string(m[1])
	}
	if version == 2 {
		return ","
	}
	return ", "
}
