package files

import (
	"os"
	"path/filepath"
	"strings"
)

// An Entry is a file to work on, or a folder that could not be read.
type Entry struct {
	Path string
	Err  error
}

// Find lists the named files, and the OpenQASM files under the named folders in
// lexical order, each once. Walking skips hidden names, symbolic links, and what
// skip says to. It also reports whether any path is a folder.
func Find(paths []string, skip func(path string) bool) (entries []Entry, anyFolder bool) {
	f := finder{skip: skip, seen: map[string]bool{}}
	for _, path := range paths {
		if IsFolder(path) {
			anyFolder = true
			f.walk(path)
		} else {
			f.add(path)
		}
	}
	return f.entries, anyFolder
}

type finder struct {
	skip    func(path string) bool
	seen    map[string]bool // by canonicalPath
	entries []Entry
}

func (f *finder) walk(dir string) {
	// After an error, the children that could be read are still taken.
	children, err := os.ReadDir(dir)
	if err != nil {
		f.entries = append(f.entries, Entry{Path: dir, Err: errorAt(dir, err)})
	}
	for _, child := range children {
		if strings.HasPrefix(child.Name(), ".") {
			continue
		}
		path := filepath.Join(dir, child.Name())
		switch {
		case child.IsDir() && !f.skip(path):
			f.walk(path)
		case child.Type().IsRegular() && isQASM(path) && !f.skip(path):
			f.add(path)
		}
	}
}

// add lists a file, unless it is listed under another name: two workers must not rewrite one file.
func (f *finder) add(path string) {
	canonical := canonicalPath(path)
	if f.seen[canonical] {
		return
	}
	f.seen[canonical] = true
	f.entries = append(f.entries, Entry{Path: path})
}

// canonicalPath returns an absolute path, without symbolic links if the file exists.
func canonicalPath(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	absolute, _ := filepath.Abs(path)
	return absolute
}

func isQASM(path string) bool {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".qasm", ".qasm2", ".qasm3":
		return true
	}
	return false
}
