package sampler

import (
	"iter"
	"slices"
	"strings"

	"apsrepl/lang/generate"
	"apsrepl/lang/term"
)

// A method proposes edits of a program, for one of its terms. Many give a text that is no program, is ill typed,
// or is no smaller: the shrinker sees to that.
type method func(p *program, t term.Term) []generate.Edit

// shrinkingMethods has the boldest first.
func shrinkingMethods() []method {
	return []method{
		withoutCommands,
		withBlocksOpened,
		replacing("Stat", "ECHO 0", "ECHO {Expr}", "ECHO (if {Expr} 1 0)"),
		replacing("Stat", "IF {Expr} {Block} [ ECHO 0 ]", "IF true {Block} [ ECHO 0 ]"),
		replacing("Dec", "VAR {name} int", "CONST {name} int 0", "CONST {name} int 1", "CONST {name} bool true"),
		replacing("Dec", "FUN {name} {Type} {Params} {Expr}", "PROC {name} {VarParams} {Block}"), // without REC
		replacing("Dec", "FUN {name} {Type} {VarParams} {Block}", "FUN {name} {Type} {VarParams} {inner}"),
		replacing("Expr", "{inner}", "(if {inner} 1 0)"),
		withDeclarationInlined,
		withPlainParameter,
		withCallsInlined,
		replacing("Block", "[ ECHO 0 ]", "[ RETURN 0 ]"),
		replacing("Expr", "0", "1", "2", "-1", "true", "false", "(alloc 1)", "(alloc 2)", "[x:int] 0"),
		asOtherName,
		withTypeReplaced,
		replacing("Type", "int", "bool"),
		replacing("Dec", "CONST {name} int {inner}", "FUN {name} int {Params} {inner}", "FUN {name} int {Params} 0"),
	}
}

// A program is one that is being shrunk.
type program struct {
	terms []term.Term               // the outer ones first, where most is to be gained
	uses  map[term.Term][]term.Term // the names that stand for each declaration and parameter
}

func newProgram(tree term.Term) *program {
	p := &program{terms: generate.All(tree), uses: map[term.Term][]term.Term{}}
	p.resolve(tree, nil)
	return p
}

// resolve notes the uses of names in t, and gives the scope of what follows t.
func (p *program) resolve(t term.Term, scope *term.Env) *term.Env {
	if name, isName := t.(*term.Name); isName && scope.Lookup(name) != nil {
		declaration := scope.Lookup(name).Value
		p.uses[declaration] = append(p.uses[declaration], name)
	}
	after := scope
	if name := generate.Declared(t); name != nil {
		after = scope.Extend(name, t)
	}
	if strings.HasSuffix(generate.Word(t), " REC") {
		scope = after
	}
	for _, part := range generate.Parts(t) {
		scope = p.resolve(part, scope)
	}
	if isParameters(t) {
		return scope
	}
	return after
}

func isParameters(t term.Term) bool { return sortOf(t) == "Params" || sortOf(t) == "VarParams" }

// edits yields all that a method proposes.
func (p *program) edits(m method) iter.Seq[generate.Edit] {
	return func(yield func(generate.Edit) bool) {
		for _, t := range p.terms {
			for _, edit := range m(p, t) {
				if !yield(edit) {
					return
				}
			}
		}
	}
}

// sortOf takes for an expression whatever is written like one, and RETURN for a statement.
func sortOf(t term.Term) string {
	switch sort := t.Form().Sort; sort {
	case term.Num, term.Ident, "Arg", "Lval":
		return "Expr"
	case "Cmds":
		return "Stat"
	default:
		return sort
	}
}

// ofSort keeps the terms that are of a sort.
func ofSort(sort string, terms []term.Term) []term.Term {
	return slices.DeleteFunc(slices.Clone(terms), func(t term.Term) bool { return sortOf(t) != sort })
}

// replacing is the method that puts some patterns in the place of each term of a sort.
func replacing(sort string, patterns ...string) method {
	return func(_ *program, t term.Term) []generate.Edit {
		if sortOf(t) != sort {
			return nil
		}
		var edits []generate.Edit
		for _, text := range filled(t, patterns...) {
			edits = append(edits, generate.Edit{t: text})
		}
		return edits
	}
}

// filled gives the texts that some patterns make of t, with each of the fillings of each hole.
func filled(t term.Term, patterns ...string) []string {
	var texts []string
	for _, pattern := range patterns {
		before, rest, hasHole := strings.Cut(pattern, "{")
		if !hasHole {
			texts = append(texts, pattern)
			continue
		}
		hole, after, _ := strings.Cut(rest, "}")
		for _, filling := range fillings(t, hole) {
			texts = append(texts, filled(t, before+generate.Write(filling)+after)...)
		}
	}
	return texts
}

// fillings is the name that t declares, the expressions inside it, or its own parts of a sort.
func fillings(t term.Term, hole string) []term.Term {
	const most = 24 // deeper ones come within reach in a later round
	switch hole {
	case "name":
		return []term.Term{generate.Declared(t)}
	case "inner":
		inner := ofSort("Expr", generate.All(t)[1:])
		return inner[:min(most, len(inner))]
	default:
		return ofSort(hole, generate.Parts(t))
	}
}

// with gives the same text to several terms.
func with(edit generate.Edit, terms []term.Term, text string) generate.Edit {
	for _, t := range terms {
		edit[t] = text
	}
	return edit
}

func without(terms []term.Term) generate.Edit { return with(generate.Edit{}, terms, "") }

// withoutCommands takes out half of a block, then each quarter, and so on down to each command.
// It starts from the end, since a declaration can go only once its uses have gone.
func withoutCommands(p *program, block term.Term) []generate.Edit {
	if sortOf(block) != "Block" {
		return nil
	}
	var edits []generate.Edit
	commands := generate.Parts(block)
	for length := len(commands) / 2; length > 0; length /= 2 {
		for end := len(commands); end >= length; end -= length {
			edits = append(edits, p.withoutUses(commands[end-length:], length))
		}
	}
	// A later use of a name may do as well with an earlier declaration. And two neighbours
	// may only be able to go together, as a SET and the ECHO that needs its cell set.
	for _, length := range []int{1, 2} {
		for end := len(commands); end >= length; end-- {
			edits = append(edits, without(commands[end-length:end]))
		}
	}
	return edits
}

// withoutUses takes out the first few of some commands, with the later ones that use what they declare.
func (p *program) withoutUses(commands []term.Term, count int) generate.Edit {
	edit := generate.Edit{}
	isLost := func(t term.Term) bool {
		_, isEdited := edit[t]
		return isEdited
	}
	for i, command := range commands {
		if i < count || slices.ContainsFunc(generate.All(command), isLost) {
			edit[command] = ""
			with(edit, p.uses[command], "")
		}
	}
	return edit
}

// withBlocksOpened puts the commands of an inner block in the place of the command that holds it.
// It also ends the block there, on those commands or on an ECHO of one of that command's expressions.
func withBlocksOpened(_ *program, block term.Term) []generate.Edit {
	if sortOf(block) != "Block" {
		return nil
	}
	var edits []generate.Edit
	commands := generate.Parts(block)
	for i, command := range commands {
		endingOn := func(text string) generate.Edit { return with(without(commands[i:]), commands[i:i+1], text) }
		for _, inner := range fillings(command, "Block") {
			opened := generate.Edit{}.Commands(inner)
			edits = append(edits, endingOn(opened), generate.Edit{command: opened})
		}
		for _, echo := range filled(command, "ECHO {Expr}", "ECHO (if {Expr} 1 0)") {
			edits = append(edits, endingOn(echo))
		}
	}
	return edits
}

// withDeclarationInlined has a value stand for a name, or makes one CONST of a VAR and a SET.
func withDeclarationInlined(p *program, declaration term.Term) []generate.Edit {
	if sortOf(declaration) != "Dec" {
		return nil
	}
	var edits []generate.Edit
	for _, set := range p.startingWith(declaration) {
		if generate.Word(declaration) == "VAR" && generate.Word(set) == "SET" {
			constant := filled(declaration, "CONST {name} {Type} "+generate.Write(generate.Last(set)))[0]
			edits = append(edits, generate.Edit{declaration: "", set: constant})
		}
	}
	for _, value := range filled(declaration, "{Expr}", "{Params} {Expr}", "0", "1") {
		edits = append(edits, with(generate.Edit{declaration: ""}, p.uses[declaration], value))
	}
	return edits
}

// startingWith lists the terms whose first part is t, or a name that t declares. The inner ones come first.
func (p *program) startingWith(t term.Term) []term.Term {
	var found []term.Term
	for _, each := range slices.Backward(p.terms) {
		parts := term.PartsOf(each)
		if len(parts) > 0 && (parts[0] == t || slices.Contains(p.uses[t], parts[0])) {
			found = append(found, each)
		}
	}
	return found
}

// asOtherName replaces an expression by a name. It also takes out a declaration, whose uses become another name.
func asOtherName(p *program, t term.Term) []generate.Edit {
	const most = 8 // a program with more has bolder cuts left
	var names []string
	for _, each := range p.terms {
		if name := generate.Declared(each); name != nil && !slices.Contains(names, name.Text) {
			names = append(names, name.Text)
		}
	}
	if len(names) > most {
		return nil
	}
	edits := replacing("Expr", names...)(p, t)
	if sortOf(t) == "Dec" {
		for _, name := range names {
			edits = append(edits, with(generate.Edit{t: ""}, p.uses[t], name))
		}
	}
	return edits
}

// withTypeReplaced makes integers of all the values of a type, since its places must agree.
func withTypeReplaced(p *program, t term.Term) []generate.Edit {
	if sortOf(t) != "Type" || generate.Word(t) == "int" {
		return nil
	}
	text := generate.Write(t)
	edit := generate.Edit{}
	for _, other := range p.terms {
		switch {
		case term.Equal(other, t):
			edit[other] = "int"
		case generate.IsAbstraction(other) && strings.Contains(text, "->"):
			edit[other] = "0"
		case generate.Applies(other, "alloc") && text == "(vec int)":
			edit[other] = "0"
		}
	}
	return []generate.Edit{edit}
}

// callsOf gives the parameters of a function, a procedure or an abstraction, and the calls that have as many arguments.
func (p *program) callsOf(routine term.Term) (parameters, calls []term.Term) {
	parts := generate.Parts(routine)
	if i := slices.IndexFunc(parts, isParameters); i >= 0 {
		parts = generate.Parts(parts[i])
	}
	parameters = ofSort("Param", parts)
	if len(parameters) == 0 || isParameters(routine) {
		return nil, nil
	}
	for _, t := range p.startingWith(routine) {
		isCall := generate.IsApplication(t) || generate.Word(t) == "CALL"
		if isCall && len(generate.Parts(t)) == 1+len(parameters) {
			calls = append(calls, t)
		}
	}
	return parameters, calls
}

// withPlainParameter makes a parameter a plain integer, takes its var away, or takes it out. The arguments follow.
func withPlainParameter(p *program, routine term.Term) []generate.Edit {
	var edits []generate.Edit
	parameters, calls := p.callsOf(routine)
	for rank, parameter := range parameters {
		asInteger := generate.Edit{parameter: generate.Declared(parameter).Text + ":int"}
		byValue := generate.Edit{parameter: strings.TrimPrefix(generate.Write(parameter), "var ")}
		dropped := generate.Edit{parameter: ""}
		for _, call := range calls {
			argument := generate.Parts(call)[1+rank]
			asInteger[argument] = "0"
			byValue[argument] = generate.Write(withoutAdr(argument))
			dropped[argument] = ""
		}
		edits = append(edits, asInteger, byValue, dropped)
	}
	return edits
}

func withoutAdr(argument term.Term) term.Term {
	if argument.Form().Sort == "Arg" {
		return generate.Last(argument)
	}
	return argument
}

// withCallsInlined replaces the calls of a routine by its body, with the arguments for the parameters.
func withCallsInlined(p *program, routine term.Term) []generate.Edit {
	parameters, calls := p.callsOf(routine)
	if calls == nil {
		return nil
	}
	body := generate.Last(routine)
	edit := generate.Edit{routine: ""}
	for _, call := range calls {
		arguments := generate.Edit{}
		for rank, argument := range generate.Parts(call)[1:] {
			with(arguments, p.uses[parameters[rank]], edit.Write(withoutAdr(argument)))
		}
		if sortOf(body) == "Block" {
			edit[call] = arguments.Commands(body)
		} else {
			edit[call] = arguments.Write(body)
		}
	}
	return []generate.Edit{edit}
}
