package repl

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"apsrepl/debugger"
	"apsrepl/lang/source"
)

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
		return debugger.Location{File: parsePath(place[:colon]), Line: line}, nil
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
		if !inWord(character) && character != '.' {
			return false
		}
	}
	first, _ := utf8.DecodeRuneInString(text)
	return !unicode.IsDigit(first)
}
