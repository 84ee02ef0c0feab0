package ir

import (
	"slices"
	"strings"
)

const (
	// A word may have one typo for each bytesPerTypo of its length, and one more, up
	// to maxTypos. Allowing more finds more of the words meant, and more that are not.
	bytesPerTypo = 3
	maxTypos     = 3
	// maxHintLength bounds the words that are compared, which takes quadratic time.
	maxHintLength = 100
)

// Hint returns "; did you mean 'x'?" for the known word closest to word, or ""
// if none is close. Case is ignored, and a tie goes to the word that sorts first.
func Hint(word string, known []string) string {
	best := ""
	allowed := typosAllowed(word)
	for _, candidate := range slices.Sorted(slices.Values(known)) {
		lengthGap := max(len(candidate)-len(word), len(word)-len(candidate))
		if lengthGap > allowed || len(candidate) > maxHintLength {
			continue
		}
		typos := editDistance(strings.ToLower(word), strings.ToLower(candidate))
		if typos <= allowed {
			best = candidate
			allowed = typos - 1 // a later word has to be closer
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean '" + best + "'?"
}

func typosAllowed(word string) int {
	if len(word) < bytesPerTypo { // it is close to every other short word
		return 0
	}
	return min(len(word)/bytesPerTypo+1, maxTypos)
}

// editDistance is the Levenshtein distance in bytes, by dynamic programming on one
// row: after i rounds, row[j] is the distance between a[:i] and b[:j].
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0] // row[j] as it was a round ago
		row[0] = i + 1
		for j := range len(b) {
			substitution := diagonal
			if a[i] != b[j] {
				substitution++
			}
			insertion := row[j] + 1
			deletion := row[j+1] + 1
			diagonal = row[j+1]
			row[j+1] = min(substitution, insertion, deletion)
		}
	}
	return row[len(b)]
}
