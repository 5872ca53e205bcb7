package page

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"unicode/utf16"

	"apsrepl/lang"
)

const allSteps = 1000

var aps = lang.Named("aps")

var inFull = Telling{Language: aps, System: aps.System(lang.Options{})}

func start(t *testing.T, name, text string) *lang.Evaluation {
	t.Helper()
	e, err := lang.NewContext(aps, lang.Options{}).Start(lang.Source{File: lang.NewFile(name, text)})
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
	if !errors.Is(err, lang.ErrInterrupted) || out.Len() > 0 {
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
	check(t, "end of the root", r.Nodes[0][nodeEnded], never)
}

func TestSpansCountInUTF16(t *testing.T) {
	r := record(t, "(* é 😀 *) ECHO 42", allSteps)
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
			changes = append(changes, r.Texts.items[b.Title]+"="+r.Values.items[b.Cells[0]].Text)
		}
		for _, at := range s.Gone {
			changes = append(changes, fmt.Sprintf("@%d gone", at))
		}
	}
	check(t, "changes", strings.Join(changes, ", "), "x=any, y=any, y=1, @1 gone, x=2")
}

func TestOnlyAClosureWithDataHasABox(t *testing.T) {
	r := record(t, "CONST k int 2; FUN f int [n:int] (mul k n); FUN g int [n:int] (f n); ECHO 1", allSteps)
	g := r.Bindings.items[r.lastStep().Env]
	f := r.Bindings.items[g.Rest]
	check(t, "g's bindings", r.Values.items[g.Value].Uses, emptyList)
	check(t, "f's first binding", r.Bindings.items[r.Values.items[f.Value].Uses].Name, "k")
}

func TestLargeStateIsCut(t *testing.T) {
	var program strings.Builder
	for i := range mostBlocks {
		fmt.Fprintf(&program, "VAR x%d int; ", i)
	}
	program.WriteString("CONST v (vec int) (alloc 50); PROC REC p [] [CALL p]; CALL p")
	r := record(t, program.String(), 300)
	if !r.lastStep().Partial {
		t.Error("σ is said to be whole")
	}
	check(t, "blocks", len(r.blockAt), mostBlocks)
	check(t, "cells left out", r.Blocks[r.blockAt[mostBlocks]].More, 50-mostCells)

	oldest := r.Bindings.items[r.lastStep().Env]
	for oldest.Rest != emptyList {
		oldest = r.Bindings.items[oldest.Rest]
	}
	check(t, "end of ρ", r.Values.items[oldest.Value].Text, "10 older names")

	calls := 0
	for list := r.lastStep().Calls; list != emptyList; list = r.Calls.items[list].Rest {
		calls++
	}
	check(t, "calls, with the remark on the others", calls, mostCalls+1)
}

func TestNodesComeAfterTheirParentAndWithinItsSteps(t *testing.T) {
	r := record(t, "ECHO (add 1 2); ECHO 3", allSteps)
	check(t, "parent of the root", r.Nodes[0][nodeParent], noParent)
	for number, n := range r.Nodes {
		if number == 0 {
			continue
		}
		parent := r.Nodes[n[nodeParent]]
		within := parent[nodeBegan] <= n[nodeBegan] && n[nodeEnded] <= parent[nodeEnded]
		if n[nodeParent] >= int64(number) || !within {
			t.Errorf("node %d is %v, and its parent %v", number, n, parent)
		}
		check(t, "rule", int64(r.Steps[n[nodeRuled]].Rule), n[nodeRule])
	}
}

func TestTreeKeepsItsConditionsAndNotes(t *testing.T) {
	r := newRecorder(inFull, start(t, "test", "ECHO 1"))
	root := &lang.Node{Conditions: []string{"3 ∉ Oid", "prints 3"}}
	r.recordTree(&lang.Tree{Root: root, Notes: []string{"A note."}})
	check(t, "conditions", r.Texts.items[r.Nodes[0][nodeConditions]], "3 ∉ Oid and prints 3")
	check(t, "notes", fmt.Sprint(r.Notes), "[A note.]")
}
