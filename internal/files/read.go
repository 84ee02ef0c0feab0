// Package files finds, reads and safely replaces the user's files.
//
// A file is written by atomic replacement: the new text goes into a temporary file
// in the same folder, which is synced and then renamed over the old one. A full disk
// or a kill therefore leaves either the old file or the new one, and never a part.
//
// Every error starts with the path as the user gave it.
package files

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

const mebibyte = 1 << 20

// Read returns the contents of a file of at most limit bytes.
func Read(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, errorAt(path, err)
	}
	defer file.Close()
	return ReadOpen(path, file, limit)
}

// ReadOpen is Read for a file that is already open.
func ReadOpen(name string, r io.Reader, limit int64) ([]byte, error) {
	size := expectedSize(r)
	if size > limit {
		return nil, tooLarge(name, limit)
	}
	// With room to spare, the buffer never has to copy a large file in order to grow.
	var contents bytes.Buffer
	contents.Grow(int(size) + bytes.MinRead)

	// A pipe has no size, and a file may grow, so the limit is enforced here too.
	n, err := contents.ReadFrom(io.LimitReader(r, limit+1))
	if err != nil {
		return nil, errorAt(name, err)
	}
	if n > limit {
		return nil, tooLarge(name, limit)
	}
	return contents.Bytes(), nil
}

// expectedSize returns the size of the file behind r, or 0 if that is not known.
func expectedSize(r io.Reader) int64 {
	file, ok := r.(*os.File)
	if !ok {
		return 0
	}
	info, err := file.Stat()
	if err != nil {
		return 0
	}
	return info.Size()
}

func tooLarge(name string, limit int64) error {
	return fmt.Errorf("%s:1:1: the file is larger than the limit of %d MiB", name, limit/mebibyte)
}

// errorAt puts the user's path in front of the bare cause of an error. The system's
// own message may name a temporary file or the target of a link instead.
func errorAt(path string, err error) error {
	var pathError *fs.PathError
	var linkError *os.LinkError
	switch {
	case errors.As(err, &pathError):
		err = pathError.Err
	case errors.As(err, &linkError):
		err = linkError.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}
