package console

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/qresynth/qresynth/ir"
)

const (
	// firstDrawDelay spares quick runs a line that would only flicker.
	firstDrawDelay = time.Second
	// redrawInterval trades a smooth bar against writes to the terminal.
	redrawInterval = time.Second / 8
	barCells       = 20
)

// AboveProgress runs write with the line of progress erased; the next redraw brings
// it back. Whatever writes to the same terminal, by any stream, must go through here.
func (c *Console) AboveProgress(write func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.progressIsDrawn {
		_, _ = io.WriteString(c.out, eraseLine)
		c.progressIsDrawn = false
	}
	write()
}

// SetProgress sets what the line of progress says. It draws nothing, so it may be called often.
func (c *Console) SetProgress(label string, done, total int) {
	if !c.isTerminal {
		return
	}
	filled := barCells * done / max(total, 1)
	bar := strings.Repeat("#", filled) + strings.Repeat(".", barCells-filled)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.progress = "[" + bar + "] " + ir.Printable(label)
}

// ShowProgress keeps the line of progress drawn on a terminal, once the work has
// lasted a moment. Calling stop erases it.
func (c *Console) ShowProgress() (stop func()) {
	if !c.isTerminal {
		return func() {}
	}
	stopped := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() { c.redrawUntil(stopped) })
	return func() {
		close(stopped)
		drawing.Wait()
		c.AboveProgress(func() {})
	}
}

func (c *Console) redrawUntil(stopped <-chan struct{}) {
	start := time.Now()
	wait := firstDrawDelay
	for {
		select {
		case <-stopped:
			return
		case <-time.After(wait):
			c.drawProgress(time.Since(start))
			wait = redrawInterval
		}
	}
}

func (c *Console) drawProgress(elapsed time.Duration) {
	// A line that reached the last column would wrap, and could then not be erased.
	room := widthOf(c.out) - 1
	c.AboveProgress(func() {
		line := []rune(fmt.Sprintf("%3.0fs %s", elapsed.Seconds(), c.progress))
		if len(line) > room {
			line = line[:room]
		}
		_, _ = io.WriteString(c.out, string(line))
		c.progressIsDrawn = true
	})
}
