package derivation

import (
	"cmp"
	"slices"
	"strings"

	"apsrepl/lang/browserstack"
	"apsrepl/lang/engine"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// The machine knows its code only by where it stands, and its rules only by name. So the
// text is read again by the grammar of the rule file, and the rule is tried on that term.

// Texts keeps those that have been read.
type Texts struct {
	System func() *engine.System // which is read only when it is needed
	read   map[*source.File]*text
}

// A text is a term, with its parts by where they stand, outermost first. A routine also stands where its body does.
type text struct {
	whole term.Term
	parts map[source.Span][]term.Term
}

func (t *Texts) of(file *source.File) *text {
	if t.read[file] != nil {
		return t.read[file]
	}
	if t.read == nil {
		t.read = map[*source.File]*text{}
	}
	read := &text{parts: map[source.Span][]term.Term{}}
	t.read[file] = read
	program, err := t.System().Parse(file, engine.Programs, engine.Commands, engine.Entries, engine.Expressions)
	if err != nil {
		return read
	}

	read.whole = program.Code
	term.Walk(program.Code, func(code term.Term) bool {
		at := engine.SpanOf(code)
		read.parts[at] = append(read.parts[at], code)
		if parts := term.PartsOf(code); len(parts) > 0 {
			last := term.PlaceOf(parts[len(parts)-1])
			if last != nil && (last.Routine != nil || at.File == nil) { // the x of Int x, y stands for Int x
				read.parts[last.Span] = append(read.parts[last.Span], code)
			}
		}
		return true
	})
	return read
}

// mostDeclarationSteps is never reached: no declaration of a routine or a class evaluates anything.
const mostDeclarationSteps = 1 << 30

// made is the class that is declared at a place, or the closure whose body stands there.
func (t *Texts) made(at source.Span, rho *term.Env) term.Term {
	system := t.System()
	for _, code := range t.of(at.File).parts[at] {
		parts := term.PartsOf(code)
		isRoutine := len(parts) > 0 && engine.SpanOf(code) != at
		if !isRoutine && code.Form().Sort != "Class" {
			continue
		}
		relation := system.Named(strings.ToUpper(code.Form().Sort))
		given := engine.State{Env: rho, Store: &term.Store{}}.Given(relation, code)
		results := system.Derive(relation, given, mostDeclarationSteps)
		if results == nil { // a function of the rules has met its limit
			break
		}
		if extended, isDeclaration := results[0].(*term.Env); isDeclaration {
			return extended.Value
		}
		return results[0]
	}
	return term.Text(andMore)
}

// An explainer tries rules on the nodes of one tree.
type explainer struct {
	*Texts
	bench *engine.Bench
}

// explain finds the case of its rule that each node is an instance of, and what its letters stand for.
func (t explainer) explain(node *Node, isRoot bool) {
	browserstack.Empty()
	c := &node.Claim
	codes := c.Given[c.Relation.Subject:][:1]
	if codes[0] == nil {
		read := t.of(c.subject.Span.File)
		codes = read.parts[c.subject.Span]
		if isRoot && read.whole != nil {
			codes = append(slices.Clip(codes), read.whole)
		}
	}
	t.tryAll(node, slices.Clone(codes))
	for _, premise := range node.Premises {
		t.explain(premise, false)
	}
}

func (t explainer) tryAll(node *Node, codes []term.Term) {
	c := &node.Claim
	for _, code := range codes {
		for _, by := range c.Relation.Cases(node.Rule) {
			c.Given[c.Relation.Subject] = code
			if !slices.Contains(c.Given, nil) && t.try(node, by) {
				c.By = by
				return
			}
		}
	}
}

// try says whether a rule fits a node, as far as that has got. It then tells each premise what the machine could not: its code, and md.
func (t explainer) try(node *Node, by *engine.Rule) bool {
	c := &node.Claim
	var told []Claim
	trial := t.bench.Try(by, c.Given, func(premise *engine.Premise, _ int, given []term.Term) []term.Term {
		if node.Folded || len(told) == len(node.Premises) {
			return nil
		}
		next := node.Premises[len(told)]
		if next.Claim.Relation != premise.Relation || next.Skipped > 0 {
			return nil
		}
		for i, known := range next.Claim.Given {
			given[i] = cmp.Or(known, given[i])
		}
		found := next.Claim.Found
		if slices.Contains(found, nil) {
			found = t.System().Derive(premise.Relation, given, mostDeclarationSteps)
		}
		told = append(told, Claim{Given: given, Found: found})
		return found
	})

	isCutShort := (node.Open || node.Folded) && trial.IsAbout && trial.Miss() == nil
	if !isCutShort && (!trial.Holds || len(told) < len(node.Premises)) {
		return false
	}
	for i, claim := range told {
		node.Premises[i].Claim.Given = claim.Given
		node.Premises[i].Claim.Found = claim.Found
	}
	if trial.Holds && !node.Open && (by.Conditions != nil || by.Restricts()) {
		trial.Assume(by.Conclusion.Found, c.Found)
		c.meanings = new(trial.Meanings)
	}
	return true
}

// A TermOfType gives a type of a checker as the rule file has it. declared gives the code that stands at a place.
type TermOfType func(t machine.Type, declared func(source.Span) term.Term) term.Term

// Context is Γ for a text that takes some names from the machine's ρ. It also gives their bindings.
// A class has its declaration for a type, and so brings along the classes that this names.
func (t *Texts) Context(imports []*machine.Slot, rho *machine.Env, termOf TermOfType) (gamma *term.Env, imported []*term.Env) {
	system := t.System()
	classes := map[string]*machine.Slot{}
	for binding, isVisible := range rho.All() {
		if isVisible && binding.Value.Class() != nil && binding.Slot.Name != "super" {
			classes[binding.Slot.Name] = binding.Slot
		}
	}

	declared := func(at source.Span) term.Term {
		codes := t.of(at.File).parts[at]
		return codes[len(codes)-1]
	}
	gamma = system.InitialTypes()
	needed := slices.Clone(imports)
	for i := 0; i < len(needed); i++ {
		slot := needed[i]
		gamma = gamma.Extend(system.NewName(slot.Name, slot.Span), termOf(slot.Type, declared))
		if i < len(imports) {
			imported = append(imported, gamma)
		}
		term.Walk(gamma.Value, func(part term.Term) bool {
			if name, isName := part.(*term.Name); isName && classes[name.Text] != nil {
				needed = append(needed, classes[name.Text])
				delete(classes, name.Text)
			}
			return true
		})
	}
	return gamma, imported
}
