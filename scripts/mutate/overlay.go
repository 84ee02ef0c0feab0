package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// A mutation is a one-line bug.
type mutation struct {
	name string
	// workload is the one that reaches it.
	workload string
	file     string
	// pattern occurs once in the file, apart from the marks « and » around the code
	// that is replaced.
	pattern string
	// The bug is one of these. An expression must have no side effect, since both
	// versions are evaluated. With neither, a statement is dropped.
	expression, statement string
}

// plant returns source with the mutation in it, behind its switch.
func (m mutation) plant(source string) (string, error) {
	prefix, rest, opened := strings.Cut(m.pattern, "«")
	right, suffix, closed := strings.Cut(rest, "»")
	if !opened || !closed {
		return "", fmt.Errorf("%s: the pattern has no « and »", m.name)
	}
	plain := prefix + right + suffix
	matches := strings.Count(source, plain)
	if matches != 1 {
		return "", fmt.Errorf("%s: %s has %d matches of %q", m.name, m.file, matches, plain)
	}
	switched := fmt.Sprintf("if planted.On(%q) { %s } else { %s }", m.name, m.statement, right)
	if m.expression != "" {
		switched = fmt.Sprintf("planted.Pick(%q, %s, %s)", m.name, right, m.expression)
	}
	return strings.Replace(source, plain, prefix+switched+suffix, 1), nil
}

var packageClause = regexp.MustCompile(`(?m)^package \w+$`)

// mutatedFiles returns the files under root that have mutations, by their paths,
// with all of those planted.
func mutatedFiles(root string) (map[string]string, error) {
	const withImport = `$0; import "github.com/qresynth/qresynth/scripts/mutate/planted"`
	files := map[string]string{}
	for _, m := range mutations {
		path := filepath.Join(root, m.file)
		if files[path] == "" {
			source, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			files[path] = packageClause.ReplaceAllString(string(source), withImport)
		}
		mutated, err := m.plant(files[path])
		if err != nil {
			return nil, err
		}
		files[path] = mutated
	}
	return files, nil
}

// buildMutant builds this program again in dir, with every mutation planted behind
// its switch. One build serves them all, and the tree is never edited.
func buildMutant(root, dir string) (binary string, err error) {
	files, err := mutatedFiles(root)
	if err != nil {
		return "", err
	}
	replacements := map[string]string{}
	for path, source := range files {
		replacements[path] = filepath.Join(dir, fmt.Sprint(len(replacements), ".go"))
		err = os.WriteFile(replacements[path], []byte(source), 0o600)
		if err != nil {
			return "", err
		}
	}
	overlay, err := json.Marshal(map[string]any{"Replace": replacements})
	if err != nil {
		return "", err
	}
	overlayPath := filepath.Join(dir, "overlay.json")
	err = os.WriteFile(overlayPath, overlay, 0o600)
	if err != nil {
		return "", err
	}
	binary = filepath.Join(dir, "mutant")
	build := exec.Command("go", "build", "-overlay", overlayPath, "-o", binary, "./scripts/mutate")
	build.Dir = root
	build.Stderr = os.Stderr
	return binary, build.Run()
}
