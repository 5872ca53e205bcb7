package explore

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

// An Equivalence claims that two instructions, or two expressions, have the
// same outcomes whatever the variables that they reach hold.
type Equivalence struct {
	From        Start
	Left, Right Code
	Lexicon     *syntax.Lexicon // to find the numbers that the code mentions
}

// A Comparison is what testing two pieces of code against each other found.
type Comparison struct {
	Agreed    int // states from which both gave the same
	Undecided int // states from which one ran out of its budget

	// Fixed is the names whose own value was the same in all: constants, and what holds a vector or an object.
	Fixed []string

	Different   bool
	State       []Setting // the smallest found from which they differ
	Left, Right []Outcome // the results of each from there
}

// The budgets of a comparison, in the states of an explorer.
const (
	budgetOfSide  = 2_000   // for one side, from one state
	budgetOfAll   = 600_000 // for finding a difference, and as much again for shrinking it
	cellsPerState = 256     // reading so many cells costs about as much as a state
)

// Test tries the claim from many states. It can only find a difference, never prove that there is none.
func (e Equivalence) Test(ctx context.Context) (Comparison, error) {
	if e.Left.isExpression() != e.Right.isExpression() {
		return Comparison{}, mixedSides(e.Right.Unit.File)
	}
	t := &tester{claim: e, reach: reachOf(e.Lexicon, e.Left, e.Right)}
	result := Comparison{Fixed: t.reach.fixed}
	for _, values := range candidates(t.reach.variables, t.reach.numbers) {
		tried, err := t.try(ctx, values)
		if err != nil {
			return result, err
		}
		switch verdict := tried.verdict(); verdict {
		case same:
			result.Agreed++
		case undecided:
			result.Undecided++
		case different:
			return t.withDifference(ctx, result, values)
		default:
			panic(fmt.Sprintf("unknown %T %v", verdict, verdict))
		}
		if t.spent > budgetOfAll {
			break
		}
	}
	return result, nil
}

func mixedSides(right *source.File) *source.Diagnostic {
	return &source.Diagnostic{
		Kind:    source.TypeError,
		Span:    source.Span{File: right, End: len(right.Text())},
		Message: "one side is an expression and the other is not",
		Hint:    "compare two expressions, or two instructions",
	}
}

// A tester runs both sides of a claim on scratch copies of σ, with values put in its variables.
type tester struct {
	claim Equivalence
	reach *reach
	spent int
}

// withDifference completes result, given values from which the sides differ.
func (t *tester) withDifference(ctx context.Context, result Comparison, values []int64) (Comparison, error) {
	values = t.shrink(ctx, values)
	tried, err := t.try(ctx, values)
	result.Different = true
	result.Left = tried.left.outcomes
	result.Right = tried.right.outcomes
	for i, v := range t.reach.variables {
		result.State = append(result.State, Setting{Name: v.name, Value: v.valueOf(values[i]).String()})
	}
	return result, err
}

// try runs both sides from the state in which the variables hold values.
func (t *tester) try(ctx context.Context, values []int64) (trial, error) {
	store := t.claim.From.Store
	drop := store.Scratch()
	defer drop()
	for i, v := range t.reach.variables {
		store.Set(v.block, v.index, v.valueOf(values[i]))
	}

	empty := &output{} // the sides share it, so that their outputs can be compared
	left, err := t.explore(ctx, t.claim.Left, empty)
	if err != nil {
		return trial{}, err
	}
	right, err := t.explore(ctx, t.claim.Right, empty)
	return trial{left: left, right: right}, err
}

// explore runs one side under every schedule.
func (t *tester) explore(ctx context.Context, code Code, empty *output) (behaviour, error) {
	x := &explorer{
		from:      t.claim.From,
		code:      code,
		maxStates: budgetOfSide,
		observe:   func(m *machine.Machine) observation { return t.observe(code, m) },
		output:    empty,
	}
	err := x.run(ctx)
	if err != nil || ctx.Err() != nil { // a short run never looks at ctx
		return behaviour{}, interruption(ctx, x.machine)
	}
	t.spent += x.states + t.reach.cells/cellsPerState
	return behaviourOf(x), nil
}

// observe looks at all that either side can reach, so that both are judged on the same cells.
func (t *tester) observe(code Code, m *machine.Machine) observation {
	seen := observation{roots: slices.Clip(t.reach.roots)}
	if code.isExpression() {
		seen.addResult(code.result(m))
	}
	for _, shown := range t.reach.shown {
		seen.show(shown.name, shown.value)
	}
	return seen
}

// A behaviour is what one side does from one state.
type behaviour struct {
	outcomes []Outcome
	endings  map[ending]bool
	known    bool // it can end, and no limit was reached
}

func behaviourOf(x *explorer) behaviour {
	endings := map[ending]bool{}
	for end := range x.endings {
		end.fault = cause(end.fault)
		endings[end] = true
	}
	known := len(x.found.List) > 0 && !x.found.Incomplete
	return behaviour{outcomes: x.found.List, endings: endings, known: known}
}

// cause is an error without its place and its numbers: two divisions by zero are the same error.
func cause(fault string) string {
	_, message, _ := strings.Cut(fault, string(source.RuntimeError))
	isNoLetter := func(r rune) bool { return !unicode.IsLetter(r) }
	return strings.Join(strings.FieldsFunc(message, isNoLetter), " ")
}

// A trial is what both sides do from one state.
type trial struct{ left, right behaviour }

type verdict uint8

const (
	same verdict = iota
	different
	undecided
)

func (t trial) verdict() verdict {
	switch {
	case !t.left.known || !t.right.known:
		return undecided
	case maps.Equal(t.left.endings, t.right.endings):
		return same
	default:
		return different
	}
}
