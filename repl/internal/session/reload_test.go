package session_test

import (
	"errors"
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/internal/session"
)

// afterEdit has loaded a file and made three entries that print 1, 2 and 3. Then the file has changed to text.
func afterEdit(t *testing.T, text string) *client {
	c := newClient(t)
	c.files["f.aps"] = "CONST a int 1; CONST b int 2"
	c.answers(c.load("f.aps"))
	c.enter("ECHO a", "ECHO b", "ECHO (add a 2)")
	c.heard = nil
	c.files["f.aps"] = text
	return c
}

func TestReloadRedoesTheLaterEntriesInOrder(t *testing.T) {
	c := afterEdit(t, "CONST a int 10; ECHO 0")
	want(t, "the report", c.reloads(c.Reload()), session.Reloaded{Path: "f.aps", Later: 3, Redone: 2})
	c.wantHeard("output 0", "output 10", "dropped <2>", "output 12")
	want(t, "ω", c.omega(), "0 10 12")
}

func TestAReloadThatFailsChangesNothing(t *testing.T) {
	for _, text := range []string{"CONST a int", "CONST a int true", "CONST a int (div 1 0)"} {
		c := afterEdit(t, text)
		report, err := c.Reload()
		if failure, ok := report.(session.Failure); ok {
			err = failure.Err
		}
		if _, ok := errors.AsType[session.ReloadError](err); !ok {
			t.Errorf("%s gives %#v, want a ReloadError", text, err)
		}
		want(t, "ω after "+text, c.omega(), "1 2 3")
	}
}

func TestAReloadGoesOnAfterAStop(t *testing.T) {
	c := afterEdit(t, "CONST a int 10; CONST b int 20")
	c.breakAt(debugger.Location{Rule: "CONST"})
	c.stops(c.Reload())
	c.DeleteAll()
	c.reloads(c.Forward(debugger.Continue, 1))
	c.wantHeard("finished", "output 10", "output 20", "output 12")
}

func TestAbortGivesUpAStoppedReload(t *testing.T) {
	c := afterEdit(t, "CONST a int 10")
	c.breakAt(debugger.Location{Rule: "CONST"})
	c.stops(c.Reload())
	c.check(c.Abort())
	want(t, "ω", c.omega(), "1 2 3")
}

func TestReloadAfterALoadThatFailedIsALoad(t *testing.T) {
	c := newClient(t)
	c.files["f.aps"] = "ECHO true"
	c.load("f.aps")
	c.files["f.aps"] = "ECHO 1"
	want(t, "Program", c.answers(c.Reload()).Source.Program, true)
}

func TestInterruptingALaterEntryGivesUpTheReload(t *testing.T) {
	c := newClient(t)
	c.files["f.aps"] = "CONST endless bool false"
	c.answers(c.load("f.aps"))
	c.enter("WHILE endless [VAR x int; SET x 1]; ECHO 1")

	c.files["f.aps"] = "CONST endless bool true; ECHO 0"
	c.pauseAt = "0"
	want[error](t, "the failure", c.fails(c.Reload()).Err, session.ReloadError{Err: lang.ErrInterrupted})
	want(t, "ω", c.omega(), "1")
}
