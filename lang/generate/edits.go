package generate

import (
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// An edit puts other terms in the places of some terms of a program that has been read, where each is there only once.
type edit map[term.Term]term.Term

// apply also edits the parts of what it puts in.
func (e edit) apply(t term.Term) term.Term {
	if other, isEdited := e[t]; isEdited {
		delete(e, t) // since other may hold t
		defer func() { e[t] = other }()
		return e.apply(other)
	}
	parts := slices.Clone(term.PartsOf(t))
	for i, part := range parts {
		parts[i] = e.apply(part)
	}
	if slices.Equal(parts, term.PartsOf(t)) {
		return t
	}
	return term.Make(t.Form(), parts...)
}

// An editor proposes edits of one program. Many give no program, an ill-typed one, or a larger one: the shrinker sees to that.
type editor struct {
	*Generator
	sites []site // the outer ones first, where most is to be gained
}

// A method proposes edits at one site.
type method func(e *editor, at site) []edit

// methods has the boldest first.
var methods = []method{
	(*editor).withoutCommands,
	(*editor).byInnerTerm,
	(*editor).withBlockOpened,
	(*editor).byLeastTerm,
	(*editor).withoutItem,
	(*editor).withoutDeclaration,
	(*editor).byOtherForm,
	(*editor).byLeaf,
	(*editor).inOtherCommand,
	(*editor).withTypeReplaced,
}

// tailsOf lists a sequence, then its rest, and so on to its end.
func tailsOf(t term.Term) []term.Term {
	tails := []term.Term{t}
	for engine.IsSequence(t.Form()) {
		t = term.PartsOf(t)[1]
		tails = append(tails, t)
	}
	return tails
}

// withoutCommands takes out the whole of a sequence from here, then half of it, and so on down to one command.
func (e *editor) withoutCommands(at site) (edits []edit) {
	tails := tailsOf(at.term)
	for count := len(tails) - 1; count > 0; count /= 2 {
		edits = append(edits, edit{at.term: tails[count]})
		if count == len(tails)-1 && count > 1 { // the last command shows the result
			edits = append(edits, edit{at.term: tails[count-1]})
		}
	}
	return edits
}

// inside lists the nearest terms inside a site that could stand in a place of some sort.
func (e *editor) inside(at site, sort string) (inner []term.Term) {
	const most = 24 // deeper ones come within reach in a later round
	for _, each := range e.sitesOf(at.term, at.sort)[1:] {
		if len(inner) < most && !term.IsEmpty(each.term) && e.holds(sort, each.term.Form()) {
			inner = append(inner, each.term)
		}
	}
	return inner
}

func each(at site, others []term.Term) (edits []edit) {
	for _, other := range others {
		edits = append(edits, edit{at.term: other})
	}
	return edits
}

func (e *editor) byInnerTerm(at site) []edit { return each(at, e.inside(at, at.sort)) }

// withBlockOpened puts the commands of an inner block in the place of the command that holds it.
func (e *editor) withBlockOpened(at site) (edits []edit) {
	if !engine.IsSequence(at.term.Form()) {
		return nil
	}
	for _, block := range e.inside(e.partsOf(at)[0], at.sort) {
		if tails := tailsOf(block); len(tails) > 1 {
			edits = append(edits, edit{at.term: block, tails[len(tails)-1]: term.PartsOf(at.term)[1]})
		}
	}
	return edits
}

// byLeastTerm has the generator fill the site anew, or else all its parts at once, since their types may have to change together.
func (e *editor) byLeastTerm(at site) []edit {
	if len(term.PartsOf(at.term)) == 0 {
		return nil
	}
	whole := e.filled(at, func(s *search) term.Term { return s.hole(at.sort) })
	return append(whole, e.filled(at, func(s *search) term.Term {
		opened := edit{}
		for _, part := range e.partsOf(at) {
			if e.isExpression(part.sort) {
				opened[part.term] = s.hole(part.sort)
			}
		}
		return opened.apply(at.term)
	})...)
}

// filled puts some code that has holes at a site, a few times. They get as little as their types allow.
func (e *editor) filled(at site, code func(*search) term.Term) (edits []edit) {
	const draws = 3
	for number := range draws {
		s := e.newSearch(Seeded(0, number), 0)
		open := code(s)
		if s.fill(edit{at.term: open}.apply(e.sites[0].term), 0) {
			edits = append(edits, edit{at.term: resolved(open)})
		}
	}
	return edits
}

// inOtherCommand moves an expression to a command that needs less around it. Its constants are drawn anew, for the type that that needs.
func (e *editor) inOtherCommand(at site) (edits []edit) {
	if e.isExpression(at.sort) {
		return nil
	}
	for _, other := range e.spellings[at.sort] {
		if len(other.sorts) == 0 || len(other.sorts) != len(other.form.Parts) || !e.isExpression(other.sorts[0]) {
			continue
		}
		for _, part := range e.partsOf(at) {
			edits = append(edits, e.filled(at, func(s *search) term.Term {
				node := term.Make(other.form, e.withoutConstants(part, s))
				for _, sort := range other.sorts[1:] {
					node.Parts = append(node.Parts, s.hole(sort))
				}
				return node
			})...)
		}
	}
	return edits
}

func (e *editor) withoutConstants(at site, s *search) term.Term {
	opened := edit{}
	for _, inner := range e.sitesOf(at.term, at.sort) {
		if name, isName := inner.term.(*term.Name); isName && slices.ContainsFunc(e.constants(), name.Is) {
			opened[name] = s.hole(inner.sort)
		}
	}
	return opened.apply(at.term)
}

// constants lists the predefined names that are no functions, such as true.
func (e *editor) constants() (names []*term.Name) {
	for binding := range e.System.InitialTypes().All() {
		if len(term.PartsOf(binding.Value)) == 0 {
			names = append(names, binding.Name)
		}
	}
	return names
}

// withoutItem takes an item out of a list. A parameter can only go with its argument, and perhaps with that of each call.
func (e *editor) withoutItem(at site) (edits []edit) {
	items := term.PartsOf(at.term)
	if !at.term.Form().IsList {
		return nil
	}
	for i := range items {
		without := func(list term.Term) term.Term {
			return term.Make(list.Form(), slices.Delete(slices.Clone(term.PartsOf(list)), i, i+1)...)
		}
		edits = append(edits, edit{at.term: without(at.term)})
		everywhere := edit{}
		for _, other := range e.sites {
			if other.term.Form().IsList && len(term.PartsOf(other.term)) == len(items) {
				edits = append(edits, edit{at.term: without(at.term), other.term: without(other.term)})
				everywhere[other.term] = without(other.term)
			}
		}
		edits = append(edits, everywhere)
	}
	return edits
}

// withoutDeclaration takes out a command that starts with a name. The later uses of that become a part of the command, or a leaf.
// Or else what they start, such as a call, becomes a term inside the command, such as its body.
func (e *editor) withoutDeclaration(at site) (edits []edit) {
	if !engine.IsSequence(at.term.Form()) {
		return nil
	}
	both := e.partsOf(at)
	parts := term.PartsOf(both[0].term)
	if len(parts) == 0 || parts[0].Form() != term.IdentForm {
		return nil
	}
	later := e.sitesOf(both[1].term, both[1].sort)
	isDeclaration := func(use site) bool { return !e.isExpression(use.sort) }
	if uses := slices.DeleteFunc(e.alike(parts[0], later), isDeclaration); len(uses) > 0 {
		for _, value := range slices.Concat(parts[1:], e.leavesOf(uses[0].sort)) {
			edits = append(edits, with(edit{at.term: both[1].term}, uses, value))
		}
	}
	startsOtherwise := func(call site) bool {
		inner := term.PartsOf(call.term)
		return len(inner) == 0 || call.term.Form().IsList || !term.Equal(inner[0], parts[0])
	}
	if calls := slices.DeleteFunc(later, startsOtherwise); len(calls) > 0 {
		for _, body := range e.inside(both[0], calls[0].sort) {
			edits = append(edits, with(edit{at.term: both[1].term}, calls, body))
		}
	}
	return edits
}

func (e *editor) alike(t term.Term, sites []site) (alike []site) {
	for _, other := range sites {
		if term.Equal(other.term, t) {
			alike = append(alike, other)
		}
	}
	return alike
}

// with gives the same term to several sites.
func with(e edit, sites []site, t term.Term) edit {
	for _, at := range sites {
		e[at.term] = t
	}
	return e
}

// byOtherForm builds another construct from the parts of a site, as FUN from FUN REC, or from a term inside it, as ECHO e.
func (e *editor) byOtherForm(at site) (edits []edit) {
	for _, s := range e.spellings[at.sort] {
		if len(s.sorts) == 0 || len(s.sorts) != len(s.form.Parts) || s.form.IsList || s.form.Operator != "" {
			continue
		}
		var parts []term.Term
		for _, part := range term.PartsOf(at.term) {
			if len(parts) < len(s.sorts) && e.holds(s.sorts[len(parts)], part.Form()) {
				parts = append(parts, part)
			}
		}
		if len(parts) == len(s.sorts) {
			edits = append(edits, edit{at.term: term.Make(s.form, parts...)})
		}
		if len(s.sorts) == 1 {
			for _, inner := range e.inside(at, s.sorts[0]) {
				edits = append(edits, edit{at.term: term.Make(s.form, inner)})
			}
		}
	}
	return edits
}

func (e *editor) byLeaf(at site) []edit { return each(at, e.leavesOf(at.sort)) }

// leavesOf lists the small numbers, the constants and the names that a place of some sort can hold.
func (e *editor) leavesOf(sort string) []term.Term {
	leaves := []term.Term{term.Int(0), term.Int(1), term.Int(-1), term.Int(2)}
	for _, s := range e.spellings[sort] {
		if len(s.form.Parts) == 0 && s.pieces != nil {
			leaves = append(leaves, term.Make(s.form))
		}
	}
	for _, name := range e.constants() {
		if e.isExpression(sort) { // and not where it would be declared
			leaves = append(leaves, name)
		}
	}
	for _, at := range e.sites {
		name, isName := at.term.(*term.Name)
		if isName && !name.IsPredefined && !slices.ContainsFunc(leaves, func(leaf term.Term) bool { return term.Equal(leaf, name) }) {
			leaves = append(leaves, term.NewName(name.Text, nil))
		}
	}
	return slices.DeleteFunc(leaves, func(leaf term.Term) bool { return !e.holds(sort, leaf.Form()) })
}

// withTypeReplaced changes a type wherever it is written, since its places must agree.
func (e *editor) withTypeReplaced(at site) (edits []edit) {
	if at.term.Form().Sort != engine.Types {
		return nil
	}
	for _, plainer := range slices.Concat(e.leavesOf(engine.Types), e.inside(at, engine.Types)) {
		edits = append(edits, with(edit{}, e.alike(at.term, e.sites), plainer))
	}
	for _, value := range e.sites { // a value may have to change with its type
		if !e.isExpression(value.sort) || len(term.PartsOf(value.term)) == 0 || len(term.PartsOf(at.term)) == 0 {
			continue
		}
		edits = append(edits, e.filled(e.sites[0], func(s *search) term.Term {
			plainest := s.drawPart(engine.Types, 0, nil)
			return with(edit{value.term: s.hole(value.sort)}, e.alike(at.term, e.sites), plainest).apply(e.sites[0].term)
		})...)
	}
	return edits
}
