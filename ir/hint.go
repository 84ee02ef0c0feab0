package ir

import (
	"slices"
	"strings"
)

// Hint returns "; did you mean 'x'?" for the known word closest to word, or ""
// if none is close.
func Hint(word string, known []string) string {
	best, least := "", min(4, (len(word)+3)/3+1)
	if len(word) <= 2 {
		least = 1 // only a difference of case
	}
	for _, k := range slices.Sorted(slices.Values(known)) {
		if gap := len(k) - len(word); gap >= least || -gap >= least || len(k) > 100 {
			continue
		}
		if d := distance(strings.ToLower(word), strings.ToLower(k)); d < least {
			best, least = k, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean '" + best + "'?"
}

// distance is the Levenshtein distance in bytes.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
