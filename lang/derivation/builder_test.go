package derivation_test

import (
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/derivation"
	"apsrepl/lang/source"
)

// shape writes the rules of a tree, as in A(B C). After a rule, "?" says that
// the node is open, "!" that it is stuck, and "…" that it is folded.
func shape(node *derivation.Node) string {
	text := node.Rule
	if node.Open {
		text += "?"
	}
	if node.Stuck {
		text += "!"
	}
	if node.Folded {
		text += "…"
	}
	var premises []string
	for _, premise := range node.Premises {
		premises = append(premises, shape(premise))
	}
	if premises == nil {
		return text
	}
	return text + "(" + strings.Join(premises, " ") + ")"
}

// build follows a script, in which "<" begins a judgement, "A" concludes one by
// rule A, and "A+" does so and continues. Each judgement notes its rank in the script.
func build(maxDepth int, script string) *derivation.Builder {
	builder := &derivation.Builder{MaxDepth: maxDepth}
	for rank, word := range strings.Fields(script) {
		if word != "<" {
			name, continues := strings.CutSuffix(word, "+")
			builder.Conclude(name, continues)
		} else if node := builder.Begin(); node != nil {
			node.Began = int64(rank)
		}
	}
	return builder
}

func TestABuilderNestsJudgements(t *testing.T) {
	for _, test := range []struct {
		name, script, want string
		maxDepth           int
	}{
		{name: "premises", script: "< < B < C A", want: "A(B C)"},
		{name: "unfinished", script: "< < B <", want: "?(B ?)"},
		{name: "a sequence", script: "< < A SEQ+ < < B SEQ+ < END", want: "SEQ(A SEQ(B END))"},
		{name: "a sequence that waits for its rest", script: "< < A SEQ+", want: "SEQ?(A)"},
		{name: "too deep", maxDepth: 2, script: "< < < C B < D A", want: "A(B… D)"},
		{name: "a rest that is too deep", maxDepth: 2, script: "< SEQ+ < SEQ+ < SEQ+ < END", want: "SEQ(SEQ…)"},
	} {
		if got := shape(build(test.maxDepth, test.script).Root); got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}

func TestTheEndOfASequenceCompletesAllOfIt(t *testing.T) {
	const continues = false
	builder := build(0, "< < SEQ+ < SEQ+ <")
	var ranks []int64
	for _, node := range builder.Conclude("", continues) {
		ranks = append(ranks, node.Began)
	}
	if !slices.Equal(ranks, []int64{1, 3, 5}) || !builder.Root.Open {
		t.Errorf("it completes %v, and the root is open: %t", ranks, builder.Root.Open)
	}
}

func TestAFullTreeTakesNoMoreNodes(t *testing.T) {
	builder := build(0, "< "+strings.Repeat("< B ", derivation.MaxNodes)+"A")
	root := builder.Root
	if !root.Folded || root.Open || len(root.Premises) != derivation.MaxNodes-1 {
		t.Errorf("the root has %d premises; folded: %t, open: %t", len(root.Premises), root.Folded, root.Open)
	}
}

func TestTheInnermostJudgementIsTheOneThatSticks(t *testing.T) {
	builder := build(0, "< < B <")
	builder.MarkStuck(&source.Diagnostic{Message: "division by zero", Rule: "DIV"})
	if got := shape(builder.Root); got != "?(B ?!)" {
		t.Fatalf("got %s", got)
	}
	if got := builder.Root.Premises[1].Reason; got != "division by zero (rule DIV)" {
		t.Errorf("the reason is %q", got)
	}
}
