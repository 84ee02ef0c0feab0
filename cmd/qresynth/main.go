// Qresynth lowers the T and CS counts of OpenQASM files by exact resynthesis.
// Run qresynth --help for its commands and flags.
package main

import (
	"os"

	"github.com/qresynth/qresynth/internal/cli"
)

// release is set with -ldflags "-X main.release=…" in builds that have no version of their own.
var release string

func main() {
	os.Exit(cli.Main(release))
}
