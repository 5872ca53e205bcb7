package derivation

import (
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/rule"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// stepCodeWidth is the length past which the code of a step is cut.
const stepCodeWidth = 56

// A Step is a machine that stands at a mark. It holds until the machine moves.
type Step struct {
	Presentation
	Machine *machine.Machine
	Mark    *machine.Mark
}

func (s Step) verdict() machine.Verdict { return s.Machine.Verdict(s.Mark) }

// Value is what the concluded judgement gives, if it gives a value.
func (s Step) Value() (machine.Value, bool) {
	verdict := s.verdict()
	return verdict.Value, verdict.HasValue
}

// Rule is the one that concludes here. It is nil where a judgement begins.
// A breakpoint on a rule asks at every step, so it makes a verdict only if it must.
func (s Step) Rule() *rule.Rule {
	switch {
	case !s.Mark.Concludes:
		return nil
	case s.Mark.Choose == nil:
		return s.Mark.Rule.Written()
	default:
		return s.verdict().Rule.Written()
	}
}

// OpenRule is the rule that will conclude a judgement that begins here, or nil if several could.
func (s Step) OpenRule() *rule.Rule {
	if s.Mark.Concludes {
		return nil
	}
	return s.Mark.Judgement.Rule.Written()
}

// Judgement writes the judgement with its value, and with ρ, σ and ω as the rules name them:
// primed where the code may change them.
func (s Step) Judgement() string {
	judgement := rule.Judgement{
		Relation: s.Mark.Judgement.Relation.Written(),
		Code:     s.Mark.Judgement.Code(stepCodeWidth),
		From:     stateLetters(s.System.Letters, ""),
		Open:     !s.Mark.Concludes,
	}
	if s.Mark.Concludes {
		s.addResults(&judgement)
	}
	return rule.Writer{Style: s.Style()}.Judgement(adapted(judgement))
}

func stateLetters(letters rule.Letters, prime string) rule.Terms {
	return rule.Terms{
		Rho:   rule.Constant(rule.Environment, letters.Rho+prime),
		Sigma: rule.Constant(rule.Memory, letters.Sigma+prime),
		Omega: rule.Constant(rule.Output, letters.Omega+prime),
	}
}

func (s Step) addResults(judgement *rule.Judgement) {
	primed := stateLetters(s.System.Letters, "′")
	verdict := s.verdict()
	judgement.To = judgement.From
	judgement.Detail = verdict.Detail
	if verdict.HasValue {
		judgement.Value = newValues(s.Presentation).of(verdict.Value)
	} else {
		judgement.To.Rho = primed.Rho
	}
	// The rest of a sequence or loop has not run, and may do anything.
	hasRest := s.Mark.Continues
	if s.Mark.MayWrite || hasRest {
		judgement.To.Sigma = primed.Sigma
	}
	if (s.Mark.MayPrint && !verdict.HasValue) || hasRest {
		judgement.To.Omega = primed.Omega
	}
}

// An EngineStep is a run on the engine that stands at a judgement. It holds until the run moves.
type EngineStep struct {
	Presentation
	Rules *engine.System
	Run   *engine.Run
}

// OpenRule is the rule that will conclude a judgement that begins here, or nil if several could.
func (s EngineStep) OpenRule() *rule.Rule {
	if s.Run.Concludes() {
		return nil
	}
	return sheetOf(s.Rules).openRule(s.Run.Goal())
}

// Judgement writes the judgement with its value, and with ρ, σ and ω as the rules name them: primed where they change.
func (s EngineStep) Judgement() string {
	c := newConverter(sheetOf(s.Rules), s.Presentation)
	c.isAlone = true
	goal := s.Run.Goal()
	shape := c.shapes[goal.Relation]
	found := s.Run.Results()
	if s.Run.Continues() { // the rest of a sequence or loop has not run, and may do anything
		found = slices.Repeat([]term.Term{term.Empty}, len(shape.found))
	}
	code := shape.subject(goal.Given[shape.code]).Code(stepCodeWidth)
	j := rule.Judgement{Relation: shape.Relation, Code: code, Open: !s.Run.Concludes()}
	shape.setGiven(&j, goal.Given, c.value)
	shape.setFound(&j, found, c.value)

	j.From = stateLetters(c.Letters, "")
	j.To = rule.Terms{}
	primed := stateLetters(c.Letters, "′")
	for i, result := range found {
		f := shape.found[i]
		if f >= inValue {
			continue
		}
		letters := primed
		if at := slices.Index(shape.given, f); at >= 0 && goal.Given[at] == result {
			letters = j.From
		}
		j = j.Gives(letters.All()[f])
	}
	return rule.Writer{Style: s.Style()}.Judgement(j)
}
