package equiv

import (
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"
)

// Cutting a long value or a long output must not cut out where it differs from the others.

// An excerpting says how a list is cut.
type excerpting struct {
	most   int // a list of so many items is not cut
	ends   int // how many are kept at each end
	around int // and on each side of a difference
	noun   string
}

var (
	ofText   = excerpting{most: 200, ends: 20, around: 10, noun: "character"}
	ofOutput = excerpting{most: 20, ends: 2, around: 2, noun: "line"}
)

// firstDifference is the first index at which a and b differ, or the length of the shorter.
func firstDifference(a, b []string) int {
	shorter := min(len(a), len(b))
	for i := range shorter {
		if a[i] != b[i] {
			return i
		}
	}
	return shorter
}

// cut shortens lists that are shown together. It keeps the same places in all, and says how long each gap is.
func (e excerpting) cut(lists [][]string) [][]string {
	var differences []int
	for i, list := range lists {
		for _, other := range lists[:i] {
			differences = append(differences, firstDifference(list, other))
		}
	}
	slices.Sort(differences)
	differences = slices.Compact(differences)
	excerpts := make([][]string, len(lists))
	for i, list := range lists {
		excerpts[i] = e.keep(list, differences)
	}
	return excerpts
}

func (e excerpting) keep(list []string, differences []int) []string {
	if len(list) <= e.most {
		return list
	}
	var kept []string
	gap := 0
	for i, item := range list {
		isNear := func(difference int) bool { return difference-e.around <= i && i <= difference+e.around }
		isAtAnEnd := i < e.ends || i >= len(list)-e.ends
		if !isAtAnEnd && !slices.ContainsFunc(differences, isNear) {
			gap++
			continue
		}
		if gap > 0 {
			kept = append(kept, "…("+english.Plural(gap, e.noun, "")+")…")
			gap = 0
		}
		kept = append(kept, item)
	}
	return kept
}

// cutTexts shortens texts that are shown together.
func cutTexts(texts []string) []string {
	letters := make([][]string, len(texts))
	for i, text := range texts {
		letters[i] = strings.Split(text, "")
	}
	excerpts := make([]string, len(texts))
	for i, kept := range ofText.cut(letters) {
		excerpts[i] = strings.Join(kept, "")
	}
	return excerpts
}

// cutOutputs shortens outputs that are shown together, then the lines that are left.
func cutOutputs(outputs [][]string) [][]string {
	excerpts := ofOutput.cut(outputs)
	var long []*string
	for i := range excerpts {
		excerpts[i] = slices.Clone(excerpts[i])
		for j, line := range excerpts[i] {
			if len(line) > ofText.most {
				long = append(long, &excerpts[i][j])
			}
		}
	}
	cutInPlace(long)
	return excerpts
}

// cutInPlace is cutTexts on the texts that are pointed to.
func cutInPlace(places []*string) {
	texts := make([]string, len(places))
	for i, place := range places {
		texts[i] = *place
	}
	for i, text := range cutTexts(texts) {
		*places[i] = text
	}
}
