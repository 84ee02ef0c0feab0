package baseline

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	must(t, os.WriteFile(path, []byte(text), 0o644))
}

// update records the counts, and returns what is then read from the file.
func update(t *testing.T, path string, counted ...File) *Record {
	t.Helper()
	record, err := LoadOrNew(path)
	must(t, err)
	must(t, record.Update(counted))
	record, err = Load(path)
	must(t, err)
	return record
}

func at(path string) File { return File{Stats: qresynth.Stats{Path: path}} }

func TestUpdateKeepsOtherFilesUntilTheyAreGone(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	write(t, "ci/kept.qasm", "")
	update(t, "ci/counts.json", at("ci/kept.qasm"), at("ci/gone.qasm"))

	// Paths are relative to the record, whatever the working folder and however they are given.
	t.Chdir("ci")
	record := update(t, "counts.json", at(filepath.Join(dir, "src", "new.qasm")))
	got := slices.Sorted(maps.Keys(record.Files))
	if want := []string{"../src/new.qasm", "kept.qasm"}; !slices.Equal(got, want) {
		t.Errorf("the record has %q, want %q", got, want)
	}
}

func TestMissingRecordSaysHowToCreateIt(t *testing.T) {
	_, err := Load(filepath.Join(t.TempDir(), "counts.json"))
	if err == nil || !strings.Contains(err.Error(), "--update creates it") {
		t.Errorf("got %v", err)
	}
}

func TestDamagedRecordIsRefusedWithItsPlace(t *testing.T) {
	t.Chdir(t.TempDir())
	for text, want := range map[string]string{
		"{\n  ?":                        "counts.json:2:3: this is not a baseline: invalid character",
		`{"files": "many"}`:             "counts.json:1:16: this is not a baseline: a string cannot stand here",
		`{"version": 2, "files": {}}`:   "counts.json:1:1: this is not a baseline of version 1",
		`{"version": 1, "files": null}`: "counts.json:1:1: this is not a baseline of version 1",
	} {
		write(t, "counts.json", text)
		_, err := LoadOrNew("counts.json")
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s gives %v, want %s", text, err, want)
		}
	}
}
