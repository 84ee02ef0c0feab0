// Package yamlfile reads a file of settings into a struct, and gives each fault its
// line and column. It parses with gopkg.in/yaml.v3, and adds what that library
// leaves out: YAML 1.2's directives and document markers, merge keys among nodes,
// and the true line of a syntax error.
package yamlfile

import (
	"errors"
	"io"
	"regexp"
	"sort"
	"strings"

	"gopkg.in/yaml.v3"
)

// A Fault is a problem on a line, counted from 1.
type Fault struct {
	Line    int
	Problem string
}

var (
	lineWithBreak = regexp.MustCompile(`[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+`)
	errorPrefix   = regexp.MustCompile(`^yaml: (?:line \d+: )?`)
)

// Documents returns the root of each document in text that is not empty.
func Documents(text []byte) ([]*yaml.Node, *Fault) {
	lines := lineWithBreak.FindAllString(string(text), -1)
	downgradePrologues(lines)
	roots, err := decode(strings.Join(lines, ""))
	if err != nil {
		problem := errorPrefix.ReplaceAllString(err.Error(), "")
		return nil, &Fault{Line: faultyLine(lines), Problem: problem}
	}
	return roots, nil
}

func decode(text string) ([]*yaml.Node, error) {
	var roots []*yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		if errors.Is(err, io.EOF) {
			return roots, nil
		}
		if err != nil {
			return nil, err
		}
		root := document.Content[0]
		if !isNull(root) {
			roots = append(roots, root)
		}
	}
}

func isNull(n *yaml.Node) bool { return n.Tag == "!!null" }

// faultyLine returns the line by which the text, which does not decode, has gone wrong.
//
// The line in the library's message will not do. It counts from 0 or from 1 by the
// kind of error, is often the start of the enclosing mapping, and is missing for an
// unknown alias. So bisect for the shortest start of the text with the same message.
func faultyLine(lines []string) int {
	message := func(count int) string {
		// The library words an error differently if its context starts on the first line.
		_, err := decode("\n" + strings.Join(lines[:count], ""))
		if err == nil {
			return ""
		}
		return err.Error()
	}
	whole := message(len(lines))
	return sort.Search(len(lines), func(count int) bool { return message(count) == whole })
}
