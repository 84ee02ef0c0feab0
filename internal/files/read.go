// Package files finds, reads and safely replaces the user's files.
package files

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// Read returns the contents of a file of at most limit bytes.
func Read(path string, limit int64) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, describe(path, err)
	}
	defer func() { _ = f.Close() }()
	return ReadOpen(path, f, limit)
}

// ReadOpen is Read for a file that is already open.
func ReadOpen(name string, r io.Reader, limit int64) ([]byte, error) {
	var b bytes.Buffer
	tooLarge := fmt.Errorf("%s:1:1: the file is larger than the limit of %d MiB", name, limit>>20)
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Size() > limit {
			return nil, tooLarge
		} else if err == nil {
			b.Grow(int(info.Size()) + bytes.MinRead)
		}
	}
	if n, err := b.ReadFrom(io.LimitReader(r, limit+1)); err != nil {
		return nil, describe(name, err)
	} else if n > limit {
		return nil, tooLarge
	}
	return b.Bytes(), nil
}

// describe puts the user's path in front of the bare cause of an error.
func describe(path string, err error) error {
	var pathError *fs.PathError
	var linkError *os.LinkError
	if errors.As(err, &pathError) {
		err = pathError.Err
	} else if errors.As(err, &linkError) {
		err = linkError.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}
