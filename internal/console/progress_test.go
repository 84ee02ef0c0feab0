package console

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// workFor returns what is written by work that shows progress, and then prints a
// message. The time passes on a simulated clock.
func workFor(t *testing.T, duration time.Duration, isTerminal bool, label string) string {
	var out strings.Builder
	synctest.Test(t, func(*testing.T) {
		c := &Console{out: &out, isTerminal: isTerminal}
		stop := c.ShowProgress()
		c.SetProgress(label, 1, 4)
		time.Sleep(duration)
		c.Printf("message")
		stop()
	})
	return out.String()
}

func TestProgressIsErasedBeforeAMessage(t *testing.T) {
	const line = "  1s [#####...............] merge"
	got := workFor(t, firstDrawDelay+redrawInterval*3/2, true, "merge")
	if want := line + eraseLine + line + eraseLine + "message\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestQuickWorkShowsNoProgress(t *testing.T) {
	if got := workFor(t, firstDrawDelay/2, true, "merge"); got != "message\n" {
		t.Errorf("got %q", got)
	}
}

func TestALogGetsNoProgress(t *testing.T) {
	if got := workFor(t, time.Minute, false, "merge"); got != "message\n" {
		t.Errorf("got %q", got)
	}
}

func TestProgressNeverWraps(t *testing.T) {
	got := workFor(t, firstDrawDelay+redrawInterval/2, true, strings.Repeat("π", 200))
	line, _, _ := strings.Cut(got, eraseLine)
	if width := len([]rune(line)); width != defaultWidth-1 {
		t.Errorf("the line has %d columns", width)
	}
}

func TestStopErasesProgress(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		c := &Console{out: &out, isTerminal: true}
		stop := c.ShowProgress()
		time.Sleep(2 * firstDrawDelay)
		stop()
		if !strings.HasSuffix(out.String(), eraseLine) {
			t.Errorf("got %q", &out)
		}
	})
}
