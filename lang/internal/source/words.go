package source

import (
	"fmt"
	"iter"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest is the candidate that word most likely misspells, or "".
func Nearest(word string, candidates iter.Seq[string]) string {
	const longest = 64
	if len(word) > longest {
		return ""
	}
	lower := strings.ToLower(word)
	best, bound := "", 1+min(2, len([]rune(word))/3)
	for candidate := range candidates {
		if candidate == word || len(candidate) > longest {
			continue
		}
		other := strings.ToLower(candidate)
		distance := levenshtein.ComputeDistance(lower, other)
		if distance == 2 && swapsNeighbours(lower, other) {
			distance = 1
		}
		if distance < bound || distance == bound && best != "" && candidate < best {
			best, bound = candidate, distance
		}
	}
	return best
}

func swapsNeighbours(a, b string) bool {
	for i := 0; len(a) == len(b) && i+1 < len(a); i++ {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}

// Count gives "1 cell" or "3 cells".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Cut shortens text to limit characters, for a message.
func Cut(text string, limit int) string {
	count := 0
	for i := range text {
		if count++; count > limit {
			return text[:i] + "…"
		}
	}
	return text
}
