package lsp_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/rules"
	"apsrepl/repl/editor"
	"apsrepl/repl/lsp"
)

const twice = `extends aps0-2022
syntax
  Expr ::= (twice Expr)
typing
  (twice) if Γ ⊢Expr e : int then Γ ⊢Expr (twice e) : int
evaluation
  ρ ⊢Expr e ⇝ inZ(n)
  ──── (twice)
  ρ ⊢Expr (twice e) ⇝ inZ(n + n)
`

var spoilt = strings.Replace(twice, "Expr (twice e) ⇝", "Exp (twice e) ⇝", 1)

// folderWith makes one that has a file, and gives its name as didOpen takes it.
func folderWith(t *testing.T, name, text string) string {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return strings.TrimPrefix(editor.URIOf(folder), "file:///") + "/"
}

func didChange(name, text string) string {
	return fmt.Sprintf(`{"method": "textDocument/didChange",
		"params": {"textDocument": {"uri": "file:///%s"}, "contentChanges": [{"text": %s}]}}`, name, quote(text))
}

func didClose(name string) string {
	return `{"method": "textDocument/didClose", "params": {"textDocument": {"uri": "file:///` + name + `"}}}`
}

// checkErrors looks for a text in the last errors of a document, or for no error if it is "".
func checkErrors(t *testing.T, config lsp.Config, name, want string, sent ...string) {
	t.Helper()
	received, _ := serve(t, config, sent...)
	got := "nothing"
	for _, each := range received {
		if strings.Contains(string(each.Params), `"file:///`+name+`"`) {
			got = strings.Join(errorsIn(t, each), "; ")
		}
	}
	if !strings.Contains(got, want) || (want == "") != (got == "") {
		t.Errorf("%s has %q, want %q", name, got, want)
	}
}

func TestEachSlipOfARuleFileHasItsPlaceAndItsHint(t *testing.T) {
	for text, want := range map[string]string{
		twice:  "",
		"\n":   "",
		spoilt: "8:5-8 syntax error: there is no relation Exp\n  hint: did you mean Expr?",
		"extends aps0\nsystem\n  note \"😀 → é\" ]\n\nsyntx": "2:16-17 syntax error: this ] closes nothing\n  hint: take it away, or open it; 4:0-5",
	} {
		checkErrors(t, lsp.Config{}, "a.rules", want, initialize, didOpen("a.rules", text))
	}
}

func TestAnExtendedFileComesFromTheEditorOrElseFromTheDisk(t *testing.T) {
	folder := folderWith(t, "base.rules", spoilt)
	base, middle, top := folder+"base.rules", folder+"middle.rules", folder+"sub/top.rules"
	sent := []string{initialize, didOpen(top, "extends aps0-2022\nextends \"../middle.rules\"")}
	for _, step := range []struct{ message, want string }{
		{didOpen("other.aps", ""), "1:8-25 syntax error: cannot read"},
		{didOpen(middle, `extends "base.rules"`), "1:0-25 /" + base + ":9:6: syntax error: there is no relation Exp\n  hint:"},
		{didOpen(base, twice), ""},
		{didChange(base, `extends "sub/top.rules"`), "this makes a cycle"},
		{didClose(base), "there is no relation Exp"},
	} {
		sent = append(sent, step.message)
		checkErrors(t, lsp.Config{}, top, step.want, sent...)
	}
}

func TestAProgramIsCheckedByTheRulesThatTheEditorNames(t *testing.T) {
	folder := folderWith(t, "twice.rules", twice)
	file := folder + "twice.rules"
	open := didOpen("a.aps", "[ECHO (twice 1)]")
	start := func(options string) string {
		return `{"id": 0, "method": "initialize", "params": {"rootUri": "file:///` + folder + `", "initializationOptions": ` + options + `}}`
	}
	const setting = `{"method": "workspace/didChangeConfiguration", "params": {"settings": {"apsrepl": {"rules": "twice.rules"}}}}`
	flag := lsp.Config{Rules: editor.PathOf("file:///" + file)}

	checkErrors(t, lsp.Config{}, "a.aps", "twice is not declared", start("[]"), open)
	checkErrors(t, lsp.Config{}, "a.aps", "", start("[]"), open, setting)
	checkErrors(t, lsp.Config{}, "a.aps", "", start(`{"rules": "twice.rules"}`), open)
	checkErrors(t, lsp.Config{Rules: "aps9"}, "a.aps", "0:0-16 this is not checked until its rules can be read\nrules must be", initialize, open)
	checkErrors(t, flag, "a.aps", "", initialize, open)
	checkErrors(t, flag, "a.aps", "twice.rules:9:6: syntax error", initialize, open, didOpen(file, spoilt))
	onBooleans := strings.Replace(twice, "e : int then", "e : bool then", 1)
	checkErrors(t, flag, "a.aps", "type error", initialize, open, didOpen(file, twice), didChange(file, onBooleans))

	watched := `{"method": "workspace/didChangeWatchedFiles", "params": {"changes": [{"uri": "file:///` + file + `"}]}}`
	received, _ := serve(t, flag, initialize, didOpen("b.rules", twice), open, watched)
	if len(received) != 4 || !strings.Contains(string(received[3].Params), "a.aps") {
		t.Errorf("a change on the disk must have the program checked again, and no other file: %s", received[len(received)-1].Params)
	}
}

func TestARuleFileHasAnOutlineAndCompletion(t *testing.T) {
	symbols := ask[[]struct{ Name string }](t, "documentSymbol", "a.rules", spoilt+"‸")
	check(t, "the rules", fmt.Sprint(symbols), "[{twice} {twice}]")
	for text, want := range map[string]string{"extends ap‸": "aps1-2022", "eval‸": "evaluation", twice + "  ‸": "twice"} {
		items := ask[[]struct{ Label string }](t, "completion", "a.rules", text)
		if !slices.Contains(items, struct{ Label string }{want}) {
			t.Errorf("%q is not completed with %s", text, want)
		}
	}
}

func TestNoQuestionFailsOnAnExtensionOrOnItsProgram(t *testing.T) {
	const program = "[CONST l (list int) (cons 1 nil);\nECHO (match l with nil -> 0 | (cons h r) -> h)]"
	texts := map[string]string{"a.aps": program, "b.aps": program[:40], "a.rules": rules.Text("lists"), "b.rules": "\x00\x00"}
	sent := []string{initialize}
	for name, text := range texts {
		sent = append(sent, didOpen(name, text))
		for _, method := range []string{"hover", "definition", "references", "documentHighlight", "completion", "documentSymbol"} {
			for place := range 100 {
				sent = append(sent, fmt.Sprintf(`{"id": 1, "method": "textDocument/%s", "params": {"textDocument": {"uri": "file:///%s"},
					"position": {"line": %d, "character": %d}}}`, method, name, place%2, place/2))
			}
		}
	}
	received, _ := serve(t, lsp.Config{Rules: "lists"}, sent...)
	offersCons := false
	for _, reply := range received {
		if reply.ID != nil && reply.Result == nil {
			t.Fatalf("a request fails with %d", reply.Error.Code)
		}
		offersCons = offersCons || strings.Contains(string(reply.Result), `"label":"cons"`)
	}
	if !offersCons {
		t.Error("the extension's keywords are not offered")
	}
}
