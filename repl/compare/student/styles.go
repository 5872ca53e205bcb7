package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
)

// styles lists the ways in which each command can print. The first is the default.
var styles = map[string][]string{
	"run":   {"lines", "line", "omega", "banner-lines", "banner-omega"},
	"check": {"ok-ko", "type-error", "void"},
}

// verdicts holds the two answers of each style of check.
var verdicts = map[string]struct{ accepted, refused string }{
	"ok-ko":      {"ok", "ko"},
	"type-error": {"OK", "Type Error"},
	"void":       {"void", "type_error"},
}

// printsAsItGoes says whether a run that fails still shows what it echoed.
func printsAsItGoes(style string) bool {
	return !strings.HasSuffix(style, "omega")
}

func printBanner(output io.Writer, chosen options) {
	if !strings.HasPrefix(chosen.style, "banner") {
		return
	}
	fmt.Fprintln(output, "=== APS2 evaluator, version 1.0 ===")
	fmt.Fprintln(output, "File:", cmp.Or(chosen.path, "<stdin>"))
	fmt.Fprintln(output, "-----------------------------------")
}

func printEchoes(output io.Writer, style string, echoes []string) {
	switch style {
	case "lines":
		fmt.Fprint(output, oneOnEachLine(echoes))
	case "line":
		fmt.Fprintln(output, strings.Join(echoes, " "))
	case "omega":
		fmt.Fprintln(output, omega(echoes))
	case "banner-lines":
		fmt.Fprintln(output, "Output:")
		fmt.Fprint(output, oneOnEachLine(echoes))
	case "banner-omega":
		fmt.Fprintln(output, "Result:", omega(echoes))
	}
}

func oneOnEachLine(echoes []string) string {
	if len(echoes) == 0 {
		return ""
	}
	return strings.Join(echoes, "\n") + "\n"
}

// omega writes the output as the notes do, newest first: 3.2.1.ε.
func omega(echoes []string) string {
	parts := slices.Clone(echoes)
	slices.Reverse(parts)
	parts = append(parts, "ε")
	return strings.Join(parts, ".")
}
