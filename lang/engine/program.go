package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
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

// Tokens turns the words of a text into what the parser reads. Its error is that of a numeral with too many digits.
func (g *Grammar) Tokens(file *source.File, words []syntax.Token) ([]term.Token, *source.Diagnostic) {
	var err *source.Diagnostic
	list := make([]term.Token, len(words))
	for i, word := range words {
		token := &list[i]
		token.Span = word.In(file)
		switch word.Kind {
		case syntax.Name:
			token.Sort = term.Ident
			name := term.NewName(word.Text, &term.Place{Span: token.Span})
			name.IsPredefined = g.names[word.Text] != ""
			token.Term = name
			if name.IsPredefined {
				token.Word = word.Text
			}
		case syntax.Number:
			value, tooLong := machine.ParseInt(word.Text)
			if tooLong != nil {
				value = machine.Int(0)
				err = cmp.Or(err, source.Syntax(token.Span, tooLong.Error(), ""))
			}
			token.Sort = term.Num
			token.Term = &term.Numeral{Value: term.FromBig(value.Big()), Place: &term.Place{Span: token.Span}}
		default:
			token.Word = word.Text
		}
	}
	return list, err
}

// Parse reads a text as the first of some roles that fits. Where several are allowed, as at the prompt, a sequence may end on anything.
func (s *System) Parse(file *source.File, roles ...Role) (*Program, *source.Diagnostic) {
	words, _, err := s.Lexicon.Code(file)
	if err != nil {
		return nil, err
	}
	list, err := s.Tokens(file, words)
	if err != nil {
		return nil, err
	}

	furthest := &term.Failure{At: -1}
	for _, relation := range s.entryRelations(roles) {
		sort := s.sortOf(relation)
		code, failure := s.Parser.Parse(sort, list)
		if failure != nil && failure.Expected != nil && relation.Role == Sequences && failure.At == len(list) && len(list) > 0 {
			code, _ = s.Parser.Parse(sort, closed(list, sort))
		}
		if code != nil {
			return s.newProgram(file, relation, code), nil
		}
		switch {
		case failure.Expected == nil && furthest.Expected != nil, failure.At > furthest.At && (furthest.At < 0 || furthest.Expected != nil):
			furthest = failure
		case failure.At == furthest.At && furthest.Expected != nil:
			furthest.Expected = append(furthest.Expected, failure.Expected...)
		}
	}
	furthest.At = max(furthest.At, 0)
	return nil, explain(furthest, list, file.Whole())
}

// entryRelations lists the evaluation relations of some roles, role by role.
func (s *System) entryRelations(roles []Role) []*Relation {
	var relations []*Relation
	for _, role := range roles {
		for _, relation := range s.Relations {
			isBlock := role == Sequences && !s.isSequenceSort(s.sortOf(relation)) // at the prompt, that is a program
			if relation.Role == role && !relation.Typing && !isBlock {
				relations = append(relations, relation)
			}
		}
	}
	return relations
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

// closed is some tokens with ; ε after them.
func closed(list []term.Token, sort string) []term.Token {
	last := list[len(list)-1]
	end := last.Span
	end.Start = end.End - 1
	list = slices.Clip(list)
	if last.Word != ";" {
		list = append(list, term.Token{Word: ";", Span: end})
	}
	empty := term.Make(term.EmptyForm)
	empty.Place = &term.Place{Span: end}
	return append(list, term.Token{Sort: sort, Term: empty, Span: end})
}

// explain words a failure to read the tokens of some text.
func explain(failure *term.Failure, list []term.Token, text source.Span) *source.Diagnostic {
	at := source.Span{File: text.File, Start: text.End, End: text.End}
	found := "the text ends"
	if failure.At < len(list) {
		at = list[failure.At].Span
		found = "found " + at.Excerpt(source.LongestName)
	} else if len(list) > 0 {
		at.Start = list[len(list)-1].Span.End
		at.End = at.Start
	}

	switch {
	case failure.Refusal != "":
		return source.Syntax(at, failure.Refusal, "")
	case failure.Readings != nil:
		return source.Syntax(at, twoReadings(failure.Readings), "the grammar needs a keyword or brackets to tell them apart")
	case failure.TooHard:
		return source.Syntax(at, "the grammar reads this in too many ways", "give each construct a keyword or brackets of its own")
	}
	var expected []string
	for _, symbol := range failure.Expected {
		name := symbol.Name
		if symbol.IsSort {
			name = describeSort(name)
		}
		if !slices.Contains(expected, name) {
			expected = append(expected, name)
		}
	}
	if expected == nil {
		expected = []string{"nothing more"}
	}
	err := source.Syntax(at, fmt.Sprintf("expected %s, but %s", english.OxfordWordSeries(expected, "or"), found), "")
	err.Incomplete = failure.At == len(list)
	return err
}

// describeSort names a sort in a message. A list or an optional part goes by its item.
func describeSort(sort string) string {
	sort, _, _ = strings.Cut(sort, " ")
	sort = strings.TrimRight(strings.TrimSuffix(sort, separatorSort), "?,;*")
	switch sort {
	case "":
		return "a separator"
	case term.Ident:
		return "a name"
	case term.Num, integers, products, atoms:
		return "an integer"
	case dotsSort:
		return "…"
	case allocation:
		return "an allocation"
	}
	if strings.ContainsAny(sort[:1], "AEIOU") {
		return "an " + sort
	}
	return "a " + sort
}

// newProgram notes in the code what the debugger needs to know of it.
func (s *System) newProgram(file *source.File, relation *Relation, code term.Term) *Program {
	p := &Program{Code: code, Evaluation: relation}
	for _, other := range s.Relations {
		if other.Typing && other.Name == relation.Name {
			p.Typing = other
		}
	}

	survey := survey{System: s, program: p, stops: map[int]stop{}}
	survey.visit(code, s.sortOf(relation), "")
	for line, stop := range survey.stops {
		stop.place.Line = line
	}
	p.Lines = slices.Sorted(maps.Keys(survey.stops))
	if place := term.PlaceOf(code); place != nil && place.File == nil { // the text is empty
		term.Walk(code, func(t term.Term) bool {
			term.PlaceOf(t).Span = source.Span{File: file}
			return true
		})
	}
	return p
}

// rolesOfSorts gives each sort of code the role of its relation.
func (s *System) rolesOfSorts() map[string]Role {
	roles := map[string]Role{}
	for _, each := range s.Relations {
		if each.Role != "" {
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

// visit is for code that stands where the grammar has a sort. A routine with no name takes that of its declaration.
func (s *survey) visit(code term.Term, sort, declared string) {
	for {
		form := code.Form()
		role := cmp.Or(s.roles[form.Sort], s.roles[sort])
		isCommand := role == Commands || (role == Sequences && form != term.EmptyForm && startsWithWord(form))
		if isCommand || role == Expressions {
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
		for i, part := range parts[:last] {
			s.visit(part, form.Parts[min(i, len(form.Parts)-1)], "")
		}
		declared = ""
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
		return relation.Given[relation.Subject].Sort == sort && indexOf(relation.Found, term.Environment) >= 0
	})
}

func (s *survey) offer(next stop) {
	line := next.place.Span.Line()
	if best, isTaken := s.stops[line]; !isTaken || (next.isCommand && !best.isCommand) {
		s.stops[line] = next
	}
}

// addRoutine takes the part before the body for the parameters, and a name before that for the routine's.
func (s *survey) addRoutine(node *term.Node, body int, name string) {
	routine := &term.Routine{Name: name, Code: node.Place.Span}
	parameters := max(body-1, 0)
	if own, ok := node.Parts[0].(*term.Name); ok && parameters > 0 {
		routine.Name = own.Text
		after := term.PlaceOf(node.Parts[parameters-1]).End
		gap := node.Place.File.Text()[after:]
		routine.Code.Start = after + len(gap) - len(strings.TrimLeft(gap, " \t\n"))
	}
	term.Walk(node.Parts[parameters], func(t term.Term) bool {
		if parameter, ok := t.(*term.Name); ok && body > 0 {
			routine.Params = append(routine.Params, parameter)
		}
		return true
	})
	routine.HasBlock = s.roles[node.Form().Parts[body]] != Expressions
	term.PlaceOf(node.Parts[body]).Routine = routine
	if routine.Name != "" {
		s.program.Functions = append(s.program.Functions, routine.Name)
	}
}
