package aps

import (
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/syntax/syntaxtest"
)

func TestReservedWordsAreThoseReleased(t *testing.T) {
	released := strings.Fields("CONST FUN VAR PROC ECHO SET IF WHILE CALL RETURN REC if and or int bool void")
	if !slices.Equal(lexicon.Keywords, released) {
		t.Errorf("the reserved words are %v, and must stay %v.\n"+
			"Programs may use any other word as a name. List a new command in commandForms only, and match it in "+
			"the grammar as 'WORD':Keyword: it is then a keyword just where no name could stand.",
			lexicon.Keywords, released)
	}
}

func TestUnreservedWordsAreStillNames(t *testing.T) {
	uses := []string{
		"§", "(§ §)", "CONST § int 1; ECHO §", "[§:int] §", "[x:int; §:int] §", "PROC § [var §:int] [CALL § §]",
		"IF § [SET § §] []", "FUN § int [x:int] [§:int] §",
	}
	for _, word := range syntaxtest.Words(grammar.EBNF()) {
		if slices.Contains(reservedWords, word) {
			continue
		}
		for _, use := range uses {
			text := strings.ReplaceAll(use, "§", word)
			if _, err := parse(source.New("f", text), front.Entry, wholeLanguage); err != nil {
				t.Errorf("%s: %v", text, err)
			}
		}
	}
}

func TestOnlyCommandFits(t *testing.T) {
	tests := map[string]bool{
		"W [] x": true, "[W]": true, "ECHO 1; W": true,
		"W": false, "ECHO W": false, "IF W [] []": false, "[W:int] 1": false, "[x:int; W:int] 1": false,
	}
	for text, want := range tests {
		word := syntax.CursorAt(lexicon.Scan(text), 0)
		for !word.Is("W") {
			word = word.Next()
		}
		if got := onlyCommandFits(word); got != want {
			t.Errorf("%s: got %t for W", text, got)
		}
	}
}

func TestEveryCommandHasItsForm(t *testing.T) {
	var keywords []string
	for _, production := range syntaxtest.Parts(t, grammar.EBNF(), "CommandSyntax") {
		keyword := syntaxtest.Words(production)[0]
		keywords = append(keywords, keyword)
		if !strings.HasPrefix(formOf(keyword), keyword) {
			t.Errorf("%s has no form for hints to show: add it to commandForms", keyword)
		}
	}
	for _, keyword := range commandKeywords {
		if !slices.Contains(keywords, keyword) {
			t.Errorf("%s is in commandForms, and not in commandSyntax", keyword)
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

// The course's commands are all reserved, so any other must be refused when a level is set.
func TestALevelRefusesWhatTheCourseLacks(t *testing.T) {
	for _, each := range commandForms {
		text := strings.ReplaceAll(each.form, "commands", "ECHO 1")
		_, err := parse(source.New("f", text), front.Entry, dialect{level: aps3, system: "full"})
		isRefused := err != nil
		if isRefused == slices.Contains(reservedWords, each.keyword) {
			t.Errorf("%s at level aps3 gives %v: only a command that the course lacks calls p.convenience", text, err)
		}
	}
}

func TestAChapterRefusesWhatTheCourseLacks(t *testing.T) {
	for _, each := range commandForms {
		text := strings.ReplaceAll(each.form, "commands", "ECHO 1")
		_, err := parse(source.New("f", text), front.Entry, dialect{level: anyLevel, system: "aps2"})
		isInTheNotes := slices.Contains(reservedWords, each.keyword) && each.keyword != "RETURN"
		isRefused := err != nil && err.Span.Text() == each.keyword
		if isRefused == isInTheNotes {
			t.Errorf("%s in aps2 gives %v: only a command that the course lacks has refuseInChapters", text, err)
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
	for _, production := range syntaxtest.Parts(t, grammar.EBNF(), "CommandSyntax") {
		if keyword := syntaxtest.Words(production)[0]; !syntaxtest.Mentions(manual, keyword) {
			t.Errorf("add %s to the table of commands in docs/aps.md", keyword)
		}
	}
}

func TestEachExplanationFitsItsExample(t *testing.T) {
	syntaxtest.CheckExamples(t, grammar, mistakes)
}
