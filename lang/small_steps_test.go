package lang_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"apsrepl/lang/bopl/transition"
	"apsrepl/lang/rules"
)

const manyTransitions = 10_000

const smallStepsPrelude = `class A is vars Int f; methods
	Int up() let Int t; in begin t := f; f := t + 1; writeln f; return f end
	Void spin() begin while true do begin end end
	Void shout() begin while true do begin writeln 1 end end
	end let Int x, y; Bool b; A p; in x := 0; p := new A; p.f := 0`

// smallStepCases have each configuration, then the rules that leave it.
var smallStepCases = []struct {
	entry    string
	schedule []int
	want     []string
}{
	{entry: "skip", want: []string{"skip"}},
	{entry: "let Int z;", want: []string{"skip"}},
	{entry: "skip || begin end; begin skip || skip end", want: []string{"skip"}},
	{entry: "p.up()", want: []string{"p.up()", "CALL", "skip"}},
	{
		entry: "skip; begin p.f := 1; skip end; writeln p.up(); skip",
		want:  []string{"p.f := 1; writeln p.up()", "SEQ2 FIELD", "writeln p.up()", "WRITELN", "skip"},
	},
	{entry: "skip || x := 1", want: []string{"skip || x := 1", "PAR3 ASSIGN", "skip"}},
	{
		entry: "x := 1 || x := 2 || x := 3", schedule: []int{2, 3, 1},
		want: []string{
			"x := 1 || x := 2 || x := 3", "PAR1 PAR2 ASSIGN",
			"x := 1 || skip || x := 3", "PAR2 ASSIGN",
			"x := 1 || skip || skip", "PAR4 PAR4 ASSIGN",
			"skip",
		},
	},
	{
		entry: "x := 1 || begin x := 2 || x := 3 end", schedule: []int{2, 3},
		want: []string{
			"x := 1 || begin x := 2 || x := 3 end", "PAR2 PAR1 ASSIGN",
			"x := 1 || begin skip || x := 3 end", "PAR2 PAR3 ASSIGN",
			"x := 1 || skip", "PAR4 ASSIGN",
			"skip",
		},
	},
	{
		entry: "if (x = 0) then begin return 1; x := 1 end else begin end; x := 2",
		want: []string{
			"if x = 0 then begin return 1; x := 1 end else begin skip end; x := 2", "SEQ1 IF1",
			"return 1; x := 1; x := 2", "SEQ3 RETURN",
			"skip",
		},
	},
	{
		entry: "if false then begin x := 1 end else begin end || skip",
		want:  []string{"if false then begin x := 1 end else begin skip end || skip", "PAR4 IF0", "skip"},
	},
	{
		entry: "while p.up() < 2 do begin end",
		want: []string{
			"while p.up() < 2 do begin skip end", "WHILE1",
			"while p.up() < 2 do begin skip end", "WHILE0",
			"skip",
		},
	},
}

func wholeCode(c transition.Configuration) string {
	return c.Rest.Code(func(string) bool { return true }).String()
}

// checkTransitions checks that each transition of a run is an instance of its rules.
func checkTransitions(t failer, run []transition.Configuration) {
	t.Helper()
	for i, next := range run[1:] {
		from := wholeCode(run[i])
		to := wholeCode(next)
		if !isTransition(t, from, to, run[i].Rules) {
			t.Fatalf("%v do not lead\nfrom %s\n  to %s", run[i].Rules, from, to)
		}
	}
}

func TestSmallStepsUseEveryRule(t *testing.T) {
	used := map[string]bool{}
	for _, test := range smallStepCases {
		c := contextAfter(t, bopl, smallStepsPrelude)
		c.Schedule = test.schedule
		run, err := c.State().SmallSteps(t.Context(), entry(test.entry), manyTransitions)
		if err != nil {
			t.Fatalf("%s: %v", test.entry, err)
		}
		checkTransitions(t, run)
		var got []string
		for _, configuration := range run {
			got = append(got, wholeCode(configuration), strings.Join(configuration.Rules, " "))
			for _, name := range configuration.Rules {
				used[name] = true
			}
		}
		if !slices.Equal(got[:len(got)-1], test.want) {
			t.Errorf("%s\n got %q\nwant %q", test.entry, got, test.want)
		}
	}
	for _, r := range rules.Builtin("bopl").Rules {
		if r.Conclusion.Relation == smallStep() && !used[r.Name] {
			t.Errorf("%s is never used", r.Name)
		}
	}
}

func TestTheCheckerOfTransitionsRefusesWrongOnes(t *testing.T) {
	tests := []struct{ from, to, rules string }{
		{from: "x := 1 || y := 2", to: "skip || y := 2", rules: "PAR2 ASSIGN"},
		{from: "x := 1 || skip", to: "skip || skip", rules: "PAR1 ASSIGN"},
		{from: "x := 1 || y := 2", to: "skip", rules: "PAR3 ASSIGN"},
		{from: "x := 1; y := 2", to: "y := 2", rules: "SEQ1 ASSIGN"},
		{from: "x := 1; y := 2", to: "y := 2", rules: "SEQ2"},
		{from: "return 1; y := 2", to: "y := 2", rules: "SEQ2 RETURN"},
		{from: "p.f := 1", to: "skip", rules: "ASSIGN"},
	}
	for _, test := range tests {
		if isTransition(t, test.from, test.to, strings.Fields(test.rules)) {
			t.Errorf("%v is accepted", test)
		}
	}
}

func TestSmallStepsLeaveTheContextAlone(t *testing.T) {
	c := contextAfter(t, bopl, smallStepsPrelude)
	before := picture(c.State())
	for _, text := range []string{"x := p.up(); p := new A", "x := p.up() / 0", "while true do begin p.up() end"} {
		run, _ := c.State().SmallSteps(t.Context(), entry(text), manyTransitions)
		if after := picture(c.State()); len(run) == 0 || after != before {
			t.Errorf("%s\nbefore: %s\n after: %s", text, before, after)
		}
	}
}

func TestSmallStepsStopAndSayWhy(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	late, cancel := context.WithDeadlineCause(t.Context(), time.Time{}, errors.New("too late"))
	defer cancel()
	tests := []struct {
		ctx         context.Context
		entry, says string
		transitions int
		stuck       bool
	}{
		{ctx: t.Context(), entry: "x := 1; x := 1 / 0", says: "division by zero", transitions: 1, stuck: true},
		{ctx: t.Context(), entry: "x := 1; while b do begin end", says: "undefined", transitions: 1, stuck: true},
		{ctx: t.Context(), entry: "while true do begin end", says: "cut after 5 transitions", transitions: 5},
		{ctx: t.Context(), entry: "p.shout()", says: "cut after printing 100000 lines"},
		{ctx: cancelled, entry: "x := 1; p.spin()", says: "interrupted", transitions: 1},
		{ctx: late, entry: "x := 1; p.spin()", says: "too late", transitions: 1},
	}
	for _, test := range tests {
		c := contextAfter(t, bopl, smallStepsPrelude)
		run, err := c.State().SmallSteps(test.ctx, entry(test.entry), 5)
		last := run[len(run)-1]
		if !says(err, test.says) || len(run)-1 != test.transitions || last.Stuck != test.stuck {
			t.Errorf("%s: %d transitions, stuck: %t, %v", test.entry, len(run)-1, last.Stuck, err)
		}
	}
}

func TestARunOfJustTheLimitIsNotCut(t *testing.T) {
	c := contextAfter(t, bopl, smallStepsPrelude)
	_, err := c.State().SmallSteps(t.Context(), entry("x := 1; x := 2; skip"), 2)
	if err != nil {
		t.Error(err)
	}
}

func TestALongInstructionIsCutAroundItsUnit(t *testing.T) {
	c := contextAfter(t, bopl, smallStepsPrelude)
	c.Schedule = []int{4}
	text := "x := 1 || x := 2 || x := 3 || begin y := 4; y := 5 end || x := 6 || x := 7; writeln x"
	run, err := c.State().SmallSteps(t.Context(), entry(text), manyTransitions)
	if err != nil {
		t.Fatal(err)
	}
	for room, want := range map[int]string{
		10:  "… «y := 4» …",
		40:  "… || begin «y := 4»; … end || …; …",
		60:  "… || x := 3 || begin «y := 4»; y := 5 end || x := 6 || …; …",
		100: strings.Replace(text, "y := 4", "«y := 4»", 1),
	} {
		code := run[0].Rest.Code(func(code string) bool { return utf8.RuneCountInString(code) <= room })
		before, moving, after := code.Before, code.Moving, code.After
		if got := before + "«" + moving + "»" + after; got != want {
			t.Errorf("in %d columns:\n got %s\nwant %s", room, got, want)
		}
	}
}
