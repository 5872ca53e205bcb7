package view

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"apsrepl/lang"
)

var tokenStyles = map[lang.TokenClass]style{
	lang.KeywordToken: keyword, lang.BuiltinToken: builtin, lang.NumberToken: number, lang.CommentToken: faint,
}

// code colours text, and marks its bytes from start up to end.
func (v View) code(l *lang.Language, text string, start, end int) string {
	if !v.Color {
		return Safe(text)
	}
	var out strings.Builder
	at := 0
	write := func(s style, to int) {
		from, upTo := min(max(start, at), to), min(max(end, at), to)
		out.WriteString(v.paint(s, text[at:from]) + v.paint(marked, text[from:upTo]) + v.paint(s, text[upTo:to]))
		at = to
	}
	if l != nil {
		for _, token := range l.Scan(text) {
			write(style{}, token.Start)
			write(tokenStyles[token.Class], token.End)
		}
	}
	write(style{}, len(text))
	return out.String()
}

// Input colours a line as it is typed, and marks the bracket that matches the
// one at the cursor or just before it. A negative cursor marks none.
func (v View) Input(l *lang.Language, line string, cursor int) string {
	command := ""
	if strings.HasPrefix(line, ":") {
		command, _, _ = strings.Cut(line, " ")
		line, cursor = line[len(command):], cursor-len(command)
	}
	var match lang.Token
	var open []lang.Token
	for _, token := range l.Scan(line) {
		if token.Nesting > 0 {
			open = append(open, token)
		} else if last := len(open) - 1; token.Nesting < 0 && last >= 0 {
			if opener := open[last]; opener.Start <= cursor && cursor < opener.End {
				match = token
			} else if token.Start <= cursor && (cursor < token.End || cursor == token.End && match.End == 0) {
				match = opener
			}
			open = open[:last]
		}
	}
	parts := strings.Split(v.code(l, line, match.Start, match.End), Safe("\n"))
	return v.Heading(command) + strings.Join(parts, "↵")
}

// Listing is the lines of file from first to last. If current is in them it is marked, and its line gets an arrow.
func (v View) Listing(l *lang.Language, file *lang.File, first, last int, current lang.Span) []string {
	first, last = max(first, 1), min(last, file.Lines())
	var lines []string
	for n := first; n <= last; n++ {
		margin := " "
		if current.File == file && n == current.Line() {
			margin = v.paint(good, "→")
		}
		line, carets := v.line(l, file.Line(n), current, len(fmt.Sprint(last)))
		if lines = append(lines, margin+line); carets != "" {
			lines = append(lines, " "+v.caretLine(carets, good))
		}
	}
	return lines
}

func (v View) caretLine(carets string, s style) string {
	gutter, rest, _ := strings.Cut(carets, "|")
	marks := strings.TrimLeft(rest, " ")
	return gutter + v.Faint("|") + spaces(len(rest)-len(marks)) + v.paint(s, marks)
}

// line is a numbered line of source, and the carets that go under it if mark starts on it.
// Of a line too long for the screen it keeps the part around mark.
func (v View) line(l *lang.Language, whole, mark lang.Span, digits int) (line, carets string) {
	room := 200
	if v.Width > 0 {
		room = max(10, v.Width-digits-6)
	}
	text, start, end := whole.Text(), 0, 0
	if mark.File == whole.File {
		start, end = min(max(mark.Start-whole.Start, 0), len(text)), min(max(mark.End-whole.Start, 0), len(text))
	}
	before, inside, after := untab(text[:start]), untab(text[start:end]), untab(text[end:])
	if columns(before) > room/2 && fitting(before+inside, room) < len(before+inside) || columns(before) > room-2 {
		from := max(0, len(before)-room/3)
		for from > 0 && !utf8.RuneStart(before[from]) {
			from--
		}
		before = "…" + before[from:]
	}
	shown := before + inside + after
	if keep := fitting(shown, room); keep < len(shown) {
		shown = shown[:fitting(shown, room-1)] + "…"
	}
	indent := len(inside) - len(strings.TrimLeft(inside, " "))
	from, to := len(before)+indent, len(before)+len(inside)
	if to > len(shown)-len("…") && strings.HasSuffix(shown, "…") {
		to = len(shown)
	}
	line = strings.TrimRight(v.Faint(fmt.Sprintf(" %*d |", digits, whole.Line()))+" "+v.code(l, shown, min(from, to), to), " ")
	if mark.File == whole.File && mark.Line() == whole.Line() {
		length := max(1, min(columns(inside), room-columns(before)))
		carets = spaces(digits+2) + "| " + spaces(columns(before)) + strings.Repeat("^", length)
	}
	return line, carets
}

func untab(text string) string { return Safe(strings.ReplaceAll(text, "\t", "    ")) }

// Diagnostic is an error or a warning: its place, the source, the rule that does not apply, a hint, and the calls.
func (v View) Diagnostic(d *lang.Diagnostic) []string {
	kind := bad
	if d.Kind == lang.Warning {
		kind = warning
	}
	n := d.Span.Line()
	line, carets := v.line(nil, d.Span.File.Line(n), d.Span, len(fmt.Sprint(n)))
	lines := []string{v.Strong(d.Span.String()+":") + " " + v.paint(kind, string(d.Kind)+":") + " " + Safe(d.Message),
		" " + line, " " + v.caretLine(carets, kind)}
	if d.Rule != "" {
		lines = append(lines, "  "+v.Faint("rule")+" "+Safe(d.Rule))
	}
	lines = append(lines, v.hint(d.Hint)...)
	for _, call := range d.Calls {
		lines = append(lines, "  "+v.Faint("in")+" "+Safe(call.Text)+v.Faint(", called at "+call.From.String()))
		if call.Skipped > 0 {
			lines = append(lines, v.Faint("  … "+Count(call.Skipped, "more call")))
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
