// Package planted switches the bugs of the mutation test on and off. The product
// never imports it: only the overlay that scripts/mutate builds from does.
package planted

import (
	"os"
	"sync/atomic"
)

// Variable is the environment variable that names the one bug that is on. It is
// read at start-up, so a bug also reaches the tables that are made then.
const Variable = "QRESYNTH_MUTATION"

var (
	active  = os.Getenv(Variable)
	reached atomic.Bool
)

// On reports whether the named bug is the one that is on.
func On(name string) bool {
	if name != active {
		return false
	}
	reached.Store(true)
	return true
}

// Pick returns wrong if the named bug is on, and otherwise right.
func Pick[T any](name string, right, wrong T) T {
	if On(name) {
		return wrong
	}
	return right
}

// Reached reports whether the code of the bug that is on has run.
func Reached() bool { return reached.Load() }
