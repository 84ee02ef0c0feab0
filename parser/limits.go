package parser

// Limits on input, set above real use. They bound the time and memory that a small
// file can demand. docs/qasm.md lists them, and some messages spell them out.
const (
	// MaxFileSize is the size in bytes of the largest file that is read.
	MaxFileSize = 1 << 30

	maxQubits = 1 << 20
	maxBits   = 1 << 24

	maxBrackets  = 100     // open at one time
	maxRuleDepth = 1000    // grammar rules within rules; a block costs 4, a parenthesis 1
	maxTokens    = 300_000 // in one top-level statement, apart from the plain statements in its blocks
	maxOperators = 1000    // in one expression

	maxIncludeDepth = 32
	maxIncludes     = 1000
	maxConstantBits = 4096    // in the numerator or denominator of an exact number
	maxCallSize     = 1 << 17 // gates that one call may expand to
	maxExpansion    = 1 << 22 // gates that all calls may expand to, beyond one for each byte of the file
	maxOperands     = 1 << 22 // operands after broadcasting, beyond one for each byte of the file

	maxErrors   = 10
	maxWarnings = 100
)
