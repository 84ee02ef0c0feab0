package parser

import (
	"bytes"
	"regexp"

	"github.com/qresynth/qresynth/ir"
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

	version1       bool                  // count as the first release did; see version1.go
	afterStatement func(*lowerer, *node) // is told of each one of the top level; see script.go

	uncached bool // send every statement through ANTLR, which tests compare with
}

// Parse reads a program. Its error is an ir.Diagnostics.
func Parse(src *ir.Source, opts Options) (*ir.Program, error) {
	if len(src.Text) > MaxFileSize {
		tooLarge := &ir.Diagnostic{File: src.Name, Line: 1, Column: 1, Message: "the file is larger than the limit of 1 GiB"}
		return nil, ir.Diagnostics{tooLarge}
	}
	text := src.Text[skipTrivia(src.Text, 0, nil):]
	version, isStated := statedVersion(text)
	if version == 3 || !isStated && !looksLikeVersion2(text) {
		if prog := lowerAsBraket(src, opts); prog != nil {
			return prog, nil
		}
	}
	if isStated {
		return lower(src, opts, dialect{version: version})
	}
	// Without a version line a file is version 3, as the specification says, unless
	// it looks like version 2.
	fragment := dialect{version: 3, fragment: true}
	if !looksLikeVersion2(text) {
		return lower(src, opts, fragment)
	}
	prog, err := lower(src, opts, dialect{version: 2})
	if err != nil && isValidVersion3(src, opts) {
		return lower(src, opts, fragment)
	}
	return prog, err
}

// A dialect is a way of reading a file.
type dialect struct {
	version int
	// fragment is set for OpenQASM 3 without a version line, which may be part
	// of something larger: what makes no sense by itself is kept with a warning.
	fragment bool
	braket   *braketTrial // set to read it with Braket's gates
}

// isValidVersion3 reads strictly. A fragment forgives nearly anything, and so would
// hide the real errors of a file in version 2.
func isValidVersion3(src *ir.Source, opts Options) bool {
	_, err := lower(src, opts, dialect{version: 3})
	return err == nil
}

// How many bytes at the start of a file are searched for each clue. Regular
// expressions are slow beside the scanner, so they never see a whole large file.
const (
	versionLineWindow = 1 << 10
	keywordWindow     = 1 << 16
	commaWindow       = 1 << 13
)

var (
	versionLine     = regexp.MustCompile(`^OPENQASM(?:\s|//.*|/\*(?s:.*?)\*/)+(\d+)`)
	version3Keyword = regexp.MustCompile(`\b(qubit|bit|stdgates)\b`)
	// controlledGateLine matches a line such as "cx q[0], q[1];" up to its first comma.
	controlledGateLine = regexp.MustCompile(`(?m)^\s*c\w+ [\w$]+(?:\[\d+\])?(, ?)`)
)

func prefix(text []byte, size int) []byte { return text[:min(len(text), size)] }

// statedVersion reads the version line at the start of text. It takes any number but
// 2 for 3, and leaves it to the lowerer to refuse the others.
func statedVersion(text []byte) (version int, ok bool) {
	match := versionLine.FindSubmatch(prefix(text, versionLineWindow))
	switch {
	case match == nil:
		return 0, false
	case string(match[1]) == "2":
		return 2, true
	}
	return 3, true
}

func looksLikeVersion2(text []byte) bool {
	start := prefix(text, keywordWindow)
	if bytes.Contains(start, []byte("qelib1.inc")) || bytes.Contains(start, []byte("hqslib1")) {
		return true
	}
	return bytes.Contains(start, []byte("qreg")) && !version3Keyword.Match(start)
}

// detectComma returns what the file puts between the operands of a gate.
func detectComma(text []byte, version int) string {
	match := controlledGateLine.FindSubmatch(prefix(text, commaWindow))
	switch {
	case match != nil:
		return string(match[1])
	case version == 2:
		return ","
	}
	return ", "
}
