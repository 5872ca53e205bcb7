package tutor_test

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/source"
	"apsrepl/lang/tutor"
)

// A setting is a program, and the rules under which it runs.
type setting struct {
	language, rules, notation string
	typing                    bool
	text                      string
}

func (s setting) options(t *testing.T) lang.Options {
	t.Helper()
	system, err := lang.FindRules(cmp.Or(s.rules, "full"), source.Open)
	if err != nil {
		t.Fatal(err)
	}
	return lang.Options{Rules: system, Notation: s.notation}
}

func (s setting) itsLanguage(t *testing.T) *lang.Language {
	t.Helper()
	return cmp.Or(lang.Named(s.language), lang.LanguageOf(s.options(t).Rules))
}

func (s setting) tree(t *testing.T) *derivation.Tree {
	t.Helper()
	state := lang.NewContext(s.itsLanguage(t), s.options(t)).State()
	source := lang.Source{File: source.New("test", s.text), Program: true}
	tree, err := state.Typing(source, 0)
	if !s.typing {
		tree, err = state.Derive(t.Context(), source, 0)
	}
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func (s setting) questions(t *testing.T, topics tutor.Topics) []tutor.Question {
	t.Helper()
	questions, err := tutor.Questions(s.tree(t), topics)
	if err != nil {
		t.Fatal(err)
	}
	return questions
}

// everyRule has programs that use each rule of each system.
func everyRule(t *testing.T) []setting {
	const shared, own = "../../testdata/rules/", "testdata/"
	var settings []setting
	add := func(language, rules, pattern string) {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			t.Fatalf("no file matches %s", pattern)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			for _, typing := range []bool{false, true} {
				settings = append(settings, setting{language: language, rules: rules, typing: typing, text: string(text)})
			}
		}
	}
	add("aps", "aps0", shared+"aps0.aps")
	add("aps", "aps1", shared+"aps[01].aps")
	add("aps", "lecture2", shared+"aps[01].aps")
	add("aps", "aps2", shared+"aps[012].aps")
	add("aps", "aps0-2022", own+"aps0.aps")
	add("aps", "aps1-2022", own+"aps[01].aps")
	add("aps", "aps1a-2022", own+"aps[01]*.aps")
	add("aps", "aps2-2022", own+"aps[012]*.aps")
	add("aps", "aps3-2022", own+"aps*.aps")
	add("aps", "testdata/shapes.rules", own+"shapes.aps")
	add("aps", "full", shared+"*.aps")
	add("bopl", "", shared+"*.bopl")
	add("arith", "", shared+"*.arith")
	add("imp", "imp", own+"*.imp")
	return settings
}

// resultsIn gives what the tree has after the code of each judgement, by what it has up to there.
func resultsIn(node *derivation.Node, results map[string][]string) map[string][]string {
	goal := strings.TrimSpace(node.Conclusion.Before + node.Conclusion.Code)
	results[goal] = append(results[goal], node.Conclusion.After)
	for _, premise := range node.Premises {
		resultsIn(premise, results)
	}
	return results
}

// isTrue says whether a reason quotes only what the rule has, and then contradicts no judgement of the tree.
func isTrue(reason string, guess string, rules []lang.Rule, results map[string][]string) bool {
	var written string
	for _, r := range rules {
		for _, each := range append([]lang.Rule{r}, r.Likewise...) {
			if each.Name == guess {
				written += strings.Join(slices.Concat(each.Premises, each.Conditions, []string{each.Conclusion}), "\n")
			}
		}
	}
	written = strings.NewReplacer("{", "", "}", "").Replace(written)
	needs, here, _ := strings.Cut(reason, ". But ")
	for i, quote := range strings.Split(strings.NewReplacer("{", "", "}", "").Replace(needs), "`") {
		if i%2 == 1 && !strings.Contains(written, quote) {
			return false
		}
	}
	for _, quote := range strings.Split(here, "`") {
		for goal, ends := range results {
			end, isAboutIt := strings.CutPrefix(quote, goal)
			if isAboutIt && strings.Contains(goal, "⊢") && strings.HasPrefix(end, " ⇝ ") && end != " ⇝ ?" && !slices.Contains(ends, end) {
				return false
			}
		}
	}
	return here != ""
}

func TestEveryOtherRuleIsToldWhyItDoesNotApply(t *testing.T) {
	reasons := []string{" is for ", " needs the premise ", " needs the side condition ", " applies only if "}
	for _, s := range everyRule(t) {
		rules := s.itsLanguage(t).System(s.options(t)).Rules
		results := resultsIn(s.tree(t).Root, map[string][]string{})
		for _, question := range s.questions(t, tutor.Topics{Rules: true}) {
			for _, guess := range rules {
				if guess.Typing != s.typing || guess.SmallStep {
					continue
				}
				verdict, reply := question.Check(strings.ToLower(guess.Name))
				hasReason := slices.ContainsFunc(reasons, func(reason string) bool { return strings.Contains(reply.Text, reason) })
				isExplained := hasReason && !strings.Contains(reply.Text, " ("+question.Rule+")")
				if strings.Contains(reply.Text, " needs ") {
					isExplained = isExplained && isTrue(reply.Text, guess.Name, rules, results)
				}
				isRight := strings.EqualFold(guess.Name, question.Rule)
				if isRight != (verdict == tutor.Right) || (!isRight && !isExplained) {
					t.Errorf("%s: for %s, by %s, the answer %s gets: %s", s.rules, question.Goal, question.Rule, guess.Name, reply.Text)
				}
			}
		}
	}
}

// solutionOf is what the solution has between backquotes.
func solutionOf(question tutor.Question) string {
	return strings.Split(question.Solution().Text, "`")[1]
}

func TestASolutionInAnyNotationIsRightAndNonsenseIsNot(t *testing.T) {
	for _, s := range everyRule(t) {
		questions := s.questions(t, tutor.Topics{Results: true})
		for _, question := range questions {
			for _, answer := range []string{"987654", "zzz", "@987654", "(", "[;]"} {
				if verdict, _ := question.Check(answer); verdict != tutor.Wrong {
					t.Errorf("%s: %s takes %s", s.rules, question.Text, answer)
				}
			}
			// The brackets keep it from passing as a mere copy. The body of a method is cut short.
			if verdict, _ := question.Check("{" + solutionOf(question) + "}"); verdict != tutor.Right && question.Rule != "6 method" {
				t.Errorf("%s: %s refuses its own solution, %s", s.rules, question.Text, solutionOf(question))
			}
			if question.Hint(1).Rule == nil || question.Hint(2).Text == "" {
				t.Errorf("%s: %s lacks a hint", s.rules, question.Text)
			}
		}
		for _, notation := range []string{"", "short", "lecture", "formal"} {
			other := s
			other.notation = notation
			others := other.questions(t, tutor.Topics{Results: true})
			for _, told := range others {
				isSame := func(q tutor.Question) bool { return q.Number == told.Number }
				at := slices.IndexFunc(questions, isSame)
				numbersStatesOtherwise := notation != "" && strings.Contains(told.Text, "closure")
				if at < 0 || numbersStatesOtherwise {
					continue
				}
				if verdict, _ := questions[at].Check(strings.ToUpper(solutionOf(told))); verdict != tutor.Right {
					t.Errorf("%s: %s refuses %s, for %s", s.rules, told.Text, solutionOf(told), solutionOf(questions[at]))
				}
			}
		}
	}
}

func TestAnswers(t *testing.T) {
	aps := func(text string) setting { return setting{language: "aps", text: text} }
	typing := func(text string) setting { return setting{language: "aps", typing: true, text: text} }
	of2022 := func(text string) setting { return setting{language: "aps", rules: "aps1-2022", text: "[" + text + "]"} }
	const returns = "[CONST v (vec int) (alloc 2); VAR z int; FUN f int [n:int] [IF true [RETURN n] [ECHO 0]; RETURN 0]; SET z (f 4)]"
	aps3 := setting{language: "aps", rules: "aps3-2022", text: returns}
	aps3Typing := setting{language: "aps", rules: "aps3-2022", typing: true, text: returns}
	const box = "program class Box is vars Int n; end let Box p; in begin p := new Box; p.n := 3; writeln p end"
	for _, test := range []struct {
		setting
		asks                     string
		right, wrong, unfinished string // each a list, with | between its answers
	}{
		{aps("ECHO (sub 1 4)"), "value of `(sub", "-3|#-3|inN(-3)|INZ(−3)|( -3 )|(-3, σ₁)|-03|inN(-003)|—3", "3|@3|-3 3|true|~3|inA(-3)|inB(-3)|inA(inN(-3))|inA -3|oid(-3)|@-3", ""},
		{aps("ECHO (if (lt 1 4) 5 6)"), "value of `(lt", "true|#t|inN(1)|1|Vrai|inN(01)", "false|#f|0|inA(true)|¬true|!true", ""},
		{aps("ECHO (sub 1 4)"), "` print", "-3|-03|inN(-3)", "inA(-3)|inB(-3)", ""},
		{aps("ECHO (sub 8 1)"), "value of `(sub", "07|007|#07|+7", "70|0|0 7|—7", ""},
		{aps("ECHO (sub 1 1)"), "value of `(sub", "0|00|-0|inN(-00)", "10|inA(0)", ""},
		{aps("VAR x int; VAR y int; SET y x"), "value of `x", "any", "0|inN(0)|false", ""},
		{aps("ECHO (sub 2 1)"), "value of `(sub", "1", "true|inA(1)|@1|- 1|.1|~1", ""},
		{aps("ECHO 1; ECHO (add 1 1)"), "`ECHO (add 1 1)` print", "2|2.ω|2.w|2 · 1 · ε|2.1|#2|ω₂ = 2 · ω₁", "1|1.2|ω.2", ""},
		{aps("VAR x int"), "add to ρ", "x = @0|@0|ρ[x = inA(0)]|[x ↦ @0]|(ρ[x=@0], σ[@0=any])", "x = @1|y = @0|any|x = inN(0)|#0|inN(@0)|inB(@0)", "x|ρ₁"},
		{aps("CONST m1 int 4"), "add to ρ", "m1 = 4|4", "m2 = 4", "m1"},
		{aps("VAR x int; SET x 7"), "change in σ", "@0 := 7|7|x = 7|σ₂ = σ₁[@0 := inN(7)]|@0 ↦ #7|@0 -> 7|σ(@0) = 7", "@1 := 7|@0 := 8|y = 7|0|ρ[x = 7]|@0 := 7, @1 := 4", "@0|σ₂"},
		{aps("CONST v (vec int) (alloc 3)"), "value of `(alloc", "@0..@2|inB(@0, 3)|inB(0,3)|@00..@02", "inA(@0, 3)|inB(@0, 2)|@0|3", ""},
		{aps("IF true [VAR x int; VAR y int] []"), "free", "@0, @1|@1 @0|@0..@1", "@0|@0..@2", ""},
		{aps("CONST x int 1; FUN f int [y:int] x"), "`FUN f", "rho1|ρ₁|f = <f, rho1>|inF(x, ρ₁)", "rho2|empty|inFR(ρ₁)|3|inF(42, rho1)|g = rho1|rho1 rho2", "inF|closure|[x = 1]"},
		{aps("FUN f int [y:int] y"), "`FUN f", "∅|empty|{}|[]|inF(e, ∅)", "rho1", ""},
		{aps("VAR x int; PROC p [var a:int] [SET a 1]; CALL p (adr x)"), "`SET a", "a := 1|x := 1", "p := 1", ""},
		{typing("CONST f ((int -> int) -> int) [g:(int -> int)] 1"), "type of `[g", "(int->int)->int|((INT → INT) → INT)", "int -> int -> int|int", ""},
		{typing("FUN f int [x:int, v:(vec int)] 1"), "add to Γ", "f : int * vec int -> int|int × (vec int) → int|int x vec int -> integer|(int, vec int) -> int", "int -> int", "f"},
		{aps("CONST v (vec int) (alloc 2); SET (nth v 1) 3"), "change in σ", "(nth v 1) := 3|σ₁[@1 := 3].", "∅[@0 := 3]|σ₂[@1 := 3]|1 := 4", "@0 + 1 := 3"},
		{aps("VAR x int; CONST y int 2"), "`CONST y", "ρ₁[y = 2]|[x = @0; y = 2]", "[x = @1; y = 2]|σ[y = 2]|x = @0", ""},
		{aps("ECHO 1; ECHO 2"), "`ECHO 2` print", "2 · 1 · ε", "2 · ε|2 · 3 · ε", ""},
		{aps("ECHO 1"), "print", "1", "true", ""},
		{aps("CONST k int 1; FUN f int [y:int] (add y k)"), "`FUN f", "inF((add y k), λv.rho1[y = v])", "inF((add k y), ρ₁)|⟨h, ρ₁⟩", "inF(e, ρ)"},
		{typing("PROC p [var x:int] [ECHO x]"), "add to Γ", "@int -> void|ref int -> void", "@(int -> void)", ""},
		{typing("FUN f (int -> int) [v:(vec int)] [x:int] x"), "add to Γ", "vec int -> int -> int", "vec (int -> int) -> int", ""},
		{setting{language: "arith", text: "0.5 - 1"}, "value of `0.5 -", "-0.5|−0,5|-1/2", "0.5|-0.05|1/0", ""},
		{typing("VAR x int"), "add to Γ", "x : @int|@int|x: ref int", "x : int|int", ""},
		{setting{language: "aps", rules: "lecture2", text: "ECHO 4"}, "print", "4|#4", "5", ""},
		{of2022("CONST k int 1; FUN f int [x:int] x; ECHO 1"), "`FUN f", "rho1|inF(e, (x), ρ₁)|f = inF(x, (x), rho1)", "inFR(e, f, (x), ρ₁)|inF(e, (x), ε)", "inF"},
		{of2022("FUN REC f int [x:int] x; ECHO 1"), "`FUN REC", "ε|∅|$|inFR(e, f, (x), ε)", "rho1|inF(e, (x), ε)", ""},
		{of2022("ECHO 1; ECHO (add 1 1)"), "`ECHO (add 1 1)` print", "(2.ω)|(σ, 2.ω)|(σ, (2 · ω₁))", "(σ, ω)|(σ, ω.2)", ""},
		{of2022("ECHO (sub 1 4)"), "value of `(sub", "-3|inZ(-3)", "3", ""},
		{aps3, "value of `(alloc", "inB(0, 2)|(inB(@0, 2), σ₁, ε)|(inB(0,2), sigma', omega)", "inB(0, 3)|inA(0)", ""},
		{aps3, "`VAR z int` add", "ρ₁[z = inA(2)]|(ρ₁[z = inA(@2)], σ₁[@2 = any], ε)", "z = inA(1)", ""},
		{aps3, "`FUN f", "inP(bk, (n), ρ₂)|(ρ₂[f = inP(bk, (n), ρ₂)], σ₂, ε)", "inF(e, (n), ρ₂)|(ρ₂[f = inP(bk, (n), ρ₁)], σ₂, ε)", ""},
		{aps3, "value of `(f 4)", "(inZ(4), σ₂, ε)|(inZ(4), σ′, ω′)", "ε", ""},
		{aps3, "change in σ", "σ₂[@2 := inZ(4)]|σ₂[2 := inZ(4)]|(ε, σ₂[@2 := inZ(4)], ε)", "σ₂[@1 := inZ(4)]", ""},
		{aps3Typing, "`VAR z int` add", "z : (ref int)|Γ₁[z : (ref int)]", "z : int", ""},
		{aps3Typing, "type of `IF", "int + void|int+void", "int|void", ""},
		{setting{language: "bopl", text: box}, "value of `new", "Box@1|@1|oid(Box, @1)", "Box@0|nil", ""},
		{setting{language: "bopl", text: box}, "`p.n := 3` change", "@1.n := 3|Box@1.n := 3|p.n = 3|n = 3|3|@1 := Box{n=3}", "@1.m := 3|4|@1 := Box{n=4}", "q.n := 3"},
		{setting{language: "bopl", text: "program begin writeln 1 < 2 end"}, "value of `1 <", "true|(true)", "false|(false)|1", ""},
		{setting{language: "arith", text: "1.0 / 3"}, "value of `1.0 /", "0.333|0,3333", "0.3|0", ""},
	} {
		questions := test.questions(t, tutor.Topics{Results: true})
		at := slices.IndexFunc(questions, func(q tutor.Question) bool { return strings.Contains(q.Text, test.asks) })
		if at < 0 {
			t.Errorf("%s: no question has %q", test.text, test.asks)
			continue
		}
		lists := map[tutor.Verdict]string{tutor.Right: test.right, tutor.Wrong: test.wrong, tutor.Unfinished: test.unfinished}
		for want, answers := range lists {
			for _, answer := range strings.FieldsFunc(answers, func(r rune) bool { return r == '|' }) {
				if got, reply := questions[at].Check(answer); got != want {
					t.Errorf("%s %s gets verdict %d, want %d: %s", questions[at].Text, answer, got, want, reply.Text)
				}
			}
		}
	}
}

func TestAFormThatSeemsToFitIsExplained(t *testing.T) {
	const calls = "[FUN f int [n:int] [RETURN n]; PROC p [n:int] [IF true [ECHO n] [ECHO 0]]; CALL p (f 1)]"
	for _, test := range []struct {
		setting
		rule, guess, says string
	}{
		{setting{language: "bopl", typing: true, text: "program begin writeln 1 < 2 end"}, "LESS", "ARITH", "`op ∈ {+, -, *, /}`. But here `< ∈"},
		{setting{language: "bopl", text: "program begin writeln 1 = 2 end"}, "49 equal-false", "48", "the side condition `v₁ = v₂`"},
		{setting{language: "aps", typing: true, text: "VAR x int; ECHO x"}, "IDR", "IDV", "Otherwise it would fit"},
		{setting{language: "aps", text: "ECHO (len (alloc 1))"}, "LEN", "APP", "The rules treat the form `(len e)` apart"},
		{setting{language: "aps", rules: "aps3-2022", text: calls}, "afp", "app", "⊢Expr f ⇝ (inP("},
		{setting{language: "aps", rules: "aps3-2022", text: calls}, "call", "callr", "But here `ρ₂(p) = inP("},
		{setting{language: "aps", rules: "aps3-2022", typing: true, text: calls}, "if0", "if1", "[ECHO 0] : void`"},
	} {
		questions := test.questions(t, tutor.Topics{Rules: true})
		at := slices.IndexFunc(questions, func(q tutor.Question) bool { return q.Rule == test.rule })
		if _, reply := questions[at].Check(test.guess); !strings.Contains(reply.Text, test.says) {
			t.Errorf("%s for %s gets: %s", test.guess, test.rule, reply.Text)
		}
	}
}

func TestRulesAloneAreAskedOfEveryNodeAndOtherwiseNumOnce(t *testing.T) {
	s := setting{language: "aps", text: "ECHO (add 1 (add 2 3))"}
	for topics, want := range map[tutor.Topics]string{
		{Rules: true}:                "PROG BLOCK STATS ECHO PRIM NUM PRIM NUM NUM END",
		{Rules: true, Results: true}: "PROG BLOCK STATS ECHO PRIM NUM NUM PRIM PRIM PRIM ECHO END",
		{Results: true}:              "NUM PRIM PRIM ECHO",
	} {
		var rules []string
		for _, question := range s.questions(t, topics) {
			rules = append(rules, question.Rule)
		}
		if got := strings.Join(rules, " "); got != want {
			t.Errorf("%+v asks about %s\nwant %s", topics, got, want)
		}
	}
}

func TestARuleIsKnownByTheNameThatAnyPageGivesIt(t *testing.T) {
	s := setting{language: "aps", rules: "aps1-2022", text: "[CONST k int 1; IF true [ECHO k] [ECHO 0]]"}
	questions := s.questions(t, tutor.Topics{Rules: true})
	for _, names := range [][]string{{"bloc", "block"}, {"def", "defs", "decs"}} {
		at := slices.IndexFunc(questions, func(q tutor.Question) bool { return slices.Contains(names, strings.ToLower(q.Rule)) })
		for _, name := range names {
			if verdict, reply := questions[at].Check(name); verdict != tutor.Right {
				t.Errorf("%s for %s gets: %s", name, questions[at].Rule, reply.Text)
			}
		}
	}
}
