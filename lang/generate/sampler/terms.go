package sampler

import (
	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// A program of APS as a term of the grammar of full.rules: reading it, and looking into it.

// parse gives the block of a program, with or without its brackets. It is nil if the text has a syntax error.
func parse(text string) term.Term {
	program, err := generatorOf(rules.Full).System.Parse(source.New("", text), engine.Programs)
	if err != nil {
		return nil
	}
	return program.Code
}

// partsOf lists those of t, with the items of a list or a sequence in its place. A name that t declares is not among them.
func partsOf(t term.Term) []term.Term { return appendParts(nil, t) }

func appendParts(list []term.Term, t term.Term) []term.Term {
	parts := term.PartsOf(t)
	if declaredBy(t) != nil {
		parts = parts[1:]
	}
	for _, part := range parts {
		if form := part.Form(); form.IsList || engine.IsSequence(form) || term.IsEmpty(part) {
			list = appendParts(list, part)
		} else {
			list = append(list, part)
		}
	}
	return list
}

// allOf lists t, its partsOf, and theirs, level by level.
func allOf(t term.Term) []term.Term {
	all := []term.Term{t}
	for i := 0; i < len(all); i++ {
		all = appendParts(all, all[i])
	}
	return all
}

// lastOf is the body of a function, the value of a CONST or a SET, or the type of a variable.
func lastOf(t term.Term) term.Term {
	parts := term.PartsOf(t)
	return parts[len(parts)-1]
}

// declaredBy is the name in a declaration or a parameter. Of any other term it is nil.
func declaredBy(t term.Term) *term.Name {
	if sort := t.Form().Sort; sort != "Dec" && sort != "Param" {
		return nil
	}
	return term.PartsOf(t)[0].(*term.Name)
}

// wordOf is the text of a name, or else the keyword of t.
func wordOf(t term.Term) string {
	if name, isName := t.(*term.Name); isName {
		return name.Text
	}
	return term.KeywordOf(t)
}

// applies says whether t is an application of a name.
func applies(t term.Term, name string) bool {
	return isApplication(t) && wordOf(term.PartsOf(t)[0]) == name
}

// isApplication is true of (e e₁ … eₙ).
func isApplication(t term.Term) bool { return t.Form().Sort == "Expr" && wordOf(t) == "" }
