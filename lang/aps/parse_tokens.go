package aps

import (
	"slices"

	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/term"
)

// What the parser of package term is given, and where it fails.

// grammar is that of full.rules, as the recovery and the table of mistakes see it.
func grammar() *syntax.Grammar {
	return &syntax.Grammar{Lexicon: lexicon(), FailsAt: textFailsAt, OpensParameters: opensParameters}
}

// tokensOf has a statement stand for the commands that are folded. Its error is that of a numeral with too many digits.
func tokensOf(file *source.File, words []syntax.Token) ([]term.Token, *source.Diagnostic) {
	tokens, tooLong := rules.FullGrammar().Tokens(file, words)
	for i, word := range words {
		if word.Kind == syntax.Folded {
			tokens[i] = term.Token{Sort: "Stat", Term: term.Empty, Span: tokens[i].Span}
		}
	}
	return tokens, tooLong
}

// textFailsAt is for a text that may be a program or an expression.
func textFailsAt(words []syntax.Token) int {
	sort := "Prog"
	first := syntax.CursorAt(words, 0)
	if startsOperand(first) || (first.Is("[") && opensParameters(first)) {
		sort = "Expr"
	}
	return blameBracket(words, failsAt(sort, words), sort)
}

func failsAt(sort string, words []syntax.Token) int {
	words = slices.Clone(words)
	for i, word := range words {
		if word.Kind == syntax.Number { // its value does not matter here, and may take long to compute
			words[i].Text = "0"
		}
	}
	tokens, _ := tokensOf(nil, words)
	if index, fails := rules.FullGrammar().Parser.FailsAt(sort, tokens); fails {
		return index
	}
	return syntax.Nowhere
}

// blameBracket moves a failure back, if the grammar has taken a [ for the start of an abstraction, and no x: follows it.
// That [ was meant for a block, as in WHILE [ ECHO 1 ], or for an index, as in (add v[i] 1).
func blameBracket(words []syntax.Token, failedAt int, sort string) int {
	if failedAt == syntax.Nowhere {
		return failedAt
	}
	index := failedAt - 1
	for index >= 0 && words[index].Kind == syntax.Name {
		index--
	}
	bracket := syntax.CursorAt(words, index)
	fits := func(text string) bool { // in the place of the bracket
		tried := slices.Concat(words[:index], lexicon().Scan(text))
		return failsAt(sort, tried) >= len(tried)
	}
	switch {
	case !bracket.Is("[") || opensParameters(bracket) || !fits("0"):
		return failedAt
	case fits("[]"):
		return index + 1
	default:
		return index
	}
}
