package verify

import "slices"

// gateByGate measures gates on many wires, where each of a is in b as it is, or as a word
// on its one wire.
func (w *walker) gateByGate(a, b []step) bool {
	for _, st := range slices.Concat(a, b) {
		w.release(st.wires())
	}
	return false
}
