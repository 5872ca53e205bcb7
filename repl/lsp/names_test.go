package lsp_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"apsrepl/repl/editor"
	"apsrepl/repl/lsp"
)

func TestHover(t *testing.T) {
	for text, want := range map[string]string{
		"VAR x int; ECHO ‸x":                          "x : @int",
		"ECHO (; FUN f int [n:int] n; ECHO (f‸ 1)":    "f : (int -> int)",
		"WH‸ILE true [ ]":                             "WHILE e bk\nruns the block for as long as e is true",
		"ECHO (‸len (alloc 1))":                       "len\n(alloc n), (nth v i)\nvectors; also (len v) and (vset v i e)",
		"CONST len int 1; (* 😀 *) ECHO ‸len":          "len : int",
		"ECHO (‸add 1 2)":                             "add : (int * int -> int)",
		"ECHO ‸12":                                    "",
		"CONST x int 1; # ‸x is no name in a comment": "",
	} {
		hover := ask[struct{ Contents struct{ Value string } }](t, "hover", "a.aps", text)
		check(t, text, hover.Contents.Value, want)
	}
}

func TestHoverHasTheTypesOfARuleFile(t *testing.T) {
	const hover = `{"id": 1, "method": "textDocument/hover",
		"params": {"textDocument": {"uri": "file:///a.aps"}, "position": {"line": 1, "character": 11}}}`
	opening := didOpen("a.aps", "[CONST b (boxed int) (box 1);\nECHO (open b)]")
	received, _ := serve(t, lsp.Config{Rules: "../../testdata/programs/boxes.rules"}, initialize, opening, hover)
	got := parse[struct{ Contents struct{ Value string } }](t, received[len(received)-1].Result)
	check(t, "the hover", got.Contents.Value, "b : (boxed int)")
}

type located struct{ Range editor.Range }

func TestDefinitionAndReferencesWhileAPartIsHalfTyped(t *testing.T) {
	const text = "VAR x int;\nPROC p [x:int] [ ECHO x ];\nSET x (add x;\nECHO ‸x"
	check(t, "the definition", place(ask[located](t, "definition", "a.aps", text).Range), "0:4-5")
	for method, want := range map[string]string{
		"references":        "2:4-5 2:11-12 3:5-6",
		"documentHighlight": "0:4-5 2:4-5 2:11-12 3:5-6",
	} {
		var places []string
		for _, each := range ask[[]located](t, method, "a.aps", text) {
			places = append(places, place(each.Range))
		}
		check(t, method, strings.Join(places, " "), want)
	}
	if ask[*located](t, "definition", "a.aps", "ECHO (‸add 1 2)") != nil {
		t.Error("a predefined name has a definition")
	}
}

const classes = `program
  class A is vars Int f; B next; methods Void m() let Int q; in begin %s end end
  class B extends A is vars Int g; end
let A a; in begin %s end`

func TestSymbolsSayWhatHoldsThem(t *testing.T) {
	var listed []string
	text := fmt.Sprintf(classes, "q :=", "")
	for _, symbol := range ask[[]struct{ Name, ContainerName string }](t, "documentSymbol", "a.bopl", text) {
		listed = append(listed, strings.TrimPrefix(symbol.ContainerName+"/"+symbol.Name, "/"))
	}
	check(t, "the symbols", strings.Join(listed, " "), "A A/f A/next A/m m/q B B/g a")
}

func completions(t *testing.T, name, text string) (labels []string) {
	for _, item := range ask[[]struct{ Label string }](t, "completion", name, text) {
		labels = append(labels, item.Label)
	}
	return labels
}

func TestCompletionHasKeywordsAndTheNamesInScope(t *testing.T) {
	labels := completions(t, "a.aps", "VAR early int; PROC p [hidden:int] [ ECHO 1 ]; ECHO (add e‸\nVAR late int")
	for label, want := range map[string]bool{"early": true, "p": true, "add": true, "WHILE": true, "hidden": false, "late": false} {
		if slices.Contains(labels, label) != want {
			t.Errorf("%s is offered: %t", label, !want)
		}
	}
	check(t, "in a comment", strings.Join(completions(t, "a.aps", "ECHO 1 # a‸"), " "), "")
}

func TestCompletionAfterADotHasTheMembersOfTheClass(t *testing.T) {
	for text, want := range map[string]string{
		fmt.Sprintf(classes, "", "a.‸"):                "f next m",
		fmt.Sprintf(classes, "", "writeln a.next.g‸"):  "g f next m",
		fmt.Sprintf(classes, "q := self.‸", ""):        "f next m",
		fmt.Sprintf(classes, "", "writeln (new B).‸;"): "f next m g",
	} {
		check(t, text, strings.Join(completions(t, "a.bopl", text), " "), want)
	}
}
