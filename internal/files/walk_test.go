//go:build unix

package files

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func skipNothing(string) bool { return false }

func TestFind(t *testing.T) {
	enterFolderWith(t, "d/b.qasm", "d/a/c.QASM3", "d/notes.txt", "d/.hidden/a.qasm", "d/skip/a.qasm", "d/skip.qasm", "other.qasm")
	must(t, os.Symlink("../other.qasm", "d/link.qasm"))
	skip := func(path string) bool { return strings.HasPrefix(path, "d/skip") }

	for _, c := range []struct {
		name      string
		paths     string
		want      string
		anyFolder bool
	}{
		{name: "a walk", paths: "d", want: "d/a/c.QASM3 d/b.qasm", anyFolder: true},
		{name: "named files", paths: "d/notes.txt d/skip.qasm missing", want: "d/notes.txt d/skip.qasm missing"},
		{name: "one file under three names", paths: "d/link.qasm other.qasm ./other.qasm", want: "d/link.qasm"},
		{name: "a file and its folder", paths: "d/b.qasm d", want: "d/b.qasm d/a/c.QASM3", anyFolder: true},
	} {
		var want []Entry
		for path := range strings.FieldsSeq(c.want) {
			want = append(want, Entry{Path: path})
		}
		got, anyFolder := Find(strings.Fields(c.paths), skip)
		if !slices.Equal(got, want) || anyFolder != c.anyFolder {
			t.Errorf("%s: got %v, %v", c.name, got, anyFolder)
		}
	}
}
