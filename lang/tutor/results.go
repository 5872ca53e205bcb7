package tutor

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// A result is the one thing to ask of a judgement: its value, or else the change that its own rule makes to ρ, σ or ω.
type result struct {
	step
	text, answer string
	example      string    // an answer of the right shape, which gives nothing away
	pattern      term.Term // how the rule writes it; nil for a line, in a system that has no ω
	isPlain      bool      // the rule, the code or the last premise shows it at a glance

	value  term.Term   // that it gives, binds or stores
	keys   []term.Term // the name or the address for that, then what else may stand for it
	before term.Term   // the state that gains the entry
	freed  []*term.Block
	omega  *term.Output // with the line that it prints
}

func (r *result) question() Question {
	if captured(r.value) != nil {
		r.text += fmt.Sprintf(" For a closure, name the %s that it captured.", r.rho())
		r.example = quoted(r.typedRho() + "9")
	}
	readsState := r.looksUp() || has(valueOf(&r.by.Conclusion), isLookup)
	return Question{Number: r.numbers[r.node], Goal: r.goal(), Text: r.text, Rule: r.by.Name, ReadsState: readsState, asker: r}
}

// state gives one that the judgement ends with, as its rule writes it and as it is. Each may be nil.
func (s step) state(sorts ...string) (pattern, found term.Term) {
	return partOf(s.Relation.Found, s.by.Conclusion.Found, sorts...), partOf(s.Relation.Found, s.Found, sorts...)
}

// environment is the ρ or the Γ that the judgement starts from.
func (s step) environment() *term.Env {
	env, _ := partOf(s.Relation.Given, s.Given, term.Environment, term.Context).(*term.Env)
	return env
}

// result is nil if the rule only passes on what its premises give.
func (s step) result() *result {
	r := &result{step: s, omega: s.printedLine(), example: "`9`, `true` or `@9`"}
	value := s.Claim.Value()
	rhoPattern, rho := s.state(term.Environment, term.Context)
	sigmaPattern, sigma := s.state(term.Memory)
	store, _ := sigma.(*term.Store)
	change := s.Change(store)
	switch {
	case constructorOf(value) == "class": // the name of a class gives that class
		return nil
	case term.HasUnknown(value, func(*term.Unknown) bool { return true }): // the cells of an alloc that nothing settles
		return nil
	case r.omega != nil:
		r.text = "What does " + s.code() + " print?"
		r.answer = s.System.Line(r.omega.Last)
		r.pattern, _ = s.state(term.Outputs)
	case value != nil && !s.passesUp():
		r.askValue(valueOf(&s.by.Conclusion), value)
	case operatorOf(rhoPattern) == engine.Extend && rho != term.Term(s.environment()):
		r.askBinding(rhoPattern, rho.(*term.Env))
	case operatorOf(sigmaPattern) == engine.Restrict && len(change.Freed) > 0:
		r.askFreed(sigmaPattern, change.Freed)
	case change.Operator == engine.Update && writesOnce(sigmaPattern):
		r.askWrite(sigmaPattern, change)
	default:
		return nil
	}
	return r
}

// passesUp is true of a command that need not return, and that returns what its premise does, if anything.
func (s step) passesUp() bool {
	pattern := valueOf(&s.by.Conclusion)
	letter, isLetter := pattern.(*term.Letter)
	at := slices.Index(s.by.Conclusion.Found, pattern)
	return at < 0 || (isLetter && letter.Sort != term.Value && s.Relation.Found[at].Optional)
}

func (s step) isExpression() bool { return s.node.Relation == "EXPR" || s.node.Relation == "EXPAR" }

func (r *result) askValue(pattern, value term.Term) {
	r.pattern = pattern
	r.value = value
	r.answer = r.Writer.Value(value)
	r.isPlain = r.isPlainValue(pattern)
	if form := value.Form(); form.Sort == term.Value && form != r.System.Integer && form != r.System.Address && form != r.System.Vector {
		r.example += ", or a value as the rules write it"
	}
	switch {
	case r.Relation.Typing:
		r.text = "What is the type of " + r.code() + "?"
		r.example = "`int` or `int * int -> bool`"
	case r.Relation.Role == engine.Places:
		r.text = "Which address does the left value " + r.code() + " stand for?"
	case r.isExpression():
		r.text = "What is the value of " + r.code() + "?"
	default:
		r.text = "What does " + r.code() + " return?"
	}
}

// isPlainValue is true of a constant, of a numeral, and of a value that the last premise has just given.
func (s step) isPlainValue(pattern term.Term) bool {
	if len(s.by.Premises) == 0 {
		return len(s.node.Conditions) == 0 && !s.looksUp()
	}
	last := valueOf(&s.by.Premises[len(s.by.Premises)-1].Judgement)
	isCommand := !s.isExpression() && s.Relation.Typing
	return isCommand || !has(pattern, is[*term.Letter]) || (last != nil && term.String(pattern) == term.String(last))
}

// looksUp says whether the rule reads a state, as in ρ(x) or σ(a), and has no premise.
func (s step) looksUp() bool { return len(s.by.Premises) == 0 && s.mentions(isLookup) }

func isLookup(t term.Term) bool {
	form := t.Form()
	return form.Operator != "" && (form.Sort == term.Value || form.Sort == "Type") && slices.ContainsFunc(form.Parts, engine.IsState)
}

// mentions says whether the rule's value, or one of its side conditions, has a part that passes a test.
func (s step) mentions(test func(term.Term) bool) bool {
	isIn := func(condition *engine.Condition) bool { return has(condition.Term, test) }
	return has(valueOf(&s.by.Conclusion), test) || slices.ContainsFunc(s.by.Conditions, isIn)
}

func (r *result) askBinding(pattern term.Term, extended *term.Env) {
	r.pattern = pattern
	r.value = extended.Value
	r.keys = []term.Term{extended.Name}
	r.before = extended.Older
	r.answer = r.Binding(extended)
	r.example = "`k = 9` or `k = @9`"
	if r.Relation.Typing {
		r.example = "`k : int`"
	}

	rho := term.PartsOf(pattern)[0]
	added := term.PartsOf(term.PartsOf(pattern)[1])
	form := "What does %s add to %s?"
	if len(added) > 1 || isSeries(added[0]) || operatorOf(rho) == engine.Extend {
		form = "What is the last binding that %s adds to %s?"
	}
	for operatorOf(rho) == engine.Extend {
		rho = term.PartsOf(rho)[0]
	}
	r.text = fmt.Sprintf(form, r.code(), r.Pattern(rho))
}

// writesOnce is true of σ[a := v], and of a function of the rule file that is given a field and its value.
func writesOnce(pattern term.Term) bool {
	if operatorOf(pattern) == engine.Update {
		return is[*term.Letter](term.PartsOf(pattern)[0])
	}
	return operatorOf(pattern) != "" && slices.Contains(pattern.Form().Parts, term.Ident)
}

var fieldForm = &term.Form{Pieces: []string{"", ".", ""}}

// askWrite is about a cell or a field, which the student may call by its address, by a variable, or as the code does.
func (r *result) askWrite(pattern term.Term, change engine.Change) {
	r.pattern = pattern
	r.value = change.After.Get(change.Address.At)
	r.keys = []term.Term{change.Address}
	r.before = change.Before
	for binding := range r.environment().All() {
		if r.fits(change.Address, binding.Value) && r.environment().Lookup(binding.Name) == binding {
			r.keys = append(r.keys, binding.Name)
		}
	}
	if at := slices.Index(pattern.Form().Parts, term.Ident); at >= 0 {
		filled := term.PartsOf(r.try(r.by).Fill(pattern, nil))
		object := term.PartsOf(r.value)[0]
		r.keys = []term.Term{term.Make(fieldForm, change.Address, filled[at]), term.Make(fieldForm, object, filled[at]), filled[at]}
		r.value = filled[at+1]
	}
	code := r.Given[r.Relation.Subject]
	if pieces := code.Form().Pieces; len(pieces) == 3 && (pieces[0] == "SET " || pieces[1] == " := ") {
		r.keys = append(r.keys, term.PartsOf(code)[0])
	}
	r.text = fmt.Sprintf("What does %s change in %s?", r.code(), r.System.Letter(term.Memory))
	if has(pattern, isSeries) {
		r.text = fmt.Sprintf("What is the last write that %s makes in %s?", r.code(), r.System.Letter(term.Memory))
	}
	r.answer = r.Writer.Value(r.keys[0]) + " := " + r.Writer.Value(r.value)
	r.example = "`@9 := 9`"
}

func (r *result) askFreed(pattern term.Term, blocks []*term.Block) {
	var ranges []string
	for _, block := range blocks {
		ranges = append(ranges, derivation.WriteBlock(block))
	}
	r.pattern = pattern
	r.freed = blocks
	r.text = fmt.Sprintf("Which addresses does %s free, at the end of %s?", r.Pattern(pattern), r.code())
	r.answer = strings.Join(ranges, ", ")
	r.example = "`@8, @9`"
}

// printedLine is ω after the rule's own line, if it prints on the strength of its one premise. Otherwise it is nil.
func (s step) printedLine() *term.Output {
	if len(s.node.Premises) != 1 || s.node.Premises[0].Claim.Value() == nil {
		return nil
	}
	premise := s.node.Premises[0].Claim
	_, found := s.state(term.Outputs)
	after, _ := found.(*term.Output)
	given, _ := partOf(s.Relation.Given, s.Given, term.Outputs).(*term.Output)
	passed, _ := partOf(premise.Relation.Found, premise.Found, term.Outputs).(*term.Output)
	if after.Len() > max(given.Len(), passed.Len()) {
		return after
	}
	for _, condition := range s.by.Conditions {
		if operatorOf(condition.Term) == "prints" { // in a system that has no ω
			return &term.Output{Last: s.try(s.by).Fill(term.PartsOf(condition.Term)[0], nil)}
		}
	}
	return nil
}
