package parser

import (
	"path/filepath"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// include lowers the file whose name is the string at tok.
func (l *lowerer) include(tok int) {
	quoted := l.text(tok)
	name := quoted[1 : len(quoted)-1]
	if l.depth > 0 {
		l.fail(tok, "a file can only be included at the top level")
	}
	if !l.readsAsVersion1(name) && l.includeLibrary(filepath.Base(name)) {
		l.endCircuit("") // the library's gates may not be written before it
		return
	}
	src := l.readInclude(tok, name)
	errorsBefore := len(l.errors)
	l.lowerInclude(src)
	// A file that does not even claim to be OpenQASM may be a secret: never quote it.
	extension := filepath.Ext(src.Name)
	if len(l.errors) > errorsBefore && extension != ".inc" && extension != ".qasm" {
		l.errors = l.errors[:errorsBefore]
		l.exceed(tok, "cannot include '%s': it is not valid OpenQASM", name)
	}
}

func (l *lowerer) readInclude(tok int, name string) *ir.Source {
	l.includeCount++
	if len(l.includes) >= maxIncludeDepth || l.includeCount > maxIncludes {
		l.exceed(tok, "includes go past the limit of %d levels or %d files", maxIncludeDepth, maxIncludes)
	}
	if l.opts.Include == nil {
		l.fail(tok, "cannot include '%s': only the standard libraries are available here", name)
	}
	path, data, err := l.opts.Include(l.file.src.Name, name)
	if err != nil {
		l.fail(tok, "cannot include '%s': %v", name, err)
	}
	if slices.Contains(l.includes, path) {
		l.fail(tok, "'%s' includes itself", name)
	}
	src, err := ir.Decode(path, data)
	if err != nil {
		l.fail(tok, "cannot include '%s': its encoding is damaged", name)
	}
	return src
}

// lowerInclude lowers a file into circuits that are counted but never rewritten.
func (l *lowerer) lowerInclude(src *ir.Source) {
	outer, wasOff := l.position, l.off
	l.includes = append(l.includes, src.Name)
	l.frozen = true
	l.endCircuit("")
	l.readFile(src)
	l.includes = l.includes[:len(l.includes)-1]
	l.position, l.off = outer, wasOff
	l.endCircuit("")
}
