package engine

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// How the reader goes on after a slip, and reports none that only follows from another.

// Errors is the slips of a rule file, in the order of its text.
type Errors []*source.Diagnostic

func (e Errors) Error() string { return e[0].Error() }

// Unwrap gives the first.
func (e Errors) Unwrap() error { return e[0] }

const (
	mostErrors   = 20  // that are listed
	mostFailures = 100 // of judgements and conditions, listed or not
)

func (e Errors) isFull() bool { return len(e) == mostErrors }

// add notes a slip, unless its place has one already.
func (e *Errors) add(at source.Span, message, hint string) {
	isThere := func(other *source.Diagnostic) bool { return other.Span == at }
	if !e.isFull() && !slices.ContainsFunc(*e, isThere) {
		*e = append(*e, source.Syntax(at, message, hint))
	}
}

// addOnce is for a slip whose one cure does for all its places, such as a missing heading.
func (e *Errors) addOnce(at source.Span, message, hint string) {
	if !slices.ContainsFunc(*e, func(other *source.Diagnostic) bool { return other.Message == message }) {
		e.add(at, message, hint)
	}
}

// hasOneIn says whether a slip starts in some stretch of a file.
func (e Errors) hasOneIn(stretch source.Span) bool {
	return slices.ContainsFunc(e, func(slip *source.Diagnostic) bool {
		return slip.Span.File == stretch.File && stretch.Start <= slip.Span.Start && slip.Span.Start <= stretch.End
	})
}

// arranged has the slips of a file before those of the files that it extends. It is the file's fault if a built-in one has any.
func (e Errors) arranged(g *Grammar, library Library) Errors {
	rank := func(slip *source.Diagnostic) string {
		if slip.Span.File == g.file {
			return ""
		}
		return slip.Span.File.Name()
	}
	slices.SortStableFunc(e, func(a, b *source.Diagnostic) int { return cmp.Or(cmp.Compare(rank(a), rank(b)), syntax.ByPlace(a, b)) })
	for _, slip := range e {
		slip.ExtendedAt = g.ways[rank(slip)]
		if slices.Contains(library.Names, rank(slip)) && slip.Hint != newShapeHint {
			slip.Hint = "this no longer fits what " + g.Name + " declares: write it anew there, or drop it with without"
		}
	}
	return e
}

func (r *reader) hasGivenUp() bool { return r.errors.isFull() || r.failures > mostFailures }

// slipsOf is those that some reading would add.
func (r *reader) slipsOf(read func()) Errors {
	earlier := *r.errors
	*r.errors = nil
	read()
	found := *r.errors
	*r.errors = earlier
	return found
}

// attempt reads a judgement, a condition or a case of a function. It reports one slip at most, by its likeliest cause.
func (r *reader) attempt(list tokens, read func()) {
	found := r.slipsOf(read)
	if found == nil {
		return
	}
	r.failures++
	slip := cmp.Or(r.foreignSign(list), found[0])
	isItsLike := func(other *source.Diagnostic) bool { return haveOneCure(slip, other) }
	if !r.followsFromAnother(list) && !slices.ContainsFunc(*r.errors, isItsLike) {
		r.errors.add(slip.Span, slip.Message, slip.Hint)
	}
}

// haveOneCure is true of two uses of something that is not declared, and of two that differ from their production in the same way.
func haveOneCure(a, b *source.Diagnostic) bool {
	isUndeclared := strings.HasSuffix(a.Message, isNoLetter) || strings.HasPrefix(a.Message, noRelation)
	expected, _, _ := strings.Cut(a.Message, ", but")
	differsAlike := strings.HasPrefix(a.Hint, grammarHas) && a.Hint == b.Hint && strings.HasPrefix(b.Message, expected+", but")
	return (isUndeclared && a.Message == b.Message) || differsAlike
}

// followsFromAnother says whether some tokens that cannot be read may be right all the same.
func (r *reader) followsFromAnother(list tokens) bool {
	at := list.span()
	isRestOfLine := list.find("⊢") == nil && r.errors.hasOneIn(at.File.Line(at.Line()))
	isInherited := at.File.Name() != r.Name && r.hasFaultyDeclaration
	return isRestOfLine || isInherited || slices.ContainsFunc(list, r.isDoubtful)
}

// isDoubtful is true of a word whose declaration has a slip, unless it is plain what that means.
func (r *reader) isDoubtful(t token) bool {
	if r.origins == nil {
		r.origins = map[string]*item{}
		for _, it := range slices.DeleteFunc(slices.Clone(r.items), (*item).isRule) {
			for _, declared := range it.tokens {
				for _, stem := range []string{declared.stem(), strings.ToLower(declared.stem())} {
					r.origins[stem] = cmp.Or(r.origins[stem], it)
				}
			}
		}
	}
	origin := cmp.Or(r.origins[t.stem()], r.origins[strings.ToLower(t.stem())])
	isMended := func(slip *source.Diagnostic) bool { return slices.Contains(r.mended, slip.Span) }
	return origin != nil && (origin.isBroken || slices.DeleteFunc(slices.Clone(*r.errors), isMended).hasOneIn(origin.span))
}

// stem is a word with no index and no prime.
func (t token) stem() string {
	end := strings.IndexFunc(t.text, func(r rune) bool { return !unicode.IsLower(r) && !unicode.IsUpper(r) })
	if end <= 0 {
		end = len(t.text)
	}
	return t.text[:end]
}

// mayHaveRule says whether a rule that could not be read may be the one for a construct, which a keyword stands for.
func (r *reader) mayHaveRule(keyword token, typing bool) bool {
	isKeyword := func(t token) bool { return strings.EqualFold(t.stem(), keyword.stem()) }
	return slices.ContainsFunc(r.unread, func(written writtenRule) bool {
		isOfKind := (written.section == typingSection) == typing || (written.tokens.find("⇝") == nil) == typing
		code := written.code()
		if len(code) == 0 {
			return isOfKind && slices.ContainsFunc(written.tokens, isKeyword)
		}
		read, _ := r.tokensOf(code)
		isMisspelt := slices.ContainsFunc(read, isUnknown) && !slices.ContainsFunc(code, r.isDoubtful)
		return isOfKind && (isMisspelt || r.keywordsOf(code) == nil || slices.ContainsFunc(code, isKeyword))
	})
}
