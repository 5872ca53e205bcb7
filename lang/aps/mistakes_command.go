package aps

import (
	"fmt"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// Mistakes in the keyword of a command, in its blocks, and between commands.

// foreignWords says what APS has in place of the words of other languages.
var foreignWords = syntax.ByWord(map[string]string{
	"then else alors sinon":         "the form is " + formOf("IF"),
	"elif elsif elseif switch case": "an IF has two blocks, and the second may hold another IF",
	"do faire":                      "the form is " + formOf("WHILE"),
	"for foreach repeat until loop": "the only loop is " + formOf("WHILE"),
	"break continue next exit goto": "a WHILE ends only when its test is false, or on a RETURN in a FUN",
	"skip pass nop":                 "write [] for a block that does nothing",
	"read input scanf":              "a program reads nothing: give the value with CONST or SET",
	"program":                       "a program is written [ commands ]",
	"lambda":                        "an anonymous function is written [x:int] body",

	"begin end done od fi endif endwhile": "a block is written [ commands ], with no word around it",
})

// prose explains: Exercice 1 : la factorielle
func prose(f *syntax.Failure) *source.Diagnostic { return f.Prose() }

// foreignWord explains: IF true then [] else []
func foreignWord(f *syntax.Failure) *source.Diagnostic {
	suspect := f.Found
	switch {
	case f.Before.IsName() && (f.Before.IsFirst() || f.Before.Is("lambda", "begin", "BEGIN")): // it was read as an expression
		suspect = f.Before
	case f.Found.Is(";") && blockIsDue(f):
		suspect = f.After
	case f.Before.IsName() && f.Found.Is("done", "next", "end", "exit"): // as in ECHO not done
		return nil
	}
	hint := foreignWords[strings.ToLower(suspect.Text())]
	if hint == "" || !suspect.IsName() || isAssignmentSign(suspect.Next()) || f.Declares(suspect.Text()) {
		return nil
	}
	return f.Error(suspect, "APS has no "+suspect.String(), hint)
}

// habits maps other languages' words to the keyword of APS.
var habits = map[string]string{
	"print": "ECHO", "printf": "ECHO", "println": "ECHO", "print_int": "ECHO",
	"writeln": "ECHO", "write": "ECHO", "puts": "ECHO",
	"let": "CONST", "val": "CONST", "define": "CONST", "constant": "CONST",
	"def": "FUN", "function": "FUN", "func": "FUN", "fonction": "FUN", "procedure": "PROC",
	"integer": "int", "nat": "int", "long": "int", "entier": "int", "boolean": "bool", "unit": "void",
}

// wrongKeyword explains: print 1
func wrongKeyword(f *syntax.Failure) *source.Diagnostic { return f.WrongKeyword(habits) }

// assignmentWithoutSet explains: x = 3
func assignmentWithoutSet(f *syntax.Failure) *source.Diagnostic {
	name := f.Found
	if f.Before.IsName() && f.Before.IsFirst() {
		name = f.Before // at the start it was read as an expression
	} else if !acceptsCommand(f) {
		return nil
	}
	if name.IsName() && isAssignmentSign(name.Next()) {
		return f.Error(name.Next(), "an assignment is written with SET", fmt.Sprintf("SET %s value", name))
	}
	return nil
}

// nameAsCommand explains: [ p(1) ]
func nameAsCommand(f *syntax.Failure) *source.Diagnostic {
	name := f.Found
	standsAlone := name.IsLast() || name.Precedes(";", "]")
	if name.IsName() && !standsAlone && acceptsCommand(f) {
		const hint = "put CALL before it for a procedure, SET for a variable, or # for a comment"
		return f.Error(name, name.String()+" does not start a command", hint)
	}
	return nil
}

// expressionAsCommand explains: [ (add 1 2) ]
func expressionAsCommand(f *syntax.Failure) *source.Diagnostic {
	if startsOperand(f.Found) && acceptsCommand(f) {
		return f.Error(f.Found, "expected a command, but this is an expression",
			"ECHO prints it, and RETURN makes it the result of a FUN; a procedure is called as CALL p 1")
	}
	return nil
}

// blockAsCommand explains: ECHO 1; [ ECHO 2 ]
func blockAsCommand(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is("[") && acceptsCommand(f) {
		return f.Error(f.Found, "a block cannot stand alone as a command",
			"remove its brackets, or make it the first block of IF true [ commands ] []")
	}
	return nil
}

// commandAsFunBody explains: FUN f int [x:int] RETURN x
func commandAsFunBody(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is("]") && startsCommand(f.Found) && currentCommand(f) == "FUN" && acceptsExpression(f) {
		return f.Error(f.Found, "the body of a FUN is an expression, or a block in square brackets",
			"write the expression alone, or put [ and ] around the commands")
	}
	return nil
}

// blockIsDue says whether the command being read needs a block next.
func blockIsDue(f *syntax.Failure) bool {
	hasBlock := strings.Contains(formOf(currentCommand(f)), "[ commands ]")
	return hasBlock && f.Accepts("[") && !acceptsExpression(f) // an expression too can start with [
}

// semicolonBeforeBlock explains: IF true [ ECHO 1 ]; [ ECHO 2 ]
func semicolonBeforeBlock(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is(";") && f.After.Is("[") && blockIsDue(f) {
		return f.Error(f.Found, "no ; goes before a block of "+currentCommand(f), "remove it")
	}
	return nil
}

// ifWithOneBlock explains: IF true [ ECHO 1 ]
func ifWithOneBlock(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is("]") && currentCommand(f) == "IF" && blockIsDue(f) {
		keyword, _ := f.Latest("IF")
		return f.Error(keyword, "this IF has only one of its two blocks",
			"add the second, [] if it has nothing to do: "+formOf("IF"))
	}
	return nil
}

// bodyWithoutBrackets explains: WHILE true ECHO 1
func bodyWithoutBrackets(f *syntax.Failure) *source.Diagnostic {
	if startsCommand(f.Found) && blockIsDue(f) {
		keyword := currentCommand(f)
		return f.Error(f.Found, "the body of "+keyword+" goes in square brackets", formOf(keyword))
	}
	return nil
}

// commandMayEnd says whether the command being read is whole.
func commandMayEnd(f *syntax.Failure) bool {
	return f.Accepts(";") && !f.Accepts(",") // a ; can also separate parameters
}

// missingSemicolon explains: ECHO 1 ECHO 2
func missingSemicolon(f *syntax.Failure) *source.Diagnostic {
	if startsCommand(f.Found) && commandMayEnd(f) {
		return f.MissingSemicolon()
	}
	return nil
}

// blockTooMany explains: WHILE true [ ECHO 1 ] [ ECHO 2 ]
func blockTooMany(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is("]") && f.Found.Is("[") && commandMayEnd(f) {
		return f.Error(f.Found, "this is one block too many", "the form is "+formOf(currentCommand(f)))
	}
	return nil
}
