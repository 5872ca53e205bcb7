package aps

import (
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// explanations are tried in order and the first that fits wins, so the more particular come first.
//
// To add one, write a function like those of mistakes_*.go and list it here. Its comment gives
// a text with the mistake, and a test checks that this text does reach it.
var explanations = []syntax.Explanation{
	prose,
	commandInParentheses,
	bodyInParentheses,
	foreignWord,

	// The head of a declaration.
	typeBeforeName,
	compoundTypeBeforeName,
	declarationWithoutKeyword,
	recBeforeKeyword,
	keywordAsName,

	// Parameters.
	typeBeforeParameter,
	varInCapitals,
	varParameterWithoutType,
	parameterWithoutType,
	parametersWithoutComma,
	funWithoutResultType,
	procWithResultType,
	parametersInParentheses,
	parametersInParenthesesAfterName,
	bodyWithoutParameters,

	wrongKeyword,
	unknownConstTypeName,
	constVecWithoutParentheses,

	// Something else where a command is due.
	assignmentWithoutSet,
	nameAsCommand,
	expressionAsCommand,
	blockAsCommand,

	// Punctuation that APS does not have, or not there.
	blockInBraces,
	symbolInName,
	minusBeforeName,
	stringLiteral,
	decimalNumber,
	varWithInitialValue,
	needlessColonOrEquals,
	varWithSeveralNames,
	commaBetweenArguments,
	commaBetweenCommands,
	indexInBrackets,
	infixOperator,
	textAfterProgram,

	// Types.
	vecWithoutParentheses,
	arrowWithoutParentheses,
	severalArrows,
	typeInBrackets,
	commaBetweenTypes,
	needlessParenthesesInType,
	unknownTypeName,

	// Blocks, and what separates commands.
	commandAsFunBody,
	semicolonBeforeBlock,
	ifWithOneBlock,
	bodyWithoutBrackets,
	missingSemicolon,
	blockTooMany,

	unbalancedBracket,

	// Parentheses.
	lazyFormWithoutParentheses,
	applicationWithoutParentheses,
	emptyParentheses,
}

// explain words a syntax error.
func explain(f *syntax.Failure) *source.Diagnostic {
	if err := f.Explain(explanations); err != nil {
		return err
	}
	return unexplained(f)
}

// unexplained says what was expected, for a mistake that no explanation knows.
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

// The grammar is asked about a whole class of things by trying one word that starts one.

func acceptsCommand(f *syntax.Failure) bool    { return f.Accepts("ECHO") }
func acceptsExpression(f *syntax.Failure) bool { return f.Accepts("0") }
func acceptsType(f *syntax.Failure) bool       { return f.Accepts("int") }
func acceptsName(f *syntax.Failure) bool       { return f.Accepts("x") }

// currentCommand is the keyword of the command being read, or "" between two commands.
func currentCommand(f *syntax.Failure) string {
	keyword, found := f.Latest(commandKeywords...)
	if !found || acceptsCommand(f) {
		return ""
	}
	return keyword.Text()
}

func startsCommand(token syntax.Cursor) bool {
	return token.IsKeyword() && token.Is(commandKeywords...)
}

func startsOperand(token syntax.Cursor) bool {
	return token.IsName() || token.IsNumber() || token.Is("(")
}

func isAssignmentSign(token syntax.Cursor) bool { return token.Is("=", ":=", "<-") }
