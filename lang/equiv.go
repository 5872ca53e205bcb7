package lang

import (
	"context"
	"maps"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
)

// A Comparison is what testing two pieces of code against each other found.
type Comparison struct {
	Agreed    int      // states from which both gave the same
	Undecided int      // states from which one ran out of its budget
	Fixed     []string // the names whose own value was the same in all: constants, and what holds a vector or an object

	Different   bool
	State       []Setting // the smallest found from which they differ
	Left, Right []Outcome // the results of each from there
}

// The budgets of a comparison, in the states of an explorer.
const (
	budgetEach = 2_000
	budgetAll  = 600_000
)

// A comparer tries two units on scratch copies of a State, with values put in its variables.
type comparer struct {
	state State
	sides [2]*front.Unit
	*reach
	spent int
}

type verdict uint8

const (
	same verdict = iota
	different
	undecided
)

// Compare tests the semantic equivalence of two instructions, or two
// expressions, over many values of the variables that they reach. It can only
// find a difference, never prove that there is none.
func (s State) Compare(ctx context.Context, left, right *File) (Comparison, error) {
	c := &comparer{state: s}
	for i, file := range []*File{left, right} {
		var err error
		if c.sides[i], err = s.plain(file, front.Entry); err != nil {
			return Comparison{}, err
		}
	}
	if (c.sides[0].Type == nil) != (c.sides[1].Type == nil) {
		return Comparison{}, &Diagnostic{Kind: TypeError, Span: Span{File: right, End: len(right.Text())},
			Message: "one side is an expression and the other is not", Hint: "compare two expressions, or two instructions"}
	}
	c.reach = reachOf(s, c.sides[:])
	result := Comparison{Fixed: c.fixed}
	for values := range c.candidates() {
		found, _, err := c.try(ctx, values)
		switch {
		case err != nil:
			return result, err
		case found == different:
			return c.counterExample(ctx, result, values)
		case found == same:
			result.Agreed++
		default:
			result.Undecided++
		}
		if c.spent > budgetAll {
			break
		}
	}
	return result, nil
}

// try runs both sides from the state in which the variables hold values.
func (c *comparer) try(ctx context.Context, values []int64) (verdict, [2][]Outcome, error) {
	store := &c.state.context.store
	defer store.Scratch()()
	for i, v := range c.variables {
		store.Set(v.block, v.index, v.value(values[i]))
	}
	var outcomes [2][]Outcome
	var endings [2]map[ending]bool
	result, noOutput := same, &outputNode{}
	for side, unit := range c.sides {
		x := explorer{limit: budgetEach, output: noOutput, describe: func(m *machine.Machine) (Outcome, machine.Fingerprint) {
			return c.describe(unit, m)
		}}
		if err := x.run(ctx, c.state, unit); err != nil || ctx.Err() != nil {
			return undecided, outcomes, interruption(ctx, x.machine)
		}
		if c.spent += x.states + c.size/256; x.Incomplete || len(x.List) == 0 {
			result = undecided
		}
		outcomes[side], endings[side] = x.List, map[ending]bool{}
		for key := range x.keys {
			key.fault = cause(key.fault)
			endings[side][key] = true
		}
	}
	if result == same && !maps.Equal(endings[0], endings[1]) {
		result = different
	}
	return result, outcomes, nil
}

// cause is an error without its place and its numbers: two divisions by zero are the same error.
func cause(fault string) string {
	_, message, _ := strings.Cut(fault, string(RuntimeError))
	return strings.Join(strings.FieldsFunc(message, func(r rune) bool { return !unicode.IsLetter(r) }), " ")
}

func (c *comparer) describe(unit *front.Unit, m *machine.Machine) (o Outcome, key machine.Fingerprint) {
	roots := c.roots
	if unit.Type != nil {
		value := m.Top().Value(unit.Result)
		o.Value, roots = printed(value), append(slices.Clip(roots), value)
	}
	for _, shown := range c.named {
		o.Variables = append(o.Variables, Setting{shown.name, printed(shown.value.Content())})
	}
	return o, machine.FingerprintOf(roots)
}

// counterExample moves each value toward 0 for as long as the sides still differ.
func (c *comparer) counterExample(ctx context.Context, result Comparison, values []int64) (Comparison, error) {
	values, c.spent = slices.Clone(values), 0
	for smaller := true; smaller && c.spent < budgetAll; c.spent += 100 {
		smaller = false
		for i, n := range values {
			for _, values[i] = range nearerZero(n) {
				if found, _, _ := c.try(ctx, values); found == different {
					smaller = true
					break
				}
				values[i] = n
			}
		}
	}
	_, outcomes, err := c.try(ctx, values)
	result.Different, result.Left, result.Right = true, outcomes[0], outcomes[1]
	for i, v := range c.variables {
		result.State = append(result.State, Setting{v.name, v.value(values[i]).String()})
	}
	return result, err
}

// nearerZero lists simpler integers than n, simplest first.
func nearerZero(n int64) []int64 {
	var list []int64
	for gap := n; gap != 0; gap /= 2 {
		list = append(list, n-gap)
	}
	if n < 0 {
		list = append(list, -n)
	}
	return list
}
