package source

import (
	"errors"
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Kind is the sort of a Diagnostic, as printed.
type Kind string

// The kinds of Diagnostic.
const (
	SyntaxError  Kind = "syntax error"
	TypeError    Kind = "type error"
	RuntimeError Kind = "runtime error"
)

// A Diagnostic says what is wrong at a place in a program.
type Diagnostic struct {
	Kind       Kind
	Span       Span
	Message    string
	Rule       string // the rule that cannot apply and what it asks, as in "ECHO: Γ ⊢ e : int"
	Hint       string // the cure
	Calls      []Call // what led to a runtime error, innermost first
	StuckAt    Span   // if no rule applies: the one that came near, in its rule file
	ExtendedAt Span   // for a slip in an extended rule file: the line that leads to that, in the outermost one
	Incomplete bool   // more text could mend it
}

// A Call is one link in the chain that led to a runtime error.
type Call struct {
	Text    string // the function and its arguments
	From    Span
	Skipped int // how many calls are left out after this one
}

// Error gives FILE:LINE:COL: KIND: message.
func (d *Diagnostic) Error() string { return fmt.Sprintf("%s: %s: %s", d.Span, d.Kind, d.Message) }

// Is says whether err is a Diagnostic of that kind.
func Is(err error, kind Kind) bool {
	diagnostic, ok := errors.AsType[*Diagnostic](err)
	return ok && diagnostic.Kind == kind
}

// Syntax makes a syntax error.
func Syntax(at Span, message, hint string) *Diagnostic {
	return &Diagnostic{Kind: SyntaxError, Span: at, Message: message, Hint: hint}
}

// longestCompared bounds the words that Nearest looks at: comparing two costs the product of their lengths.
const longestCompared = 64

// Nearest is the candidate that word most likely misspells, or "".
// Of two that are as near, it is the first in alphabetical order.
func Nearest(word string, candidates iter.Seq[string]) string {
	if len(word) > longestCompared {
		return ""
	}
	lower := strings.ToLower(word)
	best := ""
	fewest := toleratedSlips(word) + 1
	for candidate := range candidates {
		if candidate == word || len(candidate) > longestCompared {
			continue
		}
		slips := countSlips(lower, strings.ToLower(candidate))
		winsTie := slips == fewest && candidate < best
		if slips < fewest || winsTie {
			best = candidate
			fewest = slips
		}
	}
	return best
}

// DidYouMean is the hint that offers what Nearest has found. It is "" if that is nothing.
func DidYouMean(nearest string) string {
	if nearest == "" {
		return ""
	}
	return "did you mean " + nearest + "?"
}

// toleratedSlips is one for every three letters, and two at most.
func toleratedSlips(word string) int { return min(2, utf8.RuneCountInString(word)/3) }

// countSlips counts the letters added, dropped, changed or swapped between a and b.
func countSlips(a, b string) int {
	distance := levenshtein.ComputeDistance(a, b)
	if distance == 2 && swapsNeighbours(a, b) {
		return 1
	}
	return distance
}

// swapsNeighbours says whether a is b with two neighbouring letters exchanged.
func swapsNeighbours(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range len(a) - 1 {
		if a[i] != b[i] {
			swapped := a[i] == b[i+1] && a[i+1] == b[i]
			return swapped && a[i+2:] == b[i+2:]
		}
	}
	return false
}

// LongestName is how much of a name a message quotes.
const LongestName = 40

// Cut shortens text to limit characters, for a message.
func Cut(text string, limit int) string {
	count := 0
	for offset := range text {
		if count >= limit {
			return text[:offset] + "…"
		}
		count++
	}
	return text
}
