package qresynth

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/parser"
)

// An includer reads included files, but only from the include paths and from the
// project around the main file, so that a circuit from a stranger cannot make a
// CI run read anything else.
type includer struct {
	main   string
	cfg    *Config
	search []string
	roots  []string // as written and with links resolved
	total  int64
}

const maxIncluded = 1 << 26 // bytes, over all includes of one file

var errOutside = errors.New("it is outside the repository and the include_paths")

func within(root, path string) bool {
	rel, err := filepath.Rel(root, path)
	return err == nil && filepath.IsLocal(rel) && !slices.Contains(strings.Split(filepath.ToSlash(rel), "/"), ".git")
}

// project returns the Git repository around a folder. Without one, it is the
// working folder if that holds it, and otherwise the folder itself.
func project(dir string) string {
	for d := dir; d != filepath.Dir(d); d = filepath.Dir(d) {
		if _, err := os.Lstat(filepath.Join(d, ".git")); err == nil {
			return d
		}
	}
	if wd, err := os.Getwd(); err == nil && wd != filepath.Dir(wd) && within(wd, dir) {
		return wd
	}
	return dir
}

func (in *includer) findRoots() {
	for _, dir := range in.cfg.IncludePaths {
		if !filepath.IsAbs(dir) {
			dir = filepath.Join(in.cfg.Dir, dir)
		}
		in.search = append(in.search, dir)
	}
	home, _ := filepath.Abs(filepath.Dir(in.main))
	for _, dir := range append(slices.Clone(in.search), project(home)) {
		abs, _ := filepath.Abs(dir)
		if resolved, err := filepath.EvalSymlinks(abs); err == nil {
			in.roots = append(in.roots, abs, resolved)
		}
	}
}

func (in *includer) allows(path string) bool {
	return slices.ContainsFunc(in.roots, func(root string) bool { return within(root, path) })
}

func (in *includer) read(from, name string) (path string, data []byte, err error) {
	if in.roots == nil {
		in.findRoots()
	}
	problem := errOutside
	for _, dir := range append([]string{filepath.Dir(from)}, in.search...) {
		if path = filepath.Join(dir, name); filepath.IsAbs(name) {
			path = name
		}
		abs, _ := filepath.Abs(path)
		if !in.allows(abs) {
			continue // without a look, so that errors do not tell what exists there
		}
		resolved, err := filepath.EvalSymlinks(abs)
		if errors.Is(err, fs.ErrNotExist) {
			problem = errors.New("there is no such file")
			continue
		}
		if err != nil || !in.allows(resolved) {
			return "", nil, errOutside
		}
		info, err := os.Stat(resolved)
		if err != nil || !info.Mode().IsRegular() {
			return "", nil, errors.New("it is not a regular file")
		}
		if in.total += info.Size(); in.total > maxIncluded {
			return "", nil, errors.New("the included files together pass the limit of 64 MiB")
		}
		data, err = os.ReadFile(resolved)
		// The parser quotes a file only if its name says OpenQASM, so give the real one.
		if filepath.Ext(resolved) != filepath.Ext(path) {
			path = resolved
		}
		return path, data, err
	}
	return "", nil, problem
}

func (c *Config) parserOptions(name string) parser.Options {
	return parser.Options{
		Tolerance: c.AngleTolerance, Convention: parser.Convention(c.PhaseConvention),
		// The passes see to ccx, so that equal ones can still cancel.
		Keep:    slices.DeleteFunc(slices.Clone(c.Keep), func(gate string) bool { return gate == "ccx" }),
		Include: (&includer{main: name, cfg: c}).read,
	}
}
