package lang_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"apsrepl/lang"
)

func TestEveryWayOfRunningAgrees(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 3 {
			commands := apsCommands(t)
			text := "[" + strings.Join(commands, ";\n") + "]"
			want := runPlain(aps, text, lang.Options{})
			if last := len(want) - 1; last >= 0 && strings.Contains(want[last], "error") && want[last] != "runtime error: division by zero" {
				t.Fatalf("%s\nis stuck on a type: %s", text, want[last])
			}
			same := func(way string, got []string) {
				if !slices.Equal(got, want) {
					t.Fatalf("%s\nplain code gives %q, but %s %q", text, want, way, got)
				}
			}
			same("unchecked code", runPlain(aps, text, lang.Options{NoCheck: true}))

			var traced, stepped, entered []string
			whole := lang.NewContext(aps, collect(&traced, lang.Options{}))
			err := enter(whole, program(text))
			same("traced code", withError(traced, err))

			e, _ := lang.NewContext(aps, collect(&stepped, lang.Options{})).Start(program(text))
			for e.Run(context.Background(), lang.End, func(lang.Event) bool { return true }) == lang.Paused {
			}
			same("stepping", withError(stepped, e.Fault()))

			piecemeal := lang.NewContext(aps, collect(&entered, lang.Options{}))
			for _, command := range commands {
				if err = enter(piecemeal, entry(command)); err != nil {
					break
				}
			}
			same("command by command", withError(entered, err))
			if a, b := picture(whole.State()), picture(piecemeal.State()); err == nil && a != b {
				t.Fatalf("%s\nwhole: %s\ncommand by command: %s", text, a, b)
			}
			saved, _, _ := piecemeal.Program()
			if got := runPlain(aps, saved, lang.Options{}); !slices.Equal(got, piecemeal.State().Output()) {
				t.Fatalf("%s\nonce saved gives %q", saved, got)
			}
		}
	})
}

func TestUndoRestoresEachEarlierState(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := lang.NewContext(aps, lang.Options{})
		pictures := []string{picture(c.State())}
		for _, command := range apsCommands(t) {
			if enter(c, entry(command)) == nil {
				pictures = append(pictures, picture(c.State()))
			} else if now := picture(c.State()); now != pictures[len(pictures)-1] {
				t.Fatalf("%s failed, but left %s", command, now)
			}
		}
		c.Rewind(rapid.IntRange(0, c.Len()).Draw(t, "kept"))()
		for n, want := range slices.Backward(pictures) {
			if c.Rewind(n); n%2 == 0 {
				c.Last(context.Background())
			}
			if got := picture(c.State()); got != want {
				t.Fatalf("after %d entries: %s\nwant %s", n, got, want)
			}
		}
	})
}

// The first half of the program is entered beforehand, and the second runs in a
// loop, long enough to pass many checkpoints.
func TestAStepIsTheSameHoweverItIsReached(t *testing.T) {
	ctx := context.Background()
	rapid.Check(t, func(t *rapid.T) {
		commands := apsCommands(t)
		half := len(commands) / 2
		start := func() (*lang.Context, *lang.Evaluation) {
			c := lang.NewContext(aps, lang.Options{})
			if enter(c, entry(strings.Join(commands[:half], "; "))) != nil {
				t.Skip("the first half fails")
			}
			e, err := c.Start(entry("VAR k int; SET k 0; WHILE (lt k 200) [" + strings.Join(commands[half:], "; ") + "; SET k (add k 1)]"))
			if err != nil {
				t.Fatal(err)
			}
			return c, e
		}
		undisturbed, e := start()
		e.Run(ctx, lang.End, nil)
		end := e.Step()
		e.Close()

		steps := rapid.SliceOfN(rapid.Int64Range(0, end), 12, 12).Draw(t, "steps")
		steps = append(steps, min(4095, end), min(4096, end), end-1, end, 0)
		want := map[int64]string{}
		_, e = start()
		for _, step := range slices.Sorted(slices.Values(steps)) {
			e.Run(ctx, step, func(lang.Event) bool { return false })
			want[step] = fmt.Sprint(e.Span(), picture(e.State(0)))
		}
		c, e := start()
		for _, step := range steps {
			if e.Seek(ctx, step); e.Step() != step || fmt.Sprint(e.Span(), picture(e.State(0))) != want[step] {
				t.Fatalf("step %d: %s %s\nwant %s", step, e.Span(), picture(e.State(0)), want[step])
			}
			e.State(0).Derive(ctx, entry("SET k -1"), 1) // a scratch copy must leave no trace
		}
		e.Run(ctx, lang.End, nil)
		if e.Close(); picture(c.State()) != picture(undisturbed.State()) {
			t.Fatalf("it ends in %s\nwant %s", picture(c.State()), picture(undisturbed.State()))
		}
	})
}

// instructions draws BOPL instructions with at most about size atomic units.
func instructions(t *rapid.T, size int) string {
	variable := func() string { return rapid.SampledFrom([]string{"x", "y", "c.n"}).Draw(t, "variable") }
	choice := rapid.IntRange(0, 7).Draw(t, "choice")
	switch {
	case size > 1 && choice < 3:
		return "begin " + instructions(t, size/2) + " || " + instructions(t, size-size/2) + " end"
	case size > 1 && choice < 6:
		return "begin " + instructions(t, size/2) + "; " + instructions(t, size-size/2) + " end"
	case size > 1:
		return fmt.Sprintf("if %s < 1 then begin %s end else begin end", variable(), instructions(t, size-1))
	case choice == 0:
		return "writeln " + variable()
	case choice == 1:
		return "c.bump()"
	case choice == 2:
		return variable() + " := 2 / " + variable()
	}
	return fmt.Sprintf("%s := %s + %d", variable(), variable(), choice-4)
}

func TestOutcomesEqualBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := `program class C is vars Int n; methods Void bump() begin n := n + 1; n := n * 2 end end
			let Int x, y; C c; in begin x := 0; y := 1; c := new C; c.n := 0; ` +
			instructions(t, 3) + " || " + instructions(t, 2) + "; writeln x; writeln y; writeln c.n end"
		want := map[string]bool{}
		var try func(schedule []int)
		try = func(schedule []int) { // no branch 99 can move, so a run gets past it only if it has no more turns
			var output []string
			c := lang.NewContext(bopl, collect(&output, lang.Options{Schedule: append(slices.Clip(schedule), 99)}))
			err := c.Run(context.Background(), program(text).File)
			if d, _ := errors.AsType[*lang.Diagnostic](err); d != nil && strings.Contains(d.Message, "branch 99") {
				for _, r := range d.Hint { // it lists the branches that can
					if unicode.IsDigit(r) {
						try(append(slices.Clip(schedule), int(r-'0')))
					}
				}
				return
			}
			want[strings.Join(withError(output, err), " ")] = true
		}
		try(nil)
		all, err := lang.NewContext(bopl, lang.Options{}).State().Outcomes(context.Background(), program(text))
		got := map[string]bool{}
		for _, o := range all.List {
			result := o.Output
			if o.Fault != nil {
				result = withError(result, o.Fault)
			}
			var replayed []string
			err := enter(lang.NewContext(bopl, collect(&replayed, lang.Options{Schedule: o.Schedule})), program(text))
			if got[strings.Join(result, " ")] = true; !slices.Equal(withError(replayed, err), result) {
				t.Fatalf("%s\nschedule %v gives %q, not %q", text, o.Schedule, replayed, result)
			}
		}
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%s\noutcomes: %v (%v)\nbrute force: %v", text, got, err, want)
		}
	})
}

// closed draws an expression of + - and *, with its value worked out apart.
func closed(t *rapid.T, depth int) (string, *big.Int) {
	if depth == 0 || rapid.IntRange(0, 4).Draw(t, "leaf") == 0 {
		n := rapid.Int64Min(0).Draw(t, "n")
		return fmt.Sprint(n), big.NewInt(n)
	}
	left, x := closed(t, depth-1)
	right, y := closed(t, depth-1)
	operator := rapid.SampledFrom([]string{"+", "-", "*"}).Draw(t, "operator")
	apply := map[string]func(z, x, y *big.Int) *big.Int{"+": (*big.Int).Add, "-": (*big.Int).Sub, "*": (*big.Int).Mul}[operator]
	return "(" + left + " " + operator + " " + right + ")", apply(new(big.Int), x, y)
}

// The notes' lemmas: every closed expression has a value, and only one.
func TestAClosedExpressionHasOneValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text, want := closed(t, 4)
		tree, err := lang.NewContext(arith, lang.Options{}).State().Derive(context.Background(), entry(text), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, got := range [][]string{{tree.Root.Value}, runPlain(arith, text, lang.Options{}), runPlain(bopl, "program begin writeln "+text+" end", lang.Options{})} {
			if !slices.Equal(got, []string{want.String()}) {
				t.Fatalf("%s gives %v, not %v", text, got, want)
			}
		}
	})
}
