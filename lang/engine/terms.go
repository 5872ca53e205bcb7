package engine

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// How the terms in a rule are read: each letter is a token of its sort, and the grammar does the rest.

// greek has the letters that a keyboard spells out.
var greek = map[string]string{
	"rho": "ρ", "sigma": "σ", "omega": "ω", "Gamma": "Γ", "gamma": "Γ", "phi": "φ", "pi": "π", "nu": "ν",
}

// splitLetter takes apart any spelling of a letter: σ₁′, sigma1', sigma'_1. Its base is the longest for which isBase says true.
func splitLetter(word string, isBase func(string) bool) *term.Letter {
	count := 0
	var bare []rune
	for _, r := range word {
		if strings.ContainsRune(primes, r) {
			count += 1 + max(0, slices.Index([]rune("′″‴"), r))
		} else {
			bare = append(bare, r)
		}
	}

	for end := len(bare); end > 0; end-- {
		base := cmp.Or(greek[string(bare[:end])], string(bare[:end]))
		written := string(bare[end:])
		index := strings.Trim(term.OnLine(written), "_{} ")
		isPlainWord := written == index && index != "n" && strings.ContainsFunc(index, unicode.IsLetter)
		if isBase(base) && !isPlainWord {
			marks := strings.Repeat("‴", count/3) + []string{"", "′", "″"}[count%3]
			return &term.Letter{Base: base, Index: strings.ReplaceAll(index, " ", ""), Primes: marks}
		}
	}
	return nil
}

// letter is the one that a token is, or nil.
func (r *reader) letter(t token) *term.Letter {
	if !t.isWord() || len(t.text) > source.LongestName {
		return nil
	}
	letter := splitLetter(t.text, func(base string) bool { return r.letters[base] != "" })
	if letter != nil {
		letter.Sort = r.letters[letter.Base]
		letter.Place = &term.Place{Span: t.span}
	}
	return letter
}

// tokenSort is the sort as which the parser takes a letter. One for some predefined names is an ident.
func (r *reader) tokenSort(letter *term.Letter) string {
	if r.isSortOfNames(letter.Sort) {
		return term.Ident
	}
	return letter.Sort
}

func (g *Grammar) isSortOfNames(sort string) bool {
	return sort != term.Ident && slices.Contains(slices.Collect(maps.Values(g.names)), sort)
}

// wordOf is the word of the grammar that a token spells, as Gamma0 does Γ₀, or "".
func (r *reader) wordOf(t token) string {
	if r.parser.HasWord(t.text) {
		return t.text
	}
	if !t.isWord() || len(t.text) > source.LongestName {
		return ""
	}
	isSmall := func(base string) bool { return len([]rune(base)) == 1 }
	if spelt := splitLetter(t.text, isSmall); spelt != nil && r.parser.HasWord(spelt.String()) {
		return spelt.String()
	}
	return ""
}

// spell writes a token as on paper.
func (r *reader) spell(t token) string {
	if t.isString() {
		return t.span.Text()
	}
	if t.is("$") {
		return "ε"
	}
	if word := r.wordOf(t); word != "" {
		return word
	}
	if letter := r.letter(t); letter != nil && r.names[t.text] == "" {
		return letter.String()
	}
	return t.text
}

// tokensOf gives the parser's tokens.
func (r *reader) tokensOf(list tokens) ([]term.Token, *source.Diagnostic) {
	var read []term.Token
	list = joinSigns(list, r.parser.HasWord)
	for i, t := range list {
		if list.at(i-1).is("#") && t.is("t", "f") {
			t.text = map[string]string{"t": "true", "f": "false"}[t.text]
		}
		next := term.Token{Word: r.wordOf(t), Span: t.span}
		letter := r.letter(t)
		switch {
		case t.isNumber():
			number, _ := new(big.Int).SetString(t.text, 10)
			next.Sort = term.Num
			next.Term = term.FromBig(number)
		case r.names[t.text] != "":
			next.Sort = term.Ident
			next.Term = term.NewName(t.text, nil)
		case next.Word != "":
		case letter != nil:
			next.Sort = r.tokenSort(letter)
			next.Term = letter
		case t.isWord():
			return nil, r.unknownWord(t)
		default:
			next.Word = t.text
		}
		read = append(read, next)
	}
	return read, nil
}

func (r *reader) unknownWord(t token) *source.Diagnostic {
	letters := slices.Sorted(maps.Keys(r.letters))
	known := slices.Concat(letters, r.Lexicon.Keywords, r.Names(), slices.Collect(maps.Keys(greek)))
	for _, form := range r.forms {
		if !form.IsList {
			known = append(known, strings.Trim(form.Pieces[0], "( "))
		}
	}
	hint := "the letters are " + strings.Join(letters, " ") + ". Declare another in the section letters, or a keyword in syntax"
	return source.Syntax(t.span, source.Cut(t.text, source.LongestName)+" is no letter, and no word of the grammar", suggest(t.text, known, hint))
}

// longestTerm bounds the tokens of a term in a rule, and so its depth.
const longestTerm = 400

// readTerm reads the tokens as one term of a sort.
func (r *reader) readTerm(list tokens, sort string) (term.Term, *source.Diagnostic) {
	if len(list) > longestTerm {
		return nil, source.Syntax(list.span(), "this term is too long for a rule", "name its parts in side conditions")
	}
	read, err := r.tokensOf(list)
	if err != nil {
		return nil, err
	}
	t, failure := r.parser.Parse(sort, read)
	if failure != nil {
		err = explain(failure, read, list.span())
		err.Incomplete = false
		if failure.At < len(read) && read[failure.At].Sort != "" && failure.Readings == nil {
			err.Message += ", which is " + describeSort(read[failure.At].Sort)
		}
		return nil, err
	}
	return r.settle(t, &err), err
}

// eachForm is that of e₁ … eₙ, among the items of a list.
var eachForm = &term.Form{Operator: Each, Pieces: []string{"", " … ", ""}, Parts: []string{"", ""}, ID: term.OpaqueForm.ID}

// settle turns what the parser has read into a pattern: it puts constants in the place of their words, and folds each ….
func (r *reader) settle(t term.Term, err **source.Diagnostic) term.Term {
	node, isNode := t.(*term.Node)
	if !isNode {
		return t
	}
	form := node.Form()
	if form.Operator == constant {
		return map[string]term.Term{"true": term.Bool(true), "false": term.Bool(false), "any": term.Any}[form.Pieces[0]]
	}

	var parts []term.Term
	for i := 0; i < len(node.Parts); i++ {
		part := r.settle(node.Parts[i], err)
		if part.Form().Sort != dotsSort {
			parts = append(parts, part)
			continue
		}
		last := len(parts) - 1
		i++
		if last < 0 || i == len(node.Parts) || indexOfSeries(node.Parts[i]) == "" {
			*err = source.Syntax(term.PlaceOf(part).Span, "… stands between a first item and a last one", "write e₁ … eₙ, or e1 ... e_n")
			return t
		}
		parts[last] = term.Make(eachForm, parts[last], r.settle(node.Parts[i], err))
	}

	// The formal notation has no other way to write a boolean.
	if form == r.Integer && r.Notation == "formal" && (parts[0] == term.Int(0) || parts[0] == term.Int(1)) {
		parts[0] = term.Bool(parts[0] == term.Int(1))
	}
	return term.Make(form, parts...)
}

// indexOfSeries is the n of the last item in e₁ … eₙ, or "".
func indexOfSeries(last ...term.Term) string {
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
