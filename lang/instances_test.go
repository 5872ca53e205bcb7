package lang_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/term"
)

// The turns of || are the machine's alone, so such a tree is checked node by node.

// checkNode tries on a node the rule that it names, with the node's own premises.
func checkNode(system *engine.System, node *derivation.Node) error {
	c := node.Claim
	if node.Rule == "parallel" {
		return checkTurns(system, node)
	}
	if c.By == nil {
		return errors.New("no case of its rule fits")
	}
	premises := node.Premises
	trial := system.Try(c.By, c.Given, func(_ *engine.Premise, _ int, given []term.Term) []term.Term {
		if len(premises) == 0 || !areEqual(system, given, premises[0].Claim.Given) {
			return nil
		}
		found := premises[0].Claim.Found
		premises = premises[1:]
		return found
	})
	switch {
	case !trial.Holds || len(premises) > 0:
		return fmt.Errorf("its premises are not the rule's: %v", trial.Miss())
	case !areEqual(system, trial.Results(), c.Found):
		return errors.New("the rule gives other results")
	default:
		return nil
	}
}

// checkTurns has each unit go on from the σ and the ω of the one before it. The small steps say which units those may be.
func checkTurns(system *engine.System, node *derivation.Node) error {
	states := func(terms []term.Term) []term.Term {
		at := slices.IndexFunc(terms, func(t term.Term) bool { _, isStore := t.(*term.Store); return isStore })
		return terms[at : at+2]
	}
	latest := states(node.Claim.Given)
	for _, unit := range node.Premises {
		if !areEqual(system, latest, states(unit.Claim.Given)) {
			return fmt.Errorf("%s starts from another state", unit.Conclusion)
		}
		latest = states(unit.Claim.Found)
	}
	if !areEqual(system, latest, states(node.Claim.Found)) {
		return errors.New("it ends in another state than its last unit")
	}
	return nil
}

// areEqual compares outputs by their last line, since the machine keeps only text.
func areEqual(system *engine.System, these, those []term.Term) bool {
	return slices.EqualFunc(these, those, func(a, b term.Term) bool {
		mine, isOutput := a.(*term.Output)
		if !isOutput || mine == nil {
			return term.Equal(a, b)
		}
		theirs := b.(*term.Output)
		return mine.Len() == theirs.Len() && system.Line(mine.Last) == system.Line(theirs.Last)
	})
}

func TestTheTreesOfBOPLAreInstancesUnderAnySchedule(t *testing.T) {
	system := rules.Builtin("bopl")
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed of the turns")
		text := boplProgram(t)
		tree, _ := lang.NewContext(bopl, lang.Options{Seed: &seed}).State().Derive(context.Background(), program(text), anyDepth)
		eachNode(tree.Root, func(node *derivation.Node) {
			if node.Open { // the run is stuck
				return
			}
			if err := checkNode(system, node); err != nil {
				t.Fatalf("%s\n(%s) %s: %v", text, node.Rule, node.Conclusion, err)
			}
		})
	})
}

func TestANodeThatIsTamperedWithIsNoInstance(t *testing.T) {
	system := rules.Builtin("bopl")
	tree, err := contextAfter(t, bopl, "let Int x;").State().Derive(t.Context(), entry("x := 1 + 2 || writeln 4 * 5"), anyDepth)
	if err != nil {
		t.Fatal(err)
	}
	other := term.Make(system.Integer, term.Int(9))
	eachNode(tree.Root, func(node *derivation.Node) {
		spoilt := *node
		spoilt.Claim.Found = slices.Clone(node.Claim.Found)
		spoilt.Claim.Found[0] = other
		if store, isStore := node.Claim.Found[0].(*term.Store); isStore {
			spoilt.Claim.Found[0] = store.Set(0, other)
		}
		if checkNode(system, node) != nil || checkNode(system, &spoilt) == nil {
			t.Errorf("(%s) %s: it should pass, but not with another result", node.Rule, node.Conclusion)
		}
	})
}

func anyNotation(t *rapid.T) string { return pick(t, "", "short", "lecture", "formal") }

func isError(line string) bool { return strings.HasPrefix(line, "runtime error") }

func TestEverySystemGivesTheSameOutput(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		system := pick(t, aps.Systems()...)
		text := apsProgram(apsCommandsIn(t, system))
		want := runPlain(aps, text, lang.Options{})
		got := runTraced(aps, text, lang.Options{Rules: rules.Builtin(system), Notation: "formal"})
		areAlike := func(a, b string) bool { return a == b || (isError(a) && isError(b)) } // the engine has its own words
		if !slices.EqualFunc(got, want, areAlike) {
			t.Fatalf("%s\ngives %q in %s, and not %q", text, got, system, want)
		}
	})
}
