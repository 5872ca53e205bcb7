// Package lang runs the languages of the course: APS, BOPL and arith.
//
// A Context holds ρ, σ and ω from one entry to the next. Entering some text
// gives an Evaluation, which advances step by step until it is told to stop and
// can return to any step. A State shows ρ, σ and ω, at rest or at a step, and
// answers questions from there: the value of a Query, the derivation of some
// code as a Tree, its Outcomes under every schedule, a Comparison with other code.
//
// Two things run an entry, and give the same Steps. The machine (machine_*.go) serves BOPL, arith, and
// APS under the rules of full. The engine (engine_*.go) runs any other rules, as their file has them, for any language.
//
// Nothing here prints, and nothing is safe for concurrent use.
package lang

import (
	"path/filepath"
	"slices"
	"strings"

	"apsrepl/lang/aps"
	"apsrepl/lang/arith"
	"apsrepl/lang/bopl"
	"apsrepl/lang/engine"
	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// A Language is one of those that Languages lists, or one that a rule file defines.
type Language struct {
	front *front.Language
	rules *engine.System // that file
}

var languages = []*Language{
	{front: aps.Language},
	{front: bopl.Language},
	{front: arith.Language},
}

// Languages lists the course's, APS first.
func Languages() []*Language { return slices.Clone(languages) }

// Named is the language called name, in any case, or nil.
func Named(name string) *Language {
	for _, l := range languages {
		if strings.EqualFold(l.Name(), name) {
			return l
		}
	}
	return nil
}

// ForFile is the language that the extension of path names, or nil.
func ForFile(path string) *Language {
	extension := strings.TrimPrefix(filepath.Ext(path), ".")
	return Named(extension)
}

// Name is aps, bopl, arith, or what a rule file says.
func (l *Language) Name() string { return l.front.Name }

// Levels lists the values of Options.Level.
func (l *Language) Levels() []string { return slices.Clone(l.front.Levels) }

// Systems lists the built-in systems of rules, the default first. A language with one system has none.
func (l *Language) Systems() []string {
	if l.front != aps.Language {
		return nil
	}
	return slices.Clone(rules.OfAPS)
}

// MachineRules names the built-in system that the machine runs for the language.
func (l *Language) MachineRules() string {
	if l.front == aps.Language {
		return rules.Full
	}
	return l.Name()
}

// Words lists the keywords and the predefined names.
func (l *Language) Words() []string {
	return slices.Concat(l.front.Lexicon().AllKeywords(), l.front.Builtins)
}

// WithWordsOf is the language with the words that a rule file adds. It only serves to colour and to complete.
func (l *Language) WithWordsOf(options Options) *Language {
	system := l.rulesIn(options)
	if system == nil || rules.IsBuiltin(system.Name) || l.IsOwn() {
		return l
	}
	known := l.Words()
	added := func(words []string) []string {
		return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return slices.Contains(known, word) })
	}
	lexicon := *l.front.Lexicon()
	lexicon.Keywords = slices.Concat(lexicon.Keywords, added(system.Lexicon.Keywords))
	extended := *l.front
	extended.Lexicon = func() *syntax.Lexicon { return &lexicon }
	extended.Builtins = slices.Concat(extended.Builtins, added(system.Names()))
	return &Language{front: &extended}
}

// Parse gives the syntax error of a text that is read in some form, or nil.
func (l *Language) Parse(file *source.File, form front.Form) error {
	return NewContext(l, Options{}).Parse(file, form)
}

// TokenClass is what a Token is, for colouring.
type TokenClass string

// The classes of Token.
const (
	NameToken    TokenClass = "name"
	BuiltinToken TokenClass = "builtin"
	KeywordToken TokenClass = "keyword"
	NumberToken  TokenClass = "number"
	SymbolToken  TokenClass = "symbol"
	CommentToken TokenClass = "comment"
)

// A Token is a word of a text, from byte Start up to End.
type Token struct {
	Class      TokenClass
	Start, End int
	Nesting    int // +1 if it opens a bracket or a block, -1 if it closes one
}

// Scan cuts any text into tokens.
func (l *Language) Scan(text string) []Token {
	lexicon := l.front.Lexicon()
	var tokens []Token
	for _, token := range lexicon.Scan(text) {
		tokens = append(tokens, Token{
			Class:   l.classOf(token),
			Start:   token.Start,
			End:     token.Start + len(token.Text),
			Nesting: lexicon.Nesting(token.Text),
		})
	}
	return tokens
}

func (l *Language) classOf(token syntax.Token) TokenClass {
	switch token.Kind {
	case syntax.Name:
		if slices.Contains(l.front.Builtins, token.Text) {
			return BuiltinToken
		}
		return NameToken
	case syntax.Keyword:
		return KeywordToken
	case syntax.Number:
		return NumberToken
	case syntax.Symbol:
		return SymbolToken
	default: // a comment, closed or not
		return CommentToken
	}
}

// asError keeps a nil Diagnostic from becoming an error that is not nil.
func asError(d *source.Diagnostic) error {
	if d == nil {
		return nil
	}
	return d
}
