package lang_test

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang"
)

func TestLimitsAreNamedAndChangeNothing(t *testing.T) {
	const many = 6000
	for _, test := range []struct {
		language   *lang.Language
		text, want string
	}{
		{aps, "FUN REC f int [n:int] (add 1 (f n)); ECHO (f 0)", "memory limit"},
		{aps, "CONST v (vec int) (alloc 100000000000)", "memory limit"},
		{aps, "VAR x int; SET x 2; WHILE true [SET x (mul x x)]", "1,000,000 digits"},
		{aps, "VAR f (int -> int); SET f [x:int] x; WHILE true [CONST g f; SET f [x:int] (g x)]", "memory limit"},
		{aps, "WHILE true [ECHO 1]", "memory limit"},
		{aps, "ECHO " + strings.Repeat("1", 1<<20), "1 MiB"},
		{aps, strings.Repeat("(", 400_000), "nesting limit"},
		{aps, strings.Repeat("[", 400_000), "nesting limit"},
		{aps, strings.Repeat("[x:int]", many) + "x", "nesting limit"},
		{aps, "VAR v " + strings.Repeat("(vec ", many), "nesting limit"},
		{bopl, strings.Repeat("begin ", many), "nesting limit"},
		{bopl, strings.Repeat("not ", many) + "true", "nesting limit"},
		{bopl, strings.Repeat("1+", many) + "1", "nesting limit"},
		{bopl, "program class N is vars N next; end let N a, b; in begin while true do begin b := new N; b.next := a; a := b end end", "memory limit"},
		{arith, strings.Repeat("-", many) + "1", "nesting limit"},
		{arith, "x <- 2.5" + strings.Repeat(", x <- x * x", 24), "1,000,000 digits"},
	} {
		c := lang.NewContext(test.language, lang.Options{MaxMemory: 16 << 20})
		before := picture(c.State())
		if err := enter(c, entry(test.text)); err == nil || !strings.Contains(err.Error(), test.want) || picture(c.State()) != before {
			t.Errorf("%.60s: got %v, want %q; it leaves %.60s", test.text, err, test.want, picture(c.State()))
		}
	}
}

func TestRecursionGoesAMillionDeepButNotForEver(t *testing.T) {
	got := runPlain(aps, "FUN REC f int [n:int] (if (eq n 0) 0 (add 1 (f (sub n 1)))); ECHO (f 1000000); ECHO (f -1)", lang.Options{})
	if want := []string{"1000000", "runtime error: the depth of calls has passed its limit of 2,000,000"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestUnreachableCellsDoNotCount(t *testing.T) {
	text := "VAR i int; SET i 0; WHILE (lt i 200) [CONST v (vec int) (alloc 100000); SET i (add i 1)]; ECHO i"
	options := lang.Options{MaxMemory: 4 << 20}
	if got := runPlain(aps, text, options); !slices.Equal(got, []string{"200"}) {
		t.Errorf("plain code gives %q", got)
	}
	if err := enter(lang.NewContext(aps, options), entry(text)); err != nil {
		t.Error(err)
	}
}

func TestADeadlineFailsAndACancellationPauses(t *testing.T) {
	e, _ := lang.NewContext(aps, lang.Options{}).Start(entry("WHILE true []"))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if status := e.Run(cancelled, lang.End, nil); status != lang.Interrupted {
		t.Fatalf("status %v", status)
	}
	late, cancel := context.WithTimeoutCause(t.Context(), 0, errors.New("too late"))
	defer cancel()
	if e.Run(late, lang.End, nil); e.Fault() == nil || !strings.HasSuffix(e.Fault().Error(), "runtime error: too late") {
		t.Fatalf("fault %v", e.Fault())
	}
	end := e.Step()
	if e.Seek(t.Context(), 10); e.Seek(t.Context(), lang.End) != lang.Failed || e.Step() != end {
		t.Errorf("a replay ends at step %d, not %d", e.Step(), end)
	}
}

// Each checkpoint of this run would keep 8 MB alive, and so most must go.
func TestGoingBackThroughAThinnedHistory(t *testing.T) {
	e, _ := lang.NewContext(aps, lang.Options{}).Start(entry(`VAR i int; SET i 0;
		WHILE (lt i 30) [CONST v (vec int) (alloc 1000000); VAR j int; SET j 0; WHILE (lt j 100000) [SET (nth v i) j; SET j (add j 1)]; SET i (add i 1)]`))
	value := func() (text string) {
		e.State(0).Evaluate(t.Context(), &lang.Query{File: entry("(add (mul 1000000 i) (nth v i))").File}, func(b lang.Binding) { text = b.Value.String() })
		return text
	}
	want := map[int64]string{}
	for step := int64(1_000_003); e.Run(t.Context(), step, nil) == lang.Paused; step += 9_000_001 {
		want[step] = value()
	}
	var memory runtime.MemStats
	runtime.GC()
	if runtime.ReadMemStats(&memory); memory.HeapAlloc > 128<<20 { // the collector may double it
		t.Errorf("the history holds %d MiB", memory.HeapAlloc>>20)
	}
	for step, text := range want {
		if e.Seek(t.Context(), step); value() != text || text == "" {
			t.Errorf("step %d: got %q, want %q", step, value(), text)
		}
	}
}

// The entry rewrites more than the checkpoints may hold, and must still be undone exactly.
func TestUndoingAHugeWrite(t *testing.T) {
	c := lang.NewContext(aps, lang.Options{})
	enter(c, entry("CONST v (vec int) (alloc 2000000); VAR i int; SET i 0"))
	e, _ := c.Start(entry(`WHILE (lt i 500) [SET i (add i 1)]; SET i 0;
		WHILE (lt i 2000000) [SET (nth v i) 1; SET i (add i 64)]; SET i 0; WHILE (lt i 2000000) [SET (nth v i) 2; SET i (add i 64)]`))
	sum := func(s lang.State) (total int) {
		blocks, _ := s.Memory(0)
		for i := 0; i < blocks[0].Len(); i += 64 {
			_, value := blocks[0].Cell(i)
			total += map[string]int{"1": 1, "2": 2}[value.String()]
		}
		return total
	}
	e.Run(t.Context(), lang.End, nil)
	e.Close()
	end := sum(c.State())
	e.Seek(t.Context(), e.Step()/2)
	middle := sum(e.State(0))
	e.Close()
	if c.Rewind(1); end != 62500 || middle < 30000 || middle > 31250 || sum(c.State()) != 0 {
		t.Errorf("the sum is %d at the end, %d half way, and %d once undone", end, middle, sum(c.State()))
	}
}
