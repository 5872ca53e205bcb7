package page

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

const allSteps = 1000

var aps = lang.Named("aps")

var inFull = Config{Language: aps, System: aps.System(lang.Options{})}

func start(t *testing.T, name, text string) *lang.Evaluation {
	t.Helper()
	e, err := lang.NewContext(aps, lang.Options{}).Start(lang.Source{File: source.New(name, text)})
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func record(t *testing.T, text string, steps int64) *recorder {
	t.Helper()
	r := newRecorder(inFull, start(t, "test", text))
	err := r.record(t.Context(), steps)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func check[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestTheEngineDrawsWhatTheMachineDoes(t *testing.T) {
	const text = `CONST v (vec int) (alloc 90000); VAR i int; SET i 0;
		FUN REC f int [n:int] (if (lt n 1) i (f (sub n 1)));
		WHILE (lt i 3) [SET (nth v (mul i 500)) (f 1); SET i (add i 1)]`
	e, err := lang.NewContext(aps, lang.Options{Rules: rules.Builtin(rules.Full)}).Start(lang.Source{File: source.New("test", text)})
	if err != nil {
		t.Fatal(err)
	}
	got := newRecorder(inFull, e)
	err = got.record(t.Context(), allSteps)
	if err != nil {
		t.Fatal(err)
	}
	want := record(t, text, allSteps)
	check(t, "σ", fmt.Sprint(got.Blocks), fmt.Sprint(want.Blocks))
	check(t, "the values", fmt.Sprint(got.Values.items), fmt.Sprint(want.Values.items))
	check(t, "the captures", fmt.Sprint(got.Captures.items), fmt.Sprint(want.Captures.items))
}

func TestWriteCutsOnlyARunThatGoesOn(t *testing.T) {
	const program = "ECHO 1; ECHO 2"
	length := len(record(t, program, allSteps).Steps)
	tests := []struct {
		steps, recorded int
		cut             bool
	}{
		{steps: length + 1, recorded: length, cut: false},
		{steps: length, recorded: length, cut: false},
		{steps: length - 1, recorded: length - 1, cut: true},
	}
	for _, test := range tests {
		e := start(t, "test", program)
		e.Seek(t.Context(), 2)
		recorded, cut, err := Write(t.Context(), io.Discard, inFull, e, int64(test.steps))
		if recorded != test.recorded || cut != test.cut || err != nil {
			t.Errorf("%+v: got %d, %t, %v", test, recorded, cut, err)
		}
		check(t, "step afterwards", e.Step(), 2)
	}
}

func TestWriteCanBeInterrupted(t *testing.T) {
	const manySteps = 1_000_000
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	var out strings.Builder
	_, _, err := Write(cancelled, &out, inFull, start(t, "test", "WHILE true []"), manySteps)
	if !errors.Is(err, machine.ErrInterrupted) || out.Len() > 0 {
		t.Errorf("got %v, and %d bytes", err, out.Len())
	}
}

func TestProgramStaysText(t *testing.T) {
	var out strings.Builder
	e := start(t, "<img>.aps", "ECHO 1 # </script><img> {{title}}")
	_, _, err := Write(t.Context(), &out, inFull, e, allSteps)
	check(t, "error", err, nil)
	check(t, "tags from the program", strings.Count(out.String(), "<img>"), 0)
	check(t, "titles", strings.Count(out.String(), "<title>&lt;img&gt;.aps"), 1)
	check(t, "the program's own {{title}}", strings.Count(out.String(), "{{title}}"), 1)
}

func TestFaultIsOneMoreStep(t *testing.T) {
	r := record(t, "ECHO 7; ECHO (div 1 0)", allSteps)
	check(t, "message", r.Error[0], "test:1:14: runtime error: division by zero")
	check(t, "rule", r.Texts.items[r.lastStep().Rule], "")
	check(t, "output", fmt.Sprint(r.Output[:r.lastStep().Printed]), "[7]")
	check(t, "the rule that does not apply", ruleNames(r, r.lastStep()), "PRIM")
	check(t, "end of the root", r.Tree.Nodes[0][nodeEnded], never)
}

func TestSpansCountInUTF16(t *testing.T) {
	r := record(t, "(* é 😀 *)\u00a0\u200bECHO 42", allSteps) // the clean text has other spaces
	units := utf16.Encode([]rune(r.Files[0].Text))
	texts := map[string]bool{}
	for _, at := range r.Spans.items {
		start, end := at[1], at[2]
		texts[string(utf16.Decode(units[start:end]))] = true
	}
	if !texts["ECHO 42"] || !texts["42"] {
		t.Errorf("the spans are %v", texts)
	}
}

func TestStepsListOnlyWhatChangedInMemory(t *testing.T) {
	r := record(t, "VAR x int; IF true [VAR y int; SET y 1] [ECHO 0]; SET x 2; SET x 2", allSteps)
	var changes []string
	for _, s := range r.Steps {
		for _, number := range s.Set {
			b := r.Blocks[number]
			changes = append(changes, fmt.Sprintf("@%d=%s", b.At, r.Values.items[b.Cells[0]].Text))
		}
		for _, at := range s.Gone {
			changes = append(changes, fmt.Sprintf("@%d gone", at))
		}
	}
	check(t, "changes", strings.Join(changes, ", "), "@0=any, @1=any, @1=1, @1 gone, @0=2")
}

// ruleNames lists the rules that a step shows.
func ruleNames(r *recorder, s step) string {
	var names []string
	for _, candidate := range r.Candidates[s.Candidates] {
		names = append(names, candidate.Name)
	}
	return strings.Join(slices.Compact(names), " ")
}

func TestAStepShowsTheRulesThatMayConcludeIt(t *testing.T) {
	r := record(t, "IF (if true true false) [ECHO 1] [ECHO 2]", allSteps)
	var shown []string
	for _, s := range r.Steps {
		if names := ruleNames(r, s); strings.HasPrefix(names, "IF") {
			conclusion := r.Candidates[s.Candidates][0].Conclusion
			_, code, _ := strings.Cut(conclusion, "⊢ ")
			shown = append(shown, names+" on "+strings.Fields(code)[0])
		}
	}
	check(t, "rules", strings.Join(shown, ", "), "IF1 IF0 on IF, IF1 IF0 on (if, IF1 on (if, IF1 on IF")
}

func TestALongVectorShowsItsLastWrite(t *testing.T) {
	r := record(t, "CONST v (vec int) (alloc 1000); SET (nth v 500) 7; SET (nth v 0) 8; ECHO 0", allSteps)
	var ends []string
	for _, b := range r.Blocks {
		check(t, "cells", len(b.Cells), mostCells)
		ends = append(ends, fmt.Sprintf("%d=%s", b.Last, r.Values.items[b.Cells[mostCells-1]].Text))
	}
	check(t, "last cells", strings.Join(ends, " "), "999=any 500=7 999=any")
}

func TestAVectorOfVectorsTakesOneLine(t *testing.T) {
	for length, shown := range map[int]int{10: 10, 11: mostPointers} {
		r := record(t, fmt.Sprintf("CONST m (vec (vec int)) (alloc %d); SET (nth m 0) (alloc 1); WHILE true []", length), 100)
		check(t, "cells", len(r.Blocks[r.blockAt[0]].Cells), shown)
	}
}

func TestALargeMemoryIsCut(t *testing.T) {
	r := record(t, `CONST m (vec (vec int)) (alloc 70); VAR i int; SET i 0;
		WHILE (lt i 70) [SET (nth m i) (alloc 1); SET i (add i 1)]; WHILE true []`, 5000)
	check(t, "partial", r.lastStep().Partial, true)
	check(t, "blocks", len(r.blockAt), mostBlocks)
}

func TestNodesComeAfterTheirParentAndWithinItsSteps(t *testing.T) {
	r := record(t, "ECHO (add 1 2); ECHO 3", allSteps)
	check(t, "parent of the root", r.Tree.Nodes[0][nodeParent], noParent)
	for number, n := range r.Tree.Nodes {
		if number == 0 {
			continue
		}
		parent := r.Tree.Nodes[n[nodeParent]]
		within := parent[nodeBegan] <= n[nodeBegan] && n[nodeEnded] <= parent[nodeEnded]
		if n[nodeParent] >= int64(number) || !within {
			t.Errorf("node %d is %v, and its parent %v", number, n, parent)
		}
		check(t, "rule", r.Texts.items[r.Steps[n[nodeRuled]].Rule], r.Tree.Texts.items[n[nodeRule]])
	}
}

func TestTreeKeepsItsConditionsAndNotes(t *testing.T) {
	root := &derivation.Node{Conditions: []string{"3 ∉ Oid", "prints 3"}}
	tree := newTree(&derivation.Tree{Root: root, Notes: []string{"A note."}})
	check(t, "conditions", tree.Texts.items[tree.Nodes[0][nodeConditions]], "3 ∉ Oid and prints 3")
	check(t, "notes", fmt.Sprint(tree.Notes), "[A note.]")
}

func TestTheBundledScriptHasNoImportLeft(t *testing.T) {
	script := bundle("export/main.js")
	for line := range strings.Lines(script) {
		if strings.HasPrefix(line, "import") || strings.HasPrefix(line, "export") || strings.Contains(line, "</script") {
			t.Errorf("the script has the line %q", line)
		}
	}
	check(t, "copies of dom.js", strings.Count(script, `modules["viewer/dom.js"] = `), 1)
}
