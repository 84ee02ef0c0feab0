// Package baseline keeps a record of each circuit's counts, to notice when they rise.
//
// The record is a JSON file that users commit beside their circuits. So its paths
// are relative to its own folder and have slashes, which makes it the same on every
// machine, and each count has a line, which keeps diffs small.
//
// The format only ever gains fields, so entries of several releases can stand side by
// side (entry.go). Each is compared by the rules that it was counted by (compare.go).
package baseline

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/files"
	"github.com/qresynth/qresynth/ir"
)

// version is that of the file format.
const version = 1

// A Record is a baseline file.
type Record struct {
	Version int              `json:"version"`
	Files   map[string]Entry `json:"files"`

	path string
}

// Load reads the record at path.
func Load(path string) (*Record, error) {
	data, err := files.Read(path, qresynth.MaxFileSize)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w; --update creates it", err)
	}
	if err != nil {
		return nil, err
	}
	return parse(path, data)
}

// LoadOrNew is Load, but returns an empty record if there is no file at path.
// A damaged file is still an error, so that an update never overwrites one.
func LoadOrNew(path string) (*Record, error) {
	record, err := Load(path)
	if errors.Is(err, fs.ErrNotExist) {
		return &Record{Version: version, Files: map[string]Entry{}, path: path}, nil
	}
	return record, err
}

func parse(path string, data []byte) (*Record, error) {
	source, err := ir.Decode(path, data)
	if err != nil {
		return nil, err
	}
	record := &Record{Files: map[string]Entry{}, path: path}
	if err := json.Unmarshal(source.Text, record); err != nil {
		offset, reason := locate(err)
		return nil, ir.Diagnostics{source.Errorf(offset, "this is not a baseline: %s", reason)}
	}
	if record.Version != version || record.Files == nil {
		const message = "this is not a baseline of version %d, which this release of qresynth reads"
		return nil, ir.Diagnostics{source.Errorf(0, message, version)}
	}
	return record, nil
}

// locate returns the offset of the last byte that the JSON decoder read before an
// error, and the reason without the names of Go types.
func locate(err error) (offset int, reason string) {
	var bytesRead int64
	reason = err.Error()
	var syntaxError *json.SyntaxError
	var typeError *json.UnmarshalTypeError
	switch {
	case errors.As(err, &syntaxError):
		bytesRead = syntaxError.Offset
	case errors.As(err, &typeError):
		bytesRead = typeError.Offset
		reason = fmt.Sprintf("a %s cannot stand here", typeError.Value)
	}
	return int(max(bytesRead-1, 0)), reason
}

// keyOf returns the key in Files for a path as the user gave it.
func (r *Record) keyOf(path string) string {
	if relative, err := files.Relative(filepath.Dir(r.path), path); err == nil {
		return relative
	}
	return filepath.ToSlash(path)
}

// Update records the counts and writes the file. Other entries stay unless their
// file is gone, so that part of a repository can be updated alone.
func (r *Record) Update(counted []File) error {
	r.forgetDeletedFiles()
	for i := range counted {
		r.Files[r.keyOf(counted[i].Stats.Path)] = newEntry(&counted[i])
	}
	text, err := json.MarshalIndent(r, "", "  ")
	if err != nil {
		return err
	}
	return files.Write(r.path, append(text, '\n'))
}

func (r *Record) forgetDeletedFiles() {
	for key := range r.Files {
		path := filepath.Join(filepath.Dir(r.path), filepath.FromSlash(key))
		if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
			delete(r.Files, key)
		}
	}
}
