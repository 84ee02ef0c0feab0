// Package console writes messages and progress to standard error.
//
// On a terminal, messages are in colour, and one line of progress is redrawn below
// them. Anywhere else there is neither, so a log holds only the messages. Errors in
// writing are ignored, since there is nowhere left to report them.
package console

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/ir"
)

// excerptMargin starts each quoted line of source. The bar keeps CI runners from
// taking such a line for a command of their own.
const excerptMargin = "\n  | "

// A Console keeps a line of progress below its messages. It is safe for concurrent use.
type Console struct {
	Painter
	out        io.Writer
	isTerminal bool

	// mu guards out and the fields below.
	mu              sync.Mutex
	progress        string // the bar and its label
	progressIsDrawn bool   // the cursor is at the end of the line of progress
}

// New returns a Console that writes to out.
func New(out io.Writer) *Console {
	return &Console{Painter: PainterFor(out), out: out, isTerminal: isTerminal(out)}
}

// Printf writes a message and ends the line.
func (c *Console) Printf(format string, args ...any) {
	c.AboveProgress(func() {
		_, _ = fmt.Fprintf(c.out, format+"\n", args...)
	})
}

// Error writes an error, with the source line of each diagnostic in it.
func (c *Console) Error(err error) {
	var diagnostics qresynth.Diagnostics
	if !errors.As(err, &diagnostics) {
		c.Printf("%s %s", c.Paint(Red, "qresynth:"), ir.Printable(err.Error()))
		return
	}
	for _, d := range diagnostics {
		c.printDiagnostic(d, Red, "")
	}
}

// Warn writes a warning.
func (c *Console) Warn(d *qresynth.Diagnostic) {
	c.printDiagnostic(d, Yellow, "warning: ")
}

func (c *Console) printDiagnostic(d *qresynth.Diagnostic, style Style, label string) {
	place := fmt.Sprintf("%s:%d:%d:", ir.Printable(d.File), d.Line, d.Column)
	text := c.Paint(style, place) + " " + label + d.Message
	if d.Excerpt != "" {
		text += excerptMargin + strings.ReplaceAll(d.Excerpt, "\n", excerptMargin)
	}
	c.Printf("%s", text)
}
