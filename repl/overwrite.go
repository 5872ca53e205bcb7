package repl

import (
	"os"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/internal/page"
)

// What an export may replace.

// protectPrograms refuses the path of an export if it has a program's name, or leads to a file that has been read.
func (r *REPL) protectPrograms(path string) error {
	switch {
	case lang.ForFile(path) != nil:
		return mistake{message: "a page would replace the program " + path, hint: "give it a name that ends in .html"}
	case r.hasRead(path):
		return mistake{message: "an export would replace the program " + path, hint: "give it another name"}
	}
	return nil
}

// hasRead says whether path leads to a file on disk that was the input, a program or a lesson, under any name.
func (r *REPL) hasRead(path string) bool {
	info, err := os.Stat(path)
	if path == standardStream || err != nil || !info.Mode().IsRegular() {
		return false
	}
	isSame := func(opened string) bool { return lang.SameFile(opened, path) }
	return isOpenAs(path, r.config.In) || slices.ContainsFunc(r.opened, isSame)
}

// holdsOwnWork says whether writing to path would lose something that no export wrote.
func holdsOwnWork(path string) bool {
	const largestExport = 1 << 30
	info, err := os.Stat(path)
	if path == standardStream || err != nil || info.IsDir() || isStream(path) || info.Size() == 0 {
		return false
	}
	if info.Size() > largestExport {
		return true
	}
	data, err := os.ReadFile(path)
	return err != nil || !isExport(string(data))
}

// isExport knows an export by its shape, so that one from an earlier day counts too.
func isExport(text string) bool {
	return page.IsPage(text) || isLaTeXTree(text) || isJSONTree(text) || isTextTree(text)
}

func isLaTeXTree(text string) bool {
	const start = "\\documentclass{article}\n% To paste a figure into a handout"
	return strings.HasPrefix(text, start) && strings.HasSuffix(text, "\\end{document}\n")
}

// isJSONTree is true of both formats, in which each line is a judgement.
func isJSONTree(text string) bool {
	return everyLine(text, func(line string) bool {
		startsRight := strings.HasPrefix(line, `{"rule":`) || strings.HasPrefix(line, `{"id":`)
		return startsRight && strings.Contains(line, `,"relation":`)
	})
}

// isTextTree looks at each line, since people paste trees into their notes.
func isTextTree(text string) bool {
	drawing, legend, _ := strings.Cut(text, "\n\n")
	first := strings.TrimLeft(drawing, " ")
	startsWithRule := strings.HasPrefix(first, "─") || strings.HasPrefix(first, "(")
	startsWithMark := strings.HasPrefix(first, "✗ stuck") || strings.HasPrefix(first, "? open")
	return (startsWithRule || startsWithMark) && everyLine(drawing, isDrawingLine) && everyLine(legend, isLegendLine)
}

func isDrawingLine(line string) bool {
	line = strings.TrimSpace(line)
	firstWord, _, _ := strings.Cut(line, " ")
	isAside := slices.Contains([]string{"where", "and", "+N", "✗"}, firstWord)
	return isAside || strings.ContainsAny(line, "─⊢⇝→⋮")
}

// noteStarts open the sentences that may follow a legend. A tree with any other counts as the user's own.
var noteStarts = []string{"The program starts from ", "The run uses ", "The notes have no ", "† At step "}

func isLegendLine(line string) bool {
	firstWord, rest, _ := strings.Cut(line, " ")
	startsLine := func(start string) bool { return strings.HasPrefix(line, start) }
	return firstWord == "✗" || strings.HasPrefix(rest, "= ") || slices.ContainsFunc(noteStarts, startsLine)
}

func everyLine(text string, isRight func(line string) bool) bool {
	for line := range strings.Lines(text) {
		if !isRight(line) {
			return false
		}
	}
	return true
}
