package compare

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/view"
)

// What is said of one program.

const fence = "```"

func (e *examination) printFindings() {
	for _, f := range e.findings {
		v := e.Screen.View()
		e.Screen.Print("", v.Strong("A difference, from "+f.name+":"), fence)
		for line := range strings.Lines(f.sample.Text) {
			e.Screen.PrintCode(v.Input(lang.Named("aps"), strings.TrimRight(line, "\n"), view.NoCursor))
		}
		e.Screen.Print(fence)
		e.printRow("expected", e.role.expected(f.sample))
		e.printAnswer(f.trial)
		e.printRow("rules", strings.Join(f.rules, " "))
	}
	if len(e.findings) > 0 {
		e.Screen.Print("")
	}
}

func (e *examination) printRow(title, text string) {
	const titleWidth = 10
	e.Screen.Print(e.Screen.View().Labelled(fmt.Sprintf("%-*s", titleWidth, title+":"), text)...)
}

func (e *examination) printAnswer(t trial) {
	result := t.outcome
	answer, isClear := e.role.answer(t)
	switch {
	case result.ending != exited:
		answer = e.endingOf(result)
	case result.status != e.usual().status:
		answer += "; " + e.endingOf(result)
	}
	e.printRow("yours", answer)
	if !isClear || complains(result, e.usual()) {
		result.stdout = withoutLinesOf(e.usual().stdout, result.stdout)
		e.printOutput(result)
	}
}

// withoutLinesOf takes a banner out of an output: the lines at its start that the usual one has too.
func withoutLinesOf(usual, output string) string {
	banner := trimmedLines(usual)
	lines := trimmedLines(output)
	for len(banner) > 1 && len(lines) > 0 && banner[0] == lines[0] {
		banner = banner[1:]
		lines = lines[1:]
	}
	return strings.Join(lines, "\n")
}

func (e *examination) endingOf(result outcome) string {
	switch result.ending {
	case hung:
		return fmt.Sprintf("it hangs: it was stopped at the timeout of %v", e.Timeout)
	case flooded:
		return fmt.Sprintf("it floods its output: it was stopped after %d MiB", mostOutput>>20)
	case crashed:
		return "it crashes: " + result.signal
	default:
		return fmt.Sprintf("exit status %d", result.status)
	}
}

// printOutput shows a few lines of each stream.
func (e *examination) printOutput(result outcome) {
	if strings.TrimSpace(result.stdout+result.stderr) == "" {
		e.printRow("stdout", "nothing")
	}
	e.printStream("stdout", result.stdout, result.wasStopped())
	e.printStream("stderr", result.stderr, result.wasStopped())
}

// printStream keeps the first lines and the last. Of a run that was stopped, the last are a matter of chance.
func (e *examination) printStream(title, text string, wasStopped bool) {
	const atEachEnd, longest = 3, 160
	lines := trimmedLines(text)
	switch {
	case len(lines) > atEachEnd && wasStopped:
		lines = append(lines[:atEachEnd], "…")
	case len(lines) > 2*atEachEnd+1:
		lines = slices.Concat(lines[:atEachEnd], []string{"…"}, lines[len(lines)-atEachEnd:])
	}
	for _, line := range lines {
		e.printRow(title, view.Cut(view.Safe(line), longest))
	}
}
