package arith

import (
	"regexp"
	"slices"
	"strings"

	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

// A comma is a decimal mark, a sequence and, to some, a mark between thousands.
// The lexer would settle 1.000,5 by taking the longest number first, which is only a guess.

var (
	// numberAsTyped is what a person may take for one number: 1,5,2 or 1 ,5 or 1 000 or 1, 000.
	numberAsTyped = regexp.MustCompile(`^\d+( *[.,]\d+|[ '’_]\d{3}\b|, +0\d+)*`)

	inThousands = regexp.MustCompile(`^([1-9]\d{0,2}(?:(?:,\d{3})+|(?:, \d{3})+|(?:\.\d{3})+|(?:[ '’_]\d{3})+))([.,]\d+)?$`)
	notDigit    = regexp.MustCompile(`\D`)
	plainNumber = regexp.MustCompile(`^(0|[1-9]\d*)([.,]\d+)?$`)
)

// refuseAmbiguousNumber is the error for the first number of a line that runs on past its token, or nil.
func refuseAmbiguousNumber(file *source.File, line []syntax.Token) *source.Diagnostic {
	for _, token := range line {
		if token.Kind != syntax.Number {
			continue
		}
		typed := numberAsTyped.FindString(file.Text()[token.Start:])
		if typed == token.Text {
			continue
		}
		at := source.Span{File: file, Start: token.Start, End: token.Start + len(typed)}
		return source.Syntax(at, source.Cut(typed, source.LongestName)+" is ambiguous", readingsHint(typed))
	}
	return nil
}

// readingsHint says how to write each thing that typed may mean.
func readingsHint(typed string) string {
	const general = "a number has one decimal mark at most, and nothing between its thousands; a sequence is written 1, 2"
	if len(typed) > source.LongestName {
		return general
	}
	var readings []string
	if number := asOneNumber(typed); number != "" {
		readings = append(readings, number+" for one number")
	}
	if sequences := asSequences(typed); sequences != nil {
		readings = append(readings, strings.Join(sequences, " or ")+" for a sequence")
	}
	if readings == nil {
		return general
	}
	return "write " + strings.Join(readings, ", or ")
}

// asOneNumber is typed without its spaces and its marks between thousands, or "" if it is not one number.
func asOneNumber(typed string) string {
	if match := inThousands.FindStringSubmatch(typed); match != nil {
		whole, decimals := match[1], match[2]
		return notDigit.ReplaceAllString(whole, "") + withPoint(decimals)
	}
	return withPoint(plainNumber.FindString(strings.ReplaceAll(typed, " ", "")))
}

// asSequences lists the sequences that typed gives when it is cut at one of its commas, or at all of them.
func asSequences(typed string) []string {
	pieces := strings.Split(strings.ReplaceAll(typed, " ,", ","), ",")
	cuts := [][]string{pieces}
	for i := 1; i < len(pieces); i++ {
		cuts = append(cuts, []string{strings.Join(pieces[:i], "."), strings.Join(pieces[i:], ".")})
	}
	isNoNumber := func(text string) bool { return !plainNumber.MatchString(text) }
	var sequences []string
	for _, numbers := range cuts {
		if !slices.ContainsFunc(numbers, isNoNumber) {
			sequences = append(sequences, strings.Join(numbers, ", "))
		}
	}
	return slices.Compact(sequences)
}

func withPoint(number string) string { return strings.ReplaceAll(number, ",", ".") }
