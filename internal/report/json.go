package report

import "encoding/json"

// deepestBrokenLevel is the deepest nesting at which each member gets a line. It is
// that of a file's list of blocks (run, files, file, blocks), so a block is one line.
const deepestBrokenLevel = 4

func renderJSON(r *Run) ([]byte, error) {
	return JSON(r)
}

// JSON returns v indented, but with deeply nested values on one line each. That
// keeps a report of many blocks short, and lets grep find a whole block.
func JSON(v any) ([]byte, error) {
	compact, err := json.Marshal(v)
	if err != nil {
		return nil, err
	}
	return indent(compact), nil
}

// indent lays out valid JSON that has no white space between its tokens.
func indent(compact []byte) []byte {
	out := make([]byte, 0, 2*len(compact))
	depth := 0
	for i := 0; i < len(compact); i++ {
		c := compact[i]
		switch {
		case c == '"':
			end := closingQuote(compact, i)
			out = append(out, compact[i:end+1]...)
			i = end
		case isOpening(c):
			depth++
			out = append(out, c)
			if depth <= deepestBrokenLevel && !isClosing(compact[i+1]) {
				out = appendLineBreak(out, depth)
			}
		case isClosing(c):
			if depth <= deepestBrokenLevel && !isOpening(compact[i-1]) {
				out = appendLineBreak(out, depth-1)
			}
			out = append(out, c)
			depth--
		case c == ',' && depth <= deepestBrokenLevel:
			out = append(out, c)
			out = appendLineBreak(out, depth)
		case c == ',' || c == ':':
			out = append(out, c, ' ')
		default:
			out = append(out, c)
		}
	}
	return append(out, '\n')
}

func isOpening(c byte) bool { return c == '{' || c == '[' }
func isClosing(c byte) bool { return c == '}' || c == ']' }

// closingQuote returns the index of the quote that ends the string which starts at opening.
func closingQuote(text []byte, opening int) int {
	i := opening + 1
	for text[i] != '"' {
		if text[i] == '\\' {
			i++ // the escaped character may be a quote
		}
		i++
	}
	return i
}

func appendLineBreak(out []byte, depth int) []byte {
	out = append(out, '\n')
	for range depth {
		out = append(out, "  "...)
	}
	return out
}
