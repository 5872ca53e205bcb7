// Package generate makes up programs: for compare, for the quiz, and for the property tests.
//
// A generator writes text from the top down. It knows the type that it needs and the names that are
// in scope, so its programs are well typed. They end, since only a loop sets its counter, a recursive
// call counts down, and a function never goes into a cell that it could read.
//
//   - aps*.go write APS; aps_corner_cases.go leans on each rule in turn, and aps_mistakes.go plants a type error;
//   - aps_terms.go reads such a program, edits it and lays it out, and aps_constructs.go says what it uses;
//   - bopl*.go write BOPL.
//
// No program redefines true or false, or calls a procedure that a VAR holds.
package generate

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Dice gives a number from 0 up to sides-1. Every choice comes from it, and 0 is the plainest.
type Dice func(sides int) int

// Seeded is the dice for one program of a series. It throws the same on every machine.
func Seeded(seed uint64, number int) Dice {
	return rand.New(rand.NewPCG(seed, uint64(number))).IntN
}

func (d Dice) between(least, most int) int { return least + d(most-least+1) }

// oneIn is true once in so many throws.
func (d Dice) oneIn(throws int) bool { return d(throws) == throws-1 }

// pick draws one of the options. To be drawn more often, an option is listed more often.
func pick[T any](d Dice, options ...T) T { return options[d(len(options))] }

// A menu is some ways to make a thing, each with its weight.
type menu[T any] []choice[T]

type choice[T any] struct {
	weight int
	make   func() T
}

// offer adds a way to the menu, if it is possible.
func (m *menu[T]) offer(weight int, isPossible bool, way func() T) {
	if isPossible {
		*m = append(*m, choice[T]{weight: weight, make: way})
	}
}

// always is for a way that needs nothing.
const always = true

// just is the way to make a thing that is already there.
func just[T any](thing T) func() T {
	return func() T { return thing }
}

// draw takes one of the ways.
func (m menu[T]) draw(d Dice) T {
	total := 0
	for _, each := range m {
		total += each.weight
	}
	throw := d(total)
	for _, each := range m {
		if throw < each.weight {
			return each.make()
		}
		throw -= each.weight
	}
	panic("the dice gave more than its sides")
}

// Arith writes a line that binds x and y, then so many expressions, nested depth deep. They may divide by zero.
func Arith(dice Dice, count, depth int) string {
	lines := []string{"x <- 1, y <- 0.5"}
	for range count {
		lines = append(lines, arithExpression(dice, depth))
	}
	return strings.Join(lines, "\n") + "\n"
}

func arithExpression(dice Dice, depth int) string {
	form := pick(dice, "%s + %s", "%s - %s", "%s * %s", "%s / %s", "%s, %s", "x <- %s + %s", "y <- %s * -%s", "")
	if depth == 0 || form == "" {
		return pick(dice, "x", "y", "0", "3", "17", "2.5", "0,25")
	}
	return "(" + fmt.Sprintf(form, arithExpression(dice, depth-1), arithExpression(dice, depth-1)) + ")"
}
