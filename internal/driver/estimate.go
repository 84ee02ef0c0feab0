package driver

// An Estimate is what an Approximation is expected to add to the model's first figure.
type Estimate struct {
	// Static is for the file as it is written, and Executed with loops and calls multiplied out.
	Static, Executed float64
	// Rotations is the number of inexact gates that it would replace.
	Rotations int64
}

// Estimation is the stage that prepares and plans as an Approximation does, and synthesises
// nothing. It leaves the file with the exact gates that would stand beside the new ones.
type Estimation struct {
	Approximation
	Into *Estimate
}

// Run fills in the estimate.
func (e Estimation) Run(f *File) error {
	if err := e.prepare(f); err != nil {
		return err
	}
	prog, err := f.inspect()
	if err != nil {
		return err
	}
	e.Into.Static, e.Into.Executed, e.Into.Rotations = e.plan(f, prog, e.Runs.bounded(prog)).Estimate()
	return nil
}
