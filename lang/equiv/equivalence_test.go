package equiv

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/aps"
	"apsrepl/lang/arith"
	"apsrepl/lang/bopl"
	"apsrepl/lang/vm/machine"
)

const apsDeclarations = `
	VAR x int; SET x 7; VAR y int; VAR z int; VAR b bool; CONST k int 50;
	CONST v (vec int) (alloc 100); CONST m (vec (vec int)) (alloc 2); VAR w (vec int); VAR u (vec int);
	FUN f int [n:int] (if (eq (mul y 13) (add k 1003)) 0 n);
	FUN apply bool [test:(int * int -> bool), n:int] (test (mul n 3) 111);
	FUN REC power int [n:int] (if (eq n 0) 1 (mul 10 (power (sub n 1))));
	FUN REC total int [i:int] (if (eq i 100) 0 (add (nth v i) (total (add i 1))));
	FUN counter (int -> int) [start:int] [
		VAR n int; SET n start;
		FUN next int [by:int] [SET n (add n by); RETURN n];
		RETURN next
	];
	CONST tick (int -> int) (counter 10); VAR g (int -> int)`

const boplDeclarations = `
	class C is vars Int f; C next;
	methods
		Int kind() begin return 1 end
		Bool fits() begin return f * 3 = 111 end
	end
	class D extends C is methods Int kind() begin return 2 end end
	class E is vars Int f; end
	let C p, q; D d; E e; Object o; Int x, y, z; Bool b;`

func apsWorld(t *testing.T) *world   { return newWorld(t, aps.Language, apsDeclarations) }
func boplWorld(t *testing.T) *world  { return newWorld(t, bopl.Language, boplDeclarations) }
func arithWorld(t *testing.T) *world { return newWorld(t, arith.Language, "x <- 0, r <- 2.5") }

// claim reads "left ~ right".
func (w *world) claim(text string) Equivalence {
	w.t.Helper()
	left, right, _ := strings.Cut(text, " ~ ")
	return Equivalence{From: w.start, Left: w.traced(left), Right: w.traced(right), Language: w.language}
}

func (w *world) compare(text string) Comparison {
	w.t.Helper()
	found, err := w.claim(text).Test(w.t.Context())
	if err != nil {
		w.t.Fatalf("%s: %v", text, err)
	}
	return found
}

// wantStates checks that each claim is false, and from which state.
func (w *world) wantStates(states map[string]string) {
	w.t.Helper()
	for text, want := range states {
		found := w.compare(text)
		got := strings.Join(equations(found.State), " ")
		if !found.Different || got != want || summary(found.Left) == summary(found.Right) {
			w.t.Errorf("%s: got %+v, want a difference from %q", text, found, want)
		}
	}
}

// wantResults checks that each claim is false, and how the results are shown.
func (w *world) wantResults(results map[string]string) {
	w.t.Helper()
	for text, want := range results {
		found := w.compare(text)
		got := summary(found.Left) + " ~ " + summary(found.Right)
		if !found.Different || got != want {
			w.t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func (w *world) wantAgreement(claims ...string) {
	w.t.Helper()
	for _, text := range claims {
		got := w.compare(text)
		if got.Different || got.Agreed == 0 {
			w.t.Errorf("%s: got %+v", text, got)
		}
	}
}

func TestEquivalentSidesAgree(t *testing.T) {
	apsWorld(t).wantAgreement(
		"(add x y) ~ (add y x)",
		"SET x 1; SET y 2 ~ SET y 2; SET x 1",
		"SET x x ~ SET y y",
		"SET w (alloc 2); SET u (alloc 3) ~ SET u (alloc 3); SET w (alloc 2)",
		"SET w (alloc 0); SET u w ~ SET w (alloc 0); SET u (alloc 0)",
		"VAR t int; SET t x; SET x y; SET y t ~ SET x (add x y); SET y (sub x y); SET x (sub x y)",
	)
	boplWorld(t).wantAgreement(
		"p.f := 1; e.f := 2 ~ e.f := 2; p.f := 1", // no object is both a C and an E
		"d.kind() ~ d.f * 0 + 2",
		"p := new C; q := new D ~ q := new D; p := new C",
		"x := 1 || x := 2 ~ x := 2 || x := 1",
		"x := x + 1 || x := x + 1 ~ x := x + 2",
	)
	arithWorld(t).wantAgreement("r / 2 * 2 ~ r", "y <- x + 1 ~ y <- 1 + x")
}

func TestWhateverASideTouchesIsVaried(t *testing.T) {
	apsWorld(t).wantStates(map[string]string{
		"ECHO 1 ~ ECHO 2":               "",
		"b ~ false":                     "b=true",
		"SET x 0 ~ SET y 0":             "x=0 y=1",
		"(nth v 90) ~ 0":                "(nth v 90)=1",
		"(total 0) ~ (total 1)":         "(nth v 0)=1",
		"(tick 0) ~ 0":                  "n of tick=1",
		"(len w) ~ 1":                   "w=[]",
		"(nth (nth m 1) 1) ~ (div 1 0)": "(nth m 1)=@110..@111 (2 cells) (nth (nth m 1) 1)=0",
	})
	boplWorld(t).wantStates(map[string]string{
		"p = nil ~ false":         "p=nil",
		"p.kind() ~ p.f * 0 + 1":  "p=D@9 p.f=0",
		"o instanceof D ~ false":  "o=D@9",
		"writeln p ~ writeln nil": "p=C@9 p.f=0 p.next=nil",
	})
	arithWorld(t).wantStates(map[string]string{
		"x / 2 * 2 ~ x": "x=1",
		"x <- 0 ~ 0":    "x=1",
		"y <- 0 ~ 0":    "",
		"r * r ~ r":     "r=-1.0",
	})
}

func TestReferencesMayBeAliases(t *testing.T) {
	apsWorld(t).wantStates(map[string]string{
		"SET (nth w 9) 1; SET (nth u 9) 2 ~ SET (nth u 9) 2; SET (nth w 9) 1": "" +
			"w=@110..@119 (10 cells) u=w (nth w 9)=0",
		"SET (nth w 9) 1; SET (nth v 9) 2 ~ SET (nth v 9) 2; SET (nth w 9) 1": "(nth v 9)=0 w=v",
	})
	boplWorld(t).wantStates(map[string]string{
		"p.f := 1; q.f := 2 ~ q.f := 2; p.f := 1":           "p=C@9 q=p p.f=0",
		"p.f := 1; d.f := 2 ~ d.f := 2; p.f := 1":           "p=D@9 d=p p.f=0",
		"p.f := 1; p.next.f := 2 ~ p.next.f := 2; p.f := 1": "p=C@9 p.f=0 p.next=p",
		"p.f := 1 || q.f := 2 ~ p.f := 1; q.f := 2":         "p=C@9 q=p p.f=0",
	})
}

func TestAConditionIsFlipped(t *testing.T) {
	apsWorld(t).wantStates(map[string]string{
		"(lt k x) ~ false":                                                   "x=51",
		"(eq (mul x 3) 111) ~ false":                                         "x=37",
		"(eq (mul x x) 1369) ~ false":                                        "x=37",
		"(eq (div x 1000) 777) ~ false":                                      "x=777000",
		"(eq (add (mul x x) 2491) (mul 100 x)) ~ false":                      "x=47",
		"(eq (add (mul x 7) y) 1234567) ~ false":                             "x=176366 y=5",
		"(eq (add (mul x 6006) (mul y 10010)) 2002000002002) ~ false":        "x=2 y=199999999",
		"(and (eq (add x y) 1000) (eq (sub x y) 334)) ~ false":               "x=667 y=333",
		"(eq (mul x 3) 300000000000000000000003) ~ false":                    "x=100000000000000000000001",
		"(and (eq (sub x (mul (div x 97) 97)) 53) (lt 100000 x)) ~ false":    "x=100060",
		"(and (eq (mul x x) y) (eq (add y 5) 1522761)) ~ false":              "x=1234 y=1522756",
		"(and (lt x y) (and (lt y (add x 2)) (eq (add x y) 20001))) ~ false": "x=10000 y=10001",

		"(f 1) ~ 1":            "y=81",
		"(apply eq x) ~ false": "x=37",
		"(mul 0 (div 1 (sub (mul x 3) 111))) ~ 0": "x=37",
		"(eq (mul (len w) 3) 111) ~ false":        "w=@110..@146 (37 cells)",

		"SET (nth v (mul x 3)) 1; SET (nth v 87) 2 ~ SET (nth v 87) 2; SET (nth v (mul x 3)) 1": "x=29 (nth v 87)=0",
	})
	boplWorld(t).wantStates(map[string]string{
		"x + y = 1000 and x - y = 334 and z * z = 1369 and b ~ false": "x=667 y=333 z=37 b=true",
		"x + y + z = 1000 and x - y = 34 and y - z = 333 ~ false":     "x=467 y=433 z=100",
		"p.next.fits() ~ p.next.f < p.next.f":                         "p=C@9 p.next=C@10 p.next.f=37",
	})
	arithWorld(t).wantStates(map[string]string{"0 / (r * 7 - 100) ~ 0.0": "r=100/7"})
}

func TestTheConditionsOfALoopDoNotUseUpTheSearch(t *testing.T) {
	const loop = "VAR i int; SET i 0; WHILE %s [%s; SET i (add i 1)]; IF %s [ECHO 1] [] ~ []"
	for _, text := range []string{
		fmt.Sprintf(loop, "(and (lt i 8) (eq (nth v i) (mul i 111)))", "SET i i", "(eq i 8)"),
		fmt.Sprintf(loop, "(lt i 100)", "IF (lt (nth v i) 5) [] []", "(eq (mul x 7) 7007)"),
	} {
		if found := apsWorld(t).compare(text); !found.Different {
			t.Errorf("%s: got %+v", text, found)
		}
	}
}

func TestResultsVisiblyDiffer(t *testing.T) {
	const count = "SET x 0; WHILE (lt x 99) [ECHO %s; SET x (add x 1)]"
	const zeros = "00000000000000000000"
	apsWorld(t).wantResults(map[string]string{
		"(div x x) ~ 1": "fails: division by zero ~ x=0 gives 1",
		"SET w (vset (alloc 900) 500 1) ~ SET w (vset (alloc 900) 500 2)": "(nth w 500)=1 ~ (nth w 500)=2",
		"(power 300) ~ (power 301)": "gives 1" + zeros[1:] + "…(261 characters)…" + zeros +
			" ~ gives 1" + zeros[1:] + "…(262 characters)…" + zeros,
		fmt.Sprintf(count+" ~ "+count, "x", "(if (eq x 50) 0 x)"): "" +
			"x=99 prints [0 1 …(46 lines)… 48 49 50 51 52 …(44 lines)… 97 98] ~ " +
			"x=99 prints [0 1 …(46 lines)… 48 49 0 51 52 …(44 lines)… 97 98]",
		"CONST a int 1; SET g [n:int] a ~ CONST a int 2; SET g [n:int] a": "" +
			"g=the function [n:int] a with a a of g=1 ~ g=the function [n:int] a with a a of g=2",
	})
	boplWorld(t).wantResults(map[string]string{
		"x := 1 || x := 2 ~ x := 2":               "x=1 | x=2 ~ x=2",
		"p.f := 1; p := nil ~ p.f := 2; p := nil": "p=nil @9.f=1 ~ p=nil @9.f=2",
		"e := new E; o := e ~ e := new E; o := new E": "e=new E o=e e.f=undefined ~ " +
			"e=new E o=new E e.f=undefined o.f=undefined",
	})
}

func TestALongIntegerShowsWhereItDiffers(t *testing.T) {
	found := apsWorld(t).compare("(add (power 500) (power 250)) ~ (power 500)")
	left, right := found.Left[0].Value, found.Right[0].Value
	if left == right || len(left) > 200 {
		t.Errorf("got %s and %s", left, right)
	}
}

func TestStatesThatSayNothingAreCountedApart(t *testing.T) {
	w := apsWorld(t)
	for text, want := range map[string]string{
		"WHILE b [] ~ SET b false":                       "1 agreed, 0 stuck, 1 undecided",
		"WHILE true [] ~ SET b true":                     "0 agreed, 0 stuck, 2 undecided",
		"(if b (div 1 0) 1) ~ (if b (nth v -1) 1)":       "1 agreed, 1 stuck, 0 undecided",
		"ECHO 1; ECHO (div 1 0) ~ ECHO (len (alloc -1))": "0 agreed, 1 stuck, 0 undecided",
		"(len (alloc 1000000000000)) ~ 1000000000000":    "0 agreed, 0 stuck, 1 undecided", // a limit is no error
	} {
		found := w.compare(text)
		got := fmt.Sprintf("%d agreed, %d stuck, %d undecided", found.Agreed, found.Stuck, found.Undecided)
		if got != want || found.Different {
			t.Errorf("%s: got %+v, want %s", text, found, want)
		}
	}
}

func TestWhatIsNotVariedIsNamed(t *testing.T) {
	got := apsWorld(t).compare("(add (len v) (f x)) ~ (add (f x) 100)").Fixed
	if !slices.Equal(got, []string{"the length and the address of v", "f", "k"}) {
		t.Errorf("got %q", got)
	}
}

func TestAComparisonLeavesTheMemoryAsItWas(t *testing.T) {
	w := apsWorld(t)
	next := w.start.Store.Next()
	w.compare("SET x (nth w 0); SET u (alloc 1) ~ SET x (nth u 0)")
	if w.holds("x") != "7" || w.holds("w") != "any" || w.start.Store.Next() != next {
		t.Errorf("x holds %s, w holds %s, and the next address is %d", w.holds("x"), w.holds("w"), w.start.Store.Next())
	}
}

func TestAnExpressionIsNotComparedWithAnInstruction(t *testing.T) {
	_, err := apsWorld(t).claim("x ~ SET x 1").Test(t.Context())
	if err == nil || !strings.HasSuffix(err.Error(), "type error: one side is an expression and the other is not") {
		t.Errorf("got %v", err)
	}
}

func TestAComparisonEndsWithItsContext(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := apsWorld(t).claim("x ~ x").Test(cancelled)
	if !errors.Is(err, machine.ErrInterrupted) {
		t.Errorf("once cancelled: got %v", err)
	}

	// The heartbeat is the outside's only chance where there is one thread, as in a browser.
	running, cancel := context.WithCancel(t.Context())
	defer cancel()
	claim := apsWorld(t).claim("(add x y) ~ (add y x)")
	claim.From.Config.Heartbeat = cancel
	_, err = claim.Test(running)
	if !errors.Is(err, machine.ErrInterrupted) {
		t.Errorf("cancelled on the way: got %v", err)
	}

	late, cancel := context.WithTimeoutCause(t.Context(), 0, errors.New("too late"))
	defer cancel()
	_, err = apsWorld(t).claim("x ~ x").Test(late)
	if err == nil || !strings.HasSuffix(err.Error(), "runtime error: too late") {
		t.Errorf("past its deadline: got %v", err)
	}
}
