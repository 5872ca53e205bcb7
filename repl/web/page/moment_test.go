package page

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

func TestAStepAloneHasThePictureThatItHasInARun(t *testing.T) {
	const program = "VAR x int; PROC p [var a:int] [CONST k int 2; SET a k]; CALL p (adr x); ECHO (div x 0)"
	whole := record(t, program, allSteps)
	e := start(t, "test", program)
	for number, s := range whole.Steps {
		e.Seek(t.Context(), int64(number))
		alone := recorder{Run: *AtStep(inFull, e, nil)}
		check(t, "frames", alone.writeFrames(alone.lastStep().Frames), whole.writeFrames(s.Frames))
		check(t, "rules", ruleNames(&alone, alone.lastStep()), ruleNames(whole, s))
		check(t, "span", alone.Spans.items[alone.lastStep().Span], whole.Spans.items[s.Span])
		check(t, "whether it fails", alone.Error != nil, number == len(whole.Steps)-1)
	}
}

// premisesByStep gives, for the step at which each node has its rule, the steps of its premises. It leaves out the
// rest of a sequence or a loop, which the debugger steps flat.
func premisesByStep(node *derivation.Node, into map[int64]string) {
	var steps []int64
	for _, premise := range node.Premises {
		premisesByStep(premise, into)
		if premise.Ruled < node.Ruled {
			steps = append(steps, premise.Ruled)
		}
	}
	if node.Ruled != machine.Forever && !node.Folded {
		into[node.Ruled] = node.Rule + fmt.Sprint(steps[:min(1, len(steps))])
	}
}

func TestTheRecentTreeAgreesWithTheWholeOne(t *testing.T) {
	paths, _ := filepath.Glob("../../../testdata/rules/*")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		check(t, "error", err, nil)
		language := lang.ForFile(path)
		src := lang.Source{File: source.New(path, string(text)), Program: true}
		e, err := lang.NewContext(language, lang.Options{}).Start(src)
		if err != nil {
			t.Fatal(err)
		}
		e.Run(t.Context(), machine.Forever, nil)
		e.Seek(t.Context(), e.Step()*3/4)
		whole, _ := e.Derive(t.Context(), 0)
		recent, _ := recentTree(t.Context(), e)
		want, got := map[int64]string{}, map[int64]string{}
		premisesByStep(whole.Root, want)
		premisesByStep(recent.Root, got)
		check(t, "whether it has nodes", len(got) > 0, true)
		for step := range got {
			check(t, fmt.Sprint(path, ", the rule and first premise at step ", step), got[step], want[step])
		}
	}
}

func TestALongRunHasATreeAtAnyStep(t *testing.T) {
	e := start(t, "test", "VAR i int; SET i 0; WHILE true [SET i (add i 1)]")
	for step, root := range map[int64]string{100: "VAR i int", 10_000: "VAR i int", 5_000_000: "4,999,701 steps earlier"} {
		e.Seek(t.Context(), step)
		tree, err := TreeAtStep(t.Context(), e)
		check(t, "error", err, nil)
		check(t, "step afterwards", e.Step(), step)
		code := tree.Texts.items[tree.Nodes[0][nodeCode]]
		if !strings.Contains(code, root) || len(tree.Nodes) > recentSteps {
			t.Errorf("at step %d the root is %q, of %d nodes", step, code, len(tree.Nodes))
		}
	}
}

func TestAnEntryThatHasEndedShowsTheRuleOfItsRoot(t *testing.T) {
	e := start(t, "test", "(if true 1 2)")
	e.Run(t.Context(), machine.Forever, nil)
	run := AtEnd(inFull, e)
	rules := run.Candidates[run.Steps[0].Candidates]
	if len(rules) != 1 || rules[0].Name != "IF1" || !strings.Contains(rules[0].Conclusion, "(if ") {
		t.Errorf("the rules are %v", rules)
	}
}
