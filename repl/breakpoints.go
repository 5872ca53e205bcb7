package repl

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"apsrepl/debugger"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/files"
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

// orList makes a command that sets a point list them all, when it has no argument.
func orList(set action) action {
	return func(r *REPL, argument string) error {
		if argument == "" {
			r.printPoints()
			return nil
		}
		return set(r, argument)
	}
}

func (r *REPL) setBreakpoint(argument string) error {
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

// The argument of :break.

const breakForms = ":break LINE, FILE:LINE, NAME or rule NAME, then perhaps if EXPR and hit N"

// parseLocation reads a place, and then "if EXPR" and "hit N" in either order.
func (r *REPL) parseLocation(argument string) (debugger.Location, error) {
	words := locationWords(argument)
	if len(words) == 0 { // it was all invisible
		return debugger.Location{}, mistake{message: "cannot stop there", hint: breakForms}
	}
	words, hit, err := cutHit(words)
	if err != nil {
		return debugger.Location{}, err
	}
	words, condition, err := r.cutCondition(words)
	if err != nil {
		return debugger.Location{}, err
	}
	location, err := r.parsePlace(words)
	if err != nil {
		return debugger.Location{}, err
	}
	location.Hit = hit
	location.Condition = condition
	return location, nil
}

// fileAndLine matches FILE:LINE at the start of a location. The name of a file may hold any spaces and any word.
var fileAndLine = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^.+?:[0-9]+\b`) })

// locationWords tidies what is code, and keeps FILE:LINE as one word.
func locationWords(argument string) []string {
	place := fileAndLine().FindString(argument)
	words := strings.Fields(tidy(argument[len(place):]))
	if place == "" {
		return words
	}
	return append([]string{place}, words...)
}

// findKeyword gives the index of a keyword. The first word is never one, since a function may have any name.
func findKeyword(words []string, keyword string) (index int, found bool) {
	for i := 1; i < len(words); i++ {
		if words[i] == keyword && words[i-1] != "(" { // in APS, ( if starts an expression
			return i, true
		}
	}
	return 0, false
}

// cutHit takes "hit N" out of the words, and gives N, or 0. It must come last
// or just before "if": anywhere else, hit is a name in the condition.
func cutHit(words []string) (others []string, hit int, err error) {
	start, found := findKeyword(words, "hit")
	end := start + 2
	if !found || end > len(words) {
		return words, 0, nil
	}
	if end < len(words) && words[end] != "if" {
		return words, 0, nil
	}
	hit, err = parseNumber(words[start+1])
	return slices.Delete(words, start, end), hit, err
}

// cutCondition takes "if EXPR" off the end of the words, and gives EXPR, or nil.
func (r *REPL) cutCondition(words []string) (others []string, condition *source.File, err error) {
	start, found := findKeyword(words, "if")
	if !found {
		return words, nil, nil
	}
	condition, err = r.session.Expression(strings.Join(words[start+1:], " "))
	return words[:start], condition, err
}

// parsePlace reads rule NAME, FILE:LINE, LINE or NAME.
func (r *REPL) parsePlace(words []string) (debugger.Location, error) {
	if words[0] == "rule" && len(words) > 1 {
		return debugger.Location{Rule: strings.Join(words[1:], " ")}, nil
	}
	place := strings.Join(words, " ")
	colon := strings.LastIndexByte(place, ':')
	line, err := strconv.Atoi(place[colon+1:])
	endsWithLine := err == nil && line > 0
	switch {
	case endsWithLine && colon > 0:
		return debugger.Location{File: files.ParsePath(place[:colon]), Line: line}, nil
	case endsWithLine:
		return debugger.Location{File: r.currentFileName(), Line: line}, nil
	case isDottedName(place):
		return debugger.Location{Function: place}, nil
	}
	return debugger.Location{}, mistake{message: "cannot stop at " + shorten(place), hint: breakForms}
}

// currentFileName is empty if there is no file yet: the breakpoint then waits for the next one.
func (r *REPL) currentFileName() string {
	file := r.session.CurrentFile()
	if file == nil {
		return ""
	}
	return file.Name()
}

// isDottedName says whether a text is a name such as f or Class.method.
func isDottedName(text string) bool {
	for _, character := range text {
		if !syntax.InName(character) && character != '.' {
			return false
		}
	}
	first, _ := utf8.DecodeRuneInString(text)
	return !unicode.IsDigit(first)
}
