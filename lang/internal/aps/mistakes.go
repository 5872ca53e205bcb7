package aps

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

// forms shows how each command is written.
var forms = map[string]string{
	"CONST": "CONST x int 3", "VAR": "VAR x int", "ECHO": "ECHO (add x 1)", "SET": "SET x (add x 1)",
	"FUN": "FUN f int [x:int, y:bool] body", "PROC": "PROC p [x:int, var y:int] [ commands ]",
	"IF": "IF test [ commands ] [ commands ]", "WHILE": "WHILE test [ commands ]",
	"CALL": "CALL p 1 (adr x)", "RETURN": "RETURN (add x 1)",
}

// habits maps other languages' words to the keyword of APS.
var habits = map[string]string{
	"print": "ECHO", "printf": "ECHO", "println": "ECHO", "print_int": "ECHO", "writeln": "ECHO", "write": "ECHO", "puts": "ECHO",
	"let": "CONST", "val": "CONST", "define": "CONST", "constant": "CONST",
	"def": "FUN", "function": "FUN", "func": "FUN", "fonction": "FUN", "procedure": "PROC",
	"integer": "int", "nat": "int", "long": "int", "entier": "int", "boolean": "bool", "unit": "void",
}

// operators gives the APS for what other languages write between two operands.
var operators = map[string]string{
	"+": "(add a b)", "-": "(sub a b)", "*": "(mul a b)", "/": "(div a b)", "%": "(sub a (mul b (div a b)))",
	"<": "(lt a b)", ">": "(lt b a)", "<=": "(not (lt b a))", ">=": "(not (lt a b))",
	"=": "(eq a b)", "==": "(eq a b)", "!=": "(not (eq a b))", "<>": "(not (eq a b))",
	"&&": "(and a b)", "&": "(and a b)", "and": "(and a b)", "||": "(or a b)", "|": "(or a b)", "or": "(or a b)", "!": "(not a)",
}

var assignments = []string{"=", ":=", "<-"}

// explain words a syntax error. The first explanation that fits wins, so the
// more particular ones come first.
func explain(f *syntax.Failure) *source.Diagnostic {
	for _, try := range []func(*syntax.Failure) *source.Diagnostic{
		foreignWord, misplacedName, badParameter,
		func(f *syntax.Failure) *source.Diagnostic { return f.WrongKeyword(habits) },
		notACommand, foreignSymbol, badType, missingBlock, missingSeparator,
		(*syntax.Failure).Unbalanced, missingParentheses,
	} {
		if err := try(f); err != nil {
			return err
		}
	}
	wanted := []syntax.Wanted{{Sample: "ECHO", What: "a command"}, {Sample: "0", What: "an expression"}, {Sample: "int", What: "a type"}}
	if !f.Accepts("0") {
		wanted = append(wanted, syntax.Wanted{Sample: "x", What: "a name"}, syntax.Wanted{Sample: "[", What: `"["`})
	}
	for _, symbol := range []string{":", ",", ";", "->", ")", "]"} {
		wanted = append(wanted, syntax.Wanted{Sample: symbol, What: `"` + symbol + `"`})
	}
	hint := "a command starts with " + strings.Join(commandKeywords, ", ")
	if keyword := current(f); keyword != "" {
		hint = "the form is " + forms[keyword]
	}
	return f.Expected(hint, wanted...)
}

// current is the keyword of the command being read, or "" between two commands.
func current(f *syntax.Failure) string {
	if offset, found := f.Back(commandKeywords...); found && !f.Accepts("ECHO") {
		return f.Text(offset)
	}
	return ""
}

// foreignWord: the then, else, do and for of other languages.
func foreignWord(f *syntax.Failure) *source.Diagnostic {
	for offset := 0; offset >= -1; offset-- {
		switch word := f.Text(offset); strings.ToLower(word) {
		case "then", "else", "elif", "alors", "sinon":
			return f.Error(offset, "APS has no "+word, "remove it: "+forms["IF"])
		case "do", "done":
			return f.Error(offset, "APS has no "+word, "remove it: "+forms["WHILE"])
		case "begin", "end":
			if f.Accepts("[") || f.Accepts("]") {
				return f.Error(offset, "APS has no "+word, "a block is written [ commands ]")
			}
		case "for", "repeat":
			return f.Error(offset, "APS has no "+word, "the only loop is "+forms["WHILE"])
		case "lambda":
			return f.Error(offset, "APS has no "+word, "an anonymous function is written [x:int] body")
		}
	}
	return nil
}

// misplacedName: VAR int x, int x, REC FUN, or a keyword used as a name.
func misplacedName(f *syntax.Failure) *source.Diagnostic {
	declaring := f.Is(-1, "VAR", "CONST", "FUN", "PROC", "REC")
	switch keyword := current(f); {
	case declaring && f.Is(0, typeKeywords...) && f.Token(1).Kind == syntax.Name:
		keyword = strings.TrimSpace(keyword + " " + map[bool]string{true: "REC"}[f.Is(-1, "REC")])
		return f.Error(0, "the name comes before the type", fmt.Sprintf("%s %s %s", keyword, f.Text(1), f.Text(0)))
	case declaring && f.Is(0, "("):
		return f.Error(0, "the name comes before the type", "the form is "+forms[keyword])
	case f.Is(0, typeKeywords...) && f.Token(1).Kind == syntax.Name && f.Accepts("ECHO"):
		return f.Error(0, "a declaration starts with its keyword", fmt.Sprintf("VAR %s %s", f.Text(1), f.Text(0)))
	case f.Is(0, "REC") && f.Accepts("ECHO"):
		return f.Error(0, "REC comes after FUN or PROC", "FUN REC f …, or PROC REC p …")
	case declaring && f.Token(0).Kind == syntax.Keyword:
		return f.Error(0, f.Text(0)+" is a keyword, so it cannot be a name", "choose another name")
	}
	return nil
}

// badParameter: [int x], [x int], [x, y], [x:int y:int], (x:int).
func badParameter(f *syntax.Failure) *source.Diagnostic {
	keyword := current(f)
	if keyword != "FUN" && keyword != "PROC" && !f.Accepts(",") {
		return nil
	}
	const form = "parameters are written [x:int, y:bool]"
	switch {
	case f.Is(0, typeKeywords...) && f.Is(-1, "[", ",") && f.Token(1).Kind == syntax.Name:
		return f.Error(0, "a parameter's name comes before its type", f.Text(1)+":"+f.Text(0))
	case f.Is(0, "VAR") && f.Mends(0, "var"):
		return f.Error(0, "VAR is in the wrong case here", "write var")
	case f.Is(-1, "var") && f.Token(0).Kind == syntax.Name:
		return f.Error(0, "parameter "+f.Text(0)+" needs a colon and its type", "var "+f.Text(0)+":int")
	case f.Accepts(":") && !f.AtEnd():
		return f.Error(-1, "parameter "+f.Text(-1)+" needs a colon and its type", form)
	case f.Token(0).Kind == syntax.Name && f.Accepts(","):
		return f.Error(0, "a comma is missing before "+f.Text(0), form)
	case keyword == "FUN" && f.Is(0, "[") && f.Accepts("int") && f.Is(-2, "FUN", "REC"):
		return f.Error(0, "the type of the result is missing", fmt.Sprintf("FUN %s int [ … ], or PROC for no result", f.Text(-1)))
	case keyword == "PROC" && f.Is(0, typeKeywords...) && f.Is(-2, "PROC", "REC"):
		return f.Error(0, "a PROC has no result type", "remove it: "+forms["PROC"])
	case f.Is(0, "(") && f.Accepts("[") && !f.Is(-1, "]"), f.Is(-1, "(") && f.Is(1, ":") && f.Is(-3, "FUN", "REC"):
		return f.Error(map[bool]int{false: -1}[f.Is(0, "(")], "parameters go in square brackets", form)
	case f.Is(-1, "[") && f.Is(0, commandKeywords...):
		return f.Error(-1, "the parameters are missing before the body", "write [] if there are none: "+forms[keyword])
	}
	return nil
}

// notACommand: x = 3, p(1), or an expression where a command is due.
func notACommand(f *syntax.Failure) *source.Diagnostic {
	name := 0
	if f.Token(-2).Text == "" && f.Token(-1).Kind == syntax.Name {
		name = -1 // at the start it was read as an expression
	} else if !f.Accepts("ECHO") {
		return nil
	}
	switch isName := f.Token(name).Kind == syntax.Name; {
	case isName && f.Is(name+1, assignments...):
		return f.Error(name+1, "an assignment is written with SET", "SET "+f.Text(name)+" value")
	case isName && name == 0 && !f.Is(1, ";", "]", ""):
		return f.Error(0, f.Text(0)+" does not start a command", "CALL "+f.Text(0)+" … for a procedure, SET "+f.Text(0)+" … for a variable")
	case name == 0 && (isName || f.Is(0, "(") || f.Token(0).Kind == syntax.Number):
		return f.Error(0, "expected a command, but this is an expression", "ECHO prints it, and RETURN makes it the result of a FUN; a procedure is called as CALL p 1")
	case name == 0 && f.Is(0, "["):
		return f.Error(0, "a block cannot stand alone as a command", "remove its brackets, or write IF true [ … ] []")
	}
	return nil
}

// foreignSymbol: punctuation that APS does not have, or not there.
func foreignSymbol(f *syntax.Failure) *source.Diagnostic {
	keyword, symbol := current(f), f.Text(0)
	opener, inside := f.Opener()
	inParentheses := inside && f.Is(opener, "(")
	declaring := f.Is(-2, "SET", "CONST", "VAR", "FUN", "REC") || f.Is(-1, typeKeywords...) || f.Is(-1, "]") && keyword == "FUN"
	switch {
	case f.Is(0, "{", "}"):
		return f.Error(0, "a block goes in square brackets", "write [ and ]")
	case f.Is(0, "'", "-", "?", "$") && f.Is(-2, "CONST", "VAR", "FUN", "PROC", "REC") && f.Span(-1).End == f.Span(0).Start:
		return f.Error(0, "a name cannot hold "+symbol, "use letters, digits and _")
	case f.Is(0, "-") && f.Accepts("0") && f.Span(0).End == f.Span(1).Start && !f.Is(-1, "("):
		return f.Error(0, "a minus sign goes only before digits", "write (sub 0 x)")
	case f.Is(0, `"`, "'", "“", "«", "‘"):
		return f.Error(0, "APS has no strings", "ECHO prints integers only")
	case f.Is(0, ".") && f.Token(-1).Kind == syntax.Number:
		return f.Error(0, "APS has only integers", "remove the decimals")
	case keyword == "VAR" && f.Accepts(";") && (f.Is(0, assignments...) || f.Is(0, "(", "true", "false") || f.Token(0).Kind == syntax.Number):
		return f.Error(0, "VAR takes no initial value", "VAR x int; SET x 0")
	case !inParentheses && keyword != "" && (f.Is(0, ":") || f.Is(0, assignments...) && (declaring || keyword == "SET" && f.Accepts("0"))):
		return f.Error(0, fmt.Sprintf("%s is written without %s", keyword, symbol), "remove it: "+forms[keyword])
	case f.Is(0, ",") && f.Is(-2, "VAR"):
		return f.Error(0, "VAR declares one variable", "VAR x int; VAR y int")
	case f.Is(0, ",") && f.Accepts("0"):
		return f.Error(0, "arguments are separated by spaces, not commas", "(f a b), or CALL p a b")
	case f.Is(0, ",") && f.Accepts(";"):
		return f.Error(0, "commands are separated by ;", "write ;")
	case f.Is(0, "[") && f.Token(-1).Kind == syntax.Name && f.Span(-1).End == f.Span(0).Start && f.Token(1).Kind != syntax.Keyword:
		return f.Error(0, "a vector is indexed with nth", fmt.Sprintf("(nth %s %s)", f.Text(-1), f.Text(1)))
	case operators[symbol] != "" && !f.Is(-1, typeKeywords...) && !(f.Token(0).Kind == syntax.Keyword && f.Is(-1, commandKeywords...)):
		return f.Error(0, "an operator comes first, in parentheses, and has a name", "write "+operators[symbol])
	case f.Is(0, ";") && f.Is(-1, "]") && !inside && !f.Accepts("["):
		return f.Error(0, "nothing may follow the program's closing ]", "remove this ;")
	}
	return nil
}

// badType: an unknown type, or one without its parentheses.
func badType(f *syntax.Failure) *source.Diagnostic {
	const types = "the types are int, bool, (vec t) and (t1 * t2 -> t)"
	switch {
	case f.Is(0, "vec") && f.Accepts("int"):
		return f.Error(0, "a vector type needs parentheses", "(vec int)")
	case f.Is(-1, "vec") && f.Is(0, typeKeywords...):
		return f.Error(-1, "a vector type needs parentheses", "(vec int)")
	case f.Is(0, "->", "*") && f.Is(-1, "int", "bool", ")") && !f.Accepts(")"):
		return f.Error(0, "a function type needs parentheses", "(int * int -> int)")
	case f.Is(0, "->") && f.Is(-2, "->"):
		return f.Error(0, "a function type has one arrow", "(int * int -> int) takes two arguments, and (int -> (int -> int)) one at a time")
	case f.Is(-1, "[") && f.Is(0, typeKeywords...):
		return f.Error(-1, "a type has no square brackets", types)
	case f.Is(0, ",") && f.Accepts("->"):
		return f.Error(0, "the types of the parameters are separated by *", "(int * int -> int)")
	case f.Is(0, ")") && f.Accepts("->"):
		return f.Error(0, "parentheses in a type are for functions and vectors only", types)
	case f.Token(0).Kind == syntax.Name && f.Accepts("int"):
		return f.Error(0, f.Text(0)+" is not a type", types)
	case f.Is(-3, "CONST") && f.Token(-1).Kind == syntax.Name && !slices.Contains(builtinNames, f.Text(-1)) &&
		f.Token(0).Kind != syntax.Keyword && f.Mends(-1, "int"):
		return f.Error(-1, f.Text(-1)+" is not a type", types)
	}
	return nil
}

// missingBlock: an IF with one arm, or a body without brackets.
func missingBlock(f *syntax.Failure) *source.Diagnostic {
	keyword := current(f)
	if keyword == "FUN" && f.Is(-1, "]") && f.Is(0, commandKeywords...) && f.Accepts("0") {
		return f.Error(0, "the body of a FUN is an expression, or a block in square brackets", "write the expression alone, or [ RETURN … ]")
	}
	if !slices.Contains([]string{"IF", "WHILE", "PROC"}, keyword) || !f.Accepts("[") || f.Accepts("0") {
		return nil
	}
	if f.Is(0, ";") && f.Is(1, "[") {
		return f.Error(0, "no ; goes before a block of "+keyword, "remove it")
	}
	if keyword == "IF" && f.Is(-1, "]") {
		at, _ := f.Back("IF")
		return f.Error(at, "this IF has only one of its two blocks", "add the second, [] if it has nothing to do: "+forms["IF"])
	}
	if f.Is(0, commandKeywords...) {
		return f.Error(0, "the body of "+keyword+" goes in square brackets", forms[keyword])
	}
	return nil
}

func missingSeparator(f *syntax.Failure) *source.Diagnostic {
	if !f.Accepts(";") || f.Accepts(",") {
		return nil
	}
	switch {
	case f.Is(0, commandKeywords...):
		return f.Error(0, "a ; is missing before "+f.Text(0), fmt.Sprintf("add ; after the %s of line %d", f.Text(-1), f.Span(-1).Line()))
	case f.Is(0, "[") && f.Is(-1, "]"):
		return f.Error(0, "this is one block too many", "the form is "+forms[current(f)])
	}
	return nil
}

// missingParentheses: add 1 2, f(1), or if without its parentheses.
func missingParentheses(f *syntax.Failure) *source.Diagnostic {
	operand := f.Is(0, "(") || f.Token(0).Kind == syntax.Name || f.Token(0).Kind == syntax.Number
	switch {
	case f.Is(0, "if", "and", "or") && f.Accepts("0"):
		return f.Error(0, f.Text(0)+" needs parentheses around it and its operands", "("+f.Text(0)+" …)")
	case f.Token(-1).Kind == syntax.Name && operand && !f.Accepts("int") && !f.Accepts("x") && !f.Is(-2, "PROC", "REC"):
		return f.Error(-1, "an application goes in parentheses, with the function inside", "("+f.Text(-1)+" …)")
	case f.Is(0, ")") && f.Is(-1, "("):
		return f.Error(-1, "empty parentheses are not an expression", "(f) applies a function without arguments, and CALL p a procedure")
	}
	return nil
}
