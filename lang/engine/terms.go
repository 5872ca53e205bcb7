package engine

import (
	"cmp"
	"math/big"
	"slices"
	"unicode"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// How the terms in a rule are read: each letter is a token of its sort, and the grammar does the rest.

const (
	longestTerm    = 400    // in tokens, which bounds its depth
	longestNumeral = 10_000 // in digits
)

// tokensOf gives the parser's tokens. With an error, it gives none.
func (r *reader) tokensOf(list tokens) ([]term.Token, *source.Diagnostic) {
	if len(list) > longestTerm {
		return nil, source.Syntax(list.span(), "this term is too long for a rule", "name its parts in side conditions")
	}
	list = joinSigns(list, r.parser)
	read := make([]term.Token, len(list))
	for i, t := range list {
		if list.at(i-1).is("#") && t.is("t", "f") {
			t.text = map[string]string{"t": "true", "f": "false"}[t.text]
		}
		next := &read[i]
		next.Span = t.span
		if t.isNumber() && len(t.text) > longestNumeral {
			return nil, source.Syntax(t.span, "this number is too long for a rule", "compute it")
		}
		if t.isNumber() {
			number, _ := new(big.Int).SetString(t.text, 10)
			next.Sort = term.Num
			next.Term = term.FromBig(number)
			continue
		}
		if !t.isWord() {
			next.Word = t.text
			continue
		}

		meaning := r.lookUp(t)
		next.Word = meaning.word
		switch {
		case r.names[t.text] != "":
			next.Sort = term.Ident
			next.Term = term.NewName(t.text, nil)
		case meaning.letter != nil:
			next.Sort = meaning.sort
			next.Term = meaning.letterAt(t)
		}
	}
	return read, nil
}

// isUnknown is true of a word that is no letter, and none of the grammar.
func isUnknown(t term.Token) bool { return t.Word == "" && t.Sort == "" }

// parse reads some tokens as a term of a sort.
func (r *reader) parse(read []term.Token, sort string) (term.Term, *term.Failure) {
	if len(read) == 1 && read[0].Sort == sort { // as most parts of a judgement are
		return read[0].Term, nil
	}
	return r.parser.Parse(sort, read)
}

// isOfSort says whether some tokens are a term of a sort. It words no error.
func (r *reader) isOfSort(list tokens, sort string) bool {
	read, err := r.tokensOf(list)
	if err != nil {
		return false
	}
	_, failure := r.parse(read, sort)
	return failure == nil || failure.Readings != nil
}

// readAs reads some terms in the first of some sorts that they all have. Its error is that of the sort which reads furthest.
func (r *reader) readAs(sides []tokens, sorts ...string) ([]term.Term, *source.Diagnostic) {
	read := make([][]term.Token, len(sides))
	for i, side := range sides {
		var err *source.Diagnostic
		read[i], err = r.tokensOf(side)
		if err != nil {
			return nil, err
		}
		if at := slices.IndexFunc(read[i], isUnknown); at >= 0 {
			return nil, r.unknownWord(joinSigns(side, r.parser), at)
		}
	}

	terms := make([]term.Term, len(sides))
	var furthest *term.Failure
	atFault := 0
	for i, sort := range sorts {
		if furthest != nil && len(read[0]) > 0 && !r.parser.MayStart(sort, read[0][0]) {
			continue
		}
		side, failure := r.parseAll(read, sort, terms)
		if failure == nil && i < len(sorts)-1 && !slices.ContainsFunc(terms, hasOwnWords) { // a later sort is nearer
			continue
		}
		if failure == nil {
			return terms, r.toPatterns(terms)
		}
		if failure.Readings != nil || failure.TooHard {
			return nil, r.explainTerm(failure, read[side], sides[side], sort)
		}
		if furthest == nil || side > atFault || (side == atFault && failure.At > furthest.At) {
			furthest = failure
			atFault = side
		}
	}
	return nil, r.explainTerm(furthest, read[atFault], sides[atFault], sorts...)
}

// hasOwnWords is false of a node that is written just as one of its parts is, like a list of one item.
func hasOwnWords(t term.Term) bool {
	coversAll := func(part term.Term) bool {
		place := term.PlaceOf(part)
		if letter, isLetter := part.(*term.Letter); isLetter {
			place = letter.Place
		}
		whole := term.PlaceOf(t).Span
		return place != nil && (place.Span == whole || place.Enclosed == whole) && (len(term.PartsOf(part)) > 0 || !part.Form().HoldsItems())
	}
	return !slices.ContainsFunc(term.PartsOf(t), coversAll)
}

// parseAll fills in a term for each side, or stops at the first that is not of the sort.
func (r *reader) parseAll(sides [][]term.Token, sort string, terms []term.Term) (side int, failure *term.Failure) {
	for i, read := range sides {
		terms[i], failure = r.parse(read, sort)
		if failure != nil {
			return i, failure
		}
	}
	return 0, nil
}

// readAlike reads the sides of a condition, in the first sort that they all have.
func (r *reader) readAlike(whole tokens, sides ...tokens) ([]term.Term, *source.Diagnostic) {
	if slices.ContainsFunc(sides, func(side tokens) bool { return len(side) == 0 }) {
		return nil, source.Syntax(whole.span(), "a term is missing here", "write it as in: prints v")
	}
	sorts := slices.Concat([]string{integers, reals, allocation}, r.sorts)
	terms, err := r.readAs(sides, sorts...)
	if err == nil {
		return terms, nil
	}
	for _, side := range sides {
		_, err := r.readAs([]tokens{side}, sorts...)
		if err != nil {
			return nil, err
		}
	}
	return nil, source.Syntax(whole.span(), "the sides of this condition are not of one sort", "see the section letters for the sort of each")
}

// eachForm is that of e₁ … eₙ, among the items of a list.
var eachForm = &term.Form{Operator: Each, Pieces: []string{"", " … ", ""}, Parts: []string{"", ""}, ID: term.OpaqueForm.ID}

// toPatterns turns in place what the parser has read into patterns.
func (r *reader) toPatterns(terms []term.Term) (err *source.Diagnostic) {
	for i := 0; i < len(terms) && err == nil; i++ {
		terms[i], err = r.toPattern(terms[i])
	}
	return err
}

// toPattern puts constants in the place of their words, and folds each ….
func (r *reader) toPattern(t term.Term) (term.Term, *source.Diagnostic) {
	node, isNode := t.(*term.Node)
	form := t.Form()
	switch {
	case !isNode:
		return t, nil
	case form.Operator == constant && form.Sort == term.Value:
		return term.Any, nil
	case form.Operator == constant:
		return term.Bool(form.Pieces[0] == "true"), nil
	}

	parts, err := foldSeries(node.Parts)
	if err != nil {
		return nil, err
	}
	err = r.toPatterns(parts)

	// The formal notation has no other way to write a boolean.
	if form == r.Integer && r.Notation == "formal" && (parts[0] == term.Int(0) || parts[0] == term.Int(1)) {
		parts[0] = term.Bool(parts[0] == term.Int(1))
	}
	return term.Make(form, parts...), err
}

// restoreIntegers has the inZ(0) that a rule gives be 0, and not false, if typing says that its construct is no boolean.
func (r *reader) restoreIntegers(rule *Rule) {
	givesOtherType := func(typing *Rule) bool {
		isAbout := typing.Conclusion.Relation.Typing && typing.Error == "" && typing.Subject().Form() == rule.Subject().Form()
		return isAbout && isConstant(typing.Conclusion.Found[0]) && !r.IsBoolean(typing.Conclusion.Found[0])
	}
	for i, found := range rule.Conclusion.Found {
		isLiteral := r.Notation == "formal" && found.Form() == r.Integer && isConstant(found)
		if isLiteral && term.KeywordOf(rule.Subject()) != "" && slices.ContainsFunc(r.Rules, givesOtherType) {
			rule.Conclusion.Found[i] = term.Make(r.Integer, term.Integer(term.PartsOf(found)[0]))
		}
	}
}

// foldSeries makes one item of each e₁ … eₙ.
func foldSeries(items []term.Term) ([]term.Term, *source.Diagnostic) {
	folded := make([]term.Term, 0, len(items))
	for i := 0; i < len(items); i++ {
		if items[i].Form().Sort != dotsSort {
			folded = append(folded, items[i])
			continue
		}
		dots := term.PlaceOf(items[i]).Span
		last := len(folded) - 1
		i++
		if last < 0 || i == len(items) || IndexOfSeries(items[i]) == "" {
			return nil, source.Syntax(dots, "… stands between a first item and a last one", "write e₁ … eₙ, or e1 ... e_n")
		}
		folded[last] = term.Make(eachForm, folded[last], items[i])
	}
	return folded, nil
}

// IndexOfSeries is the n of the last item in e₁ … eₙ, or "".
func IndexOfSeries(last ...term.Term) string {
	index := ""
	for _, t := range last {
		term.Walk(t, func(part term.Term) bool {
			if letter, ok := part.(*term.Letter); ok && len(letter.Index) == 1 && unicode.IsLetter(rune(letter.Index[0])) {
				index = cmp.Or(index, letter.Index)
			}
			return part.Form() != eachForm
		})
	}
	return index
}
