package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// enterFolderWith changes to a new folder of files, each of which holds "text".
func enterFolderWith(t *testing.T, paths ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, path := range paths {
		must(t, os.MkdirAll(filepath.Dir(path), 0o755))
		must(t, os.WriteFile(path, []byte("text"), 0o644))
	}
}

func TestLimitHoldsForFilesAndStreams(t *testing.T) {
	enterFolderWith(t, "a")
	readers := map[string]func(limit int64) ([]byte, error){
		"file":   func(limit int64) ([]byte, error) { return Read("a", limit) },
		"stream": func(limit int64) ([]byte, error) { return ReadOpen("a", strings.NewReader("text"), limit) },
	}
	for name, read := range readers {
		data, err := read(4)
		if err != nil || string(data) != "text" {
			t.Errorf("a %s at the limit gives %q, %v", name, data, err)
		}
		_, err = read(3)
		if err == nil || !strings.HasPrefix(err.Error(), "a:1:1: the file is larger") {
			t.Errorf("a %s above the limit gives %v", name, err)
		}
	}
}

func TestReadErrorsStartWithThePath(t *testing.T) {
	enterFolderWith(t)
	_, err := Read("missing", 1)
	if !errors.Is(err, fs.ErrNotExist) || !strings.HasPrefix(err.Error(), "missing: ") {
		t.Errorf("got %v", err)
	}
	_, err = ReadOpen("stream", iotest.ErrReader(errors.New("broken")), 1)
	if err == nil || err.Error() != "stream: broken" {
		t.Errorf("got %v", err)
	}
}
