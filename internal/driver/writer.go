package driver

// A Writer turns an optimised file into an output format. One that is not
// OpenQASM gets the final circuits from Result.Program.
type Writer interface {
	Write(*Result) ([]byte, error)
}

// QASM writes OpenQASM, in the version and the encoding of the input.
type QASM struct {
	// Original is the input before it was decoded.
	Original []byte
}

// Write returns the very bytes of the input if nothing changed.
func (w QASM) Write(r *Result) ([]byte, error) {
	if !r.Changed() {
		return w.Original, nil
	}
	return r.Input.Encode(r.Text), nil
}
