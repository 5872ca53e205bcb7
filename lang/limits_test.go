package lang_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

func TestLimitsAreNamedAndChangeNothing(t *testing.T) {
	const (
		many     = 6000
		veryMany = 400_000

		endlessClosures = "VAR f (int -> int); SET f [x:int] x; WHILE true [CONST g f; SET f [x:int] (g x)]"
		endlessList     = `program class N is vars N next; end
			let N a, b; in begin while true do begin b := new N; b.next := a; a := b end end`
	)
	for _, test := range []struct {
		language   *lang.Language
		text, want string
	}{
		{language: aps, text: "FUN REC f int [n:int] (add 1 (f n)); ECHO (f 0)", want: "memory limit"},
		{language: aps, text: "CONST v (vec int) (alloc 100000000000)", want: "memory limit"},
		{language: aps, text: "VAR x int; SET x 2; WHILE true [SET x (mul x x)]", want: "1,000,000 digits"},
		{language: aps, text: endlessClosures, want: "memory limit"},
		{language: aps, text: "WHILE true [ECHO 1]", want: "memory limit"},
		{language: aps, text: "ECHO " + strings.Repeat("1", mebibyte), want: "1 MiB"},
		{language: aps, text: strings.Repeat("(", veryMany), want: "nesting limit"},
		{language: aps, text: strings.Repeat("[", veryMany), want: "nesting limit"},
		{language: aps, text: strings.Repeat("[x:int]", many) + "x", want: "nesting limit"},
		{language: aps, text: "VAR v " + strings.Repeat("(vec ", many), want: "nesting limit"},
		{language: bopl, text: strings.Repeat("begin ", many), want: "nesting limit"},
		{language: bopl, text: strings.Repeat("not ", many) + "true", want: "nesting limit"},
		{language: bopl, text: strings.Repeat("1+", many) + "1", want: "nesting limit"},
		{language: bopl, text: endlessList, want: "memory limit"},
		{language: arith, text: strings.Repeat("-", many) + "1", want: "nesting limit"},
		{language: arith, text: "x <- 2.5" + strings.Repeat(", x <- x * x", 24), want: "1,000,000 digits"},
	} {
		c := lang.NewContext(test.language, lang.Options{MaxMemory: 16 * mebibyte})
		before := picture(c.State())
		err := enter(c, entry(test.text))
		if !says(err, test.want) {
			t.Errorf("%.60s: got %v, want %q", test.text, err, test.want)
		}
		if after := picture(c.State()); after != before {
			t.Errorf("%.60s: it leaves %.60s", test.text, after)
		}
	}
}

func TestRecursionGoesAMillionDeepButNotForEver(t *testing.T) {
	const text = "FUN REC f int [n:int] (if (eq n 0) 0 (add 1 (f (sub n 1)))); ECHO (f 1000000); ECHO (f -1)"
	want := []string{"1000000", "runtime error: the depth of calls has passed its limit of 2,000,000"}
	if got := runPlain(aps, text, lang.Options{}); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestUnreachableCellsDoNotCount(t *testing.T) {
	const text = "VAR i int; SET i 0; WHILE (lt i 200) [CONST v (vec int) (alloc 100000); SET i (add i 1)]; ECHO i"
	options := lang.Options{MaxMemory: 4 * mebibyte}
	if got := runPlain(aps, text, options); !slices.Equal(got, []string{"200"}) {
		t.Errorf("plain code gives %q", got)
	}
	mustEnter(t, lang.NewContext(aps, options), text)
}

func TestADeadlineFailsAndACancellationPauses(t *testing.T) {
	e := mustStart(t, contextAfter(t, aps), entry("WHILE true []"))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	status := e.Run(cancelled, machine.Forever, nil)
	if status != machine.Interrupted {
		t.Fatalf("status %v", status)
	}

	late, cancel := context.WithTimeoutCause(t.Context(), 0, errors.New("too late"))
	defer cancel()
	e.Run(late, machine.Forever, nil)
	if e.Fault() == nil || !strings.HasSuffix(e.Fault().Error(), "runtime error: too late") {
		t.Fatalf("fault %v", e.Fault())
	}

	end := e.Step()
	const early = 10
	e.Seek(t.Context(), early)
	status = e.Seek(t.Context(), machine.Forever)
	if status != machine.Failed || e.Step() != end {
		t.Errorf("a replay ends at step %d, not %d", e.Step(), end)
	}
}

// Each checkpoint of this run would keep 8 MB alive, and so most must go.
func TestGoingBackThroughAThinnedHistory(t *testing.T) {
	const (
		text = `VAR i int; SET i 0;
			WHILE (lt i 30) [
				CONST v (vec int) (alloc 1000000);
				VAR j int; SET j 0;
				WHILE (lt j 100000) [SET (nth v i) j; SET j (add j 1)];
				SET i (add i 1)]`
		firstStep = 1_000_003
		stride    = 9_000_001
	)
	e := mustStart(t, contextAfter(t, aps), entry(text))
	progress := func() string {
		value, _ := evaluate(e.State(innermost), &lang.Query{File: fileOf("(add (mul 1000000 i) (nth v i))")})
		return value
	}

	want := map[int64]string{}
	status := e.Run(t.Context(), firstStep, nil)
	for status == machine.Paused {
		want[e.Step()] = progress()
		status = e.Run(t.Context(), e.Step()+stride, nil)
	}
	if held := liveHeap(); held > 128*mebibyte { // the collector may double it
		t.Errorf("the history holds %d MiB", held/mebibyte)
	}
	for step, value := range want {
		e.Seek(t.Context(), step)
		if got := progress(); got != value || got == "" {
			t.Errorf("step %d: got %q, want %q", step, got, value)
		}
	}
}

func liveHeap() uint64 {
	runtime.GC()
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	return memory.HeapAlloc
}

// The entry rewrites more than the checkpoints may hold, and must still be undone exactly.
func TestUndoingAHugeWrite(t *testing.T) {
	const (
		text = `WHILE (lt i 500) [SET i (add i 1)];
			SET i 0; WHILE (lt i 2000000) [SET (nth v i) 1; SET i (add i 64)];
			SET i 0; WHILE (lt i 2000000) [SET (nth v i) 2; SET i (add i 64)]`
		written = 2_000_000 / 64
	)
	c := contextAfter(t, aps, "CONST v (vec int) (alloc 2000000); VAR i int; SET i 0")
	e := mustStart(t, c, entry(text))
	e.Run(t.Context(), machine.Forever, nil)
	e.Close()
	if sum := sumOfEvery64th(c.State()); sum != 2*written {
		t.Errorf("the sum is %d at the end", sum)
	}

	e.Seek(t.Context(), e.Step()/2)
	if sum := sumOfEvery64th(e.State(innermost)); sum < 30_000 || sum > written {
		t.Errorf("the sum is %d half way", sum)
	}
	e.Close()

	c.Rewind(1)
	if sum := sumOfEvery64th(c.State()); sum != 0 {
		t.Errorf("the sum is %d once undone", sum)
	}
}

// sumOfEvery64th adds up cells of the first block of σ. One that was never set counts for 0.
func sumOfEvery64th(s lang.State) int {
	blocks, _ := s.Memory(anyBudget)
	vector := blocks[0]
	sum := 0
	for i := 0; i < vector.Len(); i += 64 {
		_, value := vector.Cell(i)
		if n, err := strconv.Atoi(value.String()); err == nil {
			sum += n
		}
	}
	return sum
}

func TestATypingWithNoEndIsRefused(t *testing.T) {
	system, err := rules.Read(source.New("spin.rules", `extends aps1
syntax
  Stat ::= SPIN num
typing
  (spin) if n′ = n + 1 and Γ ⊢Expr n : int and Γ ⊢Stat SPIN n′ : void then Γ ⊢Stat SPIN n : void
evaluation
  (spin) ρ, σ, ω ⊢Stat SPIN n ⇝ (σ, ω)
`), nil)
	if err != nil {
		t.Fatal(err)
	}
	got := runPlain(aps, "[SPIN 1]", lang.Options{Rules: system})
	if len(got) != 1 || !strings.Contains(got[0], "no end in sight") {
		t.Errorf("got %q", got)
	}
}

func TestAClassPastTheLimitOfTheRulesStillHasATree(t *testing.T) {
	var fields []string
	for i := range 11_000 {
		fields = append(fields, fmt.Sprint("x", i))
	}
	text := "program class A is vars Int y; end class B extends A is vars Int " + strings.Join(fields, ", ") + "; end begin writeln new B = nil end"
	tree, err := lang.NewContext(bopl, lang.Options{}).State().Derive(t.Context(), program(text), anyDepth)
	if err != nil || tree.Root.Rule != "2 program" || tree.Root.Open {
		t.Errorf("got %v, and the root %+v", err, tree.Root)
	}
}
