package rule

import (
	"strconv"
	"strings"

	"apsrepl/lang/term"
)

// A rule about any number of things writes the first and the last: v₁, …, vₙ. So a
// variable is a letter with an index, and vₙ stands for each of v₁, v₂, … in turn.

// A letter is a variable, taken apart.
type letter struct {
	base  string // all but the index: σ for σ₂, and t′ for t₁′
	index int    // a number, or one of the constants below
}

const (
	noIndex       = -1
	lastIndex     = -2 // ₙ, or ₖ where n is taken
	previousIndex = -3 // ₙ₋₁
)

var indexes = []struct {
	text  string
	index int
}{
	{"ₙ₋₁", previousIndex}, {"ₖ₋₁", previousIndex}, {"ₙ", lastIndex}, {"ₖ", lastIndex},
}

func parseLetter(text string) letter {
	for _, each := range indexes {
		if base, primes, found := strings.Cut(text, each.text); found {
			return letter{base: base + primes, index: each.index}
		}
	}
	parsed := letter{index: noIndex}
	for _, r := range text {
		if '₀' <= r && r <= '₉' {
			parsed.index = 10*max(parsed.index, 0) + int(r-'₀')
		} else {
			parsed.base += string(r)
		}
	}
	return parsed
}

// at is the letter that l stands for when n is known.
func (l letter) at(n int) letter {
	switch l.index {
	case lastIndex:
		l.index = n
	case previousIndex:
		l.index = n - 1
	}
	return l
}

// Subscript writes n below the line, as in σ₁₂.
func Subscript(n int) string { return term.Subscript(strconv.Itoa(n)) }
