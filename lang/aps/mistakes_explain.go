package aps

import (
	"cmp"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// What the table of mistakes.go cannot say with a pattern.

func explain(f *syntax.Failure) *source.Diagnostic { return mistakes.Explain(f) }

func startsCommand(token syntax.Cursor) bool {
	return token.IsKeyword() && token.Is(commandKeywords...)
}

func startsOperand(token syntax.Cursor) bool {
	return token.IsName() || token.IsNumber() || token.Is("(")
}

func isDeclaredName(token syntax.Cursor) bool { return token.Follows(declarers...) }

func isAssignmentSign(token syntax.Cursor) bool { return token.Is("=", ":=", "<-") }

func acceptsExpression(f *syntax.Failure) bool { return f.Accepts("0") }

func touchesBefore(f *syntax.Failure) bool { return f.Touch(f.Before, f.Found) }

func outsideBrackets(f *syntax.Failure) bool {
	_, inside := f.Opener()
	return !inside
}

// currentCommand is the keyword of the command being read, or "" between two commands.
func currentCommand(f *syntax.Failure) string {
	keyword, found := f.Latest(commandKeywords...)
	if !found || f.Accepts("ECHO") {
		return ""
	}
	return keyword.Text()
}

func inCommand(keyword string) func(*syntax.Failure) bool {
	return func(f *syntax.Failure) bool { return currentCommand(f) == keyword }
}

// nearParameters says whether the parse failed in a FUN or a PROC, or just after a parameter of an abstraction.
func nearParameters(f *syntax.Failure) bool {
	keyword := currentCommand(f)
	return keyword == "FUN" || keyword == "PROC" || f.Accepts(",")
}

// blockIsDue says whether the command being read needs a block next.
func blockIsDue(f *syntax.Failure) bool {
	hasBlock := strings.Contains(formOf(currentCommand(f)), "[ commands ]")
	return hasBlock && f.Accepts("[") && !acceptsExpression(f) // an expression too can start with [
}

// inHeadOfCommand says whether the parse failed where other languages put a colon before a type, or an = before a value.
func inHeadOfCommand(f *syntax.Failure) bool {
	keyword := currentCommand(f)
	if opener, inside := f.Opener(); keyword == "" || (inside && opener.Is("(")) {
		return false
	}
	afterName := f.Before.Follows("SET", "CONST", "VAR", "FUN", "REC")
	afterType := f.Before.Is(typeKeywords...)
	afterParameters := keyword == "FUN" && f.Before.Is("]")
	afterLeftValue := keyword == "SET" && acceptsExpression(f)
	return f.Found.Is(":") || afterName || afterType || afterParameters || afterLeftValue
}

func ifWithOneBlock(f *syntax.Failure) *source.Diagnostic {
	if currentCommand(f) != "IF" {
		return nil
	}
	keyword, _ := f.Latest("IF")
	return f.Error(keyword, "this IF has only one of its two blocks", "add the second, [] if it has nothing to do: "+formOf("IF"))
}

// unexplained says what was expected, for a mistake that no other row knows.
func unexplained(f *syntax.Failure) *source.Diagnostic {
	wanted := []syntax.Wanted{
		{What: "a command", Sample: "ECHO"},
		{What: "an expression", Sample: "0"},
		{What: "a type", Sample: "int"},
	}
	if !acceptsExpression(f) { // which would cover these two
		wanted = append(wanted, syntax.Wanted{What: "a name", Sample: "x"})
		wanted = append(wanted, syntax.Literally("[")...)
	}
	wanted = append(wanted, syntax.Literally(":", ",", ";", "->", ")", "]")...)
	if f.Accepts("->") || (f.Before.Is(typeKeywords...) && f.Found.Is("[", "<", "list", "array", "vec")) {
		return f.Expected(typesHint, wanted...)
	}
	if keyword := currentCommand(f); keyword != "" {
		return f.Expected("the form is "+formOf(keyword), wanted...)
	}
	return f.Expected("a command starts with "+strings.Join(commandKeywords, ", "), wanted...)
}

// foreignKeywords gives the keyword of APS for those of other languages.
var foreignKeywords = syntax.ByWord(map[string]string{
	"print printf println print_int writeln write puts": "ECHO",

	"let val define constant":    "CONST",
	"def function func fonction": "FUN",
	"procedure":                  "PROC",
	"integer nat long entier":    "int",
	"boolean":                    "bool",
	"unit":                       "void",
})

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

// prefixForms gives the APS for what other languages write between two operands.
var prefixForms = map[string]string{
	"+": "(add a b)", "-": "(sub a b)", "*": "(mul a b)", "/": "(div a b)", "%": "(sub a (mul b (div a b)))",
	"<": "(lt a b)", ">": "(lt b a)", "<=": "(not (lt b a))", ">=": "(not (lt a b))",
	"=": "(eq a b)", "==": "(eq a b)", "!=": "(not (eq a b))", "<>": "(not (eq a b))",
	"&&": "(and a b)", "&": "(and a b)", "and": "(and a b)",
	"||": "(or a b)", "|": "(or a b)", "or": "(or a b)",
	"!": "(not a)",
}

func infixOperator(f *syntax.Failure) *source.Diagnostic {
	prefixForm, isOperator := prefixForms[f.Found.Text()]
	if f.Found.IsNumber() && strings.HasPrefix(f.Found.Text(), "-") && f.Touch(f.Before, f.Found) { // n-1
		prefixForm, isOperator = prefixForms["-"], true
	}
	inType := f.Before.Is(typeKeywords...)                         // int * int
	alreadyFirst := f.Found.IsKeyword() && startsCommand(f.Before) // IF and a b
	if isOperator && !inType && !alreadyFirst {
		return f.Error(f.Found, "an operator comes first, in parentheses, and has a name", "write "+prefixForm)
	}
	return nil
}

// unknownTypeOfConst is for a type that was read as the value, since the type may be left out.
func unknownTypeOfConst(f *syntax.Failure) *source.Diagnostic {
	keyword, found := f.Latest(commandKeywords...)
	if !found || !keyword.Is("CONST") {
		return nil
	}
	var suspects []syntax.Cursor
	depth := 0
	at := keyword.Next()
	for depth > 0 || at.Follows("CONST") { // one word after the name, or all that is in one pair of parentheses
		at = at.Next()
		if !at.IsName() && !at.Is("(", ")", "*", "->") && !at.Is(typeKeywords...) {
			return nil
		}
		if at.IsName() && !at.Is("vec") {
			suspects = append(suspects, at)
		}
		depth += lexicon().Nesting(at.Text())
	}
	next := at.Next()
	valueFollows := (startsOperand(next) || next.Is("[")) && !isAssignmentSign(next.Next())
	typeGoesOn := next.Is(typeKeywords...) || (next.Is("<") && next.Precedes(typeKeywords...)) // list int, or list<int>
	if !(valueFollows || typeGoesOn) || len(suspects) == 0 || suspects[0].Is(builtinNames...) || f.Declares(suspects[0].Text()) {
		return nil
	}
	return f.Error(suspects[0], suspects[0].String()+" is not a type", typesHint)
}

// commandInParentheses is for what was copied from a rule, with the parentheses that the notes put around commands.
func commandInParentheses(f *syntax.Failure) *source.Diagnostic {
	const message = "a command takes no parentheses: only the rules put them around it"
	opener := f.Found
	if opener.Is(";") && f.Before.IsName() {
		opener = f.Before
	}
	for opener.Follows("(") { // these were read as the start of an expression
		opener = opener.Previous()
	}
	if !opensCommands(opener) {
		return nil
	}
	cure := withoutParentheses(f, opener)
	isFunBody := opener.Follows("]") && currentCommand(f) == "FUN"
	switch {
	case opener.IsFirst() || f.Accepts("ECHO"):
		return f.Error(opener, message, strings.TrimSuffix("drop the parentheses: "+cure, ": "))
	case isFunBody || blockIsDue(f):
		return f.Error(opener, message, "drop the parentheses, and write a block: [ "+cmp.Or(cure, "commands")+" ]")
	default:
		return nil
	}
}

// opensCommands says whether token is a ( with commands after it, or with their letters, as in (d; cs).
func opensCommands(token syntax.Cursor) bool {
	if !token.Is("(") {
		return false
	}
	first := token.Next()
	for first.Is("(") {
		first = first.Next()
	}
	if first.Is("IF") {
		return hasBlock(first) // without one, it is the expression if in the wrong case
	}
	isLetters := first.IsName() && first.Precedes(";") && first.Next().Next().IsName()
	return startsCommand(first) || isLetters
}

// hasBlock says whether a block, or a command that was meant as one, comes after keyword and within its brackets.
func hasBlock(keyword syntax.Cursor) bool {
	depth := 0
	for at := keyword.Next(); at.Exists() && depth >= 0; at = at.Next() {
		opensBlock := at.Is("[") && !opensParameters(at)
		if opensBlock || (startsCommand(at) && !at.Is("IF")) {
			return true
		}
		depth += lexicon().Nesting(at.Text())
	}
	return false
}

// withoutParentheses is what opener encloses, less the parentheses around each command in it, or "" if that is long.
func withoutParentheses(f *syntax.Failure, opener syntax.Cursor) string {
	const longest = 80
	var cure strings.Builder
	dropped := []bool{true} // for each ( that is open
	space := ""             // what goes before the next token that is kept
	for at := opener.Next(); at.Exists() && cure.Len() <= longest; at = at.Next() {
		if cure.Len() > 0 && !f.Touch(at.Previous(), at) {
			space = " "
		}
		drops := false
		if at.Is("(") {
			drops = opensCommands(at)
			dropped = append(dropped, drops)
		} else if at.Is(")") {
			drops = dropped[len(dropped)-1]
			dropped = dropped[:len(dropped)-1]
		}
		if len(dropped) == 0 {
			return cure.String()
		}
		if !drops {
			cure.WriteString(space + at.Text())
			space = ""
		}
	}
	return ""
}
