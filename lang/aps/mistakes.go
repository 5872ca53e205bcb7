package aps

import "apsrepl/lang/syntax"

const (
	parametersHint = "parameters are written [x:int, y:bool]"
	typesHint      = "the types are int, bool, (vec t) and (t1 * t2 -> t)"
)

// mistakes words the syntax errors: syntax.Mistake says how to read a row. To add a hint, add a row,
// and put an example after its brace. A test checks that the example reaches that row.
//
// In Accepts, one word stands for all that it can start: ECHO for a command, 0 for an expression, int for a type, x for a name.
var mistakes = &syntax.Mistakes{
	Variables: map[string]func(*syntax.Failure) string{
		"keyword": currentCommand,
		"form":    func(f *syntax.Failure) string { return formOf(currentCommand(f)) },
	},
	Classes: map[string]func(syntax.Cursor) bool{
		"<command>":  startsCommand,
		"<operand>":  startsOperand,
		"<assign>":   isAssignmentSign,
		"<declarer>": syntax.OneOf(declarers...),
		"<type>":     syntax.OneOf(typeKeywords...),
	},
	Rows: []syntax.Mistake{{ // Exercice 1 : la factorielle
		Explain: (*syntax.Failure).Prose,
	}, { // (SET x 1)
		Explain: commandInParentheses,
	}, { // IF true then [] else []
		Explain: foreignWord,

		// The head of a declaration.
	}, { // PROC p void [x:int] []
		Tokens:  "<declarer> ^<type> <name> or PROC|REC <name> ^<type>",
		If:      inCommand("PROC"),
		Message: "a PROC has no result type",
		Hint:    "remove it: $form",
	}, { // FUN REC int f [] 1
		Tokens:  "REC ^<type> <name>",
		Message: "the name comes before the type",
		Hint:    "$keyword REC $after $found",
	}, { // VAR int x
		Tokens:  "<declarer> ^<type> <name>",
		Message: "the name comes before the type",
		Hint:    "$keyword $after $found",
	}, { // VAR (vec int) v
		Tokens:  "<declarer> ^(",
		Message: "the name comes before the type",
		Hint:    "the form is $form",
	}, { // int f [x:int] x
		Tokens:  "^<type> <name> [|( or ^void <name>",
		Accepts: "ECHO",
		Message: "a declaration starts with its keyword",
		Hint:    formOf("FUN") + ", or " + formOf("PROC"),
	}, { // int x
		Tokens:  "^<type> <name>",
		Accepts: "ECHO",
		Message: "a declaration starts with its keyword",
		Hint:    "VAR $after $found",
	}, { // REC FUN f int [x:int] x
		Tokens:  "^REC",
		Accepts: "ECHO",
		Message: "REC comes after FUN or PROC",
		Hint:    "write FUN REC, or PROC REC",
	}, { // VAR if int
		Tokens:  "<declarer> ^<keyword>",
		Message: "$found is a keyword, so it cannot be a name",
		Hint:    "choose another name",

		// Parameters.
	}, { // PROC p [int x] []
		Tokens:  "[|, ^<type> <name>",
		If:      nearParameters,
		Message: "a parameter's name comes before its type",
		Hint:    "$after:$found",
	}, { // PROC p [VAR x:int] []
		Tokens:  "^VAR",
		If:      func(f *syntax.Failure) bool { return nearParameters(f) && f.Mends(f.Found, "var") },
		Message: "VAR is in the wrong case here",
		Hint:    "write var",
	}, { // PROC p [var x] []
		Tokens:  "var @<name> ^_",
		Accepts: ":",
		If:      nearParameters,
		Message: "parameter $before needs a colon and its type",
		Hint:    "var $before:int",
	}, { // PROC p [x, y] []
		Tokens:  "@<name> ^!<none>",
		Accepts: ":",
		If:      nearParameters,
		Message: "parameter $before needs a colon and its type",
		Hint:    parametersHint,
	}, { // PROC p [x:int y:int] []
		Tokens:  "^<name> !]|,",
		Accepts: ",",
		Message: "a comma is missing before $found",
		Hint:    parametersHint,
	}, { // FUN f [x:int] x
		Tokens:  "FUN|REC <name> ^[",
		Accepts: "int",
		Message: "the type of the result is missing",
		Hint:    "add it, as in FUN $before int, or write PROC for no result",
	}, { // FUN f int (x:int) x
		Tokens:  "!] ^(",
		Accepts: "[",
		If:      nearParameters,
		Message: "parameters go in square brackets",
		Hint:    parametersHint,
	}, { // FUN f (x:int) x
		Tokens:  "FUN|REC _ @( ^_ :", // the ( was read as the start of the result's type
		Message: "parameters go in square brackets",
		Hint:    parametersHint,
	}, { // PROC p [ ECHO 1 ]
		Tokens:  "@[ ^<command>",
		If:      nearParameters,
		Message: "the parameters are missing before the body",
		Hint:    "write [] if there are none: $form",

		// Words that were read as something else.
	}, { // print 1
		Explain: syntax.WrongKeyword(foreignKeywords),
	}, { // CONST v (list int) (alloc 3)
		Explain: unknownTypeOfConst,
	}, { // CONST v vec int (alloc 3)
		Tokens:  "CONST _ @vec ^!<command> or vec @vec ^<type>", // vec was read as a value
		Message: "a vector type needs parentheses",
		Hint:    "(vec int)",

		// Something else where a command is due.
	}, { // x = 3
		Tokens:  "<none> <name> ^<assign>", // at the start, the name was read as an expression
		Message: "an assignment is written with SET",
		Hint:    "SET $before value",
	}, { // [ x = 3 ]
		Tokens:  "^<name> @<assign>",
		Accepts: "ECHO",
		Message: "an assignment is written with SET",
		Hint:    "SET $found value",
	}, { // [ p(1) ]
		Tokens:  "^<name> !<none>|;|]",
		Accepts: "ECHO",
		Message: "$found does not start a command",
		Hint:    "put CALL before it for a procedure, SET for a variable, or # for a comment",
	}, { // [ (add 1 2) ]
		Tokens:  "^<operand>",
		Accepts: "ECHO",
		Message: "expected a command, but this is an expression",
		Hint:    "ECHO prints it, and RETURN makes it the result of a FUN; a procedure is called as CALL p 1",
	}, { // ECHO 1; [ ECHO 2 ]
		Tokens:  "^[",
		Accepts: "ECHO",
		Message: "a block cannot stand alone as a command",
		Hint:    "remove its brackets, or make it the first block of IF true [ commands ] []",

		// Punctuation that APS does not have, or not there.
	}, { // WHILE true { ECHO 1 }
		Tokens:  "^{|}",
		Message: "a block goes in square brackets",
		Hint:    "write [ and ]",
	}, { // VAR x' int
		Tokens:  "<declarer> _ ^'|-|?|$",
		If:      touchesBefore,
		Message: "a name cannot hold $found",
		Hint:    "use letters, digits and _",
	}, { // ECHO -x
		Tokens:  "!( ^-",
		Accepts: "0",
		If:      func(f *syntax.Failure) bool { return f.Touch(f.Found, f.After) },
		Message: "a minus sign goes only before digits",
		Hint:    "write (sub 0 x)",
	}, { // ECHO "hello"
		Tokens:  "^<quote>",
		Message: "APS has no strings",
		Hint:    "ECHO prints integers only",
	}, { // ECHO 3.14
		Tokens:  "<number> ^. or <number> ^, <number>",
		If:      func(f *syntax.Failure) bool { return f.Found.Is(".") || !acceptsExpression(f) }, // not (add 1, 2)
		Message: "APS has only integers",
		Hint:    "remove the decimals",
	}, { // VAR x int = 0
		Tokens:  "^<assign>|<number>|(|true|false",
		Accepts: ";",
		If:      inCommand("VAR"),
		Message: "VAR takes no initial value",
		Hint:    "a SET gives it afterwards, as in VAR x int; SET x 0",
	}, { // CONST x : int = 3
		Tokens:  "^:|<assign>",
		If:      inHeadOfCommand,
		Message: "$keyword is written without $found",
		Hint:    "remove it: $form",
	}, { // VAR x, y int
		Tokens:  "VAR _ ^,",
		Message: "VAR declares one variable",
		Hint:    "VAR x int; VAR y int",
	}, { // (add 1, 2)
		Tokens:  "^,",
		Accepts: "0",
		Message: "arguments are separated by spaces, not commas",
		Hint:    "(f a b), or CALL p a b",
	}, { // ECHO 1, ECHO 2
		Tokens:  "^, <command>",
		Accepts: ";",
		Message: "commands are separated by ;",
		Hint:    "write ;",
	}, { // ECHO v[0]
		Tokens:  "<name> ^[ <operand> ]",
		If:      touchesBefore,
		Message: "a vector is indexed with nth",
		Hint:    "(nth $before $after)",
	}, { // ECHO v[(add i 1)]
		Tokens:  "<name> ^[ <operand>",
		If:      touchesBefore,
		Message: "a vector is indexed with nth",
		Hint:    "(nth v i) is the cell i of v",
	}, { // ECHO (1 + 2)
		Explain: infixOperator,
	}, { // [ ECHO 1 ];
		Tokens:  "] ^!]|)",
		Accepts: "![ !;",
		If:      outsideBrackets,
		Message: "nothing may follow the program's closing ]",
		Hint:    "remove what follows, or move it before that ]",

		// Types.
	}, { // VAR v vec int
		Tokens:  "^vec",
		Accepts: "int",
		Message: "a vector type needs parentheses",
		Hint:    "(vec int)",
	}, { // VAR f int -> int
		Tokens:  "int|bool|) ^->|*",
		Accepts: "!)",
		Message: "a function type needs parentheses",
		Hint:    "(int * int -> int)",
	}, { // VAR f (int -> int -> int)
		Tokens:  "-> _ ^->",
		Message: "a function type has one arrow",
		Hint:    "(int * int -> int) takes two arguments, and (int -> (int -> int)) one at a time",
	}, { // WHILE true [int]
		Tokens:  "@[ ^<type>",
		Message: "a type has no square brackets",
		Hint:    typesHint,
	}, { // VAR f (int, int -> int)
		Tokens:  "^,",
		Accepts: "->",
		Message: "the types of the parameters are separated by *",
		Hint:    "(int * int -> int)",
	}, { // VAR x (int)
		Tokens:  "^)",
		Accepts: "->",
		Message: "parentheses in a type are for functions and vectors only",
		Hint:    typesHint,
	}, { // VAR x float
		Tokens:  "^<name>",
		Accepts: "int",
		Message: "$found is not a type",
		Hint:    typesHint,

		// Blocks, and what separates commands. A ; that is accepted with a comma is one between parameters.
	}, { // FUN f int [x:int] RETURN x
		Tokens:  "] ^<command>",
		Accepts: "0",
		If:      inCommand("FUN"),
		Message: "the body of a FUN is an expression, or a block in square brackets",
		Hint:    "write the expression alone, or put [ and ] around the commands",
	}, { // IF true [ ECHO 1 ]; [ ECHO 2 ]
		Tokens:  "^; [",
		If:      blockIsDue,
		Message: "no ; goes before a block of $keyword",
		Hint:    "remove it",
	}, { // IF true [ ECHO 1 ]
		Tokens:  "] ^_",
		If:      blockIsDue,
		Explain: ifWithOneBlock,
	}, { // WHILE true ECHO 1
		Tokens:  "^<command>",
		If:      blockIsDue,
		Message: "the body of $keyword goes in square brackets",
		Hint:    "$form",
	}, { // ECHO 1 ECHO 2
		Tokens:  "^<command>",
		Accepts: "; !,",
		Explain: (*syntax.Failure).MissingSemicolon,
	}, { // WHILE true [ ECHO 1 ] [ ECHO 2 ]
		Tokens:  "] ^[",
		Accepts: "; !,",
		Message: "this is one block too many",
		Hint:    "the form is $form",

		// Parentheses.
	}, { // [ ECHO (add 1 2 ]
		Explain: (*syntax.Failure).Unbalanced,
	}, { // ECHO if true 1 2
		Tokens:  "^if|and|or",
		Accepts: "0",
		Message: "$found needs parentheses around it and its operands",
		Hint:    "add ( before $found, and ) after its last operand",
	}, { // ECHO f(1)
		Tokens:  "!PROC|REC @<name> ^<operand>",
		Accepts: "!int !x", // as a declaration would
		Message: "an application goes in parentheses, with the function inside",
		Hint:    "put ( before $before, and ) after its last argument",
	}, { // CALL p ()
		Tokens:  "@( ^)",
		Message: "empty parentheses are not an expression",
		Hint:    "(f) applies a function without arguments, and CALL p a procedure",
	}, { // ECHO ;
		Explain: unexplained,
	}},
}
