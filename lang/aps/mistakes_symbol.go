package aps

import (
	"fmt"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// Mistakes of punctuation: a symbol that APS does not have, or not there, or one that is missing.

// blockInBraces explains: WHILE true { ECHO 1 }
func blockInBraces(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is("{", "}") {
		return f.Error(f.Found, "a block goes in square brackets", "write [ and ]")
	}
	return nil
}

// symbolInName explains: VAR x' int
func symbolInName(f *syntax.Failure) *source.Diagnostic {
	if isDeclaredName(f.Before) && f.Found.Is("'", "-", "?", "$") && f.Touch(f.Before, f.Found) {
		return f.Error(f.Found, "a name cannot hold "+f.Found.String(), "use letters, digits and _")
	}
	return nil
}

// minusBeforeName explains: ECHO -x
func minusBeforeName(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is("-") && f.Touch(f.Found, f.After) && !f.Before.Is("(") && acceptsExpression(f) {
		return f.Error(f.Found, "a minus sign goes only before digits", "write (sub 0 x)")
	}
	return nil
}

// stringLiteral explains: ECHO "hello"
func stringLiteral(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is(`"`, "'", "“", "«", "‘") {
		return f.Error(f.Found, "APS has no strings", "ECHO prints integers only")
	}
	return nil
}

// decimalNumber explains: ECHO 3.14
func decimalNumber(f *syntax.Failure) *source.Diagnostic {
	isDecimalComma := f.Found.Is(",") && f.After.IsNumber() && !acceptsExpression(f)
	if f.Before.IsNumber() && (f.Found.Is(".") || isDecimalComma) {
		return f.Error(f.Found, "APS has only integers", "remove the decimals")
	}
	return nil
}

// varWithInitialValue explains: VAR x int = 0
func varWithInitialValue(f *syntax.Failure) *source.Diagnostic {
	startsValue := isAssignmentSign(f.Found) || f.Found.IsNumber() || f.Found.Is("(", "true", "false")
	if startsValue && currentCommand(f) == "VAR" && f.Accepts(";") {
		return f.Error(f.Found, "VAR takes no initial value", "a SET gives it afterwards, as in VAR x int; SET x 0")
	}
	return nil
}

// needlessColonOrEquals explains: CONST x : int = 3
func needlessColonOrEquals(f *syntax.Failure) *source.Diagnostic {
	keyword := currentCommand(f)
	if keyword == "" || inParentheses(f) {
		return nil
	}
	if f.Found.Is(":") || (isAssignmentSign(f.Found) && afterHead(f)) {
		message := fmt.Sprintf("%s is written without %s", keyword, f.Found)
		return f.Error(f.Found, message, "remove it: "+formOf(keyword))
	}
	return nil
}

func inParentheses(f *syntax.Failure) bool {
	opener, inside := f.Opener()
	return inside && opener.Is("(")
}

// afterHead says whether the parse stopped where other languages put an = before the value.
func afterHead(f *syntax.Failure) bool {
	keyword := currentCommand(f)
	afterName := f.Before.Follows("SET", "CONST", "VAR", "FUN", "REC")
	afterType := f.Before.Is(typeKeywords...)
	afterParameters := keyword == "FUN" && f.Before.Is("]")
	afterLeftValue := keyword == "SET" && acceptsExpression(f)
	return afterName || afterType || afterParameters || afterLeftValue
}

// varWithSeveralNames explains: VAR x, y int
func varWithSeveralNames(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Follows("VAR") && f.Found.Is(",") {
		return f.Error(f.Found, "VAR declares one variable", "VAR x int; VAR y int")
	}
	return nil
}

// commaBetweenArguments explains: (add 1, 2)
func commaBetweenArguments(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is(",") && acceptsExpression(f) {
		return f.Error(f.Found, "arguments are separated by spaces, not commas", "(f a b), or CALL p a b")
	}
	return nil
}

// commaBetweenCommands explains: ECHO 1, ECHO 2
func commaBetweenCommands(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is(",") && startsCommand(f.After) && !f.Before.Is(";") && f.Accepts(";") {
		return f.Error(f.Found, "commands are separated by ;", "write ;")
	}
	return nil
}

// indexInBrackets explains: ECHO v[0]
func indexInBrackets(f *syntax.Failure) *source.Diagnostic {
	vector, index := f.Before, f.After
	if !vector.IsName() || !f.Found.Is("[") || !f.Touch(vector, f.Found) || !startsOperand(index) {
		return nil
	}
	hint := "(nth v i) is the cell i of v"
	if index.Precedes("]") {
		hint = fmt.Sprintf("(nth %s %s)", vector, index)
	}
	return f.Error(f.Found, "a vector is indexed with nth", hint)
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

// infixOperator explains: ECHO (1 + 2)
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

// textAfterProgram explains: [ ECHO 1 ];
func textAfterProgram(f *syntax.Failure) *source.Diagnostic {
	_, inside := f.Opener()
	if f.Before.Is("]") && !f.Found.Is("]", ")") && !inside && !f.Accepts("[") && !f.Accepts(";") {
		return f.Error(f.Found, "nothing may follow the program's closing ]", "remove what follows, or move it before that ]")
	}
	return nil
}

// unbalancedBracket explains: [ ECHO (add 1 2 ]
func unbalancedBracket(f *syntax.Failure) *source.Diagnostic { return f.Unbalanced() }

// lazyFormWithoutParentheses explains: ECHO if true 1 2
func lazyFormWithoutParentheses(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is("if", "and", "or") && acceptsExpression(f) {
		message := f.Found.String() + " needs parentheses around it and its operands"
		return f.Error(f.Found, message, fmt.Sprintf("add ( before %s, and ) after its last operand", f.Found))
	}
	return nil
}

// applicationWithoutParentheses explains: ECHO f(1)
func applicationWithoutParentheses(f *syntax.Failure) *source.Diagnostic {
	operator := f.Before
	if !operator.IsName() || !startsOperand(f.Found) {
		return nil
	}
	inDeclaration := acceptsType(f) || acceptsName(f) || operator.Follows("PROC", "REC")
	if inDeclaration {
		return nil
	}
	return f.Error(operator, "an application goes in parentheses, with the function inside",
		fmt.Sprintf("put ( before %s, and ) after its last argument", operator))
}

// emptyParentheses explains: CALL p ()
func emptyParentheses(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is("(") && f.Found.Is(")") {
		return f.Error(f.Before, "empty parentheses are not an expression",
			"(f) applies a function without arguments, and CALL p a procedure")
	}
	return nil
}
