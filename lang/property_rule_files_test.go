package lang_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"apsrepl/lang"
	"apsrepl/lang/rules"
)

// On the engine, bopl.rules and arith.rules must give the verdict and the output that the checkers and the machine do.

// verdictOf keeps of an error only its kind, since the rules have words of their own.
func verdictOf(lines []string) []string {
	if len(lines) > 0 {
		last := len(lines) - 1
		lines[last], _, _ = strings.Cut(lines[last], " error: ")
	}
	return lines
}

func expectSameVerdict(t *rapid.T, l *lang.Language, text string) {
	for _, noCheck := range []bool{false, true} {
		want := verdictOf(runPlain(l, text, lang.Options{NoCheck: noCheck}))
		if noCheck && l == bopl && slices.Equal(want, []string{"syntax"}) { // a return in ||, which the rules leave to typing
			return
		}
		for _, run := range []func(*lang.Language, string, lang.Options) []string{runPlain, runTraced} {
			got := verdictOf(run(l, text, lang.Options{NoCheck: noCheck, Rules: rules.Builtin(l.Name())}))
			if !slices.Equal(got, want) {
				t.Fatalf("%s\nwith NoCheck %t, the machine gives %q\nand the rules %q", text, noCheck, want, got)
			}
		}
	}
}

// swapWord puts another word in the place of one of a group. That mostly breaks the types, and never the syntax or a loop's counter.
func swapWord(t *rapid.T, l *lang.Language, text string, groups ...[]string) string {
	group := pick(t, groups...)
	isOther := func(token lang.Token) bool { return !slices.Contains(group, text[token.Start:token.End]) }
	tokens := slices.DeleteFunc(l.Scan(text), isOther)
	if len(tokens) == 0 {
		return text
	}
	token := pick(t, tokens...)
	return text[:token.Start] + pick(t, group...) + text[token.End:]
}

func TestTheRulesOfBOPLGiveWhatTheMachineDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { expectSameVerdict(t, bopl, boplProgram(t)) })
}

func TestTheRulesOfBOPLRefuseWhatTheCheckerDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := swapWord(t, bopl, boplProgram(t),
			[]string{"Int", "Bool", "Void", "Object", "Base", "Leaf"},
			[]string{"true", "false", "nil", "self", "7"},
			[]string{"*", "/", "="},
			[]string{"writeln", "return"})
		expectSameVerdict(t, bopl, text)
	})
}

func TestTheRulesOfArithGiveWhatTheMachineDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := arithProgram(t)
		expectSameVerdict(t, arith, text)
		expectSameVerdict(t, arith, swapWord(t, arith, text, []string{"x", "y", "z"}, []string{"3", "17", "1.000,5", "1 000"}))
	})
}
