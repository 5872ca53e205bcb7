package generate

import (
	"fmt"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// A program of APS as a term of the grammar of full.rules: reading it, looking into it, and writing it out.

// Parse gives the block of a program, with or without its brackets. It is nil if the text has a syntax error.
func Parse(text string) term.Term {
	grammar := rules.FullGrammar()
	file := source.New("", text)
	words, _, _ := grammar.Lexicon.Code(file)
	tokens, _ := grammar.Tokens(file, words)
	block, _ := grammar.Parser.Parse("Prog", tokens)
	return block
}

// Parts lists those of t, with the items of a list or a sequence in its place. A name that t declares is not among them.
func Parts(t term.Term) []term.Term { return appendParts(nil, t) }

func appendParts(list []term.Term, t term.Term) []term.Term {
	parts := term.PartsOf(t)
	if Declared(t) != nil {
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

// All lists t, its Parts, and theirs, level by level.
func All(t term.Term) []term.Term {
	all := []term.Term{t}
	for i := 0; i < len(all); i++ {
		all = appendParts(all, all[i])
	}
	return all
}

// Last is the body of a function, the value of a CONST or a SET, or the type of a variable.
func Last(t term.Term) term.Term {
	parts := term.PartsOf(t)
	return parts[len(parts)-1]
}

// Declared is the name in a declaration or a parameter. Of any other term it is nil.
func Declared(t term.Term) *term.Name {
	if sort := t.Form().Sort; sort != "Dec" && sort != "Param" {
		return nil
	}
	return term.PartsOf(t)[0].(*term.Name)
}

// Word is the text of a name, or else the keyword of t.
func Word(t term.Term) string {
	if name, isName := t.(*term.Name); isName {
		return name.Text
	}
	return term.KeywordOf(t)
}

// Applies says whether t is an application of a name.
func Applies(t term.Term, name string) bool {
	return IsApplication(t) && Word(term.PartsOf(t)[0]) == name
}

// IsApplication is true of (e e₁ … eₙ).
func IsApplication(t term.Term) bool { return t.Form().Sort == "Expr" && Word(t) == "" }

// An Edit gives some terms of a program another text. With an empty one, a command or an item of a list is left out.
type Edit map[term.Term]string

// Write gives t on one line.
func Write(t term.Term) string { return Edit{}.Write(t) }

// Write gives t on one line, as it is after the edit.
func (e Edit) Write(t term.Term) string {
	if text, isEdited := e[t]; isEdited {
		return text
	}
	form := t.Form()
	switch {
	case form == term.EmptyForm:
		return ""
	case form == term.IdentForm:
		return Word(t)
	case form == term.NumForm:
		return fmt.Sprint(term.Integer(t))
	case form.IsList:
		return e.join(term.PartsOf(t), form.Separator)
	case form.Sort == "Block":
		return "[ " + e.Commands(t) + " ]"
	}

	text := form.Pieces[0]
	for i, part := range term.PartsOf(t) {
		text = strings.TrimSpace(text+e.Write(part)) + form.Pieces[i+1]
	}
	if form.Sort == "Param" && strings.Contains(text, "@") { // the grammar reads var x:t as x:@t
		return "var " + strings.Replace(text, "@", "", 1)
	}
	return text
}

// Commands writes what is between the brackets of a block.
func (e Edit) Commands(block term.Term) string { return e.join(Parts(block), "; ") }

func (e Edit) join(items []term.Term, separator string) string {
	var texts []string
	for _, item := range items {
		if text := e.Write(item); text != "" {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, separator)
}

// Layout writes a program with one command on a line.
func Layout(program term.Term) string { return onLines(program, "") + "\n" }

// onLines writes a block whose opening bracket stands after an indent.
func onLines(block term.Term, indent string) string {
	indent += "  "
	var commands []string
	for _, command := range Parts(block) {
		commands = append(commands, fitted(command, indent))
	}
	return "[ " + strings.Join(commands, ";\n"+indent) + " ]"
}

// fitted writes a command on one line or, if that is too long, with its blocks on lines of their own.
func fitted(command term.Term, indent string) string {
	const lineWidth = 76
	line := Write(command)
	if len(indent)+len(line) <= lineWidth {
		return line
	}
	indent += "  "
	edit := Edit{}
	for _, part := range Parts(command) {
		if part.Form().Sort == "Block" {
			edit[part] = "\n" + indent + onLines(part, indent)
		}
	}
	return strings.ReplaceAll(edit.Write(command), " \n", "\n")
}
