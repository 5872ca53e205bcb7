package derivation_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
)

func readRules(t *testing.T, text string) *engine.System {
	t.Helper()
	system, err := rules.Read(source.New("test.rules", text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func deriveOnEngine(t *testing.T, system *engine.System, text string, depth int) *derivation.Tree {
	t.Helper()
	program, syntaxError := system.Parse(source.New("test", text), engine.Programs)
	if syntaxError != nil {
		t.Fatal(syntaxError)
	}
	run := system.Start(program.Evaluation, program.Code, engine.State{}, engine.Config{MaxMemory: 1 << 30})
	tree, err := derivation.EngineRun{
		Presentation: derivation.Presentation{System: system},
		History:      engine.NewHistory(run),
		MaxDepth:     depth,
	}.Whole(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

// conclusions lists those of a tree, from its root.
func conclusions(node *derivation.Node) []string {
	lines := []string{fmt.Sprintf("(%s) %s", node.Rule, node.Conclusion)}
	for _, premise := range node.Premises {
		lines = append(lines, conclusions(premise)...)
	}
	return lines
}

// asFile writes the rules of a system as :rules does.
func asFile(system *engine.System) string {
	writer := derivation.Presentation{System: system}.NewWriter()
	var file strings.Builder
	for _, section := range []string{"typing", "evaluation"} {
		fmt.Fprintln(&file, section)
		for _, r := range system.Rules {
			if r.Conclusion.Relation.Typing != (section == "typing") {
				continue
			}
			fmt.Fprintf(&file, "\n  %s\n  ──── (%s)\n  %s\n", strings.Join(writer.Premises(r), "   "), r.Name, writer.Conclusion(r))
			if len(r.Conditions) > 0 {
				fmt.Fprintf(&file, "  where %s\n", strings.Join(writer.Conditions(r), " and "))
			}
		}
	}
	return file.String()
}

// sameRule passes over the heading or the end of line that follows the last rule of a section.
func sameRule(a, b string) bool {
	bare := func(text string) string { return strings.TrimSpace(strings.TrimSuffix(text, "evaluation")) }
	return bare(a) == bare(b)
}

func TestTheWrittenRulesCanBePastedIntoAFile(t *testing.T) {
	for _, name := range rules.Names {
		t.Run(name, func(t *testing.T) {
			written := asFile(rules.Builtin(name))
			pasted := readRules(t, "extends "+name+"\n"+written)
			again := strings.Split(asFile(pasted), "\n\n")
			for _, each := range strings.Split(written, "\n\n") {
				if !slices.ContainsFunc(again, func(other string) bool { return sameRule(each, other) }) {
					t.Errorf("this does not come back:\n%s", each)
				}
			}
		})
	}
}

func TestATreeHasOnlyThePremisesOfTheRulesThatApply(t *testing.T) {
	system := readRules(t, `extends aps0-2022
syntax
  Expr ::= (either Expr Expr)
typing
  (either) Γ ⊢Expr (either e₁ e₂) : int
evaluation
  (left) if ρ ⊢Expr e₁ ⇝ inZ(7) then ρ ⊢Expr (either e₁ e₂) ⇝ inZ(7)

  (right) if ρ ⊢Expr e₂ ⇝ v then ρ ⊢Expr (either e₁ e₂) ⇝ v
`)
	got := conclusions(deriveOnEngine(t, system, "[ECHO (either 2 3)]", 0).Root)[3:]
	want := []string{"(right) ∅ ⊢Expr (either 2 3) ⇝ inZ(3)", "(num) ∅ ⊢Expr 3 ⇝ inZ(3)"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAValueThatHoldsAnotherManyTimesIsSpeltOutOnce(t *testing.T) {
	system := readRules(t, `extends aps0-2022
syntax
  Expr ::= (both Expr)
values
  Value ::= inT(Value, Value)
typing
  (both) Γ ⊢Expr (both e) : int
evaluation
  (both) if ρ ⊢Expr e ⇝ v then ρ ⊢Expr (both e) ⇝ inT(v, v)
`)
	const depth = 60
	tree := deriveOnEngine(t, system, "[CONST x int "+strings.Repeat("(both ", depth)+"2"+strings.Repeat(")", depth)+"; ECHO 2]", 0)
	if size := len(written(tree.Legend)); size > 20_000 {
		t.Errorf("the legend has %d bytes", size)
	}
}

func TestALongFoldedLoopLeavesNoCellThatItsRulesFree(t *testing.T) {
	const text = "[VAR i int; SET i 0; WHILE (lt i 20000) [VAR j int; SET j i; SET i (add j 1)]]"
	tree := deriveOnEngine(t, rules.Builtin(rules.Full), text, 5)
	if last := tree.Legend[len(tree.Legend)-1]; last.Text != "[@0 = 20000]" {
		t.Errorf("%s is %s", last.Name, last.Text)
	}
}

func TestAChainOfClosuresIsDerivedInLinearTime(t *testing.T) {
	const text = `[FUN REC wrap (int -> int) [n:int, k:(int -> int)] (if (eq n 0) k (wrap (sub n 1) [x:int] (k x)));
		ECHO ((wrap 500 [x:int] x) 7)]`
	for _, name := range []string{rules.Full, "aps0-2022"} {
		legend := deriveOnEngine(t, rules.Builtin(name), text, 0).Legend
		if last := legend[len(legend)-1]; last.Text != "7 · ε" {
			t.Errorf("%s: %s is %s", name, last.Name, last.Text)
		}
	}
}

func TestATreeSaysWhichOfItsRulesTheNotesLack(t *testing.T) {
	tree := deriveOnEngine(t, rules.Builtin("aps0-2022"), "[CONST plus (int * int -> int) add; ECHO (plus 1 2)]", 0)
	if len(tree.Notes) != 1 || !strings.HasSuffix(tree.Notes[0], "the notes lack: (id), (prim).") {
		t.Errorf("its notes are %q", tree.Notes)
	}
}

// (LOOP1) has σ/ρ in a premise, and the others in their conclusion.
func TestARuleRestrictsIfItSaysSo(t *testing.T) {
	var restricting []string
	for _, r := range rules.Builtin(rules.Full).Rules {
		if r.Restricts() && !r.Likewise {
			restricting = append(restricting, r.Name)
		}
	}
	want := []string{"AFP", "AFPR", "CALL", "CALLR", "IF0", "IF1", "LOOP1", "LOOP1B"}
	slices.Sort(restricting)
	if !slices.Equal(restricting, want) {
		t.Errorf("σ/ρ is seen in %v, want %v", restricting, want)
	}
}
