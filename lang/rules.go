package lang

import (
	"slices"
	"strings"

	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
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
	IsOwn      bool     // it is not from an extended file
}

// Is says whether two rules of one system are the same.
func (r Rule) Is(other Rule) bool { return r.Name == other.Name && r.Conclusion == other.Conclusion }

// A System is a set of rules that defines a language.
type System struct {
	Notes []string // what goes without saying in them
	Words []string // the keywords and the predefined names
	Rules []Rule   // those of typing, then those of evaluation, then any small steps
}

// System is the one that options name, in their notation.
func (l *Language) System(options Options) System {
	writer := l.presentation(options).NewWriter()
	var typing, evaluation, smallSteps []Rule
	for _, r := range writer.System.Rules {
		written := WriteRule(writer, r)
		switch {
		case written.Typing:
			typing = withRule(typing, written, r.Likewise)
		case written.SmallStep:
			smallSteps = withRule(smallSteps, written, r.Likewise)
		default:
			evaluation = withRule(evaluation, written, r.Likewise)
		}
	}
	return System{
		Notes: slices.Clone(writer.System.Notes),
		Words: l.WithWordsOf(options).Words(),
		Rules: slices.Concat(typing, evaluation, smallSteps),
	}
}

// A Construct is a production that a rule file adds, or whose rules it changes.
type Construct struct {
	Sort, Production string
	Keywords         []string
	Rules            []Rule
	IsNew            bool
}

// Constructs lists those of the rule file that options name. All those of a language of its own are new.
func (l *Language) Constructs(options Options) []Construct {
	system := l.rulesIn(options)
	if system == nil {
		return nil
	}
	isUsers := func(span source.Span) bool { return l.IsOwn() || !rules.IsBuiltin(span.File.Name()) }
	writer := l.presentation(options).NewWriter()
	var constructs []Construct
	for _, c := range system.Constructs() {
		added := Construct{Sort: c.Sort, Production: c.Production.Text(), Keywords: c.Keywords, IsNew: isUsers(c.Production)}
		if !added.IsNew && !slices.ContainsFunc(c.Rules, func(r *engine.Rule) bool { return isUsers(r.Span()) }) {
			continue
		}
		for _, r := range c.Rules {
			added.Rules = withRule(added.Rules, WriteRule(writer, r), r.Likewise)
		}
		constructs = append(constructs, added)
	}
	return constructs
}

// WriteRule writes one case.
func WriteRule(writer *derivation.Writer, r *engine.Rule) Rule {
	return Rule{
		Name:       r.Name,
		Typing:     r.Conclusion.Relation.Typing,
		SmallStep:  r.Conclusion.Relation.Role == engine.Transitions,
		Premises:   writer.Premises(r),
		Conclusion: writer.Conclusion(r),
		Conditions: writer.Conditions(r),
		Remark:     r.Remark,
		Added:      r.Added,
		IsOwn:      writer.System.Owns(r.Span()),
	}
}

// withRule adds a rule to a list, or another case to the last rule of that list.
func withRule(rules []Rule, added Rule, isCase bool) []Rule {
	last := len(rules) - 1
	if !isCase || last < 0 || rules[last].Name != added.Name {
		return append(rules, added)
	}
	rules[last].Likewise = append(rules[last].Likewise, added)
	return rules
}

// Scalar writes an integer or a boolean, given as a program prints it, in the notation that the
// options ask for. If they ask for none it gives the text back, whatever the system of rules.
func (c *Context) Scalar(text string) string {
	if c.Notation == "" {
		return text
	}
	return c.presentation().NewWriter().Scalar(text)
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

// Definition is the system that defines the language under some options, even if the machine runs it.
func (l *Language) Definition(options Options) *engine.System {
	if system := l.rulesIn(options); system != nil {
		return system
	}
	return l.front.System()
}

func (l *Language) presentation(options Options) derivation.Presentation {
	return derivation.Presentation{System: l.Definition(options), Notation: derivation.Notation(options.Notation)}
}

func (c *Context) presentation() derivation.Presentation { return c.language.presentation(c.Options) }
