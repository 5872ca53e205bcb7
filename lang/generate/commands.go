package generate

import (
	"slices"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// Commands offers some until so many are accepted, one after another, as if at a prompt. Each may use the
// names of the earlier ones, and of a program that comes before, or nil. If accepts runs them, a program can be long and yet have no error.
func (g *Generator) Commands(dice Dice, before *Program, count int, accepts func(command string) bool) {
	isOther := func(relation *engine.Relation) bool { return !relation.Typing || relation.Role != engine.Commands }
	relations := slices.DeleteFunc(slices.Clone(g.System.Relations), isOther)
	s := g.newSearch(dice, 0)
	gamma := g.System.InitialTypes()
	if before != nil {
		gamma = before.context
	}
	for attempts := 4 * count; attempts > 0 && count > 0; attempts-- {
		relation := draw(dice, relations, func(relation *engine.Relation) int {
			switch {
			case relation.Found[0].Sort != term.Context:
				return 6
			case s.unset != nil:
				return 0
			case s.used[gamma.Name] || gamma.Name.Place == nil:
				return 4
			default: // the last name is to be used first
				return 1
			}
		})
		size := Pick(dice, 0, 0, 1, 2, 4, 6, 10)
		s.refuel(size)
		unset := s.unset
		text, after := s.command(relation, gamma, size)
		if text == "" || !accepts(text) {
			s.unset = Pick(dice, unset, unset, nil)
			continue
		}
		count--
		gamma = after
	}
}

// command gives the text of one, or "", and the Γ that it leaves.
func (s *search) command(relation *engine.Relation, gamma *term.Env, size int) (text string, after *term.Env) {
	sort := relation.Given[relation.Subject].Sort
	code := s.hole(sort)
	to := goal{relation: relation, given: engine.State{Env: gamma}.Given(relation, code)}
	if relation.Found[0].Sort == engine.Types {
		to.wanted = []term.Term{s.System.TypeOfTopLevel()}
	}
	found := s.derive(to, size)
	if found == nil {
		return "", nil
	}
	if declared, isContext := found[0].(*term.Env); isContext {
		gamma = declared
	}
	return strings.TrimSpace(s.write(site{term: resolved(code), sort: sort})), gamma
}
