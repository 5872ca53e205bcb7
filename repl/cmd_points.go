package repl

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"apsrepl/debugger"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// The commands for breakpoints, watches and displays.

func (r *REPL) printPoints() {
	points := r.session.Points()
	if len(points) == 0 {
		r.printNote("there is no breakpoint, watch or display")
	}
	for _, point := range points {
		r.print(r.view().Point(point))
	}
}

func (r *REPL) setBreakpoint(argument string) error {
	if argument == "" {
		r.printPoints()
		return nil
	}
	location, err := r.parseLocation(argument)
	if err != nil {
		return err
	}
	breakpoint, err := r.session.Break(location)
	if err != nil {
		return err
	}
	r.print(r.view().NewBreakpoint(breakpoint))
	return nil
}

func (r *REPL) watch(argument string) error {
	if argument == "" {
		r.printPoints()
		return nil
	}
	words, condition, err := r.cutCondition(strings.Fields(argument))
	if err != nil {
		return err
	}
	cell := strings.Join(words, " ")
	err = r.checkCondition(condition)
	if err != nil {
		return err
	}
	watch, err := r.session.Watch(cell, condition)
	if err != nil {
		return r.withScopeHint(err, cell)
	}
	r.print(r.view().Point(watch))
	return nil
}

// checkCondition refuses one that is plainly no test. Its names need not be in scope yet.
func (r *REPL) checkCondition(condition *source.File) error {
	if condition == nil {
		return nil
	}
	typ, err := r.session.TypeOf(condition.Text())
	if err != nil || typ.Kind() == machine.KindBool {
		return nil
	}
	return mistake{message: "a condition must be a boolean, but " + shorten(condition.Text()) + " has type " + typ.String()}
}

// withScopeHint mends the hint for a name that this stop does not see.
func (r *REPL) withScopeHint(err error, cell string) error {
	if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok && r.isOutOfScope(cell) {
		diagnostic.Hint = "the name must be in scope: go past its declaration, go :up to a caller, or give an address"
	}
	return err
}

// isOutOfScope says whether a text is a single name that the stop does not see, though another step might.
func (r *REPL) isOutOfScope(text string) bool {
	singleName := isDottedName(text) && !strings.Contains(text, ".")
	return r.session.Stopped() && singleName && !slices.Contains(r.session.Names(), text)
}

func (r *REPL) when(argument string) error {
	cell, all := strings.CutSuffix(argument, " all")
	mostWrites := 100_000
	if r.onScreen() {
		mostWrites = 50
	}
	if all {
		mostWrites = math.MaxInt
	}
	writes, err := r.session.When(cell, mostWrites)
	if err != nil {
		return r.withScopeHint(err, cell)
	}
	r.print(r.view().Writes(writes)...)
	return nil
}

func (r *REPL) display(expression string) error {
	if expression == "" {
		r.printPoints()
		return nil
	}
	display, err := r.session.Display(expression)
	if err != nil {
		return err
	}
	v := r.view()
	switch {
	case !r.session.Stopped():
		r.print(v.Point(display))
	case r.session.IsInScope(display.Query().File):
		r.print(r.displayLine(display))
	default:
		r.print(v.Point(display) + v.Faint(" (it will show where its names are in scope)"))
	}
	return nil
}

func (r *REPL) deletePoints(argument string) error {
	if argument == "" {
		r.session.DeleteAll()
		r.printNote("deleted every breakpoint, watch and display")
		return nil
	}
	number, err := parseNumber(argument)
	if err != nil {
		return err
	}
	err = r.session.Delete(number)
	if err != nil {
		return err
	}
	r.printNote(fmt.Sprintf("deleted %d", number))
	return nil
}

func (r *REPL) disablePoints(argument string) error {
	return r.changePoints(argument, func(point *debugger.Point) { point.Disabled = true })
}

func (r *REPL) enablePoints(argument string) error {
	return r.changePoints(argument, func(point *debugger.Point) { point.Disabled = false })
}

// changePoints changes the point that an argument numbers or, if it is empty, all of them.
func (r *REPL) changePoints(argument string, change func(*debugger.Point)) error {
	if argument == "" {
		for _, point := range r.session.Points() {
			change(point)
		}
		r.printPoints()
		return nil
	}
	number, err := parseNumber(argument)
	if err != nil {
		return err
	}
	point, err := r.session.Point(number)
	if err != nil {
		return err
	}
	change(point)
	r.print(r.view().Point(point))
	return nil
}
