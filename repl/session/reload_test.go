package session_test

import (
	"errors"
	"fmt"
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/session"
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
	report := c.reloads(c.Reload())
	want(t, "the report", fmt.Sprint(report.Paths, report.Later, report.Redone), "[f.aps] 3 2")
	c.wantHeard("output 0", "output 10", "dropped <2>", "output 12")
	want(t, "ω", c.omega(), "0 10 12")
}

func TestAReloadThatFailsChangesNothing(t *testing.T) {
	for _, text := range []string{"CONST a int", "CONST a int true", "CONST a int (div 1 0)"} {
		c := afterEdit(t, text)
		err := c.fails(c.Reload()).Err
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
	want[error](t, "the failure", c.fails(c.Reload()).Err, session.ReloadError{Err: machine.ErrInterrupted})
	want(t, "ω", c.omega(), "1")
}

func TestAnEntryThatFailsComesBackInItsPlace(t *testing.T) {
	c := afterEdit(t, "CONST a int 10")
	c.reloads(c.Reload())
	c.reloads(c.Reload())
	c.enter("ECHO 4")
	want(t, "its fate", c.History()[2].Fate, session.Waiting)

	c.files["f.aps"] = "CONST a int true"
	c.check(c.Reset())
	c.check(errorOf(c.Undo()))
	c.files["f.aps"] = "CONST a int"
	c.fails(c.Reload())
	c.files["f.aps"] = "CONST a int 10; CONST b int 20"
	c.reloads(c.Reload())
	want(t, "ω", c.omega(), "10 20 12 4")
	want(t, "its fate", c.History()[2].Fate, session.InEffect)
}

func TestUndoDropsAnEntryThatWaits(t *testing.T) {
	c := afterEdit(t, "CONST a int 10")
	c.reloads(c.Reload())
	for _, text := range []string{"ECHO (add a 2)", "ECHO b"} {
		undone, err := c.Undo()
		c.check(err)
		want(t, "the undone entry", undone.File.Text(), text)
	}
	c.files["f.aps"] = "CONST a int 10; CONST b int 20"
	c.reloads(c.Reload())
	want(t, "ω", c.omega(), "10")
}

// withTwoFiles has loaded two files, with an entry after each.
func withTwoFiles(t *testing.T) *client {
	c := newClient(t)
	c.files["a.aps"] = "CONST a int 1"
	c.files["b.aps"] = "VAR b int; SET b (add a 1)"
	c.answers(c.load("a.aps"))
	c.enter("ECHO a")
	c.answers(c.load("b.aps"))
	c.enter("ECHO b")
	c.heard = nil
	return c
}

func TestReloadReadsEveryFileAgain(t *testing.T) {
	c := withTwoFiles(t)
	c.reloads(c.Reload())
	c.wantHeard("output 2")
	c.files["a.aps"] = "CONST a int 10"
	want(t, "the files", fmt.Sprint(c.reloads(c.Reload()).Paths), "[a.aps b.aps]")
	want(t, "ω", c.omega(), "10 11")
}

func TestAReloadChangesNothingIfAnyFileFails(t *testing.T) {
	for _, text := range []string{"CONST a int", "CONST z int 1", "CONST a int (div 1 0)"} {
		c := withTwoFiles(t)
		c.files["a.aps"] = text
		c.fails(c.Reload())
		want(t, "ω after "+text, c.omega(), "1 2")
	}
}

func TestPointsApplyToEveryFileOfAReload(t *testing.T) {
	c := withTwoFiles(t)
	c.breakAt(debugger.Location{File: "a.aps", Line: 1})
	c.breakAt(debugger.Location{File: "b.aps", Line: 1})
	c.check(errorOf(c.Watch("b", nil)))
	c.files["a.aps"] = "CONST a int 10"
	stops := []session.Stop{c.stops(c.Reload())}
	for range 2 {
		stops = append(stops, c.stops(c.Forward(debugger.Continue, 1)))
	}
	for i, stop := range stops {
		want(t, "the point of a stop", stop.Hits[0].Point.Number, i+1)
	}
	c.reloads(c.Forward(debugger.Continue, 1))
	want(t, "ω", c.omega(), "10 11")
}

func TestUndoBringsBackWhatResetDropped(t *testing.T) {
	c := withTwoFiles(t)
	c.check(errorOf(c.Watch("b", nil)))
	c.check(c.Reset())
	c.check(c.Reset())
	c.enter("VAR z int; SET z 9")
	c.check(errorOf(c.Undo()))
	c.check(errorOf(c.Undo()))
	want(t, "ω", c.omega(), "1 2")
	want(t, "b", c.valueOf("b"), "2")

	c.check(errorOf(c.Watch("b", nil)))
	c.check(c.Reset())
	c.check(errorOf(c.Undo()))
	c.stops(c.Enter("SET b 3"))
}

func TestAnEarlierFileThatIsGoneBarsNoReload(t *testing.T) {
	c := withTwoFiles(t)
	delete(c.files, "a.aps")
	c.files["b.aps"] = "CONST b int (add a 5)"
	c.reloads(c.Reload())
	want(t, "ω", c.omega(), "1 6")
}
