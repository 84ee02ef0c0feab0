package ir

import "testing"

func TestHint(t *testing.T) {
	known := []string{"swap", "cswap", "rz", "rx", "measure", "barrier"}
	for word, want := range map[string]string{
		"swop":    "swap",
		"cswop":   "cswap",
		"mesure":  "measure",
		"RZ":      "rz",
		"rxz":     "rx", // a tie
		"ry":      "",   // too short for a typo
		"toffoli": "",
	} {
		if want != "" {
			want = "; did you mean '" + want + "'?"
		}
		if got := Hint(word, known); got != want {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}

func TestEditDistance(t *testing.T) {
	for words, want := range map[[2]string]int{{"kitten", "sitting"}: 3, {"", "abc"}: 3, {"ab", "ba"}: 2, {"same", "same"}: 0} {
		if editDistance(words[0], words[1]) != want || editDistance(words[1], words[0]) != want {
			t.Errorf("%v: want %d", words, want)
		}
	}
}
