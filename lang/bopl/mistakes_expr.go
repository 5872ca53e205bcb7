package bopl

import (
	"fmt"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// Mistakes in an expression.

// foreignSymbols gives the BOPL for other languages' symbols.
var foreignSymbols = map[string]string{
	"==": "a = b", "!=": "not a = b", "<>": "not a = b", ">": "b < a", "<=": "not b < a", ">=": "not a < b",
	"&&": "a and b", "&": "a and b", "!": "not a", "%": "a - a / b * b",
	"|":  "a or b between booleans, and || between instructions",
	"++": "x := x + 1", "+=": "x := x + e", "{": "begin", "}": "end", "/*": "# before each line of a comment",
}

// foreignSymbol explains: writeln a == b
func foreignSymbol(f *syntax.Failure) *source.Diagnostic {
	if meant, isForeign := foreignSymbols[f.Found.Text()]; isForeign {
		return f.Error(f.Found, "BOPL has no "+f.Found.String(), "write "+meant)
	}
	return nil
}

// inTestOrParentheses says whether the parse stopped after an expression that cannot end an instruction.
func inTestOrParentheses(f *syntax.Failure) bool {
	return f.Accepts("then") || f.Accepts("do") || f.Accepts(")")
}

// parallelBetweenBooleans explains: while a || b do begin end
func parallelBetweenBooleans(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is("||") && inTestOrParentheses(f) {
		return f.Error(f.Found, "|| runs two instructions side by side", "between two booleans, write or")
	}
	return nil
}

// assignmentAsTest explains: while x := 1 do begin end
func assignmentAsTest(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is(":=") && inTestOrParentheses(f) {
		return f.Error(f.Found, ":= assigns, and is no expression", "to compare, write =")
	}
	return nil
}

// stringLiteral explains: writeln "hello"
func stringLiteral(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is(`"`, "'", "“", "«") {
		return f.Error(f.Found, "BOPL has no strings", "writeln prints integers, booleans and objects")
	}
	return nil
}

// decimalNumber explains: writeln 3.14
func decimalNumber(f *syntax.Failure) *source.Diagnostic {
	if f.Found.IsNumber() && f.Before.Is(".") && f.Before.Previous().IsNumber() {
		return f.Error(f.Before, "BOPL has only integers", "remove the decimals")
	}
	return nil
}

// newWithArguments explains: p := new Point(1, 2)
func newWithArguments(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Follows("new") && f.Found.Is("(") {
		return f.Error(f.Found, "new takes no arguments, and no parentheses", "new "+f.Before.String())
	}
	return nil
}

// callWithoutReceiver explains: x := size(1)
func callWithoutReceiver(f *syntax.Failure) *source.Diagnostic {
	if f.Before.IsName() && f.Found.Is("(") && acceptsOperator(f) {
		return f.Error(f.Before, "a method is called on an object", fmt.Sprintf("put the object before %s, as in self.%[1]s or p.%[1]s; new makes an object", f.Before))
	}
	return nil
}

// notAsOperand explains: x := a = not b
func notAsOperand(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is("not") && acceptsExpression(f) {
		return f.Error(f.Found, "not binds more loosely than "+f.Before.String(), "put it in parentheses with its operand, as in a = (not b)")
	}
	return nil
}

// unbalancedBracket explains: begin x := (1 + 2 end
func unbalancedBracket(f *syntax.Failure) *source.Diagnostic { return f.Unbalanced() }
