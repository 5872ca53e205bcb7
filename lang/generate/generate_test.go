package generate_test

import (
	"iter"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/generate"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
)

func generatorOf(t *testing.T, name string) *generate.Generator {
	system, err := rules.Find(name, nil)
	if err != nil {
		t.Fatal(err)
	}
	return generate.New(system)
}

func TestProgramsAreWellTypedAndUseTheTypingRules(t *testing.T) {
	for _, name := range slices.Concat(rules.Names, rules.Examples) {
		g := generatorOf(t, name)
		c := lang.NewContext(lang.LanguageOf(g.System), lang.Options{Rules: g.System})
		used := map[string]bool{}
		plan := generate.Plan{Examples: g.System.Examples, Size: 20, Rounds: 5}
		plan.Score = func(program *generate.Program) int {
			if err := c.Check(source.New("generated", program.Text)); err != nil {
				t.Fatalf("in %s\n%s%v", name, program.Text, err)
			}
			for _, rule := range program.TypingRules {
				used[rule.Name] = true
			}
			return 0
		}
		for number := range 100 {
			g.Grow(t.Context(), generate.Seeded(1, number), plan)
		}
		for _, rule := range g.System.Rules {
			isRare := slices.Contains(strings.Fields("empty stat1 if1 if2 if3 adr ref vset lnth"), strings.ToLower(rule.Name))
			if rule.Conclusion.Relation.Typing && !used[rule.Name] && !isRare {
				t.Errorf("no program of %s uses (%s)", name, rule.Name)
			}
		}
	}
}

func TestAProgramIsWrittenAsItWasRead(t *testing.T) {
	for name, text := range map[string]string{
		"full": `[ CONST f (int -> int) [x:int] (if (and true false) -1 x);
  PROC REC p [var y:int, v:(vec int)]
    [ SET (nth v 0) (f y);
      WHILE (or false false) [ CALL p (adr (nth v 0)) v ] ];
  FUN g int [] [ RETURN 1 ];
  ECHO (g) ]
`,
		"imp":   "var x := (1 + 2) * (3 * 4) + 5;\nwhile x < 1 {print x; print 2}\n",
		"arith": "x <- 2.5\n-(x - (1 - 2)), x\n",
		"bopl":  "program let Int x; Bool b; in begin x := -(1 + 2); writeln not (b or b) end\n",
	} {
		g := generatorOf(t, name)
		if got := g.Write(g.Read(text).Code); got != text {
			t.Errorf("got\n%swant\n%s", got, text)
		}
	}
}

func TestShrinkingKeepsOnlyWhatIsSought(t *testing.T) {
	for _, c := range []struct{ system, text, rule, want string }{
		{"full", "[CONST x int 1; IF true [ECHO 1] [WHILE false [ECHO x]]; ECHO 3]", "WHILE", "[ WHILE false [ ] ]"},
		{"aps1-2022", "[PROC REC p [x:int, y:(int -> int)] [ECHO x]; CALL p 7 [z:int] z]", "call", "[ PROC p [x:int] [ ECHO 0 ]; CALL p 0 ]"},
		{"lists", "[CONST l (list int) (cons 5 nil); ECHO (add 1 (match l with nil -> 2 | (cons h r) -> h))]", "match",
			"[ ECHO (match nil with nil -> 0 | (cons h r) -> 0) ]"},
		{"imp", "var x := 7; if x < 2 {print x * (x + 1)} else {print 2}", "mul", "print 0 * 0"},
	} {
		g := generatorOf(t, c.system)
		got := g.Shrink(t.Context(), c.text, func(candidates iter.Seq[string]) (string, bool) {
			for text := range candidates {
				program := g.Read(text)
				if program != nil && slices.ContainsFunc(program.TypingRules, func(r *engine.Rule) bool { return r.Name == c.rule }) {
					return text, true
				}
			}
			return "", false
		})
		if got := strings.Join(strings.Fields(got), " "); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}
