// Package grammar is the lexer and parser that ANTLR generates from Qasm.g4,
// the one definition of the syntax that qresynth accepts. The generated files
// are committed; rebuilding them needs Java and Maven.
package grammar

//go:generate sh generate.sh
