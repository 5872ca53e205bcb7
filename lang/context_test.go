package lang_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/vm/machine"
)

func TestOnlyAFinishedEvaluationTakesEffect(t *testing.T) {
	for _, test := range []struct {
		name, text string
		until      int64
		entries    int
		revisited  bool // it is then the last evaluation
		want       string
	}{
		{name: "finished", text: "SET x 2", until: machine.Forever, entries: 2, revisited: true, want: "@0 ↦ 2"},
		{name: "failed", text: "SET x 2; ECHO (div 1 0)", until: machine.Forever, entries: 1, revisited: true, want: "@0 ↦ 1"},
		{name: "abandoned", text: "SET x 2; WHILE true []", until: 100, entries: 1, want: "@0 ↦ 1"},
	} {
		c := contextAfter(t, aps, "VAR x int; SET x 1")
		e := mustStart(t, c, entry(test.text))
		e.Run(t.Context(), test.until, nil)
		e.Close()
		if got := picture(c.State()); c.Len() != test.entries || !strings.Contains(got, test.want) {
			t.Errorf("%s: %d entries leave %s", test.name, c.Len(), got)
		}
		last, _ := c.Last(t.Context())
		if (last == e) != test.revisited || e.Closed() != test.revisited {
			t.Errorf("%s: it is the last: %t; it is closed: %t", test.name, last == e, e.Closed())
		}
	}
}

func TestAResultSaysWhatAnEntryDid(t *testing.T) {
	c := contextAfter(t, aps, "VAR x int; CONST v (vec int) (alloc 2)")
	e := mustStart(t, c, entry("SET (nth v 1) 5; SET x 4; CONST k int 3"))
	e.Run(t.Context(), machine.Forever, nil)
	e.Close()
	result := e.Result()
	if len(result.Declared) != 1 || result.Declared[0].Name != "k" || result.Value != nil {
		t.Errorf("got %+v", result)
	}
	if got := describe(result.Written); got != "[x] written 4; [(nth v 1)] written 5" {
		t.Errorf("got %s", got)
	}
}

func TestASavedProgramComesWithItsCaveats(t *testing.T) {
	for _, test := range []struct {
		language   *lang.Language
		options    lang.Options
		text, want string
	}{
		{language: aps, options: lang.Options{NoCheck: true}, text: "CONST k bool 1", want: "--no-check"},
		{language: bopl, options: lang.Options{Schedule: []int{2}}, text: "writeln 1 || writeln 2", want: "--schedule"},
	} {
		c := lang.NewContext(test.language, test.options)
		mustEnter(t, c, test.text)
		_, caveats, err := c.Program()
		if err != nil || len(caveats) != 1 || !strings.Contains(caveats[0], test.want) {
			t.Errorf("%s: got %q (%v)", test.text, caveats, err)
		}
	}
}

func TestFramesComeInnermostFirst(t *testing.T) {
	c := contextAfter(t, aps, "FUN f int [n:int] (div n 0); FUN g int [m:int] (f (add m 1))")
	e := mustStart(t, c, entry("(g 1)"))
	e.Run(t.Context(), machine.Forever, nil)
	var got []string
	for number, frame := range e.Frames(1) {
		got = append(got, fmt.Sprintf("%d %s at %s", number, frame.Call, frame.Span.Text()))
	}
	if want := []string{"1 g(m = 1) at (f (add m 1))", "2  at (g 1)"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if value, err := evaluate(e.State(1), &lang.Query{File: fileOf("m")}); value != "1" {
		t.Errorf("in frame 1, m is %q (%v)", value, err)
	}
}

func TestEveryCancelledRunSaysErrInterrupted(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	c := contextAfter(t, aps, "FUN REC f int [n:int] (f n)")
	const endless = "VAR i int; SET i 0; WHILE true [SET i (add i 1)]"

	errs := map[string]error{}
	errs["Run"] = c.Run(cancelled, fileOf(endless))
	errs["Evaluate"] = c.State().Evaluate(cancelled, &lang.Query{File: fileOf("(f 0)")}, func(lang.Binding) {})
	_, errs["Derive"] = c.State().Derive(cancelled, entry(endless), anyDepth)
	_, errs["Outcomes"] = c.State().Outcomes(cancelled, entry(endless))
	_, errs["Compare"] = c.State().Compare(cancelled, fileOf(endless), fileOf(endless))
	for method, err := range errs {
		if !errors.Is(err, machine.ErrInterrupted) {
			t.Errorf("%s gives %v", method, err)
		}
	}
}
