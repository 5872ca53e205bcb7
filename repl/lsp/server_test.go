package lsp_test

import (
	"fmt"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/repl/editor"
	"apsrepl/repl/lsp"
)

func TestABadRequestGetsAnErrorAndTheServerGoesOn(t *testing.T) {
	hover := func(params string) string {
		return `{"id": "h", "method": "textDocument/hover", "params": ` + params + `}`
	}
	exchanges := []struct{ sent, reply string }{
		{hover(`{}`), `"h" -32002`},
		{didOpen("early.aps", "ECHO true"), ""},
		{initialize, "0 0"},
		{initialize, "0 -32600"},
		{`{"id": 1, "method": `, "null -32700"},
		{`[1]`, "null -32600"},
		{`{"id": -2, "method": 5}`, "-2 -32600"},
		{strings.Repeat(" ", 8<<20+1), "null -32600"},
		{`{"id": 3, "method": "textDocument/rename"}`, "3 -32601"},
		{`{"method": "$/cancelRequest", "params": {"id": 3}}`, ""},
		{hover(`{"position": "here"}`), `"h" -32602`},
		{hover(`{"textDocument": {"uri": "file:///early.aps"}, "position": {}}`), `"h" -32602`},
		{`{"id": 4, "method": "shutdown"}`, "4 0"},
		{hover(`{}`), `"h" -32600`},
		{`{"method": "exit"}`, ""},
	}
	var sent, want, got []string
	for _, exchange := range exchanges {
		sent = append(sent, exchange.sent)
		if exchange.reply != "" {
			want = append(want, exchange.reply)
		}
	}
	received, err := serve(t, lsp.Config{}, sent...)
	for _, reply := range received {
		got = append(got, fmt.Sprintf("%s %d", reply.ID, reply.Error.Code))
	}
	check(t, "the ids and codes", strings.Join(got, ", "), strings.Join(want, ", "))
	check(t, "the end", fmt.Sprint(err), "<nil>")
}

func TestAnExitWithNoShutdownIsAFailure(t *testing.T) {
	if _, err := serve(t, lsp.Config{}, initialize, `{"method": "exit"}`); err != lsp.ErrNoShutdown {
		t.Errorf("got %v", err)
	}
}

// lastErrors is the last list that some messages get, as the place and the first line of each.
func lastErrors(t *testing.T, config lsp.Config, sent ...string) string {
	received, _ := serve(t, config, append([]string{initialize}, sent...)...)
	var headlines []string
	for _, each := range errorsIn(t, received[len(received)-1]) {
		headline, _, _ := strings.Cut(each, "\n")
		headlines = append(headlines, headline)
	}
	return strings.Join(headlines, "; ")
}

func errorsIn(t *testing.T, notification message) []string {
	published := parse[struct {
		Diagnostics []struct {
			Range   editor.Range
			Message string
		}
	}](t, notification.Params)
	var errors []string
	for _, each := range published.Diagnostics {
		errors = append(errors, place(each.Range)+" "+each.Message)
	}
	return errors
}

func TestErrorsArePlacedInTheTextAsItWasWritten(t *testing.T) {
	for text, want := range map[string]string{
		"ECHO 1":                    "",
		" \n":                       "",
		"(* 😀 *) ECHO y;\r\nECHO z": "0:14-15 type error: y is not declared here; 1:5-6 type error: z is not declared here",
		"CONST f (int → int) ﬁn":    "0:20-22 type error: fin is not declared here",
		"[ VAR x int; SET x 1; ECHO x ]\x00\x00\x00": "0:0-0 a.aps is a binary file, or text in another encoding: save it as plain text, in UTF-8",
		strings.Repeat("\n", 1<<20+1):                "0:0-0 a.aps is larger than 1 MiB, the limit for a file or an entry",
	} {
		check(t, text, lastErrors(t, lsp.Config{}, didOpen("a.aps", text)), want)
	}
}

func TestErrorsFollowTheChangesUntilTheDocumentIsClosed(t *testing.T) {
	sent := []string{didOpen("a.aps", "ECHO a"), didChange("a.aps", "ECHO b"), didChange("a.aps", "ECHO c")}
	check(t, "after changes", lastErrors(t, lsp.Config{}, sent...), "0:5-6 type error: c is not declared here")
	sent = append(sent, didClose("a.aps"))
	check(t, "after closing", lastErrors(t, lsp.Config{}, sent...), "")
}

func TestTheLastOfManyErrorsSaysThatThereAreMore(t *testing.T) {
	errors := strings.Split(lastErrors(t, lsp.Config{}, didOpen("a.aps", strings.Repeat("ECHO true;\n", 30))), "; ")
	check(t, "the 21st", errors[20], "19:5-9 there are more errors than these 20")
}

func TestWhatDecidesTheLanguageAndItsLevel(t *testing.T) {
	const bopl = "program begin writeln 1 end"
	untitled := `{"method": "textDocument/didOpen",
		"params": {"textDocument": {"uri": "untitled:Untitled-1", "languageId": "bopl", "text": "` + bopl + `"}}}`
	check(t, "the extension", lastErrors(t, lsp.Config{}, didOpen("c%3A/TP%20%C3%A9/a.BOPL", bopl)), "")
	check(t, "the editor", lastErrors(t, lsp.Config{}, untitled), "")
	check(t, "--lang", lastErrors(t, lsp.Config{Language: lang.Named("bopl")}, didOpen("a.aps", bopl)), "")
	errors := lastErrors(t, lsp.Config{Options: lang.Options{Level: "aps0"}}, didOpen("a.aps", "[ VAR x int; ECHO 1 ]"))
	if !strings.Contains(errors, "syntax error") {
		t.Errorf("--level aps0 gives %q", errors)
	}
}

func TestOfTheChangesThatWaitOnlyTheLastIsChecked(t *testing.T) {
	sent := []string{initialize, didOpen("a.aps", "ECHO 1")}
	for version, text := range []string{"ECHO t", "ECHO tr", "ECHO true"} {
		sent = append(sent, fmt.Sprintf(`{"method": "textDocument/didChange", "params":
			{"textDocument": {"uri": "file:///a.aps", "version": %d}, "contentChanges": [{"text": %q}]}}`, version, text))
	}
	received, _ := serve(t, lsp.Config{}, sent...)
	last := string(received[len(received)-1].Params)
	if len(received) != 3 || !strings.Contains(last, `"version":2`) || !strings.Contains(last, "this is a bool") {
		t.Errorf("%d messages, of which the last is %s", len(received), last)
	}
}
