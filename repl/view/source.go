package view

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

// Listing is the lines of file from first to last. If current is in them it is marked, and its line gets an arrow.
func (v View) Listing(l *lang.Language, file *source.File, first, last int, current source.Span) []string {
	first = max(first, 1)
	last = min(last, file.Lines())
	var lines []string
	for n := first; n <= last; n++ {
		line := v.sourceLine(file.Line(n), current, digitsOf(last))
		if current.File == file && current.Line() == n {
			lines = append(lines, v.paint(good, "→")+v.numbered(l, line), " "+v.carets(good, line))
		} else {
			lines = append(lines, " "+v.numbered(l, line))
		}
	}
	return lines
}

// Around is the line on which span starts, between its neighbours.
func (v View) Around(l *lang.Language, span source.Span) []string {
	return v.Listing(l, span.File, span.Line()-1, span.Line()+1, span)
}

func digitsOf(n int) int { return len(strconv.Itoa(n)) }

// A sourceLine is a line of a program, ready to be drawn.
type sourceLine struct {
	number int
	digits int // the room for the number
	room   int // the room for the text

	before, inside, after string // the text, cut at the two ends of the mark
}

// sourceLine cuts a line at mark. Of a line too long for the screen it keeps the part around mark.
func (v View) sourceLine(whole, mark source.Span, digits int) sourceLine {
	text := whole.Text()
	start, end := 0, 0
	if mark.File == whole.File {
		start = clamp(mark.Start-whole.Start, 0, len(text))
		end = clamp(mark.End-whole.Start, 0, len(text))
	}
	line := sourceLine{
		number: whole.Line(),
		digits: digits,
		room:   v.sourceRoom(digits),
		before: expandTabs(text[:start]),
		inside: expandTabs(text[start:end]),
		after:  expandTabs(text[end:]),
	}
	if line.markIsTooFarRight() {
		line.before = ellipsis + lastBytes(line.before, line.room/3)
	}
	return line
}

// sourceRoom is what the line's number and the margins leave for its text.
func (v View) sourceRoom(digits int) int {
	const pipeRoom, leastRoom, margins = 200, 10, 6
	if v.Width == 0 {
		return pipeRoom
	}
	return max(leastRoom, v.Width-digits-margins)
}

func expandTabs(text string) string { return Safe(strings.ReplaceAll(text, "\t", "    ")) }

func (line sourceLine) markIsTooFarRight() bool {
	start := columns(line.before)
	startsOutside := start > line.room-2 // its first character and an ellipsis must fit
	startsLate := start > line.room/2
	endsOutside := !fits(line.before+line.inside, line.room)
	return startsOutside || startsLate && endsOutside
}

// lastBytes is the last n bytes of text, or a few more so as not to split a character.
func lastBytes(text string, n int) string {
	from := max(0, len(text)-n)
	for from > 0 && !utf8.RuneStart(text[from]) {
		from--
	}
	return text[from:]
}

// numbered draws the line after its number. The mark leaves out the spaces that start it.
func (v View) numbered(l *lang.Language, line sourceLine) string {
	shown := Cut(line.before+line.inside+line.after, line.room)
	end := len(line.before) + len(line.inside)
	if kept, cut := strings.CutSuffix(shown, ellipsis); cut && end > len(kept) {
		end = len(shown)
	}
	start := min(len(line.before)+indentOf(line.inside), end)
	gutter := v.Faint(fmt.Sprintf(" %*d |", line.digits, line.number))
	return trimEnd(gutter + " " + v.highlight(l, shown, region{start: start, end: end}))
}

// carets draws what goes under the line, to point at its mark.
func (v View) carets(s style, line sourceLine) string {
	start := columns(line.before)
	length := max(1, min(columns(line.inside), line.room-start))
	gutter := " " + spaces(line.digits) + " " + v.Faint("|")
	return gutter + " " + spaces(start) + v.paint(s, strings.Repeat("^", length))
}

// A region is the bytes of a text from start up to end.
type region struct{ start, end int }

func regionOf(token lang.Token) region { return region{start: token.Start, end: token.End} }

func (r region) contains(offset int) bool { return r.start <= offset && offset < r.end }

// within is the part of r that lies in outer. If there is none, it is empty, at the nearer end of outer.
func (r region) within(outer region) region {
	return region{start: clamp(r.start, outer.start, outer.end), end: clamp(r.end, outer.start, outer.end)}
}

// tokenStyles leaves out names and symbols, which are plain.
var tokenStyles = map[lang.TokenClass]style{
	lang.KeywordToken: keyword,
	lang.BuiltinToken: builtin,
	lang.NumberToken:  number,
	lang.CommentToken: faint,
}

// noLanguage stands for the language of code whose tokens are not to be coloured.
var noLanguage *lang.Language

// highlight marks a region of code. With a language, it also colours the tokens.
func (v View) highlight(l *lang.Language, code string, mark region) string {
	if !v.Color {
		return Safe(code)
	}
	var tokens []lang.Token
	if l != noLanguage {
		tokens = l.Scan(code)
	}
	var out strings.Builder
	at := 0
	for _, token := range tokens {
		out.WriteString(v.paintPart(plain, code, region{start: at, end: token.Start}, mark))
		out.WriteString(v.paintPart(tokenStyles[token.Class], code, regionOf(token), mark))
		at = token.End
	}
	out.WriteString(v.paintPart(plain, code, region{start: at, end: len(code)}, mark))
	return out.String()
}

// paintPart gives a part of code its style, except where the mark covers it.
func (v View) paintPart(s style, code string, part, mark region) string {
	mark = mark.within(part)
	before := v.paint(s, code[part.start:mark.start])
	inside := v.paint(marked, code[mark.start:mark.end])
	after := v.paint(s, code[mark.end:part.end])
	return before + inside + after
}

// NoCursor is the cursor of a line that is not being typed.
const NoCursor = -1

// Input colours a line as it is typed, and marks the bracket that matches the
// one at the cursor or just before it.
func (v View) Input(l *lang.Language, line string, cursor int) string {
	command := ""
	if strings.HasPrefix(line, ":") {
		command, _, _ = strings.Cut(line, " ")
	}
	code := line[len(command):]
	match := matchingBracket(l.Scan(code), cursor-len(command))
	colored := v.highlight(l, code, match)
	return v.Heading(command) + strings.ReplaceAll(colored, Safe("\n"), "↵")
}

// matchingBracket finds the partner of the bracket at the cursor, or else of a
// closing bracket just before the cursor. The region is empty if there is none.
func matchingBracket(tokens []lang.Token, cursor int) region {
	var match region
	for _, pair := range BracketPairs(tokens) {
		opening := regionOf(pair.Opening)
		closing := regionOf(pair.Closing)
		switch {
		case opening.contains(cursor):
			return closing
		case closing.contains(cursor):
			return opening
		case closing.end == cursor:
			match = opening
		}
	}
	return match
}

// A BracketPair is two words that open and close something, such as ( and ), or begin and end.
type BracketPair struct{ Opening, Closing lang.Token }

// BracketPairs leaves out the brackets that have no partner.
func BracketPairs(tokens []lang.Token) []BracketPair {
	var pairs []BracketPair
	var open []lang.Token
	for _, token := range tokens {
		switch {
		case token.Nesting > 0:
			open = append(open, token)
		case token.Nesting < 0 && len(open) > 0:
			last := len(open) - 1
			pairs = append(pairs, BracketPair{Opening: open[last], Closing: token})
			open = open[:last]
		}
	}
	return pairs
}

// Diagnostic is an error: its place, the source, the rule that does not apply, a hint, and the calls.
func (v View) Diagnostic(d *source.Diagnostic) []string {
	n := d.Span.Line()
	line := v.sourceLine(d.Span.File.Line(n), d.Span, digitsOf(n))
	quoted := []string{" " + v.numbered(noLanguage, line), " " + v.carets(bad, line)}
	return slices.Concat([]string{v.headline(d)}, quoted, v.advice(d), v.calls(d))
}

// BriefDiagnostic leaves out the source and the calls, which panels already show.
func (v View) BriefDiagnostic(d *source.Diagnostic) []string {
	return append([]string{v.headline(d)}, v.advice(d)...)
}

// PlacelessDiagnostic is BriefDiagnostic as one text with no place, for an editor that marks the place itself.
func (v View) PlacelessDiagnostic(d *source.Diagnostic) string {
	return strings.Join(append([]string{v.complaint(d)}, v.advice(d)...), "\n")
}

// DiagnosticAtSource is Diagnostic for a page that puts it under its line of the source.
func (v View) DiagnosticAtSource(d *source.Diagnostic) []string {
	return append(v.BriefDiagnostic(d), v.calls(d)...)
}

func (v View) headline(d *source.Diagnostic) string {
	return v.Strong(d.Span.String()+":") + " " + v.complaint(d)
}

func (v View) complaint(d *source.Diagnostic) string {
	return v.paint(bad, string(d.Kind)+":") + " " + Safe(d.Message)
}

// advice is the rule that does not apply, and the hint.
func (v View) advice(d *source.Diagnostic) []string {
	var lines []string
	for rule := range strings.Lines(d.Rule) {
		lines = append(lines, "  "+v.Faint("rule")+" "+Safe(strings.TrimSuffix(rule, "\n")))
	}
	return append(lines, v.hint(d.Hint)...)
}

// calls is the chain that led to a runtime error.
func (v View) calls(d *source.Diagnostic) []string {
	var lines []string
	for _, call := range d.Calls {
		place := v.Faint(", called at " + call.From.String())
		lines = append(lines, "  "+v.Faint("in")+" "+Safe(v.Values(call.Text))+place)
		if call.Skipped > 0 {
			lines = append(lines, v.Faint("  … "+english.Plural(call.Skipped, "more call", "")))
		}
	}
	return lines
}

// Error is an error that has no place in a program.
func (v View) Error(message, hint string) []string {
	return append([]string{v.paint(bad, "error:") + " " + Safe(message)}, v.hint(hint)...)
}

// Warning is a warning that has no place in a program.
func (v View) Warning(message string) string {
	return v.paint(warning, "warning:") + " " + Safe(message)
}

func (v View) hint(hint string) []string {
	if hint == "" {
		return nil
	}
	return []string{"  " + v.paint(good, "hint:") + " " + Safe(hint)}
}
