package equiv

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"apsrepl/lang/bopl"
	"apsrepl/lang/vm/machine"
)

func search(t *testing.T, entry string) Search {
	t.Helper()
	w := newWorld(t, bopl.Language, "let Int x, y; x := 0; y := 0")
	return Search{From: w.start, Code: w.plain(entry), MaxStates: 1000}
}

func TestEachOutcomeIsListedOnce(t *testing.T) {
	for _, test := range []struct{ entry, want string }{
		{entry: "x := 1", want: "x=1"},
		{entry: "x + 1", want: "x=0 gives 1"},
		{entry: "x := 1 || y := 2", want: "x=1 y=2"},
		{entry: "x := 1 || x := 2", want: "x=2 | x=1"},
		{entry: "writeln 1 || writeln 2", want: "prints [1 2] | prints [2 1]"},
		{entry: "x := 1 || y := 2 / x", want: "x=1 y=2 | fails: division by zero"},
	} {
		found, err := search(t, test.entry).Outcomes(t.Context())
		if got := summary(found.List); err != nil || got != test.want {
			t.Errorf("%s: got %q (%v), want %q", test.entry, got, err, test.want)
		}
		if found.Incomplete || found.Endless != nil {
			t.Errorf("%s: got %+v", test.entry, found)
		}
	}
}

func TestAnOutcomeHasAScheduleThatLeadsToIt(t *testing.T) {
	found, _ := search(t, "x := 1 || x := 2").Outcomes(t.Context())
	if got := fmt.Sprint(found.List[0].Schedule, found.List[1].Schedule); got != "[1 2] [2 1]" {
		t.Errorf("the schedules are %s", got)
	}
}

func TestALoopIsNoticed(t *testing.T) {
	for _, test := range []struct{ entry, want string }{
		{entry: "while true do begin end", want: ""},
		{entry: "while x = 0 do begin end || x := 1", want: "x=1"},
	} {
		found, _ := search(t, test.entry).Outcomes(t.Context())
		if found.Endless == nil || found.Incomplete || summary(found.List) != test.want {
			t.Errorf("%s: got %+v", test.entry, found)
		}
	}
}

func TestASearchStopsAtItsLimit(t *testing.T) {
	for _, entry := range []string{
		"while true do begin x := x + 1 end",
		"while true do begin x := x + 1 end || y := 1",
	} {
		found, err := search(t, entry).Outcomes(t.Context())
		if err != nil || !found.Incomplete || found.Endless != nil {
			t.Errorf("%s: got %+v (%v)", entry, found, err)
		}
	}
}

func TestASearchLeavesTheMemoryAsItWas(t *testing.T) {
	w := newWorld(t, bopl.Language, "let Int x; x := 7")
	Search{From: w.start, Code: w.plain("x := 1 || x := 2"), MaxStates: 1000}.Outcomes(t.Context())
	if got := w.holds("x"); got != "7" {
		t.Errorf("x holds %s", got)
	}
}

func TestASearchEndsWithItsContext(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	found, err := search(t, "x := 1 || x := 2").Outcomes(cancelled)
	if !errors.Is(err, machine.ErrInterrupted) || !found.Incomplete {
		t.Errorf("once cancelled: got %+v (%v)", found, err)
	}

	late, cancel := context.WithTimeoutCause(t.Context(), 0, errors.New("too late"))
	defer cancel()
	_, err = search(t, "x := 1 || x := 2").Outcomes(late)
	if err == nil || !strings.HasSuffix(err.Error(), "runtime error: too late") {
		t.Errorf("past its deadline: got %v", err)
	}
}
