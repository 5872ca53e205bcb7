package front

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/source"
)

// The type errors that the languages word alike.

// Excerpt is the text of some code, cut to fit in a message.
func Excerpt(code source.Span) string {
	const longest = 30
	return code.Excerpt(longest)
}

// FailUndeclared is for a name that is not there: its message is the name, then predicate.
// hint is called only if the error is kept, since it may search all that is declared.
func (c *Checker) FailUndeclared(name source.Span, broken Requirement, predicate string, hint func() string) {
	c.NoteUndeclared(name.Text())
	if c.IgnoresErrors() {
		return
	}
	c.Fail(TypeError{
		At:      name,
		Rule:    broken,
		Message: name.Excerpt(source.LongestName) + " " + predicate,
		Hint:    hint(),
	})
}

// Suggest offers the one of known that word misspells. It is "" if there is none.
func Suggest(word string, known []string) string {
	return source.DidYouMean(source.Nearest(word, slices.Values(known)))
}

// Mismatch is for code of the wrong type. Its message reads: "the test of IF must be" "a bool", but this is "an int".
func Mismatch(at source.Span, broken Requirement, because, want, got, hint string) TypeError {
	return TypeError{
		At:      at,
		Rule:    broken,
		Message: fmt.Sprintf("%s %s, but this is %s", because, want, got),
		Hint:    hint,
	}
}

// WrongCount is for a call with too many arguments, or too few.
func WrongCount(at source.Span, by Rule, callee string, arity, given int, hint string) TypeError {
	return TypeError{
		At:      at,
		Rule:    by.Needs("one argument for each parameter"),
		Message: fmt.Sprintf("%s takes %s, but is given %d", callee, english.Plural(arity, "argument", ""), given),
		Hint:    hint,
	}
}
