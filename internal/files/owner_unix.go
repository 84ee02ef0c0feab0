//go:build unix

package files

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner gives f the owner and group of another file, as far as the user may.
func copyOwner(f *os.File, from fs.FileInfo) {
	if s, ok := from.Sys().(*syscall.Stat_t); ok && f.Chown(int(s.Uid), int(s.Gid)) != nil {
		_ = f.Chown(-1, int(s.Gid))
	}
}
