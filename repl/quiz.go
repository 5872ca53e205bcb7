package repl

import (
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"

	"apsrepl/repl/files"
	"apsrepl/repl/quiz"
)

// While a quiz is on, the prompt takes each line as an answer.

// A runningQuiz is one in progress.
type runningQuiz struct {
	*quiz.Quiz
	isJob      bool // of apsrepl quiz, which ends with it
	isScripted bool // a lesson has started it, and gives the answers
}

// Quiz has a student derive the program in a file or, if path is empty, one that it makes up.
func (r *REPL) Quiz(path string, flags quiz.Flags) error {
	return r.job(func() error {
		if path == files.Standard {
			return mistake{message: "the standard input is for the answers", hint: "give the program as a file"}
		}
		r.openPrompt()
		err := r.startQuiz(quiz.Request{Flags: flags, Program: r.program(path)})
		if err != nil {
			r.interactive = false // so that the error sets the exit status
			return err
		}
		if r.quiz == nil { // it had no question
			return nil
		}
		r.quiz.isJob = true
		return r.loop()
	})
}

func (r *REPL) takeQuiz(argument string) error {
	request, rest, err := flagsAndEntry[quiz.Request](r.session.Language(), argument)
	switch {
	case err != nil:
		return err
	case rest != "" && (request.Level != nil || request.Seed != nil):
		return mistake{message: "--level and --seed pick a program to make up, so they take no entry or file"}
	case files.IsPath(rest):
		request.Program = r.program(files.ParsePath(rest))
	default:
		request.Entry = rest
	}
	return r.startQuiz(request)
}

func (r *REPL) startQuiz(request quiz.Request) error {
	if request.IsMadeUp() && request.Seed == nil {
		request.Seed = new(r.seedOfQuiz())
	}
	started, opening, err := quiz.Start(r.session, r.view(), request)
	words := strings.Fields(request.Entry)
	if late := slices.IndexFunc(words, startsWithFlag); err != nil && late >= 0 {
		return mistake{message: shorten(words[late]) + " must come first", hint: ":quiz --types --ask rules ENTRY"}
	}
	if err != nil {
		return err
	}
	r.quiz = &runningQuiz{Quiz: started, isScripted: r.lessonIsTyping()}
	r.printQuizReply(opening)
	return nil
}

// seedOfQuiz gives a person another program each time, and a script always the same ones.
func (r *REPL) seedOfQuiz() uint64 {
	const seeds = 10_000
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

func (r *REPL) printQuizReply(lines []string) {
	r.print(lines...)
	if r.quiz.IsOver() {
		r.endQuiz()
	}
}

// endQuiz does nothing if none is on.
func (r *REPL) endQuiz() {
	ended := r.quiz
	if ended == nil {
		return
	}
	r.quiz = nil
	r.print("")
	r.printTree(ended.Tree, r.mostLinesOfTree())
	r.print("")
	r.print(ended.Summary(r.view())...)
	r.quitting = r.quitting || ended.isJob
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
		r.printQuizReply(r.quiz.Answer(r.view(), line))
	}
	return true
}

// isLessonsQuiz says whether a viewer is typing while a lesson answers a quiz.
func (r *REPL) isLessonsQuiz() bool {
	return r.quiz.isScripted && r.lesson != nil && !r.lessonIsTyping()
}

func (r *REPL) takeCommandInQuiz(line string) (isTaken bool) {
	word, _ := firstWord(line)
	command := commandNamed(strings.TrimSuffix(word, "!"))
	switch {
	case command != nil && slices.Contains([]string{"env", "mem", "out"}, command.name): // not those of the prompt
		r.print(r.quiz.States(r.view())...)
	case command == nil || command.onlyLooks:
		r.doCommand(line)
	case r.isLessonsQuiz(): // its further answers would be taken for entries
		r.quiz = nil
		r.endLesson("you have left the lesson")
		return command.name == "quit"
	case command.name == "quit":
		r.endQuiz()
		return true
	case r.quiz.isJob:
		r.reportError(mistake{message: ":" + command.name + " cannot be used in a quiz", hint: ":quit stops the quiz"})
	default:
		r.quiz = nil
		r.printNote("you have left the quiz")
		return false
	}
	r.print(r.quiz.Question(r.view()))
	return true
}
