package files

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// An Entry is a file to work on, or a path that could not be read.
type Entry struct {
	Path string
	Err  error
}

// Find lists the named files, and the OpenQASM files under the named folders in
// lexical order, each once. Walking skips hidden names, symbolic links, and what
// skip says to. It also reports whether any path is a folder.
func Find(paths []string, skip func(path string) bool) (entries []Entry, walked bool) {
	seen := map[string]bool{}
	add := func(path string) {
		identity, err := filepath.EvalSymlinks(path)
		if err != nil {
			identity = path
		}
		if identity, _ = filepath.Abs(identity); !seen[identity] {
			seen[identity], entries = true, append(entries, Entry{Path: path})
		}
	}
	var walk func(dir string)
	walk = func(dir string) {
		children, err := os.ReadDir(dir)
		if err != nil {
			entries = append(entries, Entry{dir, describe(dir, err)})
		}
		for _, child := range children {
			switch path := filepath.Join(dir, child.Name()); {
			case strings.HasPrefix(child.Name(), "."):
			case child.IsDir() && !skip(path):
				walk(path)
			case child.Type().IsRegular() && isQASM(path) && !skip(path):
				add(path)
			}
		}
	}
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			walked = true
			walk(path)
		} else {
			add(path)
		}
	}
	return entries, walked
}

func isQASM(path string) bool {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".qasm", ".qasm2", ".qasm3":
		return true
	}
	return false
}

// Excluded reports whether path, or a folder above it, matches one of the
// patterns, which are relative to dir. A pattern without a slash matches a name
// at any depth.
func Excluded(path, dir string, patterns []string) bool {
	if len(patterns) == 0 {
		return false
	}
	abs, _ := filepath.Abs(path)
	base, _ := filepath.Abs(dir)
	rel, err := filepath.Rel(base, abs)
	if err != nil {
		return false
	}
	for _, p := range patterns {
		if p = strings.TrimSuffix(p, "/"); !strings.Contains(p, "/") {
			p = "**/" + p
		}
		p = strings.TrimPrefix(strings.TrimPrefix(p, "./"), "/")
		if doublestar.MatchUnvalidated(p, filepath.ToSlash(rel)) || doublestar.MatchUnvalidated(p+"/**", filepath.ToSlash(rel)) {
			return true
		}
	}
	return false
}

// Same reports whether two paths name one file.
func Same(a, b string) bool {
	x, errA := os.Stat(a)
	y, errB := os.Stat(b)
	if errA != nil || errB != nil {
		return a != "-" && filepath.Clean(a) == filepath.Clean(b)
	}
	return x.Mode().IsRegular() && os.SameFile(x, y)
}
