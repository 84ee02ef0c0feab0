// Package baseline keeps a record of each circuit's counts, to notice when they rise.
package baseline

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/files"
	"github.com/qresynth/qresynth/ir"
)

const version = 1

// A Record is a baseline file. Its paths are relative to the file's folder, with slashes.
type Record struct {
	Version int                        `json:"version"`
	Files   map[string]qresynth.Counts `json:"files"`

	path string
}

// Load reads the record at path. If it does not exist and create is set, the record is empty.
func Load(path string, create bool) (*Record, error) {
	r := &Record{Files: map[string]qresynth.Counts{}, path: path}
	data, err := files.Read(path, qresynth.MaxFileSize)
	if errors.Is(err, fs.ErrNotExist) && create {
		r.Version = version
		return r, nil
	} else if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w; --update creates it", err)
	} else if err != nil {
		return nil, err
	}
	src, err := ir.Decode(path, data)
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(src.Text, r); err != nil {
		offset := int64(1)
		if syntax := new(json.SyntaxError); errors.As(err, &syntax) {
			offset = syntax.Offset
		} else if kind := new(json.UnmarshalTypeError); errors.As(err, &kind) {
			offset, err = kind.Offset, fmt.Errorf("a %s cannot stand here", kind.Value)
		}
		return nil, ir.Diagnostics{src.Errorf(int(max(offset-1, 0)), "this is not a baseline: %v", err)}
	}
	if r.Version != version || r.Files == nil {
		return nil, ir.Diagnostics{src.Errorf(0, "this is not a baseline of version %d, which this release of qresynth reads", version)}
	}
	return r, nil
}

func (r *Record) key(path string) string {
	abs, _ := filepath.Abs(path)
	dir, _ := filepath.Abs(filepath.Dir(r.path))
	if rel, err := filepath.Rel(dir, abs); err == nil {
		path = rel
	}
	return filepath.ToSlash(path)
}

// Rises describes the counts that are above the record, or returns "".
func (r *Record) Rises(s qresynth.Stats) (rises string, known bool) {
	old, known := r.Files[r.key(s.Path)]
	var parts []string
	for _, f := range []struct {
		name     string
		old, now int64
	}{
		{"T", old.T, s.T}, {"CS", old.CS, s.CS}, {"ccx", old.CCX, s.CCX},
		{"CX", old.CX, s.CX}, {"gates", old.Gates, s.Gates}, {"rotations", old.Rotations, s.Rotations},
	} {
		if f.now > f.old {
			parts = append(parts, fmt.Sprintf("%s %d → %d", f.name, f.old, f.now))
		}
	}
	return strings.Join(parts, ", "), known
}

// Update records the counts and writes the file. Other entries stay unless their file is gone.
func (r *Record) Update(all []qresynth.Stats) error {
	maps.DeleteFunc(r.Files, func(key string, _ qresynth.Counts) bool {
		_, err := os.Stat(filepath.Join(filepath.Dir(r.path), filepath.FromSlash(key)))
		return errors.Is(err, fs.ErrNotExist)
	})
	for _, s := range all {
		r.Files[r.key(s.Path)] = s.Counts
	}
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(r); err != nil {
		return err
	}
	return files.Write(r.path, b.Bytes())
}
