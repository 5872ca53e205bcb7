package tutor

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
)

// How a reply writes code, judgements and rules.

// codeWidth is the length past which code is cut.
const codeWidth = 48

// quoted sets code, or a piece of a rule, apart from the sentence around it.
func quoted(code string) string { return "`" + code + "`" }

func (s step) code() string { return quoted(shortened(s.node.Conclusion.Code)) }

func shortened(code string) string { return source.Cut(code, codeWidth) }

// goal is the judgement before it is concluded.
func (s step) goal() string {
	open := s.conclusion
	open.Code = shortened(s.node.Conclusion.Code)
	open.Open = true
	open.Detail = ""
	open.To = rule.Terms{}
	open.Value = nil
	return strings.TrimSpace(s.writer.Judgement(open))
}

// concluded is a node's judgement with what it gives.
func concluded(node *derivation.Node) string {
	judgement := node.Conclusion
	judgement.Code = shortened(judgement.Code)
	return strings.TrimSpace(judgement.String())
}

func (t *tutor) numbered(node *derivation.Node) string {
	return fmt.Sprintf("%d. %s", t.numbers[node], concluded(node))
}

// inParentheses writes the name of a rule as the course does.
func inParentheses(r *rule.Rule) string { return "(" + r.Name + ")" }

// drawn is a rule as :rules has it, under some name.
func (t *tutor) drawn(r *rule.Rule, name string) *lang.Rule {
	return &lang.Rule{
		Name:       name,
		Premises:   t.writer.Judgements(r.Premises),
		Conclusion: t.writer.Judgement(r.Conclusion),
		Conditions: t.writer.Terms(r.Conditions),
		Remark:     r.Remark,
	}
}

// allOf writes some side conditions.
func (t *tutor) allOf(conditions []*rule.Term) string {
	var written []string
	for _, condition := range conditions {
		written = append(written, quoted(t.writer.Term(condition)))
	}
	return strings.Join(written, " and ")
}

// listed joins some words, with a conjunction before the last.
func listed(words []string, conjunction string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
}

// constructorOf is inFR for a term inFR(…).
func constructorOf(value *rule.Term) string {
	name, _, _ := strings.Cut(value.Form.Name, "(")
	return name
}

// sortOfClosure says what a closure is, since its short notation hides that. It is "" for any other value.
func (t *tutor) sortOfClosure(value *rule.Term) string {
	if t.Captured(value) == nil {
		return ""
	}
	constructor := constructorOf(value)
	body := "an expression"
	if strings.HasPrefix(constructor, "inP") {
		body = "a block"
	}
	recursion := "not recursive"
	if strings.HasSuffix(constructor, "R") {
		recursion = "recursive"
	}
	return fmt.Sprintf("That is an %s: a closure that is %s, and whose body is %s.", constructor, recursion, body)
}

// sentences joins those that are not empty.
func sentences(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), " ")
}
