package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/browserstack"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/term"
)

// How the text of a program becomes a term.

// Newline is the word that parts two lines, in a grammar that speaks of them. No text can spell it.
const Newline = "a new line"

// lexicon reserves every word of the syntax, except the predefined names.
func (g *Grammar) lexicon() *syntax.Lexicon {
	lexicon := &syntax.Lexicon{BlockComments: true, SignedNumbers: true, Open: "[", Close: "]"}
	words := map[string]bool{}
	for _, name := range g.reserved {
		words[name] = true
	}
	for _, p := range g.ofProgram {
		for i, symbol := range p.Symbols {
			if !symbol.IsSort && !g.Predefines(symbol.Name) && symbol.Name != Newline {
				words[symbol.Name] = true
			}
			if i == 0 && len(p.Symbols) > 1 && symbol == word("-") { // the grammar has its own negation
				lexicon.SignedNumbers = false
			}
			if symbol == sortSymbol(term.Reals) {
				lexicon.DecimalMarks = "."
			}
		}
	}
	for _, block := range [][2]string{{"begin", "end"}, {"{", "}"}, {"[", "]"}} { // the last that it has
		if words[block[0]] && words[block[1]] {
			lexicon.Open, lexicon.Close = block[0], block[1]
		}
	}
	if slices.ContainsFunc(g.items, func(it *item) bool { return it.tokens.spells("decimals", "comma") }) {
		lexicon.DecimalMarks = ".,"
	}

	longestFirst := func(a, b string) int { return cmp.Or(cmp.Compare(len(b), len(a)), cmp.Compare(a, b)) }
	for _, word := range slices.SortedFunc(maps.Keys(words), longestFirst) {
		if (token{text: word}).isWord() {
			lexicon.Keywords = append(lexicon.Keywords, word)
		} else {
			lexicon.Symbols = append(lexicon.Symbols, word)
		}
	}
	return lexicon
}

// Tokens turns the words of a text into what the parser reads. Its error is that of a numeral with too many digits.
func (g *Grammar) Tokens(file *source.File, words []syntax.Token) ([]term.Token, *source.Diagnostic) {
	var err *source.Diagnostic
	list := make([]term.Token, len(words))
	for i, word := range words {
		token := &list[i]
		token.Span = word.In(file)
		if word.Text == Newline {
			token.Span.End = token.Span.Start + 1
		}
		switch word.Kind {
		case syntax.Name:
			token.Sort = term.Ident
			token.Term = g.NewName(word.Text, token.Span)
			if g.Predefines(word.Text) {
				token.Word = word.Text
			}
		case syntax.Number:
			number, tooLong := syntax.ReadNumber(word.Text)
			if tooLong != nil {
				err = cmp.Or(err, source.Syntax(token.Span, tooLong.Error(), ""))
			}
			value := TermOfNumber(number)
			token.Sort = value.Form().Sort
			token.Term = &term.Numeral{Value: value, Place: &term.Place{Span: token.Span}}
		default:
			token.Word = word.Text
		}
	}
	return list, err
}

// NewName is a name that stands in a text.
func (g *Grammar) NewName(text string, at source.Span) *term.Name {
	name := term.NewName(text, &term.Place{Span: at})
	name.IsPredefined = g.Predefines(text)
	return name
}

// asTheGrammarHas adds a word at each change of line, and reads x-1 as x - 1, if the grammar has a use for that.
func (g *Grammar) asTheGrammarHas(file *source.File, words []syntax.Token) []syntax.Token {
	hasLines := g.Parser.HasWord(Newline)
	subtracts := g.Lexicon.SignedNumbers && g.Parser.HasWord("-")
	if !hasLines && !subtracts {
		return words
	}
	var list []syntax.Token
	for i, word := range words {
		previous := words[max(i-1, 0)]
		if i > 0 && hasLines && strings.Contains(file.Text()[previous.End():word.Start], "\n") {
			list = append(list, syntax.Token{Kind: syntax.Symbol, Text: Newline, Start: previous.End()})
		}
		endsOperand := previous.Kind == syntax.Name || previous.Kind == syntax.Number || previous.Text == ")"
		if subtracts && word.Kind == syntax.Number && word.Text[0] == '-' && endsOperand && previous.End() == word.Start {
			list = append(list, syntax.Token{Kind: syntax.Symbol, Text: "-", Start: word.Start})
			word = syntax.Token{Kind: syntax.Number, Text: word.Text[1:], Start: word.Start + 1}
		}
		list = append(list, word)
	}
	return list
}

// Parse reads a text as the first of some roles that fits. Where several are allowed, as at the prompt, a sequence may end on anything.
func (s *System) Parse(file *source.File, roles ...Role) (*Program, *source.Diagnostic) {
	words, _, err := s.Lexicon.Code(file)
	if err != nil {
		return nil, err
	}
	if strings.Contains(s.Lexicon.DecimalMarks, ",") {
		err = syntax.RefuseAmbiguousNumber(file, words)
	}
	if err != nil {
		return nil, err
	}
	list, err := s.Tokens(file, s.asTheGrammarHas(file, words))
	if err != nil {
		return nil, err
	}

	furthest := &term.Failure{At: -1}
	for _, start := range s.starts(roles) {
		code, failure := s.Parser.Parse(start.sort, list)
		if failure != nil && failure.Expected != nil && start.role == Sequences && failure.At == len(list) && len(list) > 0 {
			code, _ = s.Parser.Parse(start.sort, closed(list, start.sort))
		}
		if code != nil {
			return s.newProgram(file, start, code)
		}
		switch {
		case failure.Expected == nil && furthest.Expected != nil, failure.At > furthest.At && (furthest.At < 0 || furthest.Expected != nil):
			furthest = failure
		case failure.At == furthest.At && furthest.Expected != nil:
			furthest.Expected = append(furthest.Expected, failure.Expected...)
		}
	}
	furthest.At = max(furthest.At, 0)
	return nil, explain(furthest, list, file.Whole())
}

// A start is a sort as which a text may be read.
type start struct {
	sort     string
	role     Role
	relation *Relation // of evaluation; nil for a sort of entries, whose term says which it is
}

// starts lists those of some roles, role by role.
func (s *System) starts(roles []Role) []start {
	var starts []start
	for _, role := range roles {
		for _, relation := range s.Relations {
			sort := s.sortOf(relation)
			isBlock := role == Sequences && !s.isSequenceSort(sort) // at the prompt, that is a program
			hasRole := relation.Role == role || (role == Programs && relation == s.programs())
			if hasRole && !relation.Typing && !isBlock {
				starts = append(starts, start{sort: sort, role: role, relation: relation})
			}
		}
		for _, sort := range s.entrySorts {
			if role == Entries {
				starts = append(starts, start{sort: sort, role: role})
			}
		}
	}
	return starts
}

// desugar puts its value in the place of each production that means a function. A list that it gives joins the one around it.
func (s *System) desugar(code term.Term) (term.Term, *source.Diagnostic) {
	browserstack.Empty()
	node, isNode := code.(*term.Node)
	if !isNode {
		return code, nil
	}
	var parts []term.Term
	for _, part := range node.Parts {
		meant, err := s.desugar(part)
		switch {
		case err != nil:
			return nil, err
		case node.Form().IsList && part.Form().Operator == byCases && meant.Form().IsList:
			parts = append(parts, term.PartsOf(meant)...)
		default:
			parts = append(parts, meant)
		}
	}
	node.Parts = parts
	if node.Form().Operator != byCases {
		return node, nil
	}

	switch value := s.NewBench().valueOf(node.Form(), node.Parts...).(type) {
	case nil:
		return nil, source.Syntax(node.Place.Span, "no case of the function that this means fits it", "")
	case *term.Node:
		placed := term.Make(value.Form(), value.Parts...)
		placed.Place = node.Place
		return placed, nil
	default:
		return value, nil
	}
}

// closed is some tokens with ; ε after them.
func closed(list []term.Token, sort string) []term.Token {
	last := list[len(list)-1]
	end := last.Span
	end.Start = end.End - 1
	list = slices.Clip(list)
	if last.Word != ";" {
		list = append(list, term.Token{Word: ";", Span: end})
	}
	empty := term.Make(term.EmptyForm)
	empty.Place = &term.Place{Span: end}
	return append(list, term.Token{Sort: sort, Term: empty, Span: end})
}

// explain words a failure to read the tokens of some text.
func explain(failure *term.Failure, list []term.Token, text source.Span) *source.Diagnostic {
	at := source.Span{File: text.File, Start: text.End, End: text.End}
	found := "the text ends"
	if failure.At < len(list) {
		at = list[failure.At].Span
		found = "found " + cmp.Or(list[failure.At].Word, at.Excerpt(source.LongestName))
	} else if len(list) > 0 {
		at.Start = list[len(list)-1].Span.End
		at.End = at.Start
	}

	switch {
	case failure.Refusal != "":
		return source.Syntax(at, failure.Refusal, "")
	case failure.Readings != nil:
		return source.Syntax(at, twoReadings(failure.Readings), "the grammar needs a keyword or brackets to tell them apart")
	case failure.TooHard:
		return source.Syntax(at, "the grammar reads this in too many ways", "give each construct a keyword or brackets of its own")
	}
	var expected []string
	for _, symbol := range failure.Expected {
		name := symbol.Name
		if symbol.IsSort {
			name = describeSort(name)
		} else if name == "," { // which would be lost among those of the list
			name = "a comma"
		}
		if !slices.Contains(expected, name) {
			expected = append(expected, name)
		}
	}
	if expected == nil {
		expected = []string{"nothing more"}
	}
	err := source.Syntax(at, fmt.Sprintf("expected %s, but %s", english.OxfordWordSeries(expected, "or"), found), "")
	err.Incomplete = failure.At == len(list)
	return err
}

// describeSort names a sort in a message. A list or an optional part goes by its item.
func describeSort(sort string) string {
	sort, _, _ = strings.Cut(sort, " ")
	sort = strings.TrimRight(strings.TrimSuffix(sort, separatorSort), "?,;*")
	switch sort {
	case "":
		return "a separator"
	case term.Reals, reals:
		return "a real"
	case term.Ident:
		return "a name"
	case term.Num, integers, products, atoms:
		return "an integer"
	case dotsSort:
		return "…"
	case allocation:
		return "an allocation"
	}
	if strings.ContainsAny(sort[:1], "AEIOU") {
		return "an " + sort
	}
	return "a " + sort
}
