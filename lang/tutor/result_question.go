package tutor

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang/rule"
)

// A resultAsker asks what a judgement gives, once its premises are derived.
type resultAsker struct {
	step
	asked result
}

func (s step) resultQuestion(r result) Question {
	if s.Captured(r.value) != nil {
		r.question += fmt.Sprintf(" For a closure, name the %s that it captured.", s.System.Letters.Rho)
	}
	return Question{
		Number:     s.numbers[s.node],
		Goal:       s.goal(),
		Text:       r.question,
		Rule:       s.by.Name,
		ReadsState: s.looksUp() || s.by.Conclusion.Value.Find(isLookup) != nil,
		asker:      resultAsker{step: s, asked: r},
	}
}

func (a resultAsker) check(answer string) (Verdict, Reply) {
	verdict, remark := a.asked.judge(withoutIdleStates(answer))
	if slices.Equal(strings.Fields(plainText(answer)), strings.Fields(plainText(a.asked.solution))) {
		verdict = Right // even if it has code in it, which no notation is for
	}
	switch verdict {
	case Right:
		return Right, Reply{Text: quoted(a.asked.solution) + "."}
	case Unfinished:
		return Unfinished, Reply{Text: remark}
	default:
		reply := a.reasons()
		reply.Text = sentences(remark, a.adviceOnSpelling(answer), reply.Text)
		return Wrong, reply
	}
}

// adviceOnSpelling is for an answer with a word that means nothing here, since it may be right but for that.
func (a resultAsker) adviceOnSpelling(answer string) string {
	known := slices.Concat(wordsOf(a.node.Conclusion.Code), wordsOf(a.asked.solution), usualWords, closureWords)
	isUnknown := func(word string) bool {
		isName := unicode.IsLetter([]rune(word)[0])
		return isName && !slices.Contains(known, word) && !a.isBoundHere(word) && len(environmentsIn([]string{word})) == 0
	}
	atoms := withoutNotation(answer)
	at := slices.IndexFunc(atoms, isUnknown)
	if at < 0 {
		return ""
	}
	return fmt.Sprintf("I cannot read %s; an answer looks like %s.", quoted(shortened(atoms[at])), a.example())
}

var usualWords = []string{"true", "false", "nil", "any", "undefined", "int", "bool", "void", "real", "vec"}

// example is an answer of the right shape, which gives nothing away.
func (a resultAsker) example() string {
	isTyping := a.by.Kind() == rule.Typing
	switch {
	case a.Captured(a.asked.value) != nil:
		return quoted(plainText(a.System.Letters.Rho) + "9")
	case a.asked.pattern.Is(rule.ExtendForm) && isTyping:
		return "`k : int`"
	case a.asked.pattern.Is(rule.ExtendForm):
		return "`k = 9` or `k = @9`"
	case a.asked.pattern.Is(rule.UpdateForm), a.asked.pattern.Is(rule.WriteFieldForm):
		return "`@9 := 9`"
	case a.asked.pattern.Is(rule.RestrictForm):
		return "`@8, @9`"
	case isTyping:
		return "`int` or `int * int -> bool`"
	default:
		return "`9`, `true` or `@9`"
	}
}

func (a resultAsker) hint(number int) Reply {
	if number > 1 {
		return a.reasons()
	}
	return Reply{Text: "An answer looks like " + a.example() + ". This is the rule:", Rule: a.drawn(a.by, a.by.Name)}
}

func (a resultAsker) solution() Reply {
	details := []string{a.numbered(a.node)}
	if len(a.node.Conditions) > 0 {
		details = append(details, "where "+strings.Join(a.node.Conditions, " and "))
	}
	return Reply{Text: fmt.Sprintf("It is %s, by %s:", quoted(a.asked.solution), inParentheses(a.by)), Details: details}
}
