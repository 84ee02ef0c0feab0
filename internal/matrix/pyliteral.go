package matrix

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

var (
	pythonSpace   = regexp.MustCompile(`^(?:\s|\\\r?\n|#[^\r\n]*)*`)
	pythonString  = regexp.MustCompile(`^[uUrR]?(?:'''(.*?)'''|"""(.*?)"""|'([^'\n]*)'|"([^"\n]*)")`)
	pythonInteger = regexp.MustCompile(`^[+-]?\d\w*`)
)

// parsePythonLiteral reads the part of Python's literals that a .npy header needs.
// The result is a bool, an int64, a string, a []any for a tuple or list, or a
// map[string]any. Escapes in strings are left as written: no key or type has one.
func parsePythonLiteral(text string) (any, error) {
	p := &literalParser{rest: text}
	value, err := p.value(0)
	if err != nil {
		return nil, err
	}
	p.skipSpace()
	if p.rest != "" {
		return nil, p.expected("the end")
	}
	return value, nil
}

type literalParser struct {
	rest string // the text still to be read
}

func (p *literalParser) skipSpace() {
	p.rest = p.rest[len(pythonSpace.FindString(p.rest)):]
}

// accept skips white space, and then reads token if it comes next.
func (p *literalParser) accept(token string) bool {
	p.skipSpace()
	rest, found := strings.CutPrefix(p.rest, token)
	p.rest = rest
	return found
}

func (p *literalParser) expected(what string) error {
	return fmt.Errorf("expected %s at %.20q", what, p.rest)
}

func (p *literalParser) value(depth int) (any, error) {
	switch {
	case depth > maxDepth:
		return nil, errors.New("it is nested too deeply")
	case p.accept("True"):
		return true, nil
	case p.accept("False"):
		return false, nil
	case p.accept("{"):
		return p.dictionary(depth + 1)
	case p.accept("("):
		return p.sequence(")", depth+1)
	case p.accept("["):
		return p.sequence("]", depth+1)
	case pythonString.MatchString(p.rest):
		return p.text(), nil
	}
	return p.integer()
}

// text reads adjacent string literals, which Python joins.
func (p *literalParser) text() string {
	var joined strings.Builder
	for {
		match := pythonString.FindStringSubmatch(p.rest)
		if match == nil {
			return joined.String()
		}
		joined.WriteString(strings.Join(match[1:], "")) // only one style of quotes matched
		p.rest = p.rest[len(match[0]):]
		p.skipSpace()
	}
}

func (p *literalParser) integer() (any, error) {
	token := pythonInteger.FindString(p.rest)
	digits := strings.TrimSuffix(token, "L") // as Python 2 wrote long integers
	value, err := strconv.ParseInt(digits, 0, 64)
	if err != nil {
		return nil, p.expected("a value")
	}
	p.rest = p.rest[len(token):]
	return value, nil
}

// sequence reads a tuple or list, after its opening bracket.
func (p *literalParser) sequence(closer string, depth int) (any, error) {
	var items []any
	for !p.accept(closer) {
		item, err := p.value(depth)
		if err != nil {
			return nil, err
		}
		if len(items) == 0 && closer == ")" && p.accept(closer) {
			return item, nil // without a comma, parentheses only group
		}
		items = append(items, item)
		err = p.separator(closer)
		if err != nil {
			return nil, err
		}
	}
	return items, nil
}

// dictionary reads a dictionary, after its opening brace.
func (p *literalParser) dictionary(depth int) (any, error) {
	entries := map[string]any{}
	for !p.accept("}") {
		key, err := p.value(depth)
		if err != nil {
			return nil, err
		}
		name, isString := key.(string)
		if !isString || !p.accept(":") {
			return nil, p.expected("a string and a colon")
		}
		entries[name], err = p.value(depth)
		if err != nil {
			return nil, err
		}
		err = p.separator("}")
		if err != nil {
			return nil, err
		}
	}
	return entries, nil
}

// separator reads the comma after an item. The last item need not have one.
func (p *literalParser) separator(closer string) error {
	if p.accept(",") || strings.HasPrefix(p.rest, closer) {
		return nil
	}
	return p.expected("a comma or " + closer)
}
