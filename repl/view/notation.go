package view

import (
	"regexp"
	"strings"
	"sync"

	"apsrepl/lang"
)

// scalar writes an integer or a boolean, given as a program prints it, in the view's notation.
func (v View) scalar(text string) string {
	if v.Scalar == nil {
		return text
	}
	return v.Scalar(text)
}

// scalarInText matches an integer or a boolean where a value starts, with what stands before and after it.
var scalarInText = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(^|= ?|\[|, )(-?[0-9]+|true|false)\b([./…]?)`)
})

// Values writes in the view's notation a text that lists values as a program prints them: f(n = 3), or [1, 2].
func (v View) Values(text string) string {
	// Package explore starts a function's code with these words: see functionPrefix there.
	isCode := strings.HasPrefix(text, "the function ")
	if v.Scalar == nil || isCode {
		return text
	}
	return scalarInText().ReplaceAllStringFunc(text, func(match string) string {
		parts := scalarInText().FindStringSubmatch(match)
		isWhole := parts[3] == "" // else it starts a real, or a number that is cut
		if !isWhole {
			return match
		}
		return parts[1] + v.Scalar(parts[2])
	})
}

// closureName is a closure without its code, as in ⟨f⟩ or inF(f).
func (v View) closureName(x lang.Value) string {
	f := x.Function()
	if v.Notation != Formal || isPrimitive(f) {
		return Cut(x.String(), v.limit(mostCode))
	}
	return closureTag(f) + "(" + Cut(f.Name, v.limit(mostCode)) + ")"
}
