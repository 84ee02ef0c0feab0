package files

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// IsFolder reports whether path is a folder, or a link to one.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Same reports whether writing to one path would overwrite the other. So a device,
// or "-" for a standard stream, is not the same as itself.
func Same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA != nil || errB != nil {
		// A file that does not exist yet is known only by its name.
		return a != "-" && filepath.Clean(a) == filepath.Clean(b)
	}
	return infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
}

// Relative returns path relative to dir, with slashes. Either may be absolute, or
// relative to the working folder.
func Relative(dir, path string) (string, error) {
	absoluteDir, _ := filepath.Abs(dir)
	absolutePath, _ := filepath.Abs(path)
	relative, err := filepath.Rel(absoluteDir, absolutePath)
	return filepath.ToSlash(relative), err
}

// Excluded reports whether path, or a folder above it, matches one of the
// patterns, which are relative to dir. A pattern without a slash matches a name
// at any depth. The patterns must be valid.
func Excluded(path, dir string, patterns []string) bool {
	if len(patterns) == 0 {
		return false
	}
	relative, err := Relative(dir, path)
	if err != nil {
		return false
	}
	for _, pattern := range patterns {
		glob := globOf(pattern)
		if doublestar.MatchUnvalidated(glob, relative) || doublestar.MatchUnvalidated(glob+"/**", relative) {
			return true
		}
	}
	return false
}

// globOf turns a pattern of the setting "exclude" into a glob for a whole relative path.
func globOf(pattern string) string {
	pattern = strings.TrimSuffix(pattern, "/")
	if !strings.Contains(pattern, "/") {
		return "**/" + pattern
	}
	pattern = strings.TrimPrefix(pattern, "./")
	return strings.TrimPrefix(pattern, "/")
}
