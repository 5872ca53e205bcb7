package repl

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"apsrepl/repl/internal/terminal"
)

// A transcript that is pasted comes with its prompts, and often with its answers.

// copiedPrompt matches any prompt at the start of a line. None can start an entry.
var copiedPrompt = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[\s\p{Z}\p{Cf}]*(\[Enter\] )?(aps|bopl|arith|debug|\.{3,5}|…)>([\s\p{Z}]|$)`)
})

// answerForms are how the lines of an answer, a stop or an error start. None can start an entry either.
var answerForms = sync.OnceValue(func() *regexp.Regexp {
	forms := []string{
		`\S+ +: .* = `, `@\d+\S* +↦ `, `ω = `, `[ρσω] ( |[+−] |is empty)`, // answers and changes
		`\[step \d+\] `, `\[end\]$`, `(→ *)?\d+ \|( |$)`, `\| +\^`, `#\d+ `, // stops
		`step \d+  `, `(returned|entered|left|back into|back out of) (\(|CALL |\S+\.\S+\()`,
		`(breakpoint|watch|display) \d+: `, `(re)?loaded \S+($|: |; )`,
		`\S+:\d+:\d+: (\w+ error|warning): `, `(error|warning|hint): `, `rule [\w -]+: `, // errors
		`[^#/]*([⊢⇝]|───)`, `(│ *)*(where|and) \S.* [=∈] `, `\pL+[₀-₉]+ = `, `† `, `\[exit \d+\]$`, // trees
	}
	return regexp.MustCompile(`^\s*(` + strings.Join(forms, "|") + `)`)
})

// withoutTranscript takes a copied prompt off a line. After such a line, it says false of one that is only an answer.
func (in *reader) withoutTranscript(line string) (rest string, isInput bool) {
	if prompt := promptIn(line); prompt != "" {
		in.inTranscript = true
		return line[len(prompt):], true
	}
	if strings.TrimSpace(line) == "" { // a tree has one above its legend
		return line, true
	}
	if in.inTranscript && !in.midEntry() && in.repl.isAnswer(line) {
		in.repl.eraseTyped(line)
		return "", false
	}
	in.inTranscript = in.inTranscript && in.midEntry()
	return line, true
}

// isAnswer also knows a line that repeats a note, or the output, of the entries that were just run.
func (r *REPL) isAnswer(line string) bool {
	line = strings.TrimSpace(line)
	isNote := slices.Contains(r.said, r.view().Faint(line))
	return isNote || answerForms().MatchString(line) || slices.Contains(r.session.State().Output(), line)
}

// eraseTyped takes a line off the screen, if it has surely taken one row. The real answer stands above it.
func (r *REPL) eraseTyped(line string) {
	typed := r.prompt(firstLine) + line
	if r.interactive && len(r.view().Wrap(typed+" ")) == 1 {
		r.out.WriteString(terminal.EraseLastLine(r.stdout))
	}
}

// promptIn spares most lines the pattern, and a script the time to compile it.
func promptIn(line string) string {
	if !strings.Contains(line, ">") {
		return ""
	}
	return copiedPrompt().FindString(line)
}
