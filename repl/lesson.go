package repl

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/internal/terminal"
	"apsrepl/repl/internal/view"
)

// The built-in lessons are named NN-NAME.txt, in the order in which to take them.
//
//go:embed lessons/*.txt
var lessonFiles embed.FS

// A lesson is a text file: a summary on its first line, perhaps "lang: bopl" on
// the next, then prose and lines to type, which start with ">".
type lesson struct {
	name, summary string
	language      *lang.Language
	lines         []string // those that remain
	viewers       bool     // what is being entered is the viewer's own
}

func parseLesson(name string, file *lang.File) (*lesson, error) {
	lines := strings.Split(strings.TrimSpace(file.Text()), "\n")
	l := &lesson{name: name, summary: name, language: lang.Languages()[0], lines: lines}
	if !isTyped(lines[0]) {
		l.summary, l.lines = strings.TrimLeft(lines[0], "# "), lines[1:]
	}
	if len(l.lines) > 0 && strings.HasPrefix(l.lines[0], "lang:") {
		wanted := strings.TrimSpace(strings.TrimPrefix(l.lines[0], "lang:"))
		if l.language, l.lines = lang.Named(wanted), l.lines[1:]; l.language == nil {
			return nil, fmt.Errorf("%s:2: there is no language %.40s", file.Name(), wanted)
		}
	}
	if !slices.ContainsFunc(l.lines, isTyped) {
		return nil, mistake{file.Name() + " is not a lesson: it has nothing to type", `a line to type starts with "> "`}
	}
	return l, nil
}

func isTyped(line string) bool { return strings.HasPrefix(line, ">") }

func builtinLessons() []*lesson {
	var lessons []*lesson
	entries, _ := lessonFiles.ReadDir("lessons") // they are built in, and a test plays each
	for _, entry := range entries {
		text, _ := lessonFiles.ReadFile("lessons/" + entry.Name())
		_, name, _ := strings.Cut(strings.TrimSuffix(entry.Name(), ".txt"), "-")
		l, _ := parseLesson(name, lang.NewFile(name, string(text)))
		lessons = append(lessons, l)
	}
	return lessons
}

func lessonNames(*REPL, []string) []string {
	var names []string
	for _, l := range builtinLessons() {
		names = append(names, l.name)
	}
	return names
}

func (r *REPL) findLesson(name string) (*lesson, error) {
	for _, l := range builtinLessons() {
		if l.name == name {
			return l, nil
		}
	}
	path := pathOf(name)
	if _, err := os.Stat(path); err != nil && !strings.ContainsAny(path, `./\`) {
		hint := suggest(name, lessonNames(r, nil))
		if hint == "" {
			hint = "the lessons are " + strings.Join(lessonNames(r, nil), ", ")
		}
		return nil, mistake{"there is no lesson " + view.Cut(name, 40), hint}
	}
	file, err := lang.OpenFile(path)
	if err != nil {
		return nil, err
	}
	return parseLesson(path, file)
}

// Demo lists the lessons if name is empty. Otherwise it plays the lesson of that
// name or in that file and, on a terminal, stays at the prompt.
func (r *REPL) Demo(name string) error {
	return r.job(func() error {
		if err := r.demo(name); err != nil || r.lesson == nil {
			return err
		}
		if terminal.Width(r.stdout) > 0 {
			r.openPrompt(false)
		}
		if r.interactive {
			return r.loop()
		}
		for r.lesson != nil && !r.quitting {
			r.advanceLesson()
		}
		return nil
	})
}

func (r *REPL) demo(name string) error {
	switch {
	case name == "":
		var rows [][2]string
		for _, l := range builtinLessons() {
			rows = append(rows, [2]string{l.name, l.summary})
		}
		r.print(r.view().Table(0, rows)...)
		return nil
	case name == "off":
		r.endLesson("you have left the lesson")
		return nil
	case r.lesson != nil && !r.lesson.viewers:
		return mistake{"a lesson cannot start another", ""}
	case r.session != nil:
		return mistake{"a lesson cannot start while an entry is stopped", leaveHint}
	}
	l, err := r.findLesson(name)
	if err != nil {
		return err
	}
	r.lesson = l
	r.switchTo(l.language)
	r.print(r.view().Heading(l.summary))
	if terminal.IsInput(r.config.In) && r.view().Width > 0 {
		r.remark("Enter goes on. Type entries of your own at any time. Ctrl-C leaves the lesson.")
	}
	return nil
}

func (r *REPL) endLesson(how string) {
	if r.lesson != nil && r.interactive {
		r.remark(how + "; the context stays, and :demo lists the others")
	}
	r.lesson = nil
}

// advanceLesson plays the prose up to the next entry, then that entry.
func (r *REPL) advanceLesson() {
	l := r.lesson
	next := slices.IndexFunc(l.lines, isTyped)
	if next < 0 {
		next = len(l.lines)
	}
	r.printProse(l.lines[:next])
	if l.lines = l.lines[next:]; len(l.lines) == 0 {
		r.endLesson("the lesson is over")
		return
	}
	if r.interactive && !r.awaitViewer(l) {
		return
	}
	in := reader{REPL: r}
	for first := true; len(l.lines) > 0 && isTyped(l.lines[0]) && (first || in.draft != nil); first = false {
		line := strings.TrimPrefix(l.lines[0][1:], " ")
		l.lines = l.lines[1:]
		r.echo(r.prompt(!first), line)
		in.take(line)
	}
	in.finish()
}

// printProse fills each paragraph to a terminal's width. A pipe gets the author's own lines.
func (r *REPL) printProse(lines []string) {
	const widest = 78
	prose := view.View{Width: min(widest, r.view().Width)}
	for paragraph := range strings.SplitSeq(strings.Join(lines, "\n"), "\n\n") {
		if paragraph = strings.TrimSpace(paragraph); paragraph == "" {
			continue
		}
		if r.print(""); prose.Width > 0 {
			paragraph = strings.Join(strings.Fields(paragraph), " ")
		}
		for line := range strings.SplitSeq(paragraph, "\n") {
			r.print(prose.Paragraph(line)...)
		}
	}
}

// awaitViewer does the viewer's own entries until an empty line, and says whether the lesson goes on.
func (r *REPL) awaitViewer(l *lesson) bool {
	l.viewers = true
	defer func() { l.viewers = false }()
	for in := (reader{REPL: r}); r.lesson == l && !r.quitting; {
		prompt := r.prompt(true)
		if in.draft == nil {
			prompt = r.view().Faint("[Enter] ") + r.prompt(false)
		}
		r.flush()
		switch line, err := r.input.ReadLine(prompt); {
		case errors.Is(err, io.EOF):
			r.quitting = true
		case err != nil && in.draft != nil:
			in.draft = nil
		case err != nil:
			r.endLesson("you have left the lesson")
		case in.draft == nil && strings.TrimSpace(line) == "":
			r.out.WriteString(terminal.EraseLastLine(r.stdout)) // the entry takes its place
			return true
		default:
			in.take(line)
		}
	}
	return false
}
