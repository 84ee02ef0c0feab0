package planted

import "testing"

func TestOnlyTheActiveBugIsPickedAndReached(t *testing.T) {
	active = "this"
	if Pick("other", "right", "wrong") != "right" || Reached() {
		t.Error("a bug that is off took effect")
	}
	if Pick("this", "right", "wrong") != "wrong" || !Reached() {
		t.Error("the bug that is on took no effect")
	}
}
