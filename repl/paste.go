package repl

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"apsrepl/repl/session"
	"apsrepl/repl/terminal"
)

// A transcript that is pasted comes with its prompts, and often with its answers.

// copiedPrompt matches what has the shape of a prompt, at the start of a line.
var copiedPrompt = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[\s\p{Z}\p{Cf}]*(\[Enter\] )?([\pL\d_-]+|\.+|…)>([\s\p{Z}]|$)`)
})

// answerForms are how the lines of an answer start. None can start an entry.
var answerForms = []string{
	`\S+ +: .* = `,                     // x : int = 3
	`@\d+\S* +↦ `,                      // @0 ↦ 3  x
	`ω = `,                             // ω = 3 · ε
	`[ρσω] ( |[+−] |is empty)`,         // σ + @0 ↦ any  x
	`\[(step \d+|end|exit \d+)\]`,      // [step 3] f.aps:1:1 — step
	`(→ *)?\d+ \|( |$)`,                // → 1 | ECHO x
	`\| +\^`,                           // | ^^^^^^
	`step \d+  `,                       // step 8  f.aps:1:1  @0: 0 → 1
	`(breakpoint|watch|display) \d+: `, // watch 1: x (@0)
	`(re)?loaded \S+($|: |; )`,         // loaded f.aps: x
	`(returned|entered|left|back into|back out of) (\(|CALL |\S+\.\S+\()`, // entered (f 1)

	`\S+:\d+:\d+: (\w+ error|warning): `,  // f.aps:1:1: type error: …
	`(error|warning|hint|rule [\w -]+): `, // hint: …

	`[^#/]*([⊢⇝]|───)`,             // a judgement or a bar, outside any comment
	`(│ *)*(where|and) \S.* [=∈] `, // where ρ₁(x) = inA(@0)
	`\pL+[₀-₉]+ = `,                // σ₁ = [@0 = 3]
	`† `,                           // † At step 3, …
}

var anyAnswerForm = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(` + strings.Join(answerForms, "|") + `)`)
})

// isCopiedAnswer is true only just after an entry that came with a prompt.
func (in *reader) isCopiedAnswer(line string) bool {
	return in.inTranscript && !in.midEntry() && in.repl.promptIn(line) == "" && in.repl.isAnswer(line)
}

// cutCopiedPrompt also notes whether the lines that follow may be copied answers.
func (in *reader) cutCopiedPrompt(line string) string {
	prompt := in.repl.promptIn(line)
	isBlank := strings.TrimSpace(line) == "" // a tree has such a line above its legend
	switch {
	case prompt != "":
		in.inTranscript = true
	case !isBlank && !in.midEntry():
		in.inTranscript = false
	}
	return line[len(prompt):]
}

// isAnswer also knows a line that repeats a note, or the output, of the entries that were just run.
func (r *REPL) isAnswer(line string) bool {
	line = strings.TrimSpace(line)
	isNote := slices.Contains(r.recentLines, r.view().Faint(line))
	return isNote || anyAnswerForm().MatchString(line) || slices.Contains(r.session.State().Output(), line)
}

// eraseTyped takes a line off the screen, if it has surely taken one row. The real answer stands above it.
func (r *REPL) eraseTyped(line string) {
	typed := r.prompt() + line
	if r.interactive && len(r.view().Wrap(typed+" ")) == 1 {
		r.out.WriteString(terminal.EraseLastLine(r.stdout))
	}
}

// promptIn spares most lines the pattern, and a script the time to compile it.
// It goes by the name, since x> 1 may be an entry.
func (r *REPL) promptIn(line string) string {
	if !strings.Contains(line, ">") {
		return ""
	}
	found := copiedPrompt().FindStringSubmatch(line)
	if found == nil {
		return ""
	}
	names := append(session.LanguageNames(), "imp", "debug", r.session.Language().Name())
	if name := found[2]; !slices.Contains(names, name) && strings.Trim(name, ".…") != "" {
		return ""
	}
	return found[0]
}
