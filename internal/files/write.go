package files

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// ErrChanged is the error when a file is no longer what was read from it.
var ErrChanged = errors.New("it changed while qresynth was working")

const (
	newFileMode     fs.FileMode = 0o666 // which the umask then narrows
	privateFileMode fs.FileMode = 0o600
	anyWriteBit     fs.FileMode = 0o222
)

// Replace puts data in the place of a regular file that still holds old. At every
// moment the file is whole: either as it was, or with all of data. It keeps its
// mode and, where the system allows, its owner. A symbolic link is followed.
func Replace(path string, old, data []byte) error {
	checkUnchanged := func(target string) error {
		now, err := Read(target, int64(len(old)))
		if err != nil || !bytes.Equal(now, old) {
			return ErrChanged
		}
		return nil
	}
	if err := writeAtomically(path, data, checkUnchanged); err != nil {
		return fmt.Errorf("%w; it was not rewritten", errorAt(path, err))
	}
	return nil
}

// Write creates or replaces a file as safely as Replace. A device or pipe is
// written to directly.
func Write(path string, data []byte) error {
	var err error
	if isSpecial(path) {
		err = os.WriteFile(path, data, newFileMode)
	} else {
		err = writeAtomically(path, data, func(string) error { return nil })
	}
	if err != nil {
		return errorAt(path, err)
	}
	return nil
}

// isSpecial reports whether path exists and is not a regular file.
func isSpecial(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}

// writesUnderWay is held, shared, for as long as a temporary file exists.
var writesUnderWay sync.RWMutex

// StopWriting waits for writes under way and blocks later ones for good, so that the
// program can end without leaving a temporary file.
func StopWriting() {
	writesUnderWay.Lock()
}

// writeAtomically renames a temporary file over path. lastCheck can still refuse; it
// runs just before the rename, to leave the least time for a change to go unnoticed.
func writeAtomically(path string, data []byte, lastCheck func(target string) error) error {
	writesUnderWay.RLock()
	defer writesUnderWay.RUnlock()

	target, existing, err := findTarget(path)
	if err != nil {
		return err
	}
	temporary, err := createBeside(target, existing)
	if err != nil {
		return err
	}
	err = fillAndClose(temporary, data, existing)
	if err == nil {
		err = lastCheck(target)
	}
	if err == nil {
		err = os.Rename(temporary.Name(), target)
	}
	if err != nil {
		_ = os.Remove(temporary.Name())
	}
	return err
}

// findTarget follows links to the file to replace. existing is nil if there is none yet.
func findTarget(path string) (target string, existing fs.FileInfo, err error) {
	target, err = filepath.EvalSymlinks(path)
	if errors.Is(err, fs.ErrNotExist) {
		target = path
	} else if err != nil {
		return "", nil, err
	}
	existing, err = os.Stat(target)
	switch {
	case err != nil:
		return target, nil, nil
	case !existing.Mode().IsRegular():
		return "", nil, errors.New("it is not a regular file")
	case existing.Mode().Perm()&anyWriteBit == 0:
		// A rename needs only the folder to be writable, and would ignore this.
		return "", nil, errors.New("it is read-only")
	}
	return target, existing, nil
}

// createBeside creates the temporary file in the target's folder, since a rename is
// atomic only within one file system.
func createBeside(target string, existing fs.FileInfo) (*os.File, error) {
	const randomLetters = 12
	// The name is hidden, so a walk passes over one that a kill has left behind.
	name := ".qresynth-" + rand.Text()[:randomLetters] + ".tmp"
	mode := newFileMode
	if existing != nil {
		mode = privateFileMode // until it has the mode of the existing file, which may be secret
	}
	return os.OpenFile(filepath.Join(filepath.Dir(target), name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
}

// fillAndClose writes data through to the disk, with the owner and mode of the existing file, if any.
func fillAndClose(file *os.File, data []byte, existing fs.FileInfo) error {
	defer file.Close() // for the early returns
	if _, err := file.Write(data); err != nil {
		return err
	}
	if existing != nil {
		copyOwner(file, existing)
		if err := file.Chmod(existing.Mode()); err != nil {
			return err
		}
	}
	if err := file.Sync(); err != nil {
		return err
	}
	return file.Close()
}
