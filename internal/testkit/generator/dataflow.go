package generator

import "slices"

// opening writes the first statements of a program with variables: fixed gates,
// and then the first use of a run-time value. That use is a case of its own,
// since an optimiser may start to track variables only once it has seen one read.
func (g *generator) opening() []string {
	features := g.features
	variables := g.variables
	g.features = 0
	g.variables = nil
	statements := g.gates(g.IntN(4), g.operandsOutside(window{}))
	if g.oneIn(2) {
		c := g.gate(g.operandsOutside(window{}))
		statements = append(statements, c.String(), g.echo(c).String())
	}
	g.features = features
	g.variables = variables
	return append(statements, pick(g, g.steeredTriangle, g.steeredTriangle, g.steeredRotation)()...)
}

// steeredTriangle writes a triangle whose third qubit is chosen by a variable
// that is set after the first gate. The shorter circuit starts with that qubit.
func (g *generator) steeredTriangle() []string {
	w := g.chooseWindow()
	operands := g.operandsOutside(w)
	if w.size == 0 || len(operands) < 2 {
		return nil
	}
	a, b := operands[0], operands[1]
	setting, index := g.setIndex()
	third := w.register.name + "[" + index + "]"
	return slices.Concat([]string{cx(a, b)}, setting, []string{cx(b, third), cx(a, b), cx(a, third)})
}

// setIndex writes a statement that gives a variable the value 0 or 1, and returns
// an expression that reads it.
func (g *generator) setIndex() (statements []string, index string) {
	if g.oneIn(3) && g.spendMeasurements(1) {
		target := g.bitTarget()
		return statement("%s = measure %s;", target, g.operandsOutside(window{})[0]), "int(" + target + ")"
	}
	v, found := g.findVariable(func(v variable) bool {
		return v.role == indexRole && v.limit == 2 && !v.isReadOnly && v.length == 0
	})
	if found && !g.oneIn(3) {
		return statement("%s %s;", v.name, g.update(v, v.name)), v.name
	}
	v = variable{name: g.newName("v"), role: indexRole, typeName: "int", limit: 2}
	statements = statement("int %s = %s;", v.name, g.valueFor(v))
	g.add(v)
	return statements, v.name
}

// steeredRotation declares an angle and merges a rotation by it with a phase gate.
// The global phase that comes of that reads the variable, which may then change.
func (g *generator) steeredRotation() []string {
	v := variable{name: g.newName("v"), role: realRole, typeName: "float"}
	statements := statement("float %s = %s;", v.name, g.valueFor(v))
	g.add(v)
	qubit := g.operands()[:1]
	pair := []string{
		gate{name: "rz", arguments: []string{v.name}, operands: qubit}.String(),
		gate{name: "p", arguments: []string{g.literalAngle()}, operands: qubit}.String(),
	}
	statements = append(statements, g.shuffled(pair)...)
	if g.oneIn(3) {
		statements = append(statements, statement("%s %s;", v.name, g.update(v, v.name))...)
	}
	return statements
}
