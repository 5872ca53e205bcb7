// Package quiz puts the questions of a derivation to a student, one line at a time, and keeps the score.
// It gives lines to print, and reads nothing itself. The questions and the reasons come from package tutor.
package quiz

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/generate/sampler"
	"apsrepl/lang/source"
	"apsrepl/lang/tutor"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
)

// A Quiz is in progress until IsOver.
type Quiz struct {
	Tree      *derivation.Tree
	questions []tutor.Question
	done      int // how many questions are behind
	score     int // those that were right at the first try
	toRevise  []string
	legend    legend

	// Of the question in hand.
	misses, hints int
	firstReason   string // for which an answer was wrong
}

// Flags are those that the subcommand and :quiz share. kong reads their tags.
type Flags struct {
	Types bool   `help:"The typing tree."`
	Ask   string `enum:"rules,values,all" default:"all" help:"rules, values or all."`
}

// A Request is what :quiz, or apsrepl quiz, is given.
type Request struct {
	Flags
	Level *string `enum:"aps0,aps1,aps1a,aps2,aps3"`
	Seed  *uint64

	// With neither, a program is made up, from Seed.
	Program session.Program `kong:"-"`
	Entry   string          `kong:"-"`
}

// IsMadeUp says whether the quiz is to make its program up.
func (r Request) IsMadeUp() bool { return r.Program.Path == "" && r.Entry == "" }

func (r Request) source(s *session.Session) (lang.Source, error) {
	switch {
	case r.Program.Path != "":
		return s.Open(r.Program)
	case r.Entry != "":
		return s.SourceOf(r.Entry), nil
	}
	options := s.Options()
	if r.Level != nil {
		options.Level = *r.Level
	}
	text := sampler.Exercise(s.Language(), options, *r.Seed)
	if text == "" {
		return lang.Source{}, errors.New("no program that runs by these rules could be made up: give the quiz one of yours")
	}
	return lang.Source{File: source.New("<quiz>", text), Program: true}, nil
}

// Start also gives the lines that open the quiz, down to its first question.
func Start(s *session.Session, v view.View, request Request) (*Quiz, []string, error) {
	program, err := request.source(s)
	if err != nil {
		return nil, nil, err
	}
	tree, err := s.TreeForQuiz(program, request.Types)
	if err != nil {
		return nil, nil, err
	}
	questions, err := tutor.Questions(tree, tutor.Topics{Rules: request.Ask != "values", Results: request.Ask != "rules"})
	if err != nil {
		return nil, nil, err
	}

	lines := []string{request.task(s, v)}
	for line := range strings.Lines(strings.TrimSpace(program.File.Text())) {
		lines = append(lines, indent+v.Input(s.Vocabulary(), strings.TrimRight(line, "\n"), view.NoCursor))
	}
	count := english.Plural(len(questions), "question", "")
	lines = append(lines, v.Faint(count+". Type ? for a hint, an empty line for the solution, or :quit."))
	const longQuiz = 100
	if len(questions) > longQuiz {
		lines = append(lines, v.Faint("That is long for a quiz: a smaller program teaches as much."))
	}
	q := &Quiz{Tree: tree, questions: questions, legend: newLegend(tree)}
	return q, append(lines, q.present(v)...), nil
}

// task also says how to get again a program that is made up.
func (r Request) task(s *session.Session, v view.View) string {
	task := "Derive the evaluation of this"
	if r.Types {
		task = "Derive the typing of this"
	}
	if rules := s.Options().Rules; rules != nil && s.Language() == s.Ruled() {
		task += ", by the rules of " + rules.Name
	}
	if r.IsMadeUp() {
		return v.Strong(task) + v.Faint(fmt.Sprintf(" (--seed %d)", *r.Seed)) + ":"
	}
	return v.Strong(task) + ":"
}

// IsOver says whether no question is left.
func (q *Quiz) IsOver() bool { return q.done == len(q.questions) }

func (q *Quiz) current() tutor.Question { return q.questions[q.done] }

// present shows the next question, with its judgement unless that has just been shown.
func (q *Quiz) present(v view.View) []string {
	if q.IsOver() {
		return nil
	}
	question := q.current()
	if q.done > 0 && q.questions[q.done-1].Number == question.Number {
		return []string{q.Question(v)}
	}
	const mostRecalled = 8
	lines := []string{"", q.heading(v)}
	if question.ReadsState {
		lines = append(lines, q.legend.allOf(v, question.Goal, mostRecalled)...)
	} else {
		lines = append(lines, q.legend.newIn(v, question.Goal)...)
	}
	return append(lines, q.Question(v))
}

// Question is the line after which an answer is due. No other line starts as it does.
func (q *Quiz) Question(v view.View) string {
	progress := fmt.Sprintf("[%d of %d]", q.done+1, len(q.questions))
	return v.Heading("?") + " " + v.Sentence(q.current().Text) + " " + v.Faint(progress)
}

// States shows the judgement in hand again, with all its states spelt out.
func (q *Quiz) States(v view.View) []string {
	const most = 40
	return append([]string{q.heading(v)}, q.legend.allOf(v, q.current().Goal, most)...)
}

func (q *Quiz) heading(v view.View) string {
	return v.Strong(fmt.Sprintf("Judgement %d:", q.current().Number)) + " " + view.Safe(q.current().Goal)
}

// Answer takes a line, and gives the reply. That ends with a question, unless the quiz is over.
func (q *Quiz) Answer(v view.View, answer string) []string {
	question := q.current()
	switch answer {
	case "?":
		q.hints++
		return append(q.draw(v, v.Strong("Hint:"), question.Hint(q.hints)), q.Question(v))
	case "":
		q.noteMiss()
		return q.goOn(v, q.draw(v, "", question.Solution()))
	}

	verdict, reply := question.Check(answer)
	switch verdict {
	case tutor.Right:
		if q.misses == 0 {
			q.score++
		}
		return q.goOn(v, q.draw(v, v.Good("Yes:"), reply))
	case tutor.Unfinished:
		return append(q.draw(v, "", reply), q.Question(v))
	default:
		return q.answerWrong(v, reply)
	}
}

func (q *Quiz) answerWrong(v view.View, reason tutor.Reply) []string {
	q.noteMiss()
	if q.misses == 1 {
		q.firstReason = reason.Text
		return append(q.draw(v, v.Bad("No."), reason), q.Question(v))
	}
	if reason.Text == q.firstReason { // it has just been said
		return q.goOn(v, q.draw(v, v.Bad("No."), q.current().Solution()))
	}
	return q.goOn(v, slices.Concat(q.draw(v, v.Bad("No."), reason), q.draw(v, "", q.current().Solution())))
}

func (q *Quiz) noteMiss() {
	q.misses++
	if rule := q.current().Rule; !slices.Contains(q.toRevise, rule) {
		q.toRevise = append(q.toRevise, rule)
	}
}

// goOn follows a reply with the next question.
func (q *Quiz) goOn(v view.View, reply []string) []string {
	q.done++
	q.misses = 0
	q.hints = 0
	return append(reply, q.present(v)...)
}

// draw writes a reply after its opening word, and spells out the states that it is the first to name.
func (q *Quiz) draw(v view.View, opening string, reply tutor.Reply) []string {
	lines := []string{strings.TrimSpace(opening + " " + v.Sentence(reply.Text))}
	for _, detail := range reply.Details {
		lines = append(lines, indent+view.Safe(detail))
	}
	if reply.Rule != nil {
		lines = append(lines, v.Rule(*reply.Rule)...)
	}
	return append(lines, q.legend.newIn(v, reply.Details...)...)
}

// Summary is what follows the tree. A question that was never reached counts as missed.
func (q *Quiz) Summary(v view.View) []string {
	var lines []string
	if !q.IsOver() {
		lines = append(lines, fmt.Sprintf("You have stopped after %d of %s.", q.done, english.Plural(len(q.questions), "question", "")))
	}
	if len(q.toRevise) > 0 {
		lines = append(lines, "Rules to revise: "+strings.Join(q.toRevise, ", "))
	} else if q.done > 0 {
		lines = append(lines, "No rule to revise.")
	}
	return append(lines, v.Strong(fmt.Sprintf("score: %d/%d", q.score, len(q.questions))))
}

const indent = "   "

// A legend gives out the definitions of a tree as they are needed, since the later ones hold answers.
type legend struct {
	texts map[string]string
	shown map[string]bool
}

func newLegend(tree *derivation.Tree) legend {
	l := legend{texts: map[string]string{}, shown: map[string]bool{}}
	for _, definition := range tree.Legend {
		l.texts[definition.Name] = definition.Text
	}
	return l
}

// newIn spells out the names in some texts that have not been spelt out yet.
func (l legend) newIn(v view.View, texts ...string) []string {
	isNew := func(name string) bool { return !l.shown[name] }
	return l.spellOut(v, l.namesIn(strings.Join(texts, " "), isNew))
}

// allOf also recalls the others, up to so many.
func (l legend) allOf(v view.View, text string, most int) []string {
	names := l.namesIn(text, func(string) bool { return true })
	recalled := l.spellOut(v, names[:min(most, len(names))])
	return append(recalled, l.newIn(v, text)...)
}

// namesIn lists the wanted names of a text, each followed by those of its own definition.
func (l legend) namesIn(text string, isWanted func(name string) bool) []string {
	var names []string
	met := map[string]bool{}
	waiting := wordsOf(text)
	for len(waiting) > 0 {
		name := waiting[0]
		waiting = waiting[1:]
		if definition, isName := l.texts[name]; isName && !met[name] && isWanted(name) {
			met[name] = true
			names = append(names, name)
			waiting = slices.Concat(wordsOf(definition), waiting)
		}
	}
	return names
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) })
}

func (l legend) spellOut(v view.View, names []string) []string {
	var lines []string
	for _, name := range names {
		l.shown[name] = true
		lines = append(lines, indent+v.Definition(name, l.texts[name]))
	}
	return lines
}
