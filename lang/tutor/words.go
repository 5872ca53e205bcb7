package tutor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// How a reply writes code, judgements and rules.

// codeWidth is the length past which code is cut.
const codeWidth = 48

// quoted sets code, or a piece of a rule, apart from the sentence around it.
func quoted(code string) string { return "`" + code + "`" }

func shortened(code string) string { return source.Cut(code, codeWidth) }

func asTyped(answer string) string { return quoted(shortened(strings.ReplaceAll(answer, "`", ""))) }

// code is what the judgement is about.
func (s step) code() string {
	return quoted(s.withOtherSubjects(s.Relation, s.Given, shortened(s.node.Conclusion.Code), s.Writer.Value))
}

func (t *tutor) ruleCode(r *engine.Rule) string {
	return t.withOtherSubjects(r.Conclusion.Relation, r.Conclusion.Given, t.CodeInRule(&r.Conclusion), t.Pattern)
}

// withOtherSubjects is for a relation such as ⊢Times n, bk, where it is not the code that tells which rule applies.
func (t *tutor) withOtherSubjects(relation *engine.Relation, given []term.Term, code string, write func(term.Term) string) string {
	parts := relation.Given[relation.Subject:]
	at := slices.IndexFunc(parts, func(part engine.Part) bool { return t.System.IsCode(part.Sort) })
	if relation.Role != "" || t.System.HidesLabels {
		return code
	}
	var subjects []string
	for i, subject := range given[relation.Subject:] {
		if i == max(at, 0) {
			subjects = append(subjects, code)
		} else if subject != nil {
			subjects = append(subjects, write(subject))
		}
	}
	return strings.Join(subjects, ", ")
}

// goal is the judgement before it is concluded.
func (s step) goal() string {
	return written(s.Judgement(&derivation.Claim{Relation: s.Relation, Given: s.Given}, s.node.Conclusion.Code))
}

func written(judgement derivation.Judgement) string {
	judgement.Code = shortened(judgement.Code)
	return strings.TrimSpace(judgement.String())
}

func (t *tutor) numbered(node *derivation.Node) string {
	return fmt.Sprintf("%d. %s", t.numbers[node], written(node.Conclusion))
}

func (t *tutor) rho() string      { return t.System.Letter(term.Environment) }
func (t *tutor) typedRho() string { return strings.Replace(t.rho(), "ρ", "rho", 1) }

// inParentheses writes the name of a rule as the course does.
func inParentheses(r *engine.Rule) string { return "(" + r.Name + ")" }

func remarkOf(r *engine.Rule) string {
	if r.Remark == "" {
		return ""
	}
	return "The rule remarks: " + r.Remark + "."
}

// drawn is the step's rule as :rules has it, under some name.
func (s step) drawn(name string) *lang.Rule {
	drawn := lang.WriteRule(s.Writer, s.by)
	drawn.Name = name
	drawn.Added = false
	return &drawn
}

func isHidden(condition *engine.Condition) bool { return condition.HasWords && condition.Words == "" }

// condition writes one as a tree does, or as its formula if trees hide it.
func (t *tutor) condition(condition *engine.Condition, meanings engine.Meanings) string {
	return cmp.Or(t.Condition(condition, meanings), t.Filled(condition.Term, meanings))
}

// subjects says what a relation is about, or what a letter stands for, by the name of the relation or of the sort.
var subjects = map[string]string{
	"PROG": "a whole program", "PROGRAM": "a whole program", "LINES": "a whole program",
	"BLOCK": "a block", "CMDS": "a sequence of commands", "DEC": "a declaration", "DEF": "a definition",
	"STAT": "a statement", "EXPAR": "an argument", "LVAL": "a left value", "EXPR": "an expression", "INST": "an instruction",
	"CLASS": "a declaration of classes", "METHOD": "a declaration of methods", "VAR": "a declaration of a variable",
	"IDENT": "a name", "PRIMITIVE": "a primitive", "NUM": "an integer", "REAL": "a real",
}

func about(relation string) string {
	return cmp.Or(subjects[engine.Unprimed(relation)], "a judgement of ⊢"+relation)
}

// constructorOf is inFR for a term inFR(…).
func constructorOf(value term.Term) string {
	if len(term.PartsOf(value)) == 0 || value.Form().IsList {
		return ""
	}
	return strings.TrimSuffix(value.Form().Pieces[0], "(")
}

// captured is the ρ of a closure. It is nil for any other value, and not for a closure of the empty ρ.
func captured(value term.Term) term.Term {
	if value == nil || !engine.IsClosure(value.Form()) {
		return nil
	}
	body, rho := engine.OpenClosure(value)
	if term.IsEmpty(body) { // as for a class
		return nil
	}
	return rho
}

// sortOfFunction says what one is, since its short notation hides that. It is "" for any other value.
func sortOfFunction(value term.Term) string {
	if constructorOf(value) == "⟨" && len(term.PartsOf(value)) == 1 {
		return "That is a primitive, which has no closure."
	}
	if captured(value) == nil {
		return ""
	}
	code, _ := engine.OpenClosure(value)
	body := "an expression"
	if engine.RoutineOf(code).HasBlock {
		body = "a block"
	}
	recursion := "not recursive"
	if engine.IsRecursive(value) {
		recursion = "recursive"
	}
	return fmt.Sprintf("That is an %s: a closure that is %s, and whose body is %s.", constructorOf(value), recursion, body)
}

func operatorOf(t term.Term) string {
	if t == nil {
		return ""
	}
	return t.Form().Operator
}

// has says whether some part of a term passes a test. The term may be nil.
func has(t term.Term, test func(term.Term) bool) bool {
	isFound := false
	term.Walk(t, func(part term.Term) bool {
		isFound = isFound || (part != nil && test(part))
		return !isFound
	})
	return isFound
}

func is[T term.Term](t term.Term) bool {
	_, isOne := t.(T)
	return isOne
}

func isSeries(t term.Term) bool { return operatorOf(t) == engine.Each }

// shares says whether two patterns have a letter in common, other than that of a name or of a state.
func shares(a, b term.Term) bool {
	return has(a, func(t term.Term) bool {
		letter, isLetter := t.(*term.Letter)
		isIt := func(other term.Term) bool { return is[*term.Letter](other) && term.String(other) == letter.String() }
		return isLetter && letter.Sort != term.Ident && !engine.IsState(letter.Sort) && has(b, isIt)
	})
}

// partOf is the first of some sorts on one side of a judgement, or nil.
func partOf(parts []engine.Part, terms []term.Term, sorts ...string) term.Term {
	if i := engine.IndexOf(parts, sorts...); 0 <= i && i < len(terms) {
		return terms[i]
	}
	return nil
}

// valueOf is what a premise or a conclusion gives besides its states, or nil.
func valueOf(j *engine.Judgement) term.Term { return j.Relation.ValueAmong(j.Found) }

// sentences joins those that are not empty.
func sentences(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), " ")
}
