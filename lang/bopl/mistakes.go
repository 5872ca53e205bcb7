package bopl

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

const (
	blockHint        = "a block starts with begin, and ends with end alone"
	instructionsHint = "the instructions are x := e, p.x := e, p.m(e), writeln e, return e, skip, if, while and begin … end"
)

// forms shows how each construct of several parts is written.
var forms = map[string]string{
	"if":      "if test then begin … end else begin … end",
	"while":   "while test do begin … end",
	"class":   "class B extends A is vars … methods … end",
	"vars":    "vars Int x, y;",
	"let":     "let Int x, y; in",
	"methods": "methods Int m(Int a, Bool b) begin … end",
}

// mistakes words the syntax errors: syntax.Mistake says how to read a row. To add a hint, add a row,
// and put an example after its brace. A test checks that the example reaches that row.
//
// In Accepts, one word stands for all that it can start: 0 for an expression, + for an operator, Int for a type, x for a name.
var mistakes = &syntax.Mistakes{
	Variables: map[string]func(*syntax.Failure) string{
		"form": func(f *syntax.Failure) string { return cmp.Or(currentForm(f), "Int x") },
	},
	Classes: map[string]func(syntax.Cursor) bool{
		"<declaration>": startsDeclaration,
		"<identifier>":  isIdentifier,
		"<parallel>":    syntax.OneOf("||"),
		"<separator>":   func(token syntax.Cursor) bool { return isWhereInstructionStarts(token.Next()) },
		"<type>":        syntax.OneOf(typeKeywords...),
	},
	Rows: []syntax.Mistake{{ // Exercice 1 : la factorielle
		Explain: (*syntax.Failure).Prose,
	}, { // (x := 1; y := 2) || z := 3
		Tokens:  "^:= or ( ^writeln|return|if|while|begin or skip ^;|<parallel>",
		Explain: instructionInParentheses,
	}, { // while a do begin end done
		Explain: foreignWord,
	}, { // print 1
		Explain: syntax.WrongKeyword(foreignKeywords),
	}, { // while a do begin end while
		Explain: wordAfterEnd,

		// Expressions, and what only looks like one.
	}, { // writeln a == b
		Explain: foreignSymbol,
	}, { // while a || b do begin end
		Tokens:  "^<parallel>",
		If:      inTestOrParentheses,
		Message: "|| runs two instructions side by side",
		Hint:    "between two booleans, write or",
	}, { // while x := 1 do begin end
		Tokens:  "^:=",
		If:      inTestOrParentheses,
		Message: ":= assigns, and is no expression",
		Hint:    "to compare, write =",
	}, { // writeln "hello"
		Tokens:  "^<quote>",
		Message: "BOPL has no strings",
		Hint:    "writeln prints integers, booleans and objects",
	}, { // writeln 3.14
		Tokens:  "<number> @. ^<number>",
		Message: "BOPL has only integers",
		Hint:    "remove the decimals",
	}, { // p := new Point(1, 2)
		Tokens:  "new _ ^(",
		Message: "new takes no arguments, and no parentheses",
		Hint:    "new $before",
	}, { // x := size(1)
		Tokens:  "@<name> ^(",
		Accepts: "+",
		Message: "a method is called on an object",
		Hint:    "put the object before $before, as in self.$before or p.$before; new makes an object",
	}, { // begin return end
		Tokens:  "@return ^end|;",
		Message: "return needs a value",
		Hint:    "a Void method can return nil, or just end",
	}, { // x := a = not b
		Tokens:  "^not",
		Accepts: "0",
		Message: "not binds more loosely than $before",
		Hint:    "put it in parentheses with its operand, as in a = (not b)",
	}, { // writeln(a, b)
		Tokens:  "^,",
		Accepts: ")",
		If:      openerFollows("writeln"),
		Message: "writeln prints one value",
		Hint:    "writeln a; writeln b",
	}, { // program begin end.
		Tokens:  "end ^.",
		Message: "no . follows end",
		Hint:    "remove it",

		// Declarations. A comma is accepted after a declared name, but also after an argument, as + is.
	}, { // class A is vars Int size() begin end end
		Tokens:  "@_ _ ^(",
		Accepts: ", ;",
		Message: "methods come after the word methods",
		Hint:    forms["methods"],
	}, { // class A is methods Int x; end
		Tokens:  "@<declaration> _ ^;|,",
		Accepts: "(",
		Message: "a field cannot stand among the methods",
		Hint:    "the form is " + forms["class"],
	}, { // class A is Int x; end
		Explain: misplacedDeclaration,
	}, { // program vars Int x; begin end
		Explain: misplacedSection,
	}, { // let x : Int;
		Tokens:  "<name> ^: <name>|<type>",
		Accepts: "x",
		Message: "the type comes before the name, without a colon",
		Hint:    "$after $before",
	}, { // class A is vars x; end
		Tokens:  "@<name> ^;|,|(|)",
		Accepts: "x !Int",
		Message: "a declaration has a type and a name, but $before is alone",
		Hint:    "the form is $form",
	}, { // let Int x := 0;
		Tokens:  "^=|:=",
		Accepts: ", !+",
		Message: "a declaration takes no initial value",
		Hint:    "declare it, then assign it with := in the block",
	}, { // let Int x in begin end
		Tokens:  "^in|methods|end|begin",
		Accepts: "; , !+",
		Message: "a ; is missing before $found",
		Hint:    "each declaration ends with ;",

		// Instructions. One is whole if both ; and || are accepted: a ; can also end a declaration.
	}, { // if a then begin end; else begin end
		Tokens:  "^; else",
		Accepts: "else",
		Message: "no ; goes before else",
		Hint:    "remove it",
	}, { // while a do; begin end
		Tokens:  "then|else|do ^; begin",
		Message: "no ; goes after $before",
		Hint:    "remove it",
	}, { // class A is end; begin end
		Tokens:  "end ^;",
		Accepts: "!else",
		Message: "no ; goes after the end of a method or of a class",
		Hint:    "remove it",
	}, { // if a then begin end; x := 1
		Tokens:  "^!<none>|begin",
		Accepts: "else",
		Explain: ifWithoutElse,
	}, { // if a then begin x := 1; else begin end
		Tokens:  "^else",
		Accepts: ";",
		If:      openerFollows("then"),
		Message: "the block after then is not closed",
		Hint:    "add end before else",
	}, { // x := 1 else begin end
		Tokens:  "^else",
		Accepts: ";",
		Message: "else comes only after the end of the block of a then",
		Hint:    forms["if"],
	}, { // while a do x := 1
		Tokens:  "do ^!<none>",
		Message: "what follows do goes between begin and end",
		Hint:    forms["while"],
	}, { // if a then x := 1
		Tokens:  "then|else ^!<none>",
		Message: "what follows $before goes between begin and end",
		Hint:    forms["if"],
	}, { // program Main begin end
		Tokens:  "program @<identifier> ^class|let|begin",
		Accepts: "; ||",
		Message: "a program has no name",
		Hint:    "remove it",
	}, { // show x
		Tokens:  "<separator> @<identifier> ^<name>|<number>|writeln",
		Accepts: "; ||",
		Message: "$before does not start an instruction",
		Hint:    instructionsHint,
	}, { // x := 1 y := 2
		Tokens:  "^<name>|self|super :=|. or ^writeln|return|if|while|skip",
		Accepts: "; ||",
		Explain: (*syntax.Failure).MissingSemicolon,
	}, { // begin x := (1 + 2 end
		Explain: (*syntax.Failure).Unbalanced,
	}, { // writeln ;
		Explain: unexplained,
	}},
}

func explain(f *syntax.Failure) *source.Diagnostic { return mistakes.Explain(f) }

func isIdentifier(token syntax.Cursor) bool { return token.IsName() && !token.Is("skip") }

// inTestOrParentheses says whether the parse failed after an expression that cannot end an instruction.
func inTestOrParentheses(f *syntax.Failure) bool {
	return f.Accepts("then") || f.Accepts("do") || f.Accepts(")")
}

// openerFollows tells by the word before it what the innermost open bracket belongs to.
func openerFollows(word string) func(*syntax.Failure) bool {
	return func(f *syntax.Failure) bool {
		opener, _ := f.Opener()
		return opener.Follows(word)
	}
}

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

// linkingWords go on with a construct or close it. A message lists those that would have done.
var linkingWords = []string{"is", "then", "else", "do", "in", "end", ",", ";", ")"}

// unexplained says what was expected, for a mistake that no other row knows.
func unexplained(f *syntax.Failure) *source.Diagnostic {
	wanted := []syntax.Wanted{widestWanted(f)}
	wanted = append(wanted, syntax.Literally(linkingWords...)...)
	if !f.Accepts("0") { // an expression, or an instruction, would cover these two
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
	case f.Accepts("writeln"):
		return syntax.Wanted{What: "an instruction", Sample: "writeln"}
	case f.Accepts("0"):
		return syntax.Wanted{What: "an expression", Sample: "0"}
	case f.Accepts("Int"):
		return syntax.Wanted{What: "a type", Sample: "Int"}
	}
	return syntax.Wanted{What: "a name", Sample: "x"}
}

// foreignKeywords gives the keywords of BOPL that those of other languages may stand for.
var foreignKeywords = syntax.ByWord(map[string]string{
	"print println printf echo write": "writeln",
	"var":                             "vars let",
	"fields attributes":               "vars",
	"inherits":                        "extends",
	"this":                            "self",
})

// foreignWords says what BOPL has in place of the words of other languages.
var foreignWords = syntax.ByWord(map[string]string{
	"done od fi endif endwhile wend": blockHint,
	"elif elsif elseif switch case":  "an if has two blocks, and the one after else may hold another if",
	"for foreach repeat until loop":  "the only loop is " + forms["while"],
	"break continue exit goto":       "a while ends only when its test is false, or on a return",
	"skip pass nop noop":             "the instruction that does nothing is written skip",
	"read readln input":              "a program reads nothing: give the value with :=",
	"div":                            "write a / b",
	"mod":                            "write a - a / b * b",
})

func foreignWord(f *syntax.Failure) *source.Diagnostic {
	suspects := []syntax.Cursor{f.Found}
	if isWhereInstructionStarts(f.Before) && !f.Accepts("x") { // it was read as an expression
		suspects = []syntax.Cursor{f.Before, f.Found}
	}
	if f.AtEnd() && f.Accepts("end") { // a done that was meant as the missing end may be anywhere
		suspects = loneWords(f.Span(f.Found).File)
	}
	for _, word := range suspects {
		hint := foreignWords[strings.ToLower(word.Text())]
		isInItsPlace := word.Precedes(":=", ".") || word.Is("skip")
		if hint != "" && !isInItsPlace && !f.Declares(word.Text()) {
			return f.Error(word, "BOPL has no "+word.String(), hint)
		}
	}
	return nil
}

// loneWords is the names that stand as a whole instruction.
func loneWords(file *source.File) []syntax.Cursor {
	var words []syntax.Cursor
	for at := syntax.CursorAt(lexicon.Scan(file.Text()), 0); at.Exists(); at = at.Next() {
		if at.IsName() && isWholeInstruction(at) {
			words = append(words, at)
		}
	}
	return words
}

// foreignSymbols gives the BOPL for other languages' symbols.
var foreignSymbols = map[string]string{
	"==": "a = b", "!=": "not a = b", "<>": "not a = b", ">": "b < a", "<=": "not b < a", ">=": "not a < b",
	"&&": "a and b", "&": "a and b", "!": "not a", "%": "a - a / b * b",
	"|":  "a or b between booleans, and || between instructions",
	"++": "x := x + 1", "+=": "x := x + e", "{": "begin", "}": "end", "/*": "# before each line of a comment",
}

func foreignSymbol(f *syntax.Failure) *source.Diagnostic {
	if meant, isForeign := foreignSymbols[f.Found.Text()]; isForeign {
		return f.Error(f.Found, "BOPL has no "+f.Found.String(), "write "+meant)
	}
	return nil
}

func wordAfterEnd(f *syntax.Failure) *source.Diagnostic {
	for _, word := range []syntax.Cursor{f.Before, f.Found} {
		isLabel := word.Is("if", "while", "class", "program") || isIdentifier(word)
		standsAlone := word.Precedes(";", "end", "else", "begin", "let", "class") || !f.OnOneLine(word, word.Next())
		if isLabel && standsAlone && word.Follows("end") && f.OnOneLine(word.Previous(), word) {
			return f.Error(word, "no "+word.String()+" goes after end", blockHint)
		}
	}
	return nil
}

func instructionInParentheses(f *syntax.Failure) *source.Diagnostic {
	opener, _ := f.Opener()
	for opener.Follows("(") {
		opener = opener.Previous()
	}
	if !opener.Is("(") || !isWhereInstructionStarts(opener) {
		return nil
	}
	return f.Error(opener, "an instruction takes no parentheses", "drop the parentheses: begin … end groups instructions")
}

func ifWithoutElse(f *syntax.Failure) *source.Diagnostic {
	keyword, _ := f.Latest("if")
	return f.Error(keyword, "this if has no else", "add else begin end if there is nothing to do")
}

func misplacedDeclaration(f *syntax.Failure) *source.Diagnostic {
	typ := f.Found
	if f.Before.IsName() && unicode.IsUpper([]rune(f.Before.Text())[0]) && f.After.Is(";", ",", "(") {
		typ = f.Before // a class, which was read as an expression
	}
	isDeclaration := startsDeclaration(typ) && typ.Next().Precedes(";", ",", "(", ":=", "=", "in", "") // "" is the end of the text
	_, inside := f.Opener()
	switch {
	case !isDeclaration || !(isWhereInstructionStarts(typ) || typ.Follows("is", "program", ")")):
		return nil
	case typ.Next().Precedes("("):
		return f.Error(typ, "methods come after the word methods, in their class", "the form is "+forms["class"])
	case typ.Follows("is"):
		return f.Error(typ, "fields come after the word vars", fmt.Sprintf("add vars before %s", typ))
	case inside:
		hint := fmt.Sprintf("write let %s %s; in before the begin of the method or of the program", typ, typ.Next())
		return f.Error(typ, "a declaration cannot stand among instructions", hint)
	case typ.IsFirst():
		return f.Error(typ, "a declaration starts with let", fmt.Sprintf("let %s %s;", typ, typ.Next()))
	default:
		return f.Error(typ, "variables are declared between let and in", "the form is "+forms["let"])
	}
}

func misplacedSection(f *syntax.Failure) *source.Diagnostic {
	word := f.Found
	if let, found := f.Latest("let"); found && let.Follows("is") && f.Found.Is("methods", "end") {
		word = let // it was read as the program's
	}
	if word.Is("vars", "methods", "let") && (f.Accepts("writeln") || f.Accepts("let")) {
		return f.Error(word, word.String()+" cannot stand here",
			"a class has one vars, then one methods; a method or the program has one let, just before its begin")
	}
	return nil
}
