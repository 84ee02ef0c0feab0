package script

// An Expression is a Number, a Physical, or a pointer to a Variable or to one of the
// types below.
type Expression any

// A Number is a literal or the value of an input. The zero value is not known.
type Number struct {
	// Kind is Int, Float or Bit if it is known. A string of bits has a Width, and its value in Int.
	Kind  Kind
	Int   int64
	Float float64
	Width int
}

// Physical is a qubit such as $3.
type Physical int

// Unary applies "-", "+", "!" or "~".
type Unary struct {
	Operator string
	Operand  Expression
}

// Binary applies an operator as OpenQASM 3 spells it, including "++".
type Binary struct {
	Operator    string
	Left, Right Expression
}

// Index selects by one index for each dimension: a number, a Range or a List.
type Index struct {
	From    Expression
	Indices []Expression
}

// Range is start:step:end, with both ends included. Each part may be nil.
type Range struct{ Start, Step, End Expression }

// List is a set or an array literal.
type List struct{ Elements []Expression }

// Cast converts a value.
type Cast struct {
	Type  Type
	Value Expression
}

// Measure measures qubits, and gives their outcomes.
type Measure struct {
	Place
	Qubits Expression
}

// Function calls one that the language provides.
type Function struct {
	Name string
	// Real is set for a function from one real number to another.
	Real      func(float64) float64
	Arguments []Expression
}

// Call calls a subroutine, an extern, or else a name that is not defined.
type Call struct {
	Place
	Name       string
	Subroutine *Subroutine
	IsExtern   bool
	Arguments  []Expression
	// Changes holds the arrays among the arguments that it may change.
	Changes []*Variable
}
