// Package console writes messages and progress to standard error.
package console

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/ir"
)

// A Style is an ANSI text attribute.
type Style string

// The styles in use.
const (
	Red    Style = "31"
	Green  Style = "32"
	Yellow Style = "33"
	Cyan   Style = "36"
)

// A Painter colours text if it is true.
type Painter bool

// isTerminal reports whether w is a terminal that understands escape sequences.
func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb"
}

// PainterFor returns the Painter for text that goes to w.
func PainterFor(w io.Writer) Painter { return Painter(isTerminal(w) && os.Getenv("NO_COLOR") == "") }

// Paint returns text in a style.
func (p Painter) Paint(s Style, text string) string {
	if !p {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

// A Console keeps a line of progress below its messages. It is safe for concurrent use.
type Console struct {
	Painter
	out      io.Writer
	terminal bool

	mu      sync.Mutex
	status  string
	showing bool
}

// New returns a Console that writes to out.
func New(out io.Writer) *Console {
	return &Console{Painter: PainterFor(out), out: out, terminal: isTerminal(out)}
}

// Above runs print with the line of progress out of the way.
func (c *Console) Above(print func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.showing {
		_, _ = io.WriteString(c.out, "\r\x1b[K")
		c.showing = false
	}
	print()
}

// Printf writes a message and ends the line.
func (c *Console) Printf(format string, args ...any) {
	c.Above(func() { _, _ = fmt.Fprintf(c.out, format+"\n", args...) })
}

// Error writes an error, with the source line of each diagnostic in it.
func (c *Console) Error(err error) {
	var all qresynth.Diagnostics
	if !errors.As(err, &all) {
		c.Printf("%s %s", c.Paint(Red, "qresynth:"), ir.Printable(err.Error()))
	}
	for _, d := range all {
		c.diagnostic(d, Red, "")
	}
}

// Warn writes a warning.
func (c *Console) Warn(d *qresynth.Diagnostic) { c.diagnostic(d, Yellow, "warning: ") }

func (c *Console) diagnostic(d *qresynth.Diagnostic, s Style, label string) {
	place := fmt.Sprintf("%s:%d:%d:", ir.Printable(d.File), d.Line, d.Column)
	text := c.Paint(s, place) + " " + label + d.Message
	if d.Excerpt != "" {
		// The bar keeps CI runners from taking a quoted line for a command of their own.
		text += "\n  | " + strings.ReplaceAll(d.Excerpt, "\n", "\n  | ")
	}
	c.Printf("%s", text)
}

// Status sets what the line of progress says.
func (c *Console) Status(what string, done, total int) {
	if !c.terminal {
		return
	}
	const cells = 20
	filled := cells * done / max(total, 1)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.status = "[" + strings.Repeat("#", filled) + strings.Repeat(".", cells-filled) + "] " + ir.Printable(what)
}

// ShowProgress draws the line of progress on a terminal, once the work has lasted
// a second, until stop is called.
func (c *Console) ShowProgress() (stop func()) {
	if !c.terminal {
		return func() {}
	}
	done, start := make(chan struct{}), time.Now()
	var wg sync.WaitGroup
	wg.Go(func() {
		for wait := time.Second; ; wait = time.Second / 8 {
			select {
			case <-done:
				c.Above(func() {})
				return
			case <-time.After(wait):
				c.draw(time.Since(start))
			}
		}
	})
	return func() {
		close(done)
		wg.Wait()
	}
}

func (c *Console) draw(elapsed time.Duration) {
	width, _, err := term.GetSize(int(c.out.(*os.File).Fd()))
	if err != nil || width < 20 {
		width = 80
	}
	c.Above(func() {
		line := []rune(fmt.Sprintf("%3.0fs %s", elapsed.Seconds(), c.status))
		_, _ = io.WriteString(c.out, string(line[:min(len(line), width-1)]))
		c.showing = true
	})
}
