package session_test

import (
	"context"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
)

// factorial has no code on line 2.
const factorial = `[ VAR x int;
  # the usual one
  FUN REC fact int [n:int]
    (if (lt n 2) 1 (mul n (fact (sub n 1))));
  ECHO 0;
  SET x (fact 3);
  ECHO x ]`

// A client drives a session as an editor would: with files of its own, and no prompt.
type client struct {
	*session.Session
	t       *testing.T
	files   map[string]string
	heard   []string // what the callbacks were told, in order
	paused  bool     // all work is interrupted as soon as it begins
	pauseAt string   // the line of output that sets paused
}

func newClient(t *testing.T) *client {
	c := &client{t: t, files: map[string]string{"fact.aps": factorial}}
	c.Session = session.New(session.Config{
		Options: lang.Options{Print: c.output},
		Listener: session.Listener{
			Moved:    func(breakpoint *debugger.Point) { c.hear(fmt.Sprint("moved to ", breakpoint.Line)) },
			Finished: func(debugger.News) { c.hear("finished") },
			Dropped:  func(entry lang.Source, _ error) { c.hear("dropped " + entry.File.Name()) },
		},
		Open: c.open,
		Busy: c.busy,
	})
	return c
}

func (c *client) hear(event string) { c.heard = append(c.heard, event) }

func (c *client) output(line string) {
	c.hear("output " + line)
	if line == c.pauseAt {
		c.paused = true
	}
}

func (c *client) open(path string) (*source.File, error) {
	text, ok := c.files[path]
	if !ok {
		return nil, fs.ErrNotExist
	}
	return source.New(path, text), nil
}

func (c *client) busy() (context.Context, func()) {
	ctx, cancel := context.WithCancel(context.Background())
	if c.paused {
		cancel()
	}
	return ctx, cancel
}

func (c *client) check(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

// reportOf requires a call to have given a report of kind R.
func reportOf[R session.Report](c *client, report session.Report, err error) R {
	c.t.Helper()
	c.check(err)
	wanted, ok := report.(R)
	if !ok {
		c.t.Fatalf("got %#v, want a %T", report, wanted)
	}
	return wanted
}

func (c *client) stops(report session.Report, err error) session.Stop {
	c.t.Helper()
	return reportOf[session.Stop](c, report, err)
}

func (c *client) answers(report session.Report, err error) session.Answer {
	c.t.Helper()
	return reportOf[session.Answer](c, report, err)
}

func (c *client) fails(report session.Report, err error) session.Failure {
	c.t.Helper()
	return reportOf[session.Failure](c, report, err)
}

func (c *client) reloads(report session.Report, err error) session.Reloaded {
	c.t.Helper()
	return reportOf[session.Reloaded](c, report, err)
}

// enter makes entries that must succeed.
func (c *client) enter(entries ...string) {
	c.t.Helper()
	for _, entry := range entries {
		c.answers(c.Enter(entry))
	}
}

func (c *client) load(path string) (session.Report, error) {
	return c.Load(session.Program{Path: path})
}

func (c *client) breakAt(location debugger.Location) session.Breakpoint {
	c.t.Helper()
	breakpoint, err := c.Break(location)
	c.check(err)
	return breakpoint
}

func (c *client) valueOf(expression string) (value string) {
	c.t.Helper()
	c.check(c.Evaluate(expression, func(result lang.Binding) { value = result.Value.String() }))
	return value
}

// omega is ω, oldest first.
func (c *client) omega() string { return strings.Join(c.State().Output(), " ") }

// wantHeard checks what the callbacks have been told since it was last called.
func (c *client) wantHeard(events ...string) {
	c.t.Helper()
	if !slices.Equal(c.heard, events) {
		c.t.Errorf("heard %q, want %q", c.heard, events)
	}
	c.heard = nil
}

func want[T comparable](t *testing.T, what string, got, wanted T) {
	t.Helper()
	if got != wanted {
		t.Errorf("%s is %v, want %v", what, got, wanted)
	}
}

// errorOf keeps the error of a call that also gives a result.
func errorOf[T any](_ T, err error) error { return err }
