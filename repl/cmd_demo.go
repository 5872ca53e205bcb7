package repl

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"strings"

	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// The command that plays a lesson.

// Demo lists the lessons if name is empty. Otherwise it plays the lesson of that
// name or in that file and, on a terminal, stays at the prompt.
func (r *REPL) Demo(name string) error {
	return r.job(func() error {
		err := r.demo(name)
		if err != nil || r.lesson == nil {
			return err
		}
		if r.onScreen() {
			r.openPrompt()
		}
		if r.interactive {
			return r.loop()
		}
		for r.lesson != nil && !r.quitting {
			r.advanceLesson()
		}
		r.endQuiz() // a lesson may end on one, for its viewer
		return nil
	})
}

func (r *REPL) demo(argument string) error {
	switch argument {
	case "":
		r.printLessons()
		return nil
	case "off":
		r.endLesson("you have left the lesson")
		return nil
	default:
		return r.startLesson(argument)
	}
}

func (r *REPL) printLessons() {
	var rows []view.Row
	for _, lesson := range builtinLessons() {
		rows = append(rows, view.Row{Name: lesson.name, Text: lesson.summary})
	}
	r.print(r.view().Table(rows)...)
}

// errLessonWrites is there because a lesson may come from anyone.
var errLessonWrites = mistake{message: "a lesson cannot write a file"}

// lessonIsTyping says whether the line being done comes from a lesson, and not from the user.
func (r *REPL) lessonIsTyping() bool { return r.lesson != nil && !r.lesson.viewersTurn }

func (r *REPL) startLesson(name string) error {
	if r.lessonIsTyping() {
		return mistake{message: "a lesson cannot start another"}
	}
	if r.session.Stopped() {
		return mistake{message: "a lesson cannot start while an entry is stopped", hint: leaveHint}
	}
	lesson, err := r.findLesson(name)
	if err != nil {
		return err
	}
	err = r.session.SetLanguage(lesson.language)
	if err != nil {
		return err
	}
	r.closeLesson() // one that this one cuts short
	r.lesson = lesson
	r.print(r.view().Heading(lesson.summary))
	for _, warning := range lesson.warnings {
		r.printWarning(warning)
	}
	lesson.viewersEntries = r.session.EntryCounts()
	lesson.restorePoints = r.session.SetPointsAside()
	lesson.viewersOptions = r.session.Options()
	if lesson.rules != "" {
		r.switchRules(lesson.rules, "this lesson uses the rules of ")
	}
	if terminal.IsInput(r.config.In) && r.onScreen() {
		r.printNote("Enter goes on. Type entries of your own at any time. " + r.interrupter() + " leaves the lesson.")
	}
	return nil
}

// interrupter is what the user presses to interrupt.
func (r *REPL) interrupter() string {
	if r.tab != nil {
		return "Stop"
	}
	return "Ctrl-C"
}

func (r *REPL) endLesson(how string) {
	if r.lesson != nil && r.interactive {
		r.printNote(how + "; the context stays, and :demo lists the others")
	}
	r.closeLesson()
}

// closeLesson gives the viewer their points back, the options that decide a result,
// and their rules if the lesson's own are still in use.
func (r *REPL) closeLesson() {
	lesson := r.lesson
	if lesson == nil {
		return
	}
	lesson.restorePoints()
	options := lesson.viewersOptions
	options.Rules = r.session.Options().Rules
	options.Notation = r.session.Options().Notation
	r.setOptions(options)
	if lesson.rules != "" && lesson.rules == r.session.Options().Rules {
		r.switchRules(lesson.viewersOptions.Rules, "back to the rules of ")
	}
	r.lesson = nil
}

// switchRules sets the system of rules. If that is a change, it says so.
func (r *REPL) switchRules(name, note string) {
	options := r.session.Options()
	if cmp.Or(name, defaultRules) != cmp.Or(options.Rules, defaultRules) {
		r.printNote(note + cmp.Or(name, defaultRules))
	}
	options.Rules = name
	r.setOptions(options)
}

// advanceLesson plays the prose up to the next entry, then that entry.
func (r *REPL) advanceLesson() {
	lesson := r.lesson
	r.printProse(lesson.nextProse())
	if lesson.over() {
		r.endLesson("the lesson is over")
		return
	}
	if r.interactive {
		goesOn := r.awaitViewer(lesson)
		if !goesOn {
			return
		}
	}
	r.typeEntry(lesson)
}

// typeEntry types the lines of a lesson's next entry or command.
func (r *REPL) typeEntry(lesson *lesson) {
	r.session.Protect(lesson.viewersEntries)
	defer r.session.Protect(nil)
	in := reader{repl: r}
	for lesson.atTypedLine() {
		line := lesson.nextTypedLine()
		r.echo(in.prompt(), line)
		in.take(line)
		if !in.midEntry() {
			break
		}
	}
	in.finish()
}

// printProse fills each paragraph to a terminal's width. A pipe gets the author's own lines.
func (r *REPL) printProse(prose string) {
	const widest = 78
	column := view.View{Width: min(widest, r.view().Width)}
	for paragraph := range strings.SplitSeq(prose, "\n\n") {
		paragraph = strings.TrimSpace(paragraph)
		if paragraph == "" {
			continue
		}
		if r.onScreen() {
			paragraph = strings.Join(strings.Fields(paragraph), " ")
		}
		r.print("")
		for line := range strings.SplitSeq(paragraph, "\n") {
			r.print(column.Paragraph(line)...)
		}
	}
}

// awaitViewer does the viewer's own entries until an empty line, and says whether the lesson goes on.
func (r *REPL) awaitViewer(lesson *lesson) bool {
	lesson.viewersTurn = true
	defer func() { lesson.viewersTurn = false }()
	in := reader{repl: r}
	for r.lesson == lesson && !r.quitting {
		prompt := in.prompt()
		if !in.midEntry() && !r.viewerIsInQuiz() {
			prompt = r.view().Faint("[Enter] ") + prompt
		}
		line, err := in.read(prompt)
		switch {
		case errors.Is(err, io.EOF):
			r.quitting = true
		case err != nil && in.midEntry():
			in.discard()
		case err != nil && r.viewerIsInQuiz():
			r.endQuiz()
		case err != nil:
			r.sitting = nil
			r.endLesson("you have left the lesson")
		case !in.midEntry() && !r.viewerIsInQuiz() && strings.TrimSpace(line) == "":
			r.out.WriteString(terminal.EraseLastLine(r.stdout)) // the entry takes its place
			return true
		default:
			before := r.session.EntryCounts()
			in.take(line)
			if after := r.session.EntryCounts(); !maps.Equal(before, after) {
				lesson.viewersEntries = after
			}
		}
	}
	return false
}

// viewerIsInQuiz says whether the viewer of a lesson is taking a quiz of their own.
func (r *REPL) viewerIsInQuiz() bool { return r.sitting != nil && !r.sitting.isScripted }
