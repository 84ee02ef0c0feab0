//go:build unix

package files

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner gives file the owner and group of another file, as far as the user may.
func copyOwner(file *os.File, from fs.FileInfo) {
	const keepOwner = -1
	stat, ok := from.Sys().(*syscall.Stat_t)
	if !ok {
		return
	}
	if err := file.Chown(int(stat.Uid), int(stat.Gid)); err != nil {
		// Only root may give a file away, but any member of a group may choose that group.
		_ = file.Chown(keepOwner, int(stat.Gid))
	}
}
