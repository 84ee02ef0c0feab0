//go:build unix

package files

import (
	"bytes"
	"errors"
	"fmt"
	"io"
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

// oldFile returns the path of a file that holds "old", alone in its folder.
func oldFile(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "a.qasm")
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
	path := oldFile(t)
	link := path + ".link"
	must(t, os.Symlink("a.qasm", link))
	must(t, Replace(link, []byte("old"), []byte("new")))
	expect(t, path, "new", 2)
	info, _ := os.Stat(path)
	target, _ := os.Readlink(link)
	if info.Mode().Perm() != 0o640 || target != "a.qasm" {
		t.Errorf("the mode is %v and the link leads to %q", info.Mode(), target)
	}
}

func TestReplaceRefusesAFileThatChanged(t *testing.T) {
	path := oldFile(t)
	for _, read := range []string{"odd", "ol", "older"} {
		if err := Replace(path, []byte(read), []byte("new")); !errors.Is(err, ErrChanged) {
			t.Errorf("got %v", err)
		}
	}
	expect(t, path, "old", 1)
}

func TestReplaceRefusesAReadOnlyFile(t *testing.T) {
	path := oldFile(t)
	must(t, os.Chmod(path, 0o444))
	err := Replace(path, []byte("old"), []byte("new"))
	if err == nil || !strings.Contains(err.Error(), "read-only") {
		t.Errorf("got %v", err)
	}
	expect(t, path, "old", 1)
}

func TestWriteCreatesAndReplaces(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.qasm")
	for _, text := range []string{"first", "second"} {
		must(t, Write(path, []byte(text)))
		expect(t, path, text, 1)
	}
}

func TestWriteNamesTheUsersPathInAnError(t *testing.T) {
	path := filepath.Join(t.TempDir(), "missing", "a.qasm")
	err := Write(path, nil)
	if err == nil || err.Error() != path+": no such file or directory" {
		t.Errorf("got %v", err)
	}
}

func TestAPipeIsWrittenToButNeverReplaced(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	reader, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	defer reader.Close()

	must(t, Write(path, []byte("new")))
	got, err := io.ReadAll(reader)
	if err != nil || string(got) != "new" {
		t.Errorf("the pipe gives %q, %v", got, err)
	}
	err = Replace(path, nil, []byte("new"))
	if err == nil || !strings.Contains(err.Error(), "not a regular file") {
		t.Errorf("got %v", err)
	}
}

// The faults that need a process of their own run in a copy of the test program.
const (
	fullDisk       = "full disk"
	readOnlyFolder = "read-only folder"
	killed         = "killed"
)

// bigSize makes a write last long enough to be killed in the middle.
const bigSize = 1 << 22

func TestMain(m *testing.M) {
	fault := os.Getenv("FAULT")
	if fault == "" {
		os.Exit(m.Run())
	}
	if err := suffer(fault, os.Getenv("FAULT_PATH")); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// suffer sets up a fault, and returns nil if Replace then fails as it should.
func suffer(fault, path string) error {
	const nobody = 65534
	var err error
	switch fault {
	case fullDisk:
		signal.Ignore(syscall.SIGXFSZ)
		err = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1000, Max: 1000})
	case readOnlyFolder:
		if os.Getuid() == 0 { // root may write anywhere
			err = syscall.Setuid(nobody)
		}
	case killed:
		for filler := byte(0); err == nil; filler++ {
			err = Write(path, bytes.Repeat([]byte{filler}, bigSize))
		}
	}
	if err != nil {
		return err
	}
	if Replace(path, []byte("old"), make([]byte, bigSize)) == nil {
		return errors.New("the file was replaced")
	}
	return nil
}

func processWith(fault, path string) *exec.Cmd {
	cmd := exec.Command(os.Args[0])
	cmd.Env = append(os.Environ(), "FAULT="+fault, "FAULT_PATH="+path)
	return cmd
}

func TestFullDiskLeavesTheOriginal(t *testing.T) {
	path := oldFile(t)
	must(t, processWith(fullDisk, path).Run())
	expect(t, path, "old", 1)
}

func TestReadOnlyFolderLeavesTheOriginal(t *testing.T) {
	path := oldFile(t)
	dir := filepath.Dir(path)
	must(t, os.Chmod(path, 0o666))
	must(t, os.Chmod(filepath.Dir(dir), 0o755))
	must(t, os.Chmod(dir, 0o555))
	defer func() { must(t, os.Chmod(dir, 0o755)) }()
	must(t, processWith(readOnlyFolder, path).Run())
	expect(t, path, "old", 1)
}

func TestKillLeavesAWholeFile(t *testing.T) {
	path := oldFile(t)
	for i := range 12 {
		writer := processWith(killed, path)
		must(t, writer.Start())
		time.Sleep(time.Duration(10+3*i) * time.Millisecond) // any moment will do
		must(t, writer.Process.Kill())
		_ = writer.Wait()

		got, _ := os.ReadFile(path)
		isOneWholeWrite := len(got) == bigSize && got[0] == got[bigSize-1]
		if string(got) != "old" && !isOneWholeWrite {
			t.Fatalf("the file has %d bytes", len(got))
		}
	}
	entries, _ := Find([]string{filepath.Dir(path)}, skipNothing)
	if !slices.Equal(entries, []Entry{{Path: path}}) {
		t.Errorf("a walk finds %v", entries)
	}
}
