package aps

import (
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax/syntaxtest"
)

func TestReservedWordsAreThoseReleased(t *testing.T) {
	released := strings.Fields("CONST FUN VAR PROC ECHO SET IF WHILE CALL RETURN REC if and or int bool void")
	if got := slices.Sorted(slices.Values(lexicon().Keywords)); !slices.Equal(got, slices.Sorted(slices.Values(released))) {
		t.Errorf("the reserved words are %v, and must stay %v: programs may use any other word as a name", got, released)
	}
}

func TestUnreservedWordsAreStillNames(t *testing.T) {
	uses := []string{
		"§", "(§ §)", "CONST § int 1; ECHO §", "CONST x (§ 1)", "[§:int] §", "[x:int; §:int] §",
		"PROC § [var §:int] [CALL § §]", "IF § [SET § §] []", "FUN § int [x:int] [§:int] §",
	}
	for _, word := range rules.FullGrammar().Names() {
		for _, use := range uses {
			text := strings.ReplaceAll(use, "§", word)
			if _, err := parse(source.New("f", text), front.Entry, wholeLanguage); err != nil {
				t.Errorf("%s: %v", text, err)
			}
		}
	}
}

func TestEveryCommandHasItsForm(t *testing.T) {
	for _, keyword := range lexicon().Keywords {
		isCommand := textFailsAt(lexicon().Scan(keyword)) > 0
		if hasForm := formOf(keyword) != ""; hasForm != isCommand {
			t.Errorf("%s must be in commandForms if it starts a command, and only then", keyword)
		}
	}
}

// The front end reads one command at a time, and the engine a whole text: they must take the same programs.
func TestTheGrammarAloneTakesTheSamePrograms(t *testing.T) {
	const program = `[ CONST v (vec int) (alloc 2); FUN REC f int [x:int; g:(int * int -> bool)] (if (and a b) [y:int] y (f));
		PROC p [var x:int] [ SET (nth v 0) 1; CALL p (adr x) 2 ]; FUN g int [] [ WHILE a []; RETURN (or a b); ]; ECHO 1 ]`
	words := strings.Fields(strings.NewReplacer("[", " [ ", "]", " ] ", "(", " ( ", ")", " ) ", ";", " ; ", ":", " : ").Replace(program))
	for i := range words {
		for _, instead := range []string{"", words[i] + " " + words[i], "1", "x", "var x", "; ECHO 1", "[ ]", "( adr )"} {
			text := strings.Join(slices.Concat(words[:i], []string{instead}, words[i+1:]), " ")
			file := source.New("f", text)
			tokens, _ := tokensOf(file, lexicon().Scan(text))
			_, failure := rules.FullGrammar().Parser.Parse("Prog", tokens)
			_, err := parse(file, front.Program, wholeLanguage)
			if (failure == nil) != (err == nil) {
				t.Errorf("%s: the grammar gives %v, and the front end %v", text, failure, err)
			}
		}
	}
}

// TestEveryFormParses finds a command that the grammar has and the parser lacks.
func TestEveryFormParses(t *testing.T) {
	for _, each := range commandForms {
		text := strings.ReplaceAll(each.form, "commands", "ECHO 1")
		if _, err := parse(source.New("f", text), front.Entry, wholeLanguage); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestASystemRefusesWhatItLacks(t *testing.T) {
	tests := []struct{ system, text, want string }{
		{"aps0", "VAR x int", "VAR is not in the rules of aps0, but in those of aps1"},
		{"aps2", "RETURN 1", "RETURN is not in the rules of aps2, but in those of full"},
		{"aps1", "CONST x 1", ""},
		{"lecture2", "VAR x", ""},
		{"aps0-2022", "VAR x int", "VAR is not in the rules of aps0-2022, but in those of aps1-2022"},
		{"aps1-2022", "CALL p (adr x)", "adr is not in the rules of aps1-2022, but in those of aps1a-2022"},
		{"aps1a-2022", "VAR v (vec int)", "a vector type is not in the rules of aps1a-2022, but in those of aps2-2022"},
		{"aps1a-2022", "(vset v 0 1)", "vset is not in the rules of aps1a-2022, but in those of aps2-2022"},
		{"aps2-2022", "(vset v 0 1)", ""},
		{"aps2-2022", "RETURN 1", "RETURN is not in the rules of aps2-2022, but in those of aps3-2022"},
		{"aps3-2022", "CONST x 1", "a CONST without a type is not in the rules of aps3-2022, but in those of full"},
		{"aps3-2022", "CONST my_x int 1 # one", ""},
		{"mine-2022", "CONST x 1; RETURN x", ""},
	}
	for _, test := range tests {
		req := front.Request{File: source.New("f", test.text), Form: front.Entry, Rules: test.system}
		p, err := parse(req.File, req.Form, dialectOf(req))
		if err == nil && p.expr != nil {
			err = dialectOf(req).refuseVectorOperation(p.at, "vset")
		}
		got := ""
		if err != nil {
			got = err.Message
		}
		if got != test.want {
			t.Errorf("%s under %s: got %q, want %q", test.text, test.system, got, test.want)
		}
	}
}

func TestNoCommandIsCalledForeign(t *testing.T) {
	for _, keyword := range commandKeywords {
		_, err := parse(source.New("f", "ECHO 1 "+keyword), front.Entry, wholeLanguage)
		if err == nil || strings.HasPrefix(err.Message, "APS has no") {
			t.Errorf("got %v: take %s out of foreignWords", err, keyword)
		}
	}
}

func TestManualHasEveryCommand(t *testing.T) {
	manual := syntaxtest.CodeInTables(t, "../../docs/aps.md")
	for _, keyword := range commandKeywords {
		if !syntaxtest.Mentions(manual, keyword) {
			t.Errorf("add %s to the table of commands in docs/aps.md", keyword)
		}
	}
}

func TestEachExplanationFitsItsExample(t *testing.T) {
	syntaxtest.CheckExamples(t, grammar(), mistakes)
}
