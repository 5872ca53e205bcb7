package engine

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// What the words of a rule are: letters, words of the grammar, or predefined names.

// greek has the letters that a keyboard spells out.
var greek = map[string]string{
	"rho": "ρ", "sigma": "σ", "omega": "ω", "Gamma": "Γ", "gamma": "Γ", "phi": "φ", "pi": "π", "nu": "ν",
	"tau": "τ", "epsilon": "ε",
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

// readLetters reads the section letters.
func (r *reader) readLetters() {
	declaredIn := map[string]*source.File{}
	for _, it := range r.itemsOf(lettersSection) {
		letters, sort, _ := it.tokens.cut(":", "∈")
		if len(letters) == 0 || len(sort) != 1 {
			r.errors.add(it.tokens.span(), "this does not give a sort to some letters", "write it as in: e : Expr")
			continue
		}
		name := r.sortNamed(sort[0], r.errors, "the section syntax or values makes one")
		for _, letter := range letters {
			base := strings.TrimRight(cmp.Or(greek[letter.text], letter.text), primes)
			switch earlier := r.letters[base]; {
			case !letter.isWord() || earlier == name || name == "":
				continue
			case declaredIn[base] == it.span.File:
				r.errors.add(letter.span, base+" is a letter for "+earlier+" already", "give each sort its own")
			case earlier != "":
				r.giveUp(base, it.span.File)
			}
			declaredIn[base] = it.span.File
			r.letters[base] = name
			r.letterOfSort[name] = cmp.Or(r.letterOfSort[name], base)
		}
	}
	r.kept = append(r.kept, r.inForce(lettersSection, keyOf)...)
}

// giveUp leaves a letter to a file that wants it for another sort. The files that it extends write pp for their p.
func (r *reader) giveUp(base string, to *source.File) {
	doubled := base + base
	for r.letters[doubled] != "" {
		doubled += base
	}
	for _, it := range r.items {
		if it.span.File == to {
			break
		}
		hasLetters := it.isRule() || slices.Contains([]string{lettersSection, functionsSection, judgementsSection}, it.section)
		if hasLetters && !isProduction(it.tokens) {
			r.rename(it, base, doubled)
		}
	}
	sort := r.letters[base]
	r.letters[doubled] = sort
	if r.letterOfSort[sort] == base {
		r.letterOfSort[sort] = doubled
	}
}

// rename changes a letter in the tokens of an item, and in its text.
func (r *reader) rename(it *item, from, to string) {
	var text strings.Builder
	rest := it.span
	for i, t := range it.tokens {
		isInTitle := it.barStart <= i && i < it.barEnd
		letter := r.meaningOf(t).letter
		switch {
		case t.isString():
			it.tokens[i].text = strings.ReplaceAll(t.text, "{"+from+"}", "{"+to+"}")
		case letter != nil && letter.Base == from && !isInTitle:
			it.tokens[i].text = to + strings.TrimPrefix(letter.String(), from)
		}
		text.WriteString(rest.File.Text()[rest.Start:t.span.Start])
		text.WriteString(it.tokens[i].text)
		if t.isString() {
			text.WriteByte('"')
		}
		rest.Start = t.span.End
	}
	it.text = text.String() + rest.Text()
}

// A meaning is what a token of a rule may be. A keyword such as d may be a letter too.
type meaning struct {
	word   string       // of the grammar, as Gamma0 is Γ₀
	letter *term.Letter // with no place
	sort   string       // as which the parser takes the letter
	spelt  string       // as on paper
}

func (r *reader) meaningOf(t token) meaning {
	m := meaning{spelt: t.text}
	if r.parser.HasWord(t.text) {
		m.word = t.text
	}
	if !t.isWord() || len(t.text) > source.LongestName || r.names[t.text] != "" {
		return m
	}

	isSmall := func(base string) bool { return utf8.RuneCountInString(base) == 1 }
	if word := splitLetter(t.text, isSmall); m.word == "" && word != nil && r.parser.HasWord(word.String()) {
		m.word = word.String()
	}
	letter := splitLetter(t.text, func(base string) bool { return r.letters[base] != "" })
	if letter != nil && (m.word == "" || letter.Index == "") {
		letter.Sort = r.letters[letter.Base]
		m.letter = letter
		m.sort = r.tokenSort(letter)
		m.spelt = letter.String()
	}
	m.spelt = cmp.Or(m.word, m.spelt)
	return m
}

// lookUp is meaningOf, once all the letters are declared.
func (r *reader) lookUp(t token) meaning {
	m, isKnown := r.meanings[t.text]
	if !isKnown {
		m = r.meaningOf(t)
		r.meanings[t.text] = m
	}
	return m
}

// letterAt is the letter, in the place of a token.
func (m meaning) letterAt(t token) *term.Letter {
	placed := *m.letter
	placed.Place = &term.Place{Span: t.span}
	return &placed
}

// tokenSort is the sort as which the parser takes a letter. One for some predefined names is an ident.
func (r *reader) tokenSort(letter *term.Letter) string {
	if r.isSortOfNames(letter.Sort) {
		return term.Ident
	}
	return letter.Sort
}

func (g *Grammar) isSortOfNames(sort string) bool { return slices.Contains(g.nameSorts, sort) }

// spell writes a token as on paper.
func (r *reader) spell(t token) string {
	switch {
	case t.isString():
		return t.span.Text()
	case t.is("$"):
		return "ε"
	case t.isWord():
		return r.lookUp(t).spelt
	default:
		return t.text
	}
}
