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

// Replace puts data in the place of a regular file that still holds old. At every
// moment the file is whole: either as it was, or with all of data. It keeps its
// mode and, where the system allows, its owner. A symbolic link is followed.
func Replace(path string, old, data []byte) error {
	unchanged := func(target string) error {
		now, err := Read(target, int64(len(old)))
		if err != nil || !bytes.Equal(now, old) {
			return ErrChanged
		}
		return nil
	}
	if err := replace(path, data, unchanged); err != nil {
		return fmt.Errorf("%w; it was not rewritten", describe(path, err))
	}
	return nil
}

// Write creates or replaces a file as safely as Replace. A device or pipe is
// written to directly.
func Write(path string, data []byte) error {
	var err error
	if info, statErr := os.Stat(path); statErr == nil && !info.Mode().IsRegular() {
		err = os.WriteFile(path, data, 0o666)
	} else {
		err = replace(path, data, func(string) error { return nil })
	}
	if err != nil {
		return describe(path, err)
	}
	return nil
}

var writing sync.RWMutex

// Settle waits for writes under way and blocks later ones, so that the program can end.
func Settle() { writing.Lock() }

func replace(path string, data []byte, lastCheck func(target string) error) (err error) {
	writing.RLock()
	defer writing.RUnlock()
	target, err := filepath.EvalSymlinks(path)
	if errors.Is(err, fs.ErrNotExist) {
		target = path
	} else if err != nil {
		return err
	}
	mode := fs.FileMode(0o666)
	info, statErr := os.Stat(target)
	if statErr == nil {
		if mode = 0o600; !info.Mode().IsRegular() {
			return errors.New("it is not a regular file")
		} else if info.Mode().Perm()&0o222 == 0 {
			return errors.New("it is read-only")
		}
	}
	// The name is hidden, so a walk passes over one that a kill has left behind.
	temporary := filepath.Join(filepath.Dir(target), ".qresynth-"+rand.Text()[:12]+".tmp")
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer func() {
		if err != nil {
			_, _ = f.Close(), os.Remove(temporary)
		}
	}()
	if _, err := f.Write(data); err != nil {
		return err
	}
	if statErr == nil {
		copyOwner(f, info)
		if err := f.Chmod(info.Mode()); err != nil {
			return err
		}
	}
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return err
	}
	if err := lastCheck(target); err != nil {
		return err
	}
	return os.Rename(temporary, target)
}
