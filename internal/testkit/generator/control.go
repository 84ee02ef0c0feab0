package generator

import (
	"fmt"
	"slices"
	"strings"
)

// maxDepth bounds the nesting of blocks.
const maxDepth = 2

// block writes statements in a new scope and returns them in braces, on one line or on several.
func (g *generator) block(body func() []string) string {
	outer := g.scope
	g.aliases = slices.Clone(g.aliases)
	g.depth++
	statements := body()
	g.scope = outer
	if g.oneIn(2) {
		return "{ " + strings.Join(statements, " ") + " }"
	}
	inside := strings.Join(append([]string{""}, statements...), "\n")
	return "{" + strings.ReplaceAll(inside, "\n", "\n  ") + "\n}"
}

// loopBody writes a block that runs at most so many times.
func (g *generator) loopBody(iterations int, start func() []string) string {
	return g.block(func() []string {
		g.repeats *= iterations
		g.inLoop = true
		statements := start()
		return append(statements, g.passages()...)
	})
}

func (g *generator) conditional() []string {
	condition := g.condition()
	text := fmt.Sprintf("if (%s) %s", condition, g.block(g.passages))
	if g.has(ControlFlow) && g.oneIn(2) {
		text += " else " + g.block(g.passages)
	}
	return []string{text}
}

func (g *generator) forLoop() []string {
	counter := variable{name: g.newName("i"), role: indexRole, typeName: "int", limit: 2, isReadOnly: true}
	values := "[0:1]"
	if g.has(ControlFlow) {
		counter.limit = 3
		values = pick(g, "[0:2]", "[0:2:2]", "[2:-1:0]", "{2, 0}", "[1:1]", "[1:0]", "[0:"+g.index(3)+"]")
	}
	body := g.loopBody(counter.limit, func() []string {
		g.add(counter)
		return nil
	})
	return statement("for int %s in %s %s", counter.name, values, body)
}

func (g *generator) controlFlow() []string {
	return pick(g, g.conditional, g.forLoop, g.whileLoop, g.switchStatement, g.bareScope)()
}

// whileLoop counts at the start of its body, so that it ends whatever continues it.
func (g *generator) whileLoop() []string {
	const iterations = 2
	counter := variable{name: g.newName("n"), role: indexRole, limit: iterations + 1, isReadOnly: true}
	g.add(counter)
	body := g.loopBody(iterations, func() []string {
		return statement("%s += 1;", counter.name)
	})
	return []string{
		fmt.Sprintf("int %s = 0;", counter.name),
		fmt.Sprintf("while (%s < %d) %s", counter.name, iterations, body),
	}
}

func (g *generator) switchStatement() []string {
	subject := g.index(3)
	cases := "case 0 " + g.block(g.passages)
	if g.oneIn(2) {
		cases += " case 1, 3 " + g.block(g.passages)
	}
	if g.oneIn(2) {
		cases += " default " + g.block(g.passages)
	}
	return statement("switch (%s) { %s }", subject, cases)
}

func (g *generator) bareScope() []string {
	return []string{g.block(g.passages)}
}

func (g *generator) leaveIteration() []string {
	return statement("if (%s) %s", g.condition(), pick(g, "break;", "continue;", "{ break; }"))
}

func (g *generator) box() []string {
	body := g.block(func() []string {
		g.inLoop = false // control may not jump out of a box
		return g.passages()
	})
	return statement("%s %s", pick(g, "box", "box[100ns]"), body)
}
