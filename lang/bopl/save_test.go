package bopl

import (
	"strings"
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax/syntaxtest"
)

func TestSaveJoinsEntries(t *testing.T) {
	tests := []struct {
		entries []string
		want    string // the program on one line, or the error
	}{
		{
			[]string{"let Int x;", "x := 1", "let Bool x;", "x := true"},
			"program let Int x; Bool x_2; in begin x := 1; x_2 := true end",
		},
		{
			[]string{"p.m();", "nil", "nil;"},
			"program let Object it; Object it_2; in begin p.m(); it := nil; it_2 := nil end",
		},
		{
			[]string{"skip;", "let Int skip;", "skip", "let Int skip;", "skip := 1; skip"},
			"program let Int skip; Object it; Int skip_2; in begin skip; it := skip; skip_2 := 1; skip end",
		},
		{[]string{"return 1", "return 2"}, "program begin writeln 1; return 2 end"},
		{[]string{"class A is end", "class A  is end"}, "program class A is end begin end"},
		{[]string{"class A is end", "class A is vars Int x; end"}, "f:1:1 declares a second, different class A"},
		{[]string{"return 1; x := 1", "x := 2"}, "f:1:1 returns before its end"},
	}
	for _, test := range tests {
		var units []*front.Unit
		for _, entry := range test.entries {
			units = append(units, &front.Unit{File: source.New("f", entry), Form: front.Entry, Type: nilType})
		}
		text, err := save(units)
		if err != nil {
			text = err.Error()
		}
		if got := strings.Join(strings.Fields(text), " "); !strings.HasPrefix(got, test.want) {
			t.Errorf("%q:\ngot  %s\nwant %s", test.entries, got, test.want)
		}
	}
}

// TestSaveKnowsEveryInstruction finds one that finalReturns has no case for.
func TestSaveKnowsEveryInstruction(t *testing.T) {
	for keyword, form := range forms {
		if !syntaxtest.Mentions(instructionsHint, keyword) {
			continue // a declaration
		}
		text := strings.ReplaceAll(form, "…", "")
		unit := &front.Unit{File: source.New("f", text), Form: front.Entry}
		if _, err := save([]*front.Unit{unit, unit}); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}
