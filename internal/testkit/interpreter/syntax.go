package interpreter

// An expression is a pointer to one of the expression nodes below.
type expression any

type (
	literal       struct{ value value }
	identifier    struct{ name string }
	physicalQubit struct{ wire int }
	measurement   struct{ qubits expression }

	unaryOperation struct {
		operator string
		operand  expression
	}
	binaryOperation struct {
		operator    string
		left, right expression
	}
	cast struct {
		target  typeName
		operand expression
	}
	call struct {
		name      string
		arguments []expression
	}
	// An indexing has one index: a[i, j] is read as a[i][j].
	indexing struct {
		base, index expression
	}
	// A span is a range, inclusive at both ends. Any of its parts may be nil.
	span struct {
		first, step, last expression
	}
	// A list is an index set or an array literal.
	list struct{ elements []expression }
)

// A typeName is a type as written. Its size is nil if it has none, and it has
// dimensions if it is an array.
type typeName struct {
	kind       kind
	size       expression
	dimensions []expression
}

// A statement holds a pointer to one of the statement nodes below.
type statement struct {
	line int
	node any
}

type (
	include struct{ file string }
	// A declaration has a qualifier of "const", "input", "output" or "".
	declaration struct {
		qualifier string
		typeName  typeName
		name      string
		initial   expression
	}
	alias struct {
		name   string
		qubits expression
	}
	// An assignment has the operator "+" for +=, and "" for a plain one.
	assignment struct {
		target   expression
		operator string
		source   expression
	}
	evaluation struct{ expression expression }
	gateCall   struct {
		modifiers []modifier
		name      string
		arguments []expression
		operands  []expression
	}
	reset struct{ qubits expression }
	// An idle is a barrier or a delay, which leaves the state as it is.
	idle struct{ operands []expression }

	// A block is a scope in braces, or a box, which may have a duration.
	block struct {
		duration expression
		body     []statement
	}
	conditional struct {
		condition       expression
		then, otherwise []statement
	}
	forLoop struct {
		variable parameter
		values   expression
		body     []statement
	}
	whileLoop struct {
		condition expression
		body      []statement
	}
	switchStatement struct {
		subject   expression
		cases     []switchCase
		otherwise []statement
	}
	// A jump is a break, a continue or a return.
	jump struct {
		flow   flow
		result expression
	}

	gateDefinition struct {
		name               string
		parameters, qubits []string
		body               []statement
	}
	// A subroutine is a def or an extern. Its result is nil if it returns nothing.
	subroutine struct {
		name       string
		parameters []parameter
		result     *typeName
		isExtern   bool
		body       []statement
	}
)

type modifier struct {
	name     string
	argument expression
}

type parameter struct {
	typeName typeName
	name     string
}

type switchCase struct {
	labels []expression
	body   []statement
}
