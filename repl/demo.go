package repl

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"os"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/repl/files"
	"apsrepl/repl/lesson"
	"apsrepl/repl/session"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// The command that plays a lesson.

// A playingLesson is one in progress, with what to give back to its viewer.
type playingLesson struct {
	*lesson.Lesson
	viewersTurn    bool // what is being entered is the viewer's own
	viewersOptions lang.Options
	viewersEntries session.EntryCounts
	restorePoints  func()
}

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
		var rows []view.Row
		for _, builtin := range lesson.Builtin() {
			rows = append(rows, view.Row{Name: builtin.Name, Text: builtin.Summary})
		}
		r.print(r.view().Table(rows)...)
		return nil
	case "off":
		r.endLesson("you have left the lesson")
		return nil
	default:
		return r.startLesson(argument)
	}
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
	found, err := r.findLesson(name)
	if err != nil {
		return err
	}
	err = r.session.SetLanguage(found.Language)
	if err != nil {
		return err
	}
	r.closeLesson() // one that this one cuts short
	playing := &playingLesson{Lesson: found}
	r.lesson = playing
	r.print(r.view().Heading(playing.Summary))
	for _, warning := range playing.Warnings {
		r.printWarning(warning)
	}
	playing.viewersEntries = r.session.EntryCounts()
	playing.restorePoints = r.session.SetPointsAside()
	playing.viewersOptions = r.session.Options()
	if playing.Rules != "" {
		builtin, _ := lang.FindRules(playing.Rules, nil) // a lesson names no file
		r.switchRulesAloud(builtin, "this lesson uses the rules of ")
	}
	interrupter := "Ctrl-C"
	if r.tab != nil {
		interrupter = "Stop"
	}
	if terminal.IsInput(r.config.In) && r.onScreen() {
		r.printNote("Enter goes on. Type entries of your own at any time. " + interrupter + " leaves the lesson.")
	}
	return nil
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
	playing := r.lesson
	if playing == nil {
		return
	}
	playing.restorePoints()
	options := playing.viewersOptions
	options.Notation = r.session.Options().Notation
	r.setOptions(options)
	if playing.Rules != "" && playing.Rules == r.session.Options().RulesName() {
		r.switchRulesAloud(playing.viewersOptions.Rules, "back to the rules of ")
	}
	r.lesson = nil
}

// switchRulesAloud says so, if that is a change.
func (r *REPL) switchRulesAloud(system *engine.System, note string) {
	if system == r.session.Options().Rules {
		return
	}
	if r.session.Stopped() {
		r.reportError(r.abort(""))
	}
	err := r.switchRules(system)
	r.reportError(err)
	if err == nil {
		r.printNote(note + r.session.Options().RulesName())
	}
}

// advanceLesson plays the prose up to the next entry, then that entry.
func (r *REPL) advanceLesson() {
	playing := r.lesson
	r.printProse(playing.NextProse())
	if playing.IsOver() {
		r.endLesson("the lesson is over")
		return
	}
	if r.interactive {
		goesOn := r.awaitViewer(playing)
		if !goesOn {
			return
		}
	}
	if playing.AtRules() {
		r.addRules(playing)
	} else {
		r.typeEntry(playing)
	}
}

// addRules shows the next lines of a lesson's rule file, and goes on by that file unless it has slips.
func (r *REPL) addRules(playing *playingLesson) {
	added, file := playing.NextRules()
	r.print("")
	for _, line := range added {
		r.printUnwrapped(view.Safe(strings.TrimRight("    "+strings.ReplaceAll(line, "\t", "    "), " ")))
	}
	system, err := rules.Read(file, func(string) (*source.File, error) { return nil, errors.New("a lesson cannot extend a file") })
	if err != nil {
		r.reportError(err)
		return
	}
	playing.Rules = system.Name
	r.switchRulesAloud(system, "from here on, the rules are those of ")
}

// typeEntry types the lines of a lesson's next entry or command.
func (r *REPL) typeEntry(playing *playingLesson) {
	r.session.Protect(playing.viewersEntries)
	defer r.session.Protect(nil)
	in := reader{repl: r}
	for playing.AtTypedLine() {
		line := playing.NextTypedLine()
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
func (r *REPL) awaitViewer(playing *playingLesson) bool {
	playing.viewersTurn = true
	defer func() { playing.viewersTurn = false }()
	in := reader{repl: r}
	for r.lesson == playing && !r.quitting {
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
			r.quiz = nil
			r.endLesson("you have left the lesson")
		case !in.midEntry() && !r.viewerIsInQuiz() && strings.TrimSpace(line) == "":
			r.out.WriteString(terminal.EraseLastLine(r.stdout)) // the entry takes its place
			return true
		default:
			before := r.session.EntryCounts()
			in.take(line)
			if after := r.session.EntryCounts(); !maps.Equal(before, after) {
				playing.viewersEntries = after
			}
		}
	}
	return false
}

// viewerIsInQuiz says whether the viewer of a lesson is taking a quiz of their own.
func (r *REPL) viewerIsInQuiz() bool { return r.quiz != nil && !r.quiz.isScripted }

// findLesson takes the name of a built-in lesson, or a path.
func (r *REPL) findLesson(name string) (*lesson.Lesson, error) {
	for _, builtin := range lesson.Builtin() {
		if builtin.Name == name {
			return builtin, nil
		}
	}
	path := files.ParsePath(name)
	_, err := os.Stat(path)
	looksLikePath := strings.ContainsAny(path, `./\`)
	if err != nil && !looksLikePath {
		names := lesson.Names()
		unknown := noSuch("lesson", name, names)
		unknown.hint = cmp.Or(source.DidYouMean(source.Nearest(name, slices.Values(names))), unknown.hint)
		return nil, unknown
	}
	file, err := r.readFile(path)
	if err != nil {
		return nil, err
	}
	if at, found := lesson.GarbledProse(file); found {
		wrong := source.WrongEncoding(at)
		return nil, mistake{message: wrong.Span.String() + ": " + wrong.Message, hint: wrong.Hint}
	}
	found, err := lesson.Parse(path, file)
	if errors.Is(err, lesson.ErrNothingToType) {
		return nil, withHint(err, `a line to type starts with "> "`)
	}
	return found, err
}
