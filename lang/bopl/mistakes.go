package bopl

import (
	"maps"
	"slices"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// explanations are tried in order and the first that fits wins, so the more particular come first.
//
// To add one, write a function like those of mistakes_*.go and list it here. Its comment gives
// a text with the mistake, and a test checks that this text does reach it.
var explanations = []syntax.Explanation{
	prose,
	instructionInParentheses,
	foreignWord,
	wrongKeyword,
	wordAfterEnd,
	foreignSymbol,
	parallelBetweenBooleans,
	assignmentAsTest,
	stringLiteral,
	decimalNumber,
	newWithArguments,
	callWithoutReceiver,
	methodAmongFields,
	fieldAmongMethods,
	returnWithoutValue,
	notAsOperand,
	writelnOfSeveralValues,
	dotAfterEnd,
	misplacedDeclaration,
	misplacedSection,
	nameBeforeType,
	declarationOfOneWord,
	declarationWithInitialValue,
	needlessSemicolon,
	ifWithoutElse,
	misplacedElse,
	bodyWithoutBlock,
	declarationWithoutSemicolon,
	nameAsInstruction,
	missingSemicolon,
	unbalancedBracket,
}

// forms shows how each construct of several parts is written.
var forms = map[string]string{
	"if":      "if test then begin … end else begin … end",
	"while":   "while test do begin … end",
	"class":   "class B extends A is vars … methods … end",
	"vars":    "vars Int x, y;",
	"let":     "let Int x, y; in",
	"methods": "methods Int m(Int a, Bool b) begin … end",
}

// linkingWords go on with a construct or close it. A message lists those that would have done.
var linkingWords = []string{"is", "then", "else", "do", "in", "end", ",", ";", ")"}

const instructionsHint = "the instructions are x := e, p.x := e, p.m(e), writeln e, return e, skip, " +
	"if, while and begin … end"

// explain words a syntax error.
func explain(f *syntax.Failure) *source.Diagnostic {
	if err := f.Explain(explanations); err != nil {
		return err
	}
	return unexplained(f)
}

// unexplained says what was expected, for a mistake that no explanation knows.
func unexplained(f *syntax.Failure) *source.Diagnostic {
	wanted := []syntax.Wanted{widestWanted(f)}
	wanted = append(wanted, syntax.Literally(linkingWords...)...)
	if !acceptsExpression(f) { // which, or an instruction, would cover these two
		wanted = append(wanted, syntax.Literally("begin", "(")...)
	}
	if form := currentForm(f); form != "" {
		return f.Expected("the form is "+form, wanted...)
	}
	return f.Expected(instructionsHint, wanted...)
}

// widestWanted picks one of the things that can start with a name, so that a message does not list them all.
func widestWanted(f *syntax.Failure) syntax.Wanted {
	switch {
	case acceptsInstruction(f):
		return syntax.Wanted{What: "an instruction", Sample: "writeln"}
	case acceptsExpression(f):
		return syntax.Wanted{What: "an expression", Sample: "0"}
	case acceptsType(f):
		return syntax.Wanted{What: "a type", Sample: "Int"}
	}
	return syntax.Wanted{What: "a name", Sample: "x"}
}

// The grammar is asked about a whole class of things by trying one word that starts one.

func acceptsInstruction(f *syntax.Failure) bool { return f.Accepts("writeln") }
func acceptsExpression(f *syntax.Failure) bool  { return f.Accepts("0") }
func acceptsOperator(f *syntax.Failure) bool    { return f.Accepts("+") }
func acceptsType(f *syntax.Failure) bool        { return f.Accepts("Int") }
func acceptsName(f *syntax.Failure) bool        { return f.Accepts("x") }

// currentForm is the form of the construct being read, or "" if a ; or a begin has come since its keyword.
func currentForm(f *syntax.Failure) string {
	if f.Accepts("else") {
		return forms["if"]
	}
	if f.Accepts("in") {
		return forms["let"]
	}
	landmarks := append(slices.Collect(maps.Keys(forms)), ";", "begin")
	latest, found := f.Latest(landmarks...)
	if !found {
		return ""
	}
	return forms[latest.Text()]
}
