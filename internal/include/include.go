// Package include finds and reads the files that an OpenQASM program includes.
//
// It reads only from the include paths and from the project around the main file,
// so that a circuit from a stranger cannot make a CI run read anything else. A
// path must be inside those folders both as it is written and once its links are
// resolved, and nothing under .git counts as inside.
package include

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// maxTotalSize is the most bytes that one Reader reads. It bounds the work that
// files which include each other many times can cause.
const maxTotalSize = 64 << 20

// Each error is worded to follow the name of the file.
var (
	errOutside    = errors.New("it is outside the repository and the include_paths")
	errMissing    = errors.New("there is no such file")
	errNotRegular = errors.New("it is not a regular file")
	errTooLarge   = errors.New("the included files together pass the limit of 64 MiB")
)

// A Reader reads the includes of one main file, for one parse.
type Reader struct {
	mainFile     string
	includePaths []string
	// roots are the folders that may be read, each as written and with its links
	// resolved. Most programs include no file, so they are found on first use.
	roots     []string
	totalSize int64
}

// NewReader returns a Reader for the program in mainFile. Include paths that are
// relative start from the folder base.
func NewReader(mainFile, base string, includePaths []string) *Reader {
	r := &Reader{mainFile: mainFile}
	for _, dir := range includePaths {
		r.includePaths = append(r.includePaths, relativeTo(base, dir))
	}
	return r
}

// Read returns the path and the contents of the file that the file at from
// includes by name. It looks beside from, and then in each include path.
func (r *Reader) Read(from, name string) (path string, data []byte, err error) {
	if r.roots == nil {
		r.roots = r.findRoots()
	}
	path, resolved, err := r.find(from, name)
	if err != nil {
		return "", nil, err
	}
	info, err := os.Stat(resolved)
	if err != nil || !info.Mode().IsRegular() {
		return "", nil, errNotRegular
	}
	r.totalSize += info.Size()
	if r.totalSize > maxTotalSize {
		return "", nil, errTooLarge
	}
	// The parser quotes a file in its errors only if its name says OpenQASM. A link
	// must not lend such a name to another sort of file.
	if filepath.Ext(resolved) != filepath.Ext(path) {
		path = resolved
	}
	data, err = os.ReadFile(resolved)
	return path, data, err
}

// find returns the first path at which name exists, as written and with its links resolved.
func (r *Reader) find(from, name string) (path, resolved string, err error) {
	problem := errOutside
	folders := append([]string{filepath.Dir(from)}, r.includePaths...)
	for _, dir := range folders {
		path = relativeTo(dir, name)
		absolute, _ := filepath.Abs(path)
		if !r.allows(absolute) {
			continue // without a look, so that errors do not tell what exists there
		}
		resolved, err = filepath.EvalSymlinks(absolute)
		if errors.Is(err, fs.ErrNotExist) {
			problem = errMissing
			continue
		}
		if err != nil || !r.allows(resolved) {
			return "", "", errOutside
		}
		return path, resolved, nil
	}
	return "", "", problem
}

func (r *Reader) allows(path string) bool {
	return slices.ContainsFunc(r.roots, func(root string) bool { return isInside(root, path) })
}

func (r *Reader) findRoots() []string {
	mainDir, _ := filepath.Abs(filepath.Dir(r.mainFile))
	folders := append(slices.Clone(r.includePaths), projectAround(mainDir))
	var roots []string
	for _, dir := range folders {
		absolute, _ := filepath.Abs(dir)
		if resolved, err := filepath.EvalSymlinks(absolute); err == nil {
			roots = append(roots, absolute, resolved)
		}
	}
	return roots
}

// projectAround returns the Git repository around a folder. Without one, it is the
// working folder if that holds it, and otherwise the folder itself. The top of the
// file system is taken for neither of the first two, as it would allow every file.
func projectAround(dir string) string {
	for above := dir; !isTop(above); above = filepath.Dir(above) {
		if _, err := os.Lstat(filepath.Join(above, ".git")); err == nil {
			return above
		}
	}
	working, err := os.Getwd()
	if err == nil && !isTop(working) && isInside(working, dir) {
		return working
	}
	return dir
}

func isTop(dir string) bool { return dir == filepath.Dir(dir) }

// isInside reports whether path is under root, and not in a .git folder there.
func isInside(root, path string) bool {
	relative, err := filepath.Rel(root, path)
	if err != nil || !filepath.IsLocal(relative) {
		return false
	}
	parts := strings.Split(filepath.ToSlash(relative), "/")
	return !slices.Contains(parts, ".git")
}

func relativeTo(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}
