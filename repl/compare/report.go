package compare

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/generate/sampler"
	"apsrepl/lang/source"
	"apsrepl/repl/view"
)

// What is said of a command as a whole.

func (e *examination) showProgress(text string) { e.Screen.ShowProgress(e.role.name() + ": " + text) }

func (e *examination) showShrinking(best trial) {
	e.showProgress("shrinking a difference, now " + english.Plural(best.sample.Size(), "word", ""))
}

func (e *examination) printNote(text string) { e.Screen.Print(view.Safe(text)) }

func (e *examination) printHeading() {
	v := e.Screen.View()
	e.Screen.Print(v.Heading("Your "+e.role.name()+":") + " " + v.Strong(e.command.line))
}

func (e *examination) printWays() {
	e.printHeading()
	e.printNote(e.role.describeWays(e.known))
}

// ErrUnreadable is the error for a command whose ways could not be learnt.
var ErrUnreadable = errors.New("cannot make out the answers")

// giveUpOn shows what was run and what came back.
func (e *examination) giveUpOn(trials ...trial) error {
	e.printHeading()
	for _, t := range slices.CompactFunc(trials, haveSameProgram) {
		e.Screen.Print("")
		e.printRow("given", strings.TrimSpace(t.sample.Text))
		e.printRow("expected", e.role.expected(t.sample))
		e.printRow("ran", e.command.shown())
		e.printRow("ended", e.endingOf(t.outcome))
		e.printOutput(t.outcome)
	}
	e.Screen.Print("")
	return fmt.Errorf("%w of the %s", ErrUnreadable, e.role.name())
}

// shown is the line as it is run, but for the folder of the program.
func (c *command) shown() string {
	if strings.Contains(c.line, pathMark) {
		return withPath(c.line, shownPath)
	}
	return c.line + " < " + shownPath
}

func (e *examination) printConstructs(all []sampler.Construct, tally constructTally) {
	if len(tally.failed) == 0 {
		e.printNote(fmt.Sprintf("It passes the examples of %s of %s.", english.Plural(tally.passed, "construct", ""), e.Level))
	} else {
		e.printNote("It fails on these constructs, which are left out from here on: " + namesOf(tally.failed) + ".")
	}
	if len(tally.declined) > 0 {
		e.printNote("It refuses these. Some years of the course do without them, so they are only left out:")
		for _, c := range tally.declined {
			e.printNote("  " + c.Name + ", as in " + strings.Join(strings.Fields(c.Example.Text), " "))
		}
	}
	if level := earlierLevel(all, tally.failed); level != "" {
		e.printNote(fmt.Sprintf("If it is meant to stop at %s, say --level %[1]s.", level))
	}
}

func namesOf(constructs []sampler.Construct) string {
	var names []string
	for _, c := range constructs {
		names = append(names, c.Name)
	}
	return strings.Join(names, ", ")
}

// earlierLevel is the level before the first construct that failed, if that is also the first of its level,
// as VAR is of aps1. The command was then probably written for the earlier level.
func earlierLevel(all, failed []sampler.Construct) string {
	if len(failed) == 0 {
		return ""
	}
	first := failed[0]
	isOfLevel := func(c sampler.Construct) bool { return c.Level == first.Level }
	opening := slices.IndexFunc(all, isOfLevel)
	if opening == 0 || all[opening].Name != first.Name {
		return ""
	}
	return all[opening-1].Level
}

// mostListed is how many files are named in one list.
const mostListed = 10

func (e *examination) printSkipped(reasons []string) {
	if len(reasons) > 0 {
		e.printList(fmt.Sprintf("Skipped %s:", english.Plural(len(reasons), "file", "")), reasons)
	}
}

func (e *examination) printList(title string, items []string) {
	e.printNote(title)
	for _, item := range items[:min(len(items), mostListed)] {
		e.printNote("  " + item)
	}
	if len(items) > mostListed {
		e.printNote(fmt.Sprintf("  and %d more", len(items)-mostListed))
	}
}

// reasonToSkip has the place of an error, unless that is in the text that was written anew.
func reasonToSkip(file *source.File, err error) string {
	d, isDiagnostic := errors.AsType[*source.Diagnostic](err)
	switch {
	case !isDiagnostic:
		return file.Name() + ": " + err.Error()
	case d.Span.File == file:
		return d.Error()
	default:
		return fmt.Sprintf("%s: %s: %s", file.Name(), d.Kind, d.Message)
	}
}

func (e *examination) printRemarks() {
	if len(e.Files) > 0 && len(e.differing) > 0 {
		var names []string
		for _, t := range e.differing {
			names = append(names, t.name)
		}
		e.printList(fmt.Sprintf("It differs on %d of %s:", len(names), english.Plural(e.tried, "file", "")), names)
	} else if len(e.differing) > 0 {
		e.printNote(fmt.Sprintf("It differs on %d of %s.", len(e.differing), english.Plural(e.tried, "program", "")))
	}
	e.printWarnings()

	isUsed := func(rule string) bool { return slices.Contains(e.usedRules, rule) }
	unused := slices.DeleteFunc(e.role.rulesOfLevel(e.sampler), isUsed)
	if len(unused) == 0 {
		e.printNote("Every rule of " + e.Level + " was used.")
	} else {
		e.printNote("Rules of " + e.Level + " that no program used, and so untested: " + strings.Join(unused, " "))
	}
	e.Screen.Print("")
}

func (e *examination) printWarnings() {
	warnIf := func(isDue bool, text string) {
		if isDue {
			e.Screen.Print(e.Screen.View().Warning(text))
		}
	}
	warnIf(e.usual().ending == crashed, "it crashes after each answer: "+e.usual().signal)
	warnIf(e.command.leavesChildren.Load(), "it leaves child processes running; they have been killed")
	warnIf(e.command.takesTurns.Load(), "it gave another answer when run alone, so its runs took turns from then on; "+
		"if they share a file, say --jobs 1")
	warnIf(e.isErratic, "it does not always give the same answer for the same program")
}

// printConclusion prints the last line, which scripts read.
func printConclusion(screen Screen, examinations []*examination, isInterrupted bool) (differs bool) {
	var counts []string
	tried := 0
	for _, e := range examinations {
		tried = max(tried, e.tried)
		if len(e.findings) > 0 {
			counts = append(counts, english.Plural(len(e.findings), "program", "")+" shown for the "+e.role.name())
		}
	}
	differs = len(counts) > 0
	v := screen.View()
	different := v.Bad("different") + ": " + strings.Join(counts, ", and ")
	switch {
	case differs && isInterrupted:
		screen.Print(different + "; stopped before all was tried and shrunk")
	case differs:
		screen.Print(different)
	case isInterrupted:
		screen.Print(fmt.Sprintf("stopped after %s, with no difference so far", english.Plural(tried, "program", "")))
	default:
		screen.Print(v.Good(fmt.Sprintf("no difference in %d programs", tried))) // even for 1, since scripts match it
	}
	return differs
}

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
