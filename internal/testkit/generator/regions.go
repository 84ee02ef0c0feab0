package generator

// commutingRegion writes Toffoli gates whose targets are not read, so that they commute
// and fewer will do. Other gates among them may end the region.
func (g *generator) commutingRegion() (statements []string) {
	const fewest = 4
	operands := g.operands()
	if len(operands) < fewest {
		return nil
	}
	split := max(3, len(operands)-2)
	for range fewest + g.IntN(2*fewest) {
		controls, target := g.shuffled(operands[:split]), pick(g, operands[split:]...)
		statements = append(statements, gate{name: "ccx", operands: []string{controls[0], controls[1], target}}.String())
		switch g.IntN(12) {
		case 0, 1:
			statements = append(statements, cx(controls[0], pick(g, controls[1], target)))
		case 2:
			statements = append(statements, g.gateFrom(shapes("x z s t cz"), controls).String())
		case 3:
			statements = append(statements, g.gate(operands).String())
		}
	}
	return statements
}

// polynomialProduct multiplies two registers of two or three qubits into a third, modulo a
// random polynomial.
func (g *generator) polynomialProduct() (statements []string) {
	operands := g.operands()
	n := min(3, len(operands)/3)
	if n < 2 {
		return nil
	}
	modulus := 1<<n | g.IntN(1<<n)
	for pair := range n * n {
		i, j := pair/n, pair%n
		power := 1
		for range i + j {
			power = min(power<<1, power<<1^modulus)
		}
		for k := range n {
			if power>>k&1 == 1 {
				wires := []string{operands[i], operands[n+j], operands[2*n+k]}
				statements = append(statements, gate{name: "ccx", operands: wires}.String())
			}
		}
	}
	return statements
}
