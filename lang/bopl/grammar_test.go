package bopl

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax/syntaxtest"
)

func TestReservedWordsAreThoseReleased(t *testing.T) {
	released := strings.Fields(`program class extends is vars methods end let in begin
		return writeln if then else while do not and or instanceof true false nil null self super new
		Int Bool Void Object Obj`)
	if !slices.Equal(lexicon.Keywords, released) {
		t.Errorf("the reserved words are %v, and must stay %v.\n"+
			"Programs may use any other word as a name. List a new keyword in the lexicon's Unreserved, "+
			"have IsKeywordHere pick it out just where no name could stand, "+
			"and match it in the grammar as 'word':Keyword.",
			lexicon.Keywords, released)
	}
}

func TestTheLexiconKnowsEveryWord(t *testing.T) {
	for _, word := range syntaxtest.Words(grammar.EBNF()) {
		if !slices.Contains(lexicon.AllKeywords(), word) {
			t.Errorf("add %s to the lexicon's Unreserved", word)
		}
	}
}

func TestUnreservedWordsAreStillNames(t *testing.T) {
	uses := []string{
		"§", "§;", "§ + 1", "§ := 1", "§.§ := §", "§.§(§)", "let Int §, x;", "let § x; § y; § := 1",
		"begin x := §; § := § || §.m() end", "while § do begin writeln § end", "class A is end § := 1",
		"class § extends § is vars § §; methods § §(§ §) begin end § m() begin end end",
	}
	words := append(syntaxtest.Words(grammar.EBNF()), "anyName")
	for _, word := range words {
		if slices.Contains(reservedWords, word) {
			continue
		}
		for _, use := range uses {
			text := strings.ReplaceAll(use, "§", word)
			if _, err := parse(source.New("f", text), front.Entry); err != nil {
				t.Errorf("%s: %v", text, err)
			}
		}
	}
}

func TestHintsShowEveryInstruction(t *testing.T) {
	allForms := strings.Join(slices.Collect(maps.Values(forms)), " ")
	for _, production := range syntaxtest.Parts(t, grammar.EBNF(), "SimpleSyntax") {
		if !strings.HasPrefix(production, `"`) {
			continue // it starts as an expression
		}
		words := syntaxtest.Words(production)
		if !syntaxtest.Mentions(instructionsHint, words[0]) {
			t.Errorf("add %s to instructionsHint", words[0])
		}
		for _, word := range words[1:] {
			if !syntaxtest.Mentions(allForms, word) {
				t.Errorf("no hint shows %s: add its instruction to forms", word)
			}
			if !slices.Contains(linkingWords, word) {
				t.Errorf("no message says that %s is expected: add it to linkingWords", word)
			}
		}
	}
}

// TestEveryFormParses finds a keyword that the lexicon does not pick out, and a construct that the parser lacks.
func TestEveryFormParses(t *testing.T) {
	for keyword, form := range forms {
		text := strings.ReplaceAll(form, "…", "")
		if keyword == "vars" || keyword == "methods" {
			text = "class A is " + text + " end"
		}
		if _, err := parse(source.New("f", text), front.Entry); err != nil && !err.Incomplete {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestManualHasEveryWord(t *testing.T) {
	manual := syntaxtest.CodeInTables(t, "../../docs/bopl.md")
	for _, word := range lexicon.AllKeywords() {
		opensProgram := word == lexicon.Program // which the example above the table shows
		if !opensProgram && !syntaxtest.Mentions(manual, word) {
			t.Errorf("add %s to the table of constructs in docs/bopl.md", word)
		}
	}
}

func TestEachExplanationFitsItsExample(t *testing.T) {
	syntaxtest.CheckExamples(t, grammar.Grammar(), mistakes)
}
