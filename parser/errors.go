package parser

import (
	"fmt"

	"github.com/qresynth/qresynth/ir"
)

// A fault abandons the statement being read. It travels as a panic, which
// lowerer.readUntilFault turns into a diagnostic. That spares every step of
// lowering an error result, on a path where errors are rare and steps are short.
type fault struct {
	kind    faultKind
	offset  int
	message string
}

// A faultKind decides where reading goes on.
type faultKind uint8

const (
	semanticFault   faultKind = iota // well formed, but wrong; reading goes on after the statement
	undeclaredFault                  // likewise, but it may be the echo of an earlier syntax error
	syntaxFault                      // the end of the statement has to be guessed
	fatalFault                       // such as a limit; reading stops
)

func newFault(kind faultKind, offset int, format string, args ...any) fault {
	return fault{kind: kind, offset: offset, message: fmt.Sprintf(format, args...)}
}

// isForgivable reports whether a fragment may keep the faulty statement as written.
func (f fault) isForgivable() bool { return f.kind == semanticFault || f.kind == undeclaredFault }

// fail abandons the statement with a message about the token at index tok.
func (l *lowerer) fail(tok int, format string, args ...any) {
	panic(newFault(semanticFault, l.offset(tok), format, args...))
}

// exceed refuses the file because the token at index tok passes a limit.
func (l *lowerer) exceed(tok int, format string, args ...any) {
	panic(newFault(fatalFault, l.offset(tok), format, args...))
}

// failUndeclared abandons the statement because the name at tok is not one of known.
func (l *lowerer) failUndeclared(tok int, what string, known []string) {
	name := l.text(tok)
	panic(newFault(undeclaredFault, l.offset(tok), "%s '%s' is not declared%s", what, name, ir.Hint(name, known)))
}

// warn records a warning about the file itself. A gate body has had its warnings
// by the time it is expanded, and an included file is never rewritten.
func (l *lowerer) warn(offset int, format string, args ...any) {
	if l.expansion != nil || len(l.includes) > 0 || len(l.prog.Warnings) >= maxWarnings {
		return
	}
	l.prog.Warnings = append(l.prog.Warnings, l.file.src.Errorf(offset, format, args...))
}

// report records a fault as an error of the file.
func (l *lowerer) report(f fault) {
	isEcho := f.kind == undeclaredFault && l.sawSyntaxError
	if !isEcho {
		l.errors = append(l.errors, l.file.src.Errorf(f.offset, "%s", f.message))
	}
}

// recoverFrom returns where reading goes on after a fault in the statement from start to end.
func (l *lowerer) recoverFrom(f fault, start, end int) int {
	text := l.file.src.Text
	switch f.kind {
	case syntaxFault:
		l.sawSyntaxError = true
		return resynchronise(text, start, f.offset)
	case fatalFault:
		return len(text)
	}
	return end
}

// resynchronise is panic-mode recovery from a syntax error at offset in the statement
// at start. It skips to the first end of a line, statement or block after the error
// that is outside all braces.
func resynchronise(text []byte, start, offset int) int {
	depth := 0
	for i := start; i < len(text); i++ {
		switch text[i] {
		case '/': // braces in a comment do not count
			i = max(i, skipTrivia(text, i, nil)-1)
		case '{':
			depth++
		case '}':
			depth--
		}
		if depth <= 0 && i >= offset && mayEndStatement(text[i]) {
			return i + 1
		}
	}
	return len(text)
}

func mayEndStatement(b byte) bool { return b == ';' || b == '}' || b == '\r' || b == '\n' }
