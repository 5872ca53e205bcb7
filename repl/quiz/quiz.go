// Package quiz puts the questions of a derivation to a student, one line at a time, and keeps the score.
// It gives lines to print, and reads nothing itself. The questions and the reasons come from package sampler.
package quiz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/derivation"
	"apsrepl/lang/tutor"
	"apsrepl/repl/view"
)

// Flags are those that the subcommand and :quiz share. kong reads their tags.
type Flags struct {
	Types bool   `help:"The typing tree."`
	Ask   string `enum:"rules,values,all" default:"all" help:"rules, values or all."`
}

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

// New takes a whole tree.
func New(tree *derivation.Tree, topics tutor.Topics) (*Quiz, error) {
	questions, err := tutor.Questions(tree, topics)
	if err != nil {
		return nil, err
	}
	return &Quiz{Tree: tree, questions: questions, legend: newLegend(tree)}, nil
}

// Len is the number of questions.
func (q *Quiz) Len() int { return len(q.questions) }

// IsOver says whether no question is left.
func (q *Quiz) IsOver() bool { return q.done == len(q.questions) }

func (q *Quiz) current() tutor.Question { return q.questions[q.done] }

// Present shows the next question, with its judgement unless that has just been shown.
func (q *Quiz) Present(v view.View) []string {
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
	progress := fmt.Sprintf("[%d of %d]", q.done+1, q.Len())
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
	return append(reply, q.Present(v)...)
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
		lines = append(lines, fmt.Sprintf("You have stopped after %d of %s.", q.done, english.Plural(q.Len(), "question", "")))
	}
	if len(q.toRevise) > 0 {
		lines = append(lines, "Rules to revise: "+strings.Join(q.toRevise, ", "))
	} else if q.done > 0 {
		lines = append(lines, "No rule to revise.")
	}
	return append(lines, v.Strong(fmt.Sprintf("score: %d/%d", q.score, q.Len())))
}
