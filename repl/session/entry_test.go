package session_test

import (
	"errors"
	"fmt"
	"go/build"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"time"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/session"
)

func Example() {
	s := session.New(session.Config{})
	s.Enter("FUN double int [n:int] (add n n)")
	s.Break(debugger.Location{Function: "double"})

	report, _ := s.Enter("(double 21)")
	fmt.Println("stopped in", report.(session.Stop).Frame.Call)

	report, _ = s.Forward(debugger.Continue, 1)
	fmt.Println("it gives", report.(session.Answer).Result.Value.Value)
	// Output:
	// stopped in double(n = 21)
	// it gives 42
}

func TestItStandsOnNoFrontEnd(t *testing.T) {
	folder, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range folder.Imports {
		if strings.HasPrefix(path, "apsrepl/repl") || path == "os" {
			t.Errorf("session imports %s", path)
		}
	}
}

func TestAnEntryIsAnsweredAfterItsOutput(t *testing.T) {
	c := newClient(t)
	answer := c.answers(c.Enter("CONST n int 11; ECHO (mul n n)"))
	c.wantHeard("output 121")
	want(t, "the declared name", answer.Result.Declared[0].Name, "n")
	want(t, "the name of the entry", answer.Source.File.Name(), "<1>")
}

func TestEntriesAreNumberedButQuestionsAreNot(t *testing.T) {
	c := newClient(t)
	c.enter("VAR x int")
	c.Enter("SET x true")
	c.TypeOf("x")
	c.Display("x")
	c.valueOf("1")
	want(t, "the name of the next entry", c.SourceOf("").File.Name(), "<3>")
}

func TestATextThatDoesNotCheckIsRefused(t *testing.T) {
	for _, text := range []string{"ECHO )", "ECHO true"} {
		_, err := newClient(t).Enter(text)
		refused, ok := errors.AsType[session.RefusedError](err)
		if !ok || refused.File.Text() != text {
			t.Errorf("%s gives %#v, want a RefusedError with that text", text, err)
		}
	}
}

func TestAFailedEntryLeavesTheContextAlone(t *testing.T) {
	c := newClient(t)
	c.enter("VAR x int; SET x 1")
	failure := c.fails(c.Enter("SET x 2; ECHO x; ECHO (div 1 0)"))
	want(t, "Told", failure.Reported, false)
	want(t, "x", c.valueOf("x"), "1")
	want(t, "ω", c.omega(), "")
}

func TestTheTimeLimitFailsAnEndlessEntry(t *testing.T) {
	report, _ := session.New(session.Config{Timeout: time.Nanosecond}).Enter("VAR x int; WHILE true [SET x 1]")
	failure, ok := report.(session.Failure)
	if !ok || !strings.Contains(failure.Err.Error(), "time limit") {
		t.Errorf("got %#v, want a failure that names the limit", report)
	}
}

func TestEachLanguageKeepsItsContextAndSharesTheOptions(t *testing.T) {
	c := newClient(t)
	c.check(c.SetLanguage(lang.Named("bopl")))
	c.answers(c.load("fact.aps"))
	want(t, "the language of fact.aps", c.Language().Name(), "aps")

	c.check(c.SetLanguage(lang.Named("arith")))
	want(t, "ω in arith", c.omega(), "")
	options := c.Options()
	options.Strict = true
	c.SetOptions(options)

	c.check(c.SetLanguage(lang.Named("aps")))
	want(t, "ω in APS", c.omega(), "0 6")
	c.fails(c.Enter("VAR unset int; ECHO unset"))
}

func TestAFileThatCannotBeReadChangesNothing(t *testing.T) {
	c := newClient(t)
	want(t, "the error", errorOf(c.load("missing.bopl")), fs.ErrNotExist)
	want(t, "the language", c.Language().Name(), "aps")
	want(t, "the loaded path", c.Loaded(), "")
}

func TestUndoResetAndSave(t *testing.T) {
	c := newClient(t)
	c.enter("ECHO 1", "ECHO 2", "ECHO 3")
	undone, err := c.Undo()
	c.check(err)
	want(t, "the undone entry", undone.File.Text(), "ECHO 3")

	saved, err := c.Save()
	c.check(err)
	c.check(c.Reset())
	want(t, "ω after the reset", c.omega(), "")

	c.files["saved.aps"] = saved.Text
	c.answers(c.load("saved.aps"))
	want(t, "ω of the saved program", c.omega(), "1 2")
}

func TestRunKeepsOnlyTheOutputAndApplyKeepsAll(t *testing.T) {
	c := newClient(t)
	c.breakAt(debugger.Location{Function: "fact"})
	program, err := c.Open(session.Program{Path: "fact.aps"})
	c.check(err)

	c.check(c.Run(program))
	c.wantHeard("output 0", "output 6")
	want(t, "the number of names after Run", len(c.Names()), 0)

	c.check(c.Apply(program))
	if names := c.Names(); !slices.Equal(names, []string{"x", "fact"}) {
		t.Errorf("after Apply the names are %q", names)
	}
}

func TestRequestsThatNeedAStopOrAnEntry(t *testing.T) {
	c := newClient(t)
	for _, test := range []struct {
		request   string
		got, want error
	}{
		{"Forward", errorOf(c.Forward(debugger.Step, 1)), session.ErrNotStopped},
		{"Abort", c.Abort(), session.ErrNotStopped},
		{"Stack", errorOf(c.Stack()), session.ErrNotStopped},
		{"Threads", errorOf(c.Threads()), session.ErrNotStopped},
		{"GiveTurn", errorOf(c.GiveTurn(1)), session.ErrNotStopped},
		{"Backward", errorOf(c.Backward(debugger.Step, 1)), session.ErrNoEntry},
		{"Goto", errorOf(c.Goto(0)), session.ErrNoEntry},
		{"When", errorOf(c.When("x", 1)), session.ErrNoEntry},
		{"Why", errorOf(c.Why(session.AnyDepth)), session.ErrNoEntry},
		{"RecordLast", c.RecordLast(nil), session.ErrNoEntry},
		{"Reload", errorOf(c.Reload()), session.ErrNothingLoaded},
		{"Undo", errorOf(c.Undo()), session.ErrNothingToUndo},
		{"Listing", errorOf(c.Listing()), session.ErrNoSource},
	} {
		want(t, "the error of "+test.request, test.got, test.want)
	}
}

func TestRequestsThatNeedRest(t *testing.T) {
	c := newClient(t)
	c.stops(c.DebugProgram(session.Program{Path: "fact.aps"}))
	for request, err := range map[string]error{
		"Enter":        errorOf(c.Enter("1")),
		"DebugEntry":   errorOf(c.DebugEntry("1")),
		"Load":         errorOf(c.load("fact.aps")),
		"DebugProgram": errorOf(c.DebugProgram(session.Program{Path: "fact.aps"})),
		"Undo":         errorOf(c.Undo()),
		"Reset":        c.Reset(),
		"SetLanguage":  c.SetLanguage(lang.Named("bopl")),
		"Run":          c.Run(c.SourceOf("1")),
		"Apply":        c.Apply(c.SourceOf("1")),
		"Record":       c.Record(c.SourceOf("1"), nil),
	} {
		want(t, "the error of "+request, err, session.ErrStopped)
	}
}
