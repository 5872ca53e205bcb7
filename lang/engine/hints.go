package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// The cause and the cure of a slip in a rule. Nothing here runs on a sound file.

// suggest offers the one of known that a word misspells, or else a hint.
func suggest(word string, known []string, hint string) string {
	if nearest := source.Nearest(word, slices.Values(known)); nearest != "" {
		return source.DidYouMean(nearest)
	}
	const shortest = 3 // of an abbreviation, as Env is
	if i := slices.IndexFunc(known, func(name string) bool { return strings.HasPrefix(name, word) }); i >= 0 && len(word) >= shortest {
		return source.DidYouMean(known[i])
	}
	return hint
}

// foreignSigns has the cure for those that come from another notation, or from the copy of a PDF.
var foreignSigns = []struct{ signs, cure string }{
	{"` |= ⊨ ├", "write ⊢, or |- on a keyboard"},
	{"=> ==> --> ⇒ ⟹ ⟶ ⇓ ↓", "write ⇝, or ~> on a keyboard"},
	{"==", "write ="},
	{"=<", "write ≤, or <= on a keyboard"},
	{"<> /=", "write ≠, or != on a keyboard"},
	{"&& ∧", "part two conditions by and, a new line, or three spaces"},
	{"|| ∨", "write one rule for each case, or v ∈ {a, b}"},
	{"// /* --", "a comment starts with #"},
	{"%", "a comment starts with #, and a remainder is n - n ÷ i × i"},
}

// foreignSign finds one among some tokens that cannot be read, or gives nil.
func (r *reader) foreignSign(list tokens) *source.Diagnostic {
	list = joinSigns(list, nil)
	for i, t := range list {
		next := list.at(i + 1)
		switch {
		case t.span.Text() == `\` && next.isWord() && next.gap == 0 && len(next.stem()) > 2:
			return source.Syntax(list[i:i+2].span(), "a rule is not written in LaTeX",
				"type the sign itself, or as in: rho, sigma |-Expr e1 ~> v1")
		case t.isWord() && IsState(r.sortOfPart(list[i:])) && next.is("0", "00", "000"):
			return source.Syntax(next.span, "this is how a PDF copies a prime", "write "+t.text+strings.Repeat("'", len(next.text)))
		}
		for _, foreign := range foreignSigns {
			if slices.Contains(strings.Fields(foreign.signs), t.text) && !r.parser.HasWord(t.text) {
				return source.Syntax(t.span, t.text+" means nothing in a rule", foreign.cure)
			}
		}
	}
	return nil
}

const isNoLetter = " is no letter, and no word of the grammar"

// unknownWord is about token i. What stands around it tells what it is meant to be.
func (r *reader) unknownWord(list tokens, i int) *source.Diagnostic {
	t := list[i]
	isIt := func(relation *Relation) bool { return strings.EqualFold(relation.Name, t.text) }
	if slices.ContainsFunc(r.Relations, isIt) {
		return source.Syntax(t.span, t.text+" is no letter", "the name of a relation touches its ⊢, as in ⊢"+t.text)
	}
	letters := slices.Sorted(maps.Keys(r.letters))
	name := source.Cut(t.text, source.LongestName)
	if size := utf8.RuneCountInString(t.stem()); size <= 2 { // it is near to any letter
		return source.Syntax(t.span, string([]rune(t.text)[:size])+isNoLetter,
			"the letters are "+inBrief(letters, " ")+". Declare another in the section letters, as in k : num")
	}

	known := slices.Concat(letters, r.Lexicon.Keywords, r.Names(), slices.Collect(maps.Keys(greek)))
	var values []string
	for _, a := range r.alternatives {
		known = append(known, a.keyword().text)
		if a.sort.is(term.Value) && a.keyword().isWord() && !a.keyword().is(emptyWords...) {
			values = append(values, a.keyword().text)
		}
	}
	nearest := source.Nearest(t.text, slices.Values(known))
	hint := "declare a keyword in the section syntax, a letter in letters, or a name in names"
	switch isApplied := list.at(i+1).is("(") && list[i+1].gap == 0; {
	case strings.EqualFold(nearest, t.text):
		hint = source.DidYouMean(nearest)
	case values != nil && (isApplied || strings.HasPrefix(t.text, "in")):
		hint = "the values are made by " + inBrief(values, ", ") + ". Declare another in the section values, or a function in functions"
	case nearest != "":
		hint = source.DidYouMean(nearest) + " If not, " + hint
	}
	return source.Syntax(t.span, name+isNoLetter, hint)
}

// inBrief lists as many as a hint has room for.
func inBrief(words []string, separator string) string {
	const longest = 200
	return source.Cut(strings.Join(words, separator), longest)
}

// keyword is the first word of a production, or else its first sign.
func (a alternative) keyword() token {
	first := slices.IndexFunc(a.symbols, func(t token) bool { return t.nesting() == 0 && !isSpeltAsSort(t) })
	return token{text: strings.TrimPrefix(a.symbols.at(first).text, `"`)}
}

// misreadKeyword finds a production of the file in which a word was not meant as a keyword: a letter, a misspelt sort,
// or the signs of another way to write grammars, as in <Expr> and Expr*. It gives nil if there is none.
func (r *reader) misreadKeyword(word string) *source.Diagnostic {
	sort := source.Nearest(word, slices.Values(r.sorts))
	if letter := splitLetter(word, func(base string) bool { return r.letters[base] != "" }); letter != nil {
		sort = r.letters[letter.Base]
	}
	for _, a := range r.alternatives {
		at := slices.IndexFunc(a.symbols, func(t token) bool { return t.is(word) })
		before, after := a.symbols.at(at-1), a.symbols.at(at+1)
		cure := ""
		switch {
		case at <= 0 || a.keyword().is(word) || a.sort.span.File.Name() != r.Name:
		case sort != "":
			cure = "a production has sorts for its parts: write " + sort
		case word == "<" && a.symbols.at(at+2).is(">"):
			cure = "a sort needs no brackets: write " + after.text
		case (word == "*" || word == "+") && r.hasSort(before.text) && a.symbols[at].gap == 0 && !r.hasSort(after.text):
			cure = "a list is written " + before.text + " … " + before.text
		}
		if cure != "" {
			return source.Syntax(a.symbols[at].span, "this says that a program has "+word+" itself here, and the rules do not", cure)
		}
	}
	return nil
}

func (r *reader) explainTerm(failure *term.Failure, read []term.Token, written tokens, sorts ...string) *source.Diagnostic {
	err := explain(failure, read, written.span())
	err.Incomplete = false
	if failure.Readings != nil || failure.TooHard || len(read) == 0 {
		return err
	}
	found := read[min(failure.At, len(read)-1)]
	suspects := []term.Symbol{word(found.Word)}
	if found.Sort != "" || found.Word == "…" {
		suspects = failure.Expected[:min(len(failure.Expected), 2)]
	}
	for _, suspect := range suspects {
		if misread := r.misreadKeyword(suspect.Name); misread != nil && !suspect.IsSort {
			return misread
		}
	}

	err.Hint = r.howToWrite(read[:min(failure.At+1, len(read))])
	switch {
	case failure.At == 0 && len(sorts) > 1:
		err.Message = "no term that could stand here starts with " + found.Span.Excerpt(source.LongestName)
	case failure.At < len(read) && found.Sort != "":
		err.Message += ", which is " + describeSort(found.Sort)
		if wanted := failure.Expected; len(wanted) == 1 && r.Letter(wanted[0].Name) != "" {
			err.Hint = strings.TrimPrefix(err.Hint+"; the letter for "+describeSort(wanted[0].Name)+" is "+r.Letter(wanted[0].Name), "; ")
		}
	}
	err.Hint = cmp.Or(err.Hint, "code and values are written as their productions are, with a letter for each part")
	return err
}

const grammarHas = "the grammar has "

// howToWrite shows the productions of the innermost construct that is open at the last of some tokens, or gives "".
func (r *reader) howToWrite(read []term.Token) string {
	var open []term.Token // all but what brackets have closed, as they have (fst e) and inZ(n)
	var starts []int
	for i, t := range read {
		switch nesting := (token{text: t.Word}).nesting(); {
		case nesting > 0 && i > 0 && read[i-1].Span.End == t.Span.Start:
			starts = append(starts, max(0, len(open)-1))
		case nesting > 0:
			starts = append(starts, len(open))
		case nesting < 0 && i < len(read)-1 && len(starts) > 0:
			open = open[:min(len(open), starts[len(starts)-1])]
			starts = starts[:len(starts)-1]
			continue
		}
		open = append(open, t)
	}

	for i, t := range slices.Backward(open) {
		if t.Word == "[" && i > 0 && IsState(open[i-1].Sort) {
			return "write ρ[x = v], Γ[x : t] or σ[a := v]"
		}
		var productions []string
		for _, a := range r.alternatives {
			if a.keyword().isWord() && a.keyword().is(t.Word) {
				productions = append(productions, a.sort.text+" ::= "+a.symbols.String())
			}
		}
		if productions != nil {
			return grammarHas + inBrief(productions, " and ")
		}
	}
	return ""
}

// explainJudgement mends one that cannot be read in the usual ways. It gives the slip for a way that works, or nil.
func (r *reader) explainJudgement(written writtenJudgement, list tokens) *source.Diagnostic {
	relationFitting := func(mended writtenJudgement) (relation *Relation) {
		if r.slipsOf(func() { relation = r.readWritten(mended, list, nil).Relation }) != nil {
			return nil
		}
		return relation
	}
	arrow := list[len(list)-len(written.results)-1]
	mended := written
	mended.typing = !written.typing
	if relation := relationFitting(mended); relation != nil {
		return source.Syntax(arrow.span, "this judgement has "+arrow.span.Text()+" for "+relation.Arrow, "it is "+shapeOf(relation))
	}

	mended = written
	mended.label = token{}
	if labelled, relation := r.relationOf(written), relationFitting(mended); labelled != nil && relation != nil {
		return source.Syntax(written.label.span, "this is a judgement of ⊢"+relation.Label+", and not of ⊢"+labelled.Label,
			"write ⊢"+relation.Label+", or else give it the shape "+shapeOf(labelled))
	}

	if signs := written.context.find(":", "=", "↦"); signs != nil {
		return source.Syntax(written.context[signs[0]].span, "this binding lacks its brackets", "write Γ[x : t], or ρ[x = v]")
	}
	if signs := written.results.outermost(func(t token) bool { return comparisons[t.text] != "" }); signs != nil {
		return source.Syntax(written.results[signs[0]].span, "this side condition runs into the judgement before it",
			"part them by a new line or three spaces, or in a sentence by and")
	}
	return nil
}

// misfit says how one side of a judgement differs from its shape. It is "" if that is unclear.
func (r *reader) misfit(written []tokens, parts []Part) string {
	var missing, extra []string
	for _, part := range parts {
		if !slices.ContainsFunc(written, func(list tokens) bool { return r.isOfSort(list, part.Sort) }) && !part.Optional {
			missing = append(missing, part.Letter)
		}
	}
	for _, list := range written {
		if !slices.ContainsFunc(parts, func(part Part) bool { return r.isOfSort(list, part.Sort) }) {
			extra = append(extra, list.span().Excerpt(source.LongestName))
		}
	}
	switch {
	case missing != nil && extra == nil:
		return ": it lacks " + inBrief(missing, " and ")
	case missing == nil && extra != nil:
		return ": it has no room for " + inBrief(extra, " and ")
	case missing == nil && len(written) == len(parts):
		return ": its parts are in another order"
	case len(written) == 1 && len(parts) > 1 && len(written[0]) >= len(parts):
		return ": its parts need commas"
	case len(written) > len(parts):
		return ": it has too many parts"
	default:
		return ""
	}
}

// failUngiven is about a letter that has no value where the rule needs it.
func (c *compiler) failUngiven(letter *term.Letter) {
	if misread := c.misreadKeyword(letter.String()); misread != nil {
		c.errors.add(misread.Span, misread.Message, misread.Hint)
		return
	}
	hint := "a letter is given by what the conclusion starts from, by the result of an earlier premise, or by a condition with ="
	given := slices.DeleteFunc(c.knownKeys(), func(key string) bool {
		return token{text: key}.stem() != letter.Base || strings.HasSuffix(key, listMark)
	})
	slices.Sort(given)
	switch {
	case c.toMatch[letter.String()]:
		hint = "what gives it comes too late: premises run from left to right, and = needs all the letters of one side"
	case len(given) > 0:
		hint = fmt.Sprintf("so far the rule has only %s: use what it has, or give %s by a premise or a condition with =",
			inBrief(given, ", "), letter)
	}
	c.errors.add(letter.Place.Span, letter.String()+" is needed here, but nothing has given it yet", hint)
}

// checkIsNew refuses a σ or an ω that a command gives a second time, since the rule would apply only where it changes nothing.
func (c *compiler) checkIsNew(premise *Premise) {
	relation := premise.Relation
	for i, part := range relation.Found {
		letter, isLetter := premise.Found[i].(*term.Letter)
		isChanged := (relation.Role == Commands || relation.Role == Sequences) && (part.Sort == term.Memory || part.Sort == term.Outputs)
		if isLetter && isChanged && !part.Optional && c.known[letter.String()] {
			c.errors.add(letter.Place.Span, letter.String()+" is given a second time",
				"a command gives a new state: add a prime. To ask that it changes nothing, also add a condition with =")
		}
	}
}
