package engine

import (
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/term"
)

// What a system shows of itself, to the prompt and to whoever makes up programs for it.

// Productions lists those of programs.
func (g *Grammar) Productions() []*term.Production { return g.ofProgram }

// NamesOf lists the predefined names of a sort, in order.
func (g *Grammar) NamesOf(sort string) []string {
	if !g.isSortOfNames(sort) {
		return nil
	}
	return slices.DeleteFunc(g.Names(), func(name string) bool { return g.names[name] != sort })
}

// WholeProgram gives its sort, and the relation that types it, if there is one.
func (s *System) WholeProgram() (sort string, typing *Relation) {
	return s.sortOf(s.programs()), s.typingOf(s.programs())
}

// CasesOf lists those of the function that a form applies. It is nil for any other form.
func (s *System) CasesOf(form *term.Form) []*Rule {
	if f := s.reader.functions[form]; f != nil {
		return f.cases
	}
	return nil
}

// Assignment is the first that has a place and an expression. It may be nil.
func (s *System) Assignment() *term.Form {
	for _, rule := range s.Rules {
		if form := rule.Subject().Form(); len(form.Parts) == 2 && rule.assigns() {
			return form
		}
	}
	return nil
}

// IsAssignment says whether some code is a command whose rule writes a cell.
func (s *System) IsAssignment(code term.Term) bool {
	return slices.ContainsFunc(s.Rules, func(rule *Rule) bool { return rule.Subject().Form() == code.Form() && rule.assigns() })
}

func (r *Rule) assigns() bool {
	gives := func(operator string) bool {
		return slices.ContainsFunc(r.Conclusion.Found, func(t term.Term) bool { return t.Form().Operator == operator })
	}
	return r.Conclusion.Relation.Role == Commands && gives(Update) && !gives(Extend)
}

// A Construct is a production of the syntax, with the rules that are about it.
type Construct struct {
	Sort       string
	Production source.Span // as it is written
	Keywords   []string
	Rules      []*Rule
}

// Constructs lists them in the order of the files. One also has the rules of the relations that only serve its own.
func (s *System) Constructs() []Construct {
	var constructs []Construct
	for _, form := range s.forms {
		if s.declared[form].File == nil || form.IsList {
			continue
		}
		served := map[*Relation]bool{}
		for _, rule := range s.Rules {
			for _, premise := range rule.Premises {
				isOwn := premise.Relation.Role == "" && !s.IsCode(premise.Relation.Label)
				served[premise.Relation] = served[premise.Relation] || (isOwn && rule.Subject().Form() == form)
			}
		}
		isOther := func(rule *Rule) bool { return rule.Subject().Form() != form && !served[rule.Conclusion.Relation] }
		rules := slices.DeleteFunc(slices.Clone(s.Rules), isOther)
		keywords := strings.FieldsFunc(strings.Join(form.Pieces, " "), func(r rune) bool { return !syntax.InName(r) })
		constructs = append(constructs, Construct{Sort: form.Sort, Production: s.declared[form], Keywords: keywords, Rules: rules})
	}
	return constructs
}
