package engine

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// A Program is a text that has been read by a system's grammar.
type Program struct {
	Code       term.Term
	Typing     *Relation // nil if the system does not type such code
	Evaluation *Relation

	Lines     []int // those on which a breakpoint can stop, in order
	Functions []string
}

// relation is the first that has a role, or nil.
func (s *System) relation(role Role, typing bool) *Relation {
	for _, relation := range s.Relations {
		if relation.Role == role && relation.Typing == typing {
			return relation
		}
	}
	return nil
}

// programs is the relation of a whole program, or nil. If the file names none, that is a sequence, a command or an expression.
func (s *System) programs() *Relation {
	return cmp.Or(s.relation(Programs, false), s.relation(Sequences, false), s.relation(Commands, false), s.relation(Expressions, false))
}

// typingOf is the relation that types what another evaluates, or nil.
func (s *System) typingOf(evaluation *Relation) (typing *Relation) {
	for _, relation := range s.Relations {
		if relation.Typing && relation.Name == evaluation.Name {
			typing = relation
		}
	}
	return typing
}

// Has says whether some relation of evaluation has a role.
func (s *System) Has(role Role) bool { return s.relation(role, false) != nil }

// AroundProgram gives the words before and after its commands, such as begin and end, if a program is no more than that.
func (s *System) AroundProgram() (opening, closing string) {
	sort := s.sortOf(s.programs())
	for _, form := range s.forms {
		if form.Sort == sort && s.roles[sort] == Programs && len(form.Parts) == 1 && len(form.Pieces) == 2 {
			return strings.TrimSpace(form.Pieces[0]), strings.TrimSpace(form.Pieces[1])
		}
	}
	return "", ""
}

// InitialTypes is Γ₀, as the typing rule of a program writes it.
func (s *System) InitialTypes() *term.Env {
	if s.initialTypes == nil {
		return nil
	}
	return s.initialTypes()
}

// TypeOfTopLevel is the one that the typing rule of a program asks of its commands, or nil if any will do.
func (s *System) TypeOfTopLevel() term.Term {
	for _, rule := range s.Rules {
		if rule.Conclusion.Relation != s.relation(Programs, true) || len(rule.Premises) != 1 {
			continue
		}
		if found := rule.Premises[0].Found; len(found) == 1 && len(lettersOf(found...)) == 0 {
			return found[0]
		}
	}
	return nil
}

func (g *Grammar) isSequenceSort(sort string) bool {
	return slices.ContainsFunc(g.forms, func(form *term.Form) bool { return form.Sort == sort && IsSequence(form) })
}

// sortOf is the sort of code that a relation is about: the one with its name, or else that of its subject.
func (s *System) sortOf(relation *Relation) string {
	for _, sort := range s.codeSorts {
		if strings.EqualFold(sort, relation.Name) {
			return sort
		}
	}
	return relation.Given[relation.Subject].Sort
}

// newProgram notes in the code what the debugger needs to know of it.
func (s *System) newProgram(file *source.File, from start, code term.Term) (*Program, *source.Diagnostic) {
	if slices.ContainsFunc(s.ofProgram, func(p *term.Production) bool { return p.Form != nil && p.Form.Operator == byCases }) {
		var err *source.Diagnostic
		code, err = s.desugar(code)
		if err != nil {
			return nil, err
		}
	}
	relation := from.relation
	for _, other := range s.Relations {
		if relation == nil && other.Role != "" && !other.Typing && len(other.choiceFor(code).rules) > 0 {
			relation = other
		}
	}
	if relation == nil {
		return nil, source.Syntax(file.Whole(), "no rule evaluates this at the prompt", "")
	}

	p := &Program{Code: code, Typing: s.typingOf(relation), Evaluation: relation}
	survey := survey{System: s, program: p, stops: map[int]stop{}}
	survey.visit(code, s.sortOf(relation), "")
	for line, stop := range survey.stops {
		stop.place.Line = line
	}
	p.Lines = slices.Sorted(maps.Keys(survey.stops))
	if place := term.PlaceOf(code); place != nil && place.File == nil { // the text is empty
		term.Walk(code, func(t term.Term) bool {
			if place := term.PlaceOf(t); place != nil {
				place.Span = source.Span{File: file}
			}
			return true
		})
	}
	return p, nil
}

// rolesOfSorts gives each sort of code the role of its relation.
func (s *System) rolesOfSorts() map[string]Role {
	roles := map[string]Role{}
	for _, each := range s.Relations {
		if each.Role != "" && each.Role != Transitions {
			roles[s.sortOf(each)] = each.Role
		}
	}
	for _, sort := range s.codeSorts { // an argument is an expression too
		isExpression := func(included string) bool { return roles[included] == Expressions }
		if roles[sort] == "" && slices.ContainsFunc(s.includes(sort), isExpression) {
			roles[sort] = Expressions
		}
	}
	return roles
}

// A survey finds the routines of a program, and where a breakpoint on each line stops.
type survey struct {
	*System
	program *Program
	stops   map[int]stop
}

// A stop is the first command of a line, or else its outermost expression.
type stop struct {
	place     *term.Place
	isCommand bool
}

// visit is for code that stands where the grammar has a sort. A routine takes the name of its declaration, before any of its own.
func (s *survey) visit(code term.Term, sort, declared string) {
	for {
		form := code.Form()
		role := cmp.Or(s.roles[form.Sort], s.roles[sort])
		isCommand := role == Commands || (role == Sequences && form != term.EmptyForm && startsWithWord(form))
		if (isCommand && !IsSequence(form)) || role == Expressions || role == Places {
			s.offer(stop{place: term.PlaceOf(code), isCommand: isCommand})
		}
		body, isRoutine := s.routines[form]
		if isRoutine {
			s.addRoutine(code.(*term.Node), body, declared)
		}

		parts := term.PartsOf(code)
		if len(parts) == 0 {
			return
		}
		last := len(parts) - 1
		if !form.IsList { // the methods of a class all have its name
			declared = ""
		}
		for i, part := range parts[:last] {
			s.visit(part, form.Parts[min(i, len(form.Parts)-1)], declared)
		}
		if name, ok := parts[0].(*term.Name); ok && !isRoutine && s.declares(form.Sort) {
			declared = name.Text
		}
		code = parts[last] // a long sequence is deep on this side
		sort = form.Parts[len(form.Parts)-1]
	}
}

// declares says whether code of a sort gives a new ρ.
func (s *System) declares(sort string) bool {
	return slices.ContainsFunc(s.Relations, func(relation *Relation) bool {
		return relation.Given[relation.Subject].Sort == sort && IndexOf(relation.Found, term.Environment) >= 0
	})
}

func (s *survey) offer(next stop) {
	if next.place == nil { // a function of the file has made it
		return
	}
	line := next.place.Span.Line()
	if best, isTaken := s.stops[line]; !isTaken || (next.isCommand && !best.isCommand) {
		s.stops[line] = next
	}
}

// addRoutine takes the first list for the parameters, or else the part before the body, and a name before them for the routine's.
func (s *survey) addRoutine(node *term.Node, body int, name string) {
	routine := &term.Routine{Name: name, Code: node.Place.Span}
	parameters := slices.IndexFunc(node.Parts[:body], func(part term.Term) bool { return part.Form().IsList })
	if parameters < 0 {
		parameters = max(body-1, 0)
	}
	if own := slices.Index(node.Form().Parts[:parameters], term.Ident); own >= 0 {
		routine.Name = strings.TrimPrefix(name+"."+node.Parts[own].(*term.Name).Text, ".")
		after := term.PlaceOf(node.Parts[parameters-1]).End
		gap := node.Place.File.Text()[after:]
		routine.Code.Start = after + len(gap) - len(strings.TrimLeft(gap, " \t\n"))
	}
	if body > 0 {
		routine.Params = identsOf(node.Parts[parameters], node.Form().Parts[parameters])
	}
	routine.HasBlock = s.roles[node.Form().Parts[body]] != Expressions
	term.PlaceOf(node.Parts[body]).Routine = routine
	if routine.Name != "" {
		s.program.Functions = append(s.program.Functions, routine.Name)
	}
}

// identsOf lists the names in some code of a sort, but for those that stand for a type.
func identsOf(code term.Term, sort string) []*term.Name {
	if name, isName := code.(*term.Name); isName && sort != Types {
		return []*term.Name{name}
	}
	var names []*term.Name
	sorts := code.Form().Parts
	for i, part := range term.PartsOf(code) {
		names = append(names, identsOf(part, sorts[min(i, len(sorts)-1)])...)
	}
	return names
}
