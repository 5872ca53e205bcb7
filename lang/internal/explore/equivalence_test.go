package explore

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/internal/aps"
	"apsrepl/lang/internal/bopl"
)

const declarations = `VAR x int; SET x 7; VAR y int; VAR b bool; CONST k int 50;
	CONST v (vec int) (alloc 2); FUN f int [n:int] (if (eq y 90) 0 n)`

// claim reads "left ~ right".
func (w *world) claim(text string) Equivalence {
	w.t.Helper()
	left, right, _ := strings.Cut(text, " ~ ")
	return Equivalence{From: w.start, Left: w.plain(left), Right: w.plain(right), Lexicon: w.language.Lexicon}
}

func TestEquivalentSidesAgree(t *testing.T) {
	w := newWorld(t, aps.Language, declarations)
	for _, text := range []string{
		"(add x y) ~ (add y x)",
		"SET x 1; SET y 2 ~ SET y 2; SET x 1",
		"(div x 0) ~ (add 1 (div y 0))",
	} {
		got, err := w.claim(text).Test(t.Context())
		if err != nil || got.Different || got.Agreed == 0 || got.Undecided > 0 {
			t.Errorf("%s: got %+v (%v)", text, got, err)
		}
	}
	if got := w.holds("x"); got != "7" {
		t.Errorf("x is left holding %s", got)
	}
}

func TestADifferenceComesWithItsSmallestState(t *testing.T) {
	w := newWorld(t, aps.Language, declarations)
	for _, test := range []struct{ text, want string }{
		{text: "ECHO 1 ~ ECHO 2", want: "[]: prints [1] ~ prints [2]"},
		{text: "b ~ false", want: "[b=true]: b=true gives true ~ b=true gives false"},
		{text: "SET x 0 ~ SET x x", want: "[x=1]: x=0 ~ x=1"},
		{text: "(lt k x) ~ false", want: "[x=51]: x=51 gives true ~ x=51 gives false"},
		{text: "(lt 40 (mul x 4)) ~ false", want: "[x=11]: x=11 gives true ~ x=11 gives false"},
		{text: "(f 1) ~ 1", want: "[y=90]: y=90 gives 0 ~ y=90 gives 1"},
		{text: "(div x x) ~ 1", want: "[x=0]: fails: division by zero ~ x=0 gives 1"},
		{text: "(nth v 1) ~ 0", want: "[(nth v 0)=0 (nth v 1)=1]: v=[0, 1] gives 1 ~ v=[0, 1] gives 0"},
	} {
		found, err := w.claim(test.text).Test(t.Context())
		got := fmt.Sprintf("%s: %s ~ %s", equations(found.State), summary(found.Left), summary(found.Right))
		if err != nil || !found.Different || got != test.want {
			t.Errorf("%s: got %q (%v), want %q", test.text, got, err, test.want)
		}
	}
}

func TestParallelSidesAreComparedAsSetsOfOutcomes(t *testing.T) {
	w := newWorld(t, bopl.Language, "let Int x;")
	for _, test := range []struct {
		text      string
		different bool
	}{
		{text: "x := 1 || x := 2 ~ x := 2 || x := 1", different: false},
		{text: "x := 1 || x := 2 ~ x := 2", different: true},
	} {
		got, err := w.claim(test.text).Test(t.Context())
		if err != nil || got.Different != test.different {
			t.Errorf("%s: got %+v (%v)", test.text, got, err)
		}
	}
}

func TestAStateFromWhichASideNeverEndsIsUndecided(t *testing.T) {
	got, _ := newWorld(t, aps.Language, declarations).claim("WHILE b [] ~ SET b false").Test(t.Context())
	if got.Agreed != 1 || got.Undecided != 1 || got.Different {
		t.Errorf("got %+v", got)
	}
}

func TestWhatIsNotVariedIsNamed(t *testing.T) {
	got, _ := newWorld(t, aps.Language, declarations).claim("(add k (len v)) ~ (f (add k x))").Test(t.Context())
	if !slices.Equal(got.Fixed, []string{"k", "v"}) {
		t.Errorf("got %q", got.Fixed)
	}
}

func TestAnExpressionIsNotComparedWithAnInstruction(t *testing.T) {
	_, err := newWorld(t, aps.Language, declarations).claim("x ~ SET x 1").Test(t.Context())
	if err == nil || !strings.HasSuffix(err.Error(), "type error: one side is an expression and the other is not") {
		t.Errorf("got %v", err)
	}
}

func TestAComparisonEndsWithItsContext(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := newWorld(t, aps.Language, declarations).claim("x ~ x").Test(cancelled)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestCandidatesStartSmallAndNeverRepeat(t *testing.T) {
	list := candidates([]variable{{name: "x"}, {name: "b", boolean: true}}, []int64{9000})
	if got := fmt.Sprint(list[:6]); got != "[[0 0] [1 0] [0 1] [1 1] [-1 0] [-1 1]]" {
		t.Errorf("they start with %s", got)
	}
	met := map[string]bool{}
	for _, values := range list {
		isBoolean := values[1] == 0 || values[1] == 1
		if met[fmt.Sprint(values)] || !isBoolean {
			t.Errorf("%v should not be listed", values)
		}
		met[fmt.Sprint(values)] = true
	}
	if !met["[9000 1]"] {
		t.Error("the number that the code mentions is not tried")
	}
}
