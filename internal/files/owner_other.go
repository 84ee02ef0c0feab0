//go:build !unix

package files

import (
	"io/fs"
	"os"
)

// copyOwner has nothing to do where a new file inherits its access from the folder.
func copyOwner(*os.File, fs.FileInfo) {}
