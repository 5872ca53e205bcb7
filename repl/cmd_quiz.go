package repl

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/generate/sampler"
	"apsrepl/lang/source"
	"apsrepl/lang/tutor"
	"apsrepl/repl/quiz"
	"apsrepl/repl/view"
)

// While a quiz is on, the prompt takes each line as an answer.

// A sitting is a quiz in progress.
type sitting struct {
	*quiz.Quiz
	isJob      bool // of apsrepl quiz, which ends with it
	isScripted bool // a lesson has started it, and gives the answers
}

// A quizRequest is what :quiz, or apsrepl quiz, is given.
type quizRequest struct {
	quiz.Flags
	Level *string `enum:"aps0,aps1,aps1a,aps2,aps3"`
	Seed  *uint64

	path, entry string // at most one; with neither, a program is made up
}

// Quiz has a student derive the program in a file or, if path is empty, one that it makes up.
func (r *REPL) Quiz(path string, flags quiz.Flags) error {
	return r.job(func() error {
		if path == standardStream {
			return mistake{message: "the standard input is for the answers", hint: "give the program as a file"}
		}
		r.openPrompt()
		err := r.startQuiz(quizRequest{Flags: flags, path: path})
		if err != nil {
			r.interactive = false // so that the error sets the exit status
			return err
		}
		if r.sitting == nil { // it had no question
			return nil
		}
		r.sitting.isJob = true
		return r.loop()
	})
}

func (r *REPL) quiz(argument string) error {
	request, rest, err := parseFlags[quizRequest](argument)
	switch {
	case err != nil:
		return err
	case rest != "" && (request.Level != nil || request.Seed != nil):
		return mistake{message: "--level and --seed pick a program to make up, so they take no entry or file"}
	case isPath(rest):
		request.path = parsePath(rest)
	default:
		request.entry = rest
	}
	return r.startQuiz(request)
}

func (r *REPL) startQuiz(request quizRequest) error {
	source, origin, err := r.sourceOfQuiz(request)
	if err != nil {
		return err
	}
	tree, err := r.session.TreeForQuiz(source, request.Types)
	if err != nil {
		return cmp.Or(strayFlag(request.entry), err)
	}
	q, err := quiz.New(tree, tutor.Topics{Rules: request.Ask != "values", Results: request.Ask != "rules"})
	if err != nil {
		return err
	}
	r.printQuizOpening(request, source, origin, q.Len())
	r.sitting = &sitting{Quiz: q, isScripted: r.lessonIsTyping()}
	r.printQuizReply(q.Present(r.view()))
	return nil
}

// sourceOfQuiz also says how to get again a program that it has made up.
func (r *REPL) sourceOfQuiz(request quizRequest) (src lang.Source, origin string, err error) {
	switch {
	case request.path != "":
		src, err = r.session.Open(r.program(request.path))
		return src, "", err
	case request.entry != "":
		return r.session.Draft(request.entry), "", nil
	}
	options := r.session.Options()
	if request.Level != nil {
		options.Level = *request.Level
	}
	seed := r.seedOfQuiz(request)
	text := sampler.Exercise(r.session.Language(), options, seed)
	return lang.Source{File: source.New("<quiz>", text), Program: true}, fmt.Sprintf(" (--seed %d)", seed), nil
}

// seedOfQuiz gives a person another program each time, and a script always the same ones.
func (r *REPL) seedOfQuiz(request quizRequest) uint64 {
	const seeds = 10_000
	if request.Seed != nil {
		return *request.Seed
	}
	earlier := r.madeUpQuizzes
	r.madeUpQuizzes++
	switch given := r.config.Options.Seed; {
	case given != nil:
		return *given + earlier
	case r.interactive && !r.lessonIsTyping():
		return rand.Uint64N(seeds)
	default:
		return 1 + earlier
	}
}

func (r *REPL) printQuizOpening(request quizRequest, source lang.Source, origin string, questions int) {
	v := r.view()
	task := "Derive the evaluation of this"
	if request.Types {
		task = "Derive the typing of this"
	}
	system := ""
	rules := cmp.Or(r.session.Options().Rules, defaultRules)
	if rules != defaultRules && len(r.session.Language().Systems()) > 0 {
		system = ", by the rules of " + rules
	}
	r.print(v.Strong(task+system) + v.Faint(origin) + ":")
	for line := range strings.Lines(strings.TrimSpace(source.File.Text())) {
		r.print("   " + r.paint(strings.TrimRight(line, "\n"), view.NoCursor))
	}
	r.printNote(english.Plural(questions, "question", "") + ". Type ? for a hint, an empty line for the solution, or :quit.")
	const longQuiz = 100
	if questions > longQuiz {
		r.printNote("That is long for a quiz: a smaller program teaches as much.")
	}
}

func (r *REPL) printQuizReply(lines []string) {
	r.print(lines...)
	if r.sitting.IsOver() {
		r.endQuiz()
	}
}

// endQuiz does nothing if none is on.
func (r *REPL) endQuiz() {
	s := r.sitting
	if s == nil {
		return
	}
	r.sitting = nil
	r.print("")
	r.printTree(s.Tree)
	r.print("")
	r.print(s.Summary(r.view())...)
	r.quitting = r.quitting || s.isJob
}

// takeInQuiz takes a line as an answer, or as a command. It says false of a command
// that has ended the quiz, and is still to be done.
func (r *REPL) takeInQuiz(line string) (isTaken bool) {
	switch line {
	case "quit", "exit":
		line = ":" + line
	case "help", "hint":
		line = "?"
	}
	name, hasColon := strings.CutPrefix(line, ":")
	switch {
	case hasColon && strings.IndexFunc(name, unicode.IsLetter) == 0: // and not : int
		return r.takeCommandInQuiz(line)
	case r.isLessonsQuiz():
		r.printNote("the lesson answers this quiz: press Enter")
	default:
		r.printQuizReply(r.sitting.Answer(r.view(), line))
	}
	return true
}

// isLessonsQuiz says whether a viewer is typing while a lesson answers a quiz.
func (r *REPL) isLessonsQuiz() bool {
	return r.sitting.isScripted && r.lesson != nil && !r.lessonIsTyping()
}

func (r *REPL) takeCommandInQuiz(line string) (isTaken bool) {
	word, _ := firstWord(line)
	command := commandNamed(strings.TrimSuffix(word, "!"))
	switch {
	case command != nil && slices.Contains([]string{"env", "mem", "out"}, command.name): // not those of the prompt
		r.print(r.sitting.States(r.view())...)
	case command == nil || command.onlyLooks:
		r.doCommand(line)
	case r.isLessonsQuiz(): // its further answers would be taken for entries
		r.sitting = nil
		r.endLesson("you have left the lesson")
		return command.name == "quit"
	case command.name == "quit":
		r.endQuiz()
		return true
	case r.sitting.isJob:
		r.reportError(mistake{message: ":" + command.name + " cannot be used in a quiz", hint: ":quit stops the quiz"})
	default:
		r.sitting = nil
		r.printNote("you have left the quiz")
		return false
	}
	r.print(r.sitting.Question(r.view()))
	return true
}
