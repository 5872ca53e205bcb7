// Package manual is what the prompt's help says of each language: a few words and an example for each construct.
package manual

import (
	"slices"
	"strings"

	"apsrepl/lang"
)

// A Construct is one form of a language.
type Construct struct {
	Words   string // the keywords that lead to it, between spaces
	Form    string
	Meaning string
	Example string // an entry that needs no earlier one
	Rules   string // their names, between spaces; a system of rules may lack some

	Mentions string // if another construct has rules of the same names: what the conclusions of its own have
}

// Constructs lists those of a language.
func Constructs(language *lang.Language) []Construct {
	switch language.Name() {
	case "bopl":
		return boplConstructs()
	case "arith":
		return arithConstructs()
	default:
		return apsConstructs()
	}
}

// Find gives the construct of a keyword, as it is spelt.
func Find(language *lang.Language, keyword string) (Construct, bool) {
	for _, construct := range Constructs(language) {
		if slices.Contains(strings.Fields(construct.Words), keyword) {
			return construct, true
		}
	}
	return Construct{}, false
}

// Keywords lists all that Find knows.
func Keywords(language *lang.Language) []string {
	var keywords []string
	for _, construct := range Constructs(language) {
		keywords = append(keywords, strings.Fields(construct.Words)...)
	}
	return keywords
}

// Legend says what the letters of the forms stand for.
func Legend(language *lang.Language) string {
	switch language.Name() {
	case "bopl":
		return "e is an expression, i an instruction and bk a block. A comment starts with # or //."
	case "arith":
		return "e is an expression. Each line is an entry."
	default:
		return "e is an expression, t a type, and bk a block: [ commands, with ; between them ]."
	}
}
