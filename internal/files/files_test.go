//go:build unix

package files

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func setUp(t *testing.T) (path string) {
	path = filepath.Join(t.TempDir(), "a.qasm")
	must(t, os.WriteFile(path, []byte("old"), 0o640))
	return path
}

// expect checks what the file holds, and that nothing was left beside it.
func expect(t *testing.T, path, want string, entries int) {
	t.Helper()
	got, _ := os.ReadFile(path)
	beside, _ := os.ReadDir(filepath.Dir(path))
	if string(got) != want || len(beside) != entries {
		t.Errorf("the file holds %.20q and the folder %v", got, beside)
	}
}

func TestReplaceKeepsModeAndLinks(t *testing.T) {
	path := setUp(t)
	link := path + ".link"
	must(t, os.Symlink("a.qasm", link), Replace(link, []byte("old"), []byte("new")))
	expect(t, path, "new", 2)
	info, _ := os.Stat(path)
	if target, _ := os.Readlink(link); info.Mode().Perm() != 0o640 || target != "a.qasm" {
		t.Errorf("the mode is %v and the link leads to %q", info.Mode(), target)
	}
}

func TestReplaceRefusesAFileThatChanged(t *testing.T) {
	path := setUp(t)
	for _, read := range []string{"odd", "ol", "older"} {
		if err := Replace(path, []byte(read), []byte("new")); !errors.Is(err, ErrChanged) {
			t.Errorf("got %v", err)
		}
	}
	expect(t, path, "old", 1)
}

func TestReplaceRefusesAReadOnlyFile(t *testing.T) {
	path := setUp(t)
	must(t, os.Chmod(path, 0o444))
	if err := Replace(path, []byte("old"), []byte("new")); err == nil || !strings.Contains(err.Error(), "read-only") {
		t.Errorf("got %v", err)
	}
	expect(t, path, "old", 1)
}

// The faults that need a process of their own run in a copy of the test program.
func TestMain(m *testing.M) {
	path, big := os.Getenv("FAULT_PATH"), func(b byte) []byte { return bytes.Repeat([]byte{b}, 1<<22) }
	var err error
	switch os.Getenv("FAULT") {
	case "":
		os.Exit(m.Run())
	case "full":
		signal.Ignore(syscall.SIGXFSZ)
		err = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1000, Max: 1000})
	case "folder":
		if os.Getuid() == 0 { // root may write anywhere
			err = syscall.Setuid(65534)
		}
	case "kill":
		for b := byte(0); err == nil; b++ {
			err = Write(path, big(b))
		}
	}
	if err != nil || Replace(path, []byte("old"), big(1)) == nil {
		os.Exit(1)
	}
}

func fault(name, path string) *exec.Cmd {
	cmd := exec.Command(os.Args[0])
	cmd.Env = append(os.Environ(), "FAULT="+name, "FAULT_PATH="+path)
	return cmd
}

func TestFullDiskLeavesTheOriginal(t *testing.T) {
	path := setUp(t)
	must(t, fault("full", path).Run())
	expect(t, path, "old", 1)
}

func TestReadOnlyFolderLeavesTheOriginal(t *testing.T) {
	path := setUp(t)
	dir := filepath.Dir(path)
	must(t, os.Chmod(path, 0o666), os.Chmod(dir, 0o555), os.Chmod(filepath.Dir(dir), 0o755), fault("folder", path).Run(), os.Chmod(dir, 0o755))
	expect(t, path, "old", 1)
}

func TestKillLeavesAWholeFile(t *testing.T) {
	path := setUp(t)
	for i := range 12 {
		cmd := fault("kill", path)
		must(t, cmd.Start())
		time.Sleep(time.Duration(10+3*i) * time.Millisecond)
		must(t, cmd.Process.Kill())
		_ = cmd.Wait()
		if got, _ := os.ReadFile(path); string(got) != "old" && (len(got) != 1<<22 || got[0] != got[len(got)-1]) {
			t.Fatalf("the file has %d bytes", len(got))
		}
	}
	if entries, _ := Find([]string{filepath.Dir(path)}, func(string) bool { return false }); !slices.Equal(entries, []Entry{{Path: path}}) {
		t.Errorf("a walk finds %v", entries)
	}
}

func TestExcluded(t *testing.T) {
	for path, want := range map[string]bool{
		"p/vendor/a.qasm": true, "p/x/vendor/y/a.qasm": true, "p/x/big_1.qasm": true, "p/old/v1/a.qasm": true,
		"p/x/old/v1/a.qasm": false, "p/vendored.qasm": false,
	} {
		if Excluded(path, "p", []string{"vendor/", "big_*.qasm", "old/**/*.qasm"}) != want {
			t.Errorf("%s: want %v", path, want)
		}
	}
}
