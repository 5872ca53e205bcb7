package lang

import (
	"slices"
	"strings"

	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
	"apsrepl/lang/rule"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
)

// A Rule is an inference rule, in the course's notation.
type Rule struct {
	Name       string
	Typing     bool
	SmallStep  bool // it is one of the small steps of BOPL
	Premises   []string
	Conclusion string
	Conditions []string // its side conditions
	Remark     string   // what explains it
	Likewise   []Rule   // its other cases, which have its name
	Added      bool     // the course's notes do not have it
}

// A System is a set of rules that defines a language.
type System struct {
	Notes []string // what goes without saying in them
	Rules []Rule   // those of typing, then those of evaluation, then any small steps
}

// System is the one that options name, in their notation.
func (l *Language) System(options Options) System {
	presentation := l.presentation(options)
	writer := rule.Writer{Style: presentation.Style(), Uncut: true}
	system := presentation.System
	rules := writtenRules(writer, slices.Concat(system.Typing, system.Evaluation))
	for _, small := range writtenRules(writer, system.SmallSteps) {
		small.SmallStep = true
		rules = append(rules, small)
	}
	return System{Notes: slices.Clone(system.Notes), Rules: rules}
}

// Scalar writes an integer or a boolean, given as a program prints it, in the notation that the
// options ask for. If they ask for none it gives the text back, whatever the system of rules.
func (c *Context) Scalar(text string) string {
	if c.Notation == "" {
		return text
	}
	presentation := c.presentation()
	value := rule.InN(rule.Constant(rule.Value, text))
	switch text {
	case "true":
		value = presentation.System.True
	case "false":
		value = presentation.System.False
	}
	return rule.Writer{Style: presentation.Style(), Uncut: true}.Term(value)
}

func writtenRules(writer rule.Writer, rules []*rule.Rule) []Rule {
	var written []Rule
	for _, r := range rules {
		written = append(written, Rule{
			Name:       r.Name,
			Typing:     r.Kind() == rule.Typing,
			Premises:   writer.Judgements(r.Premises),
			Conclusion: writer.Judgement(r.Conclusion),
			Conditions: writer.Conditions(r),
			Remark:     r.Remarks(),
			Likewise:   writtenRules(writer, r.Likewise),
			Added:      r.Added,
		})
	}
	return written
}

// FindRules gives Options.Rules for the name of a built-in system, or the path of a rule file.
// It is nil for those that the machine runs.
func FindRules(name string, open func(path string) (*source.File, error)) (*engine.System, error) {
	if slices.ContainsFunc(languages, func(l *Language) bool { return strings.EqualFold(name, l.MachineRules()) }) {
		return nil, nil
	}
	return rules.Find(name, open)
}

// rulesIn is the system that some options have the engine run for the language, or nil.
func (l *Language) rulesIn(options Options) *engine.System {
	if options.Rules != nil && Named(options.Rules.Language) == l {
		return options.Rules
	}
	return l.rules
}

func (l *Language) presentation(options Options) derivation.Presentation {
	presentation := derivation.Presentation{Notation: rule.Notation(options.Notation)}
	if system := l.rulesIn(options); system != nil {
		presentation.System = derivation.SystemOf(system)
	} else {
		presentation.System = l.front.System()
	}
	return presentation
}

func (c *Context) presentation() derivation.Presentation { return c.language.presentation(c.Options) }
