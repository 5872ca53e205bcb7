package tutor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/rule"
)

// A result is the one thing to ask of a judgement: its value, or else the change that its own rule makes to ρ, σ or ω.
type result struct {
	question string
	solution string
	pattern  *rule.Term // how the rule writes it
	value    *rule.Term // that it gives, binds or stores, if any
	isPlain  bool       // the rule, the code or the last premise shows it at a glance

	// judge reads an answer. It may also say which part is missing, or wrong.
	judge func(answer string) (Verdict, string)
}

// result says false if the rule only passes on what its premises give.
func (s step) result() (r result, hasOne bool) {
	pattern := s.by.Conclusion.Visible()
	to := s.conclusion.To
	switch {
	case s.conclusion.Value.Is(rule.ClassForm): // the name of a class gives that class
		return result{}, false
	case isValue(pattern.Value) && isValue(s.conclusion.Value) && !s.passesUp() && s.printedLine() == nil:
		return s.value(pattern.Value), !strings.Contains(s.writer.Term(s.conclusion.Value), unknownType)
	case pattern.To.Rho.Is(rule.ExtendForm) && to.Rho.Is(rule.ExtendForm) && to.Rho != s.conclusion.From.Rho:
		return s.binding(pattern.To.Rho), true
	case pattern.To.Sigma.Is(rule.UpdateForm) && to.Sigma.Is(rule.UpdateForm) && pattern.To.Sigma.Operands[0].Variable:
		_, address, value := rule.LastStore(to.Sigma)
		return s.store(pattern.To.Sigma, value, s.namesOfCell(address)), true
	case pattern.To.Sigma.Is(rule.WriteFieldForm) && to.Sigma.Is(rule.WriteFieldForm):
		object, field, value, _ := rule.LastFieldWrite(to.Sigma)
		return s.store(pattern.To.Sigma, value, s.namesOfField(object, field.Text)), true
	case pattern.To.Sigma.Is(rule.RestrictForm) && len(s.Freed(to.Sigma)) > 0:
		return s.freed(pattern.To.Sigma), true
	case s.printedLine() != nil:
		return s.printed(pattern.To.Omega), true
	default:
		return result{}, false
	}
}

// passesUp is true of a command that returns what its premise does, if anything. BOPL has a variety of judgement for that.
func (s step) passesUp() bool {
	return s.by.Conclusion.Value.IsOptional() && s.by.Conclusion.Relation.Variety == ""
}

func (s step) isExpression() bool {
	return slices.Contains([]string{"EXPR", "EXPAR"}, s.by.Conclusion.Relation.Name)
}

func (s step) isLeftValue() bool { return s.by.Conclusion.Relation.Name == "LVAL" }

// unknownType is how a typing writes the cells of an alloc that nothing settles.
const unknownType = "?"

func (s step) value(pattern *rule.Term) result {
	value := s.conclusion.Value
	r := result{
		question: "What is the value of " + s.code() + "?",
		solution: s.writer.Term(value),
		pattern:  pattern,
		value:    value,
		isPlain:  s.isPlainValue(pattern),
		judge:    func(answer string) (Verdict, string) { return s.judgeValue(answer, value) },
	}
	switch {
	case s.by.Kind() == rule.Typing:
		r.question = "What is the type of " + s.code() + "?"
	case s.isLeftValue():
		r.question = "Which address does the left value " + s.code() + " stand for?"
	case !s.isExpression():
		r.question = "What does " + s.code() + " return?"
	}
	return r
}

// isPlainValue is true of a constant, of a numeral, and of a value that the last premise has just given.
func (s step) isPlainValue(pattern *rule.Term) bool {
	if len(s.by.Premises) == 0 {
		return len(s.by.Conditions) == 0 && !s.looksUp()
	}
	last := s.by.Premises[len(s.by.Premises)-1]
	isCommand := !s.isExpression() && s.by.Kind() == rule.Typing
	return pattern.Find(isVariable) == nil || rule.Same(pattern, last.Value) || isCommand
}

// looksUp says whether the rule reads a state, as in ρ(x) or σ(a), and has no premise.
func (s step) looksUp() bool {
	return len(s.by.Premises) == 0 && mentions(s.by, isLookup)
}

func isLookup(t *rule.Term) bool { return t.Is(rule.LookupForm) }

func isVariable(t *rule.Term) bool { return t.Variable }

// mentions says whether a rule's value, or one of its side conditions, has a part that passes a test.
func mentions(r *rule.Rule, test func(*rule.Term) bool) bool {
	has := func(t *rule.Term) bool { return t.Find(test) != nil }
	return has(r.Conclusion.Value) || slices.ContainsFunc(r.Conditions, has)
}

func (s step) binding(pattern *rule.Term) result {
	extended := s.conclusion.To.Rho
	_, name, value := rule.LastBinding(extended)
	base := pattern.Find(isVariable)
	question := fmt.Sprintf("What does %s add to %s?", s.code(), base)
	if addsSeveral := pattern.Operands[0] != base || !pattern.Operands[1].Form.Builds; addsSeveral {
		question = fmt.Sprintf("What is the last binding that %s adds to %s?", s.code(), base)
	}
	return result{
		question: question,
		solution: s.writer.Term(extended.Operands[1]),
		value:    value,
		pattern:  pattern,
		judge: func(answer string) (Verdict, string) {
			return s.judgeEntry(answer, entry{keys: []string{name}, value: value})
		},
	}
}

// namesOfCell gives an address, then the variables that stand for it.
func (s step) namesOfCell(address *rule.Term) []string {
	names := []string{s.writer.Term(address), s.target()}
	for rho := s.conclusion.From.Rho; rho.Is(rule.ExtendForm); rho = rho.Operands[0] {
		_, name, _ := rule.LastBinding(rho)
		bound := rule.Bound(s.conclusion.From.Rho, name)
		if bound.Is(rule.AddressForm) && rule.Same(bound.Operands[0], address) {
			names = append(names, name)
		}
	}
	return names
}

func (s step) namesOfField(object *rule.Term, field string) []string {
	return []string{s.writer.Term(rule.AddressOf(object)) + "." + field, s.writer.Term(object) + "." + field, s.target(), field}
}

// store is a write to a cell or a field, which the student may call by any of some names.
func (s step) store(pattern, value *rule.Term, keys []string) result {
	return result{
		question: fmt.Sprintf("What does %s change in %s?", s.code(), s.System.Letters.Sigma),
		solution: keys[0] + " := " + s.writer.Term(value),
		value:    value,
		pattern:  pattern,
		judge: func(answer string) (Verdict, string) {
			return s.judgeEntry(answer, entry{keys: keys, value: value, isWrite: true})
		},
	}
}

// target is the left side of an assignment: (nth v 0) in SET (nth v 0) 3, and p.n in p.n := 3.
func (s step) target() string {
	code := s.node.Conclusion.Code
	if left, _, isBOPL := strings.Cut(code, " :="); isBOPL {
		return left
	}
	if len(s.node.Premises) == 0 {
		return code
	}
	value := s.node.Premises[0].Conclusion.Code
	return strings.TrimSuffix(strings.TrimPrefix(code, "SET "), " "+value)
}

func (s step) freed(pattern *rule.Term) result {
	blocks := s.Freed(s.conclusion.To.Sigma)
	var ranges []string
	for _, block := range blocks {
		ranges = append(ranges, block.String())
	}
	return result{
		question: fmt.Sprintf("Which addresses does %s free, at the end of %s?", s.writer.Term(pattern), s.code()),
		solution: strings.Join(ranges, ", "),
		pattern:  pattern,
		judge:    func(answer string) (Verdict, string) { return judgeAddresses(answer, blocks) },
	}
}

// printedLine is ω after the rule's own line, if it prints the value of its one premise. Otherwise it is nil.
func (s step) printedLine() *rule.Term {
	if len(s.node.Premises) != 1 { // a whole file of arith prints all its lines at once
		return nil
	}
	for _, condition := range s.conditions {
		if condition.Is("prints _") { // in a system that has no ω
			return rule.Printed(rule.Constant(rule.Value, condition.Operands[0].String()), rule.Nothing)
		}
	}
	premise := s.match.Premises[0].Instance
	before := cmp.Or(premise.To.Omega, s.conclusion.From.Omega)
	after := s.conclusion.To.Omega
	if before == nil || premise.Value == nil || !after.Is(rule.PrintedForm) || rule.Same(before, after) {
		return nil
	}
	return after
}

// printed has no pattern in a system that has no ω.
func (s step) printed(pattern *rule.Term) result {
	omega := s.printedLine()
	line := omega.Operands[0].Text
	value := s.match.Premises[0].Instance.Value
	if value == nil || (value.Is(rule.IntegerForm) && value.Operands[0].Form == nil) {
		value = rule.InN(rule.Constant(rule.Value, line)) // a rule may print another integer than its premise gives
	}
	return result{
		question: "What does " + s.code() + " print?",
		solution: line,
		pattern:  pattern,
		judge:    func(answer string) (Verdict, string) { return s.judgeOutput(answer, omega, value), "" },
	}
}
