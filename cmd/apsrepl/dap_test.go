package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// A line of testdata/debugging that starts with "> " is a request. The indented lines are what the adapter sends.
func TestDebuggingTranscripts(t *testing.T) {
	for _, path := range glob(t, "../../testdata/debugging/*.txt") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			want := readFile(t, path)
			got := replayRequests(startAdapter(t), want)
			if *update {
				writeFile(t, path, got)
			} else if got != want {
				t.Errorf("-update shows what has changed; it is now:\n%s", got)
			}
		})
	}
}

func replayRequests(c *dapClient, transcript string) string {
	moves := []string{"next", "stepIn", "stepOut", "stepBack", "continue", "reverseContinue", "restart"}
	var replayed strings.Builder
	toStart := 2 // launch and configurationDone
	for line := range strings.Lines(transcript) {
		if !strings.HasPrefix(line, "  ") {
			replayed.WriteString(line)
		}
		request, isRequest := strings.CutPrefix(strings.TrimSpace(line), "> ")
		if !isRequest || line[0] != '>' {
			continue
		}
		command, arguments, _ := strings.Cut(request, " ")
		c.heard = nil
		isTaken := c.ask(command, cmp.Or(arguments, "{}")).Success
		helpsStart := isTaken && (command == "launch" || command == "configurationDone")
		if helpsStart {
			toStart--
		}
		if helpsStart && toStart == 0 || isTaken && slices.Contains(moves, command) {
			c.await("stopped", "terminated")
		}
		c.ask("scopes", `{"frameId": -1}`) // any event that is due comes before this is refused
		for _, message := range c.heard[:len(c.heard)-1] {
			if message.Command == "initialize" && message.Success {
				continue
			}
			for _, written := range message.lines() {
				replayed.WriteString("  " + withoutFolder(c.t, written) + "\n")
			}
		}
	}
	return replayed.String()
}

func withoutFolder(t *testing.T, text string) string {
	folder, err := filepath.Abs(programs)
	must(t, err)
	return strings.ReplaceAll(text, folder, ".")
}

// endlessCall never returns from the call on line 3.
const endlessCall = "[ VAR i int; PROC spin [n:int] [ WHILE true [\n SET i n ] ];\n CALL spin 1;\n ECHO 2 ]"

func launchText(t *testing.T, text, arguments string) (c *dapClient, path string) {
	path = filepath.Join(t.TempDir(), "a.aps")
	writeFile(t, path, text)
	return launched(t, fmt.Sprintf(`{"program": %q%s}`, path, arguments)), path
}

func (c *dapClient) wantStop(reason string, line float64) {
	c.t.Helper()
	stopped := c.await("stopped", "terminated")
	frames := c.ask("stackTrace", `{"threadId": 1}`).Body["stackFrames"].([]any)
	if got := frames[0].(map[string]any)["line"]; stopped.Body["reason"] != reason || line > 0 && got != line {
		c.t.Fatalf("got %v at line %v, want %s at line %v", stopped.Body, got, reason, line)
	}
}

func TestTheRuleFileOfTheFlagIsReadAtEachLaunchAndRestart(t *testing.T) {
	folder := t.TempDir()
	rules, program := filepath.Join(folder, "a.rules"), filepath.Join(folder, "a.aps")
	writeFile(t, program, "[FOR i FROM 1 TO 2 [ECHO i]]")
	writeFile(t, rules, "extends fort")
	c := startServer(t, "dap", "--rules", rules)
	c.ask("initialize", "{}")
	launch := fmt.Sprintf(`{"program": %q, "stopOnEntry": true}`, program)
	if refused := c.ask("launch", launch); !strings.Contains(refused.Message, "a.rules:1:9: syntax error") {
		t.Errorf("a launch with a slip in the rules gets %v", refused)
	}
	writeFile(t, rules, "extends for")
	c.ask("launch", launch)
	c.ask("configurationDone", "{}")
	c.wantStop("entry", 1)
	writeFile(t, rules, "extends lists")
	if c.ask("restart", "{}").Success {
		t.Error("a restart has kept the old rules")
	}
}

func TestAnEndlessRunCanBePausedAndLeft(t *testing.T) {
	const anyLine = 0
	c, _ := launchText(t, endlessCall, "")
	if refused := c.ask("stackTrace", `{"threadId": 1}`); !strings.Contains(refused.Message, "running") {
		t.Errorf("a question during the run gets %v", refused)
	}
	if !c.ask("threads", "{}").Success {
		t.Error("the threads cannot be listed during the run")
	}
	c.ask("pause", `{"threadId": 1}`)
	c.wantStop("pause", anyLine)
	c.ask("continue", "{}")
	c.ask("restart", "{}")
	c.ask("terminate", "{}")
	c.await("terminated")
	c.ask("restart", "{}")
	c.ask("disconnect", "{}")
	must(t, c.adapter.Wait())
}

func TestTheAdapterExitsWhenItsEditorGoesAway(t *testing.T) {
	c, _ := launchText(t, "[ WHILE true [ ECHO 1 ] ]", "")
	c.await("output")
	must(t, c.in.Close()) // and nobody reads the output
	must(t, c.adapter.Wait())
}

func TestAFloodOfOutputComesWholeAndInOrder(t *testing.T) {
	c, _ := launchText(t, "[ VAR i int; SET i 0; WHILE (lt i 5000) [ ECHO i; SET i (add i 1) ] ]", "")
	c.await("terminated")
	var got, want strings.Builder
	for _, message := range c.heard {
		if message.Event == "output" {
			got.WriteString(message.Body["output"].(string))
		}
	}
	for i := range 5000 {
		fmt.Fprintln(&want, i)
	}
	if got.String() != want.String() || len(c.heard) > 100 {
		t.Errorf("%d bytes came in %d messages, want %d in a few", got.Len(), len(c.heard), want.Len())
	}
}

func TestABreakpointCanBeSetDuringAMove(t *testing.T) {
	c, path := launchText(t, endlessCall, `, "stopOnEntry": true`)
	breakAt := func(line int) {
		c.ask("setBreakpoints", fmt.Sprintf(`{"source": {"path": %q}, "breakpoints": [{"line": %d}]}`, path, line))
	}
	c.wantStop("entry", 1)
	for _, line := range []float64{1, 3} {
		c.ask("next", "{}")
		c.wantStop("step", line)
	}
	c.ask("next", "{}")
	breakAt(4) // which is never reached, so the move goes on over the call
	breakAt(2)
	c.wantStop("breakpoint", 2)
}

func TestAnEndlessExpressionCanBeCancelled(t *testing.T) {
	c, _ := launchText(t, "[ FUN f int [n:int] [ WHILE true [ ]; RETURN n ]; ECHO (div 1 0) ]", "")
	c.await("stopped")
	c.send("evaluate", `{"expression": "(f 1)", "context": "repl"}`)
	c.send("evaluate", `{"expression": "(f 2)", "context": "repl"}`)
	c.send("cancel", fmt.Sprintf(`{"requestId": %d}`, c.seq))
	c.send("cancel", fmt.Sprintf(`{"requestId": %d}`, c.seq-2))
	for range 2 {
		if reply := c.await("evaluate"); reply.Message != "cancelled" {
			t.Errorf("got %v", reply)
		}
	}
	if reply := c.ask("evaluate", `{"expression": "(f 3)", "context": "watch"}`); !strings.Contains(reply.Message, "no answer") {
		t.Errorf("an endless watch gets %v", reply)
	}
}

func TestAPauseIsMeantForTheRequestsBeforeIt(t *testing.T) {
	const anyLine = 0
	c, _ := launchText(t, "[ FUN f int [n:int] [ WHILE true [ ]; RETURN n ]; ECHO (f 1) ]", `, "stopOnEntry": true`)
	c.await("stopped")
	c.ask("next", "{}")
	c.await("stopped")
	for _, before := range [][]string{{"evaluate", "continue"}, {"continue", "setFunctionBreakpoints"}} {
		for _, command := range before {
			c.send(command, `{"expression": "(f 1)"}`)
		}
		c.send("pause", "{}")
		c.wantStop("pause", anyLine)
	}
}

func TestAStackThatIsCutSaysSo(t *testing.T) {
	c, _ := launchText(t, "[ FUN REC f int [n:int] (if (eq n 0) (div 1 n) (f (sub n 1))); ECHO (f 10005) ]", "")
	c.await("stopped")
	frames := c.ask("stackTrace", `{"threadId": 1}`).Body["stackFrames"].([]any)
	last := frames[len(frames)-1].(map[string]any)["name"]
	if last != "f(n = 9999), and 7 more frames" {
		t.Errorf("the last of %d frames is %q", len(frames), last)
	}
}

func TestARestartReadsTheFileAgain(t *testing.T) {
	c, path := launchText(t, "[ ECHO 1 ]", `, "stopOnEntry": true`)
	c.await("stopped")
	writeFile(t, path, "[ ECHO true ]")
	if c.ask("restart", "{}").Success || !c.ask("stackTrace", `{"threadId": 1}`).Success {
		t.Error("a file that does not check has taken the place of the program")
	}
	writeFile(t, path, "[\nECHO 2 ]")
	c.ask("restart", "{}")
	c.wantStop("entry", 2)
}

func TestTheAdapterGoesOnAfterWhatIsNoRequest(t *testing.T) {
	c := startAdapter(t)
	const tooLarge = 9 << 20
	for _, content := range []string{"{", "[]", `{"type": "event"}`, strings.Repeat(" ", tooLarge)} {
		fmt.Fprintf(c.in, "Content-Length: %d\r\n\r\n%s", len(content), content)
		if reply := c.await(""); reply.Success || reply.Message == "" {
			t.Errorf("%.20q gets %v", content, reply)
		}
	}
	if !c.ask("initialize", "{}").Success {
		t.Error("it no longer starts")
	}
}
