package bopl

import (
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// Mistakes in an instruction, and between instructions.

// habits maps other languages' words to the keywords of BOPL that they may stand for.
var habits = map[string]string{
	"print": "writeln", "println": "writeln", "printf": "writeln", "echo": "writeln", "write": "writeln",
	"var": "vars let", "fields": "vars", "attributes": "vars", "inherits": "extends", "this": "self",
}

// prose explains: Exercice 1 : la factorielle
func prose(f *syntax.Failure) *source.Diagnostic { return f.Prose() }

// wrongKeyword explains: print 1
func wrongKeyword(f *syntax.Failure) *source.Diagnostic { return f.WrongKeyword(habits) }

const blockHint = "a block starts with begin, and ends with end alone"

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

// foreignWord explains: while a do begin end done
func foreignWord(f *syntax.Failure) *source.Diagnostic {
	suspects := []syntax.Cursor{f.Found}
	if isWhereInstructionStarts(f.Before) && !acceptsName(f) { // it was read as an expression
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

// wordAfterEnd explains: while a do begin end while
func wordAfterEnd(f *syntax.Failure) *source.Diagnostic {
	for _, word := range []syntax.Cursor{f.Before, f.Found} {
		isLabel := word.Is("if", "while", "class", "program") || (word.IsName() && !word.Is("skip"))
		standsAlone := word.Precedes(";", "end", "else", "begin", "let", "class") || !f.OnOneLine(word, word.Next())
		if isLabel && standsAlone && word.Follows("end") && f.OnOneLine(word.Previous(), word) {
			return f.Error(word, "no "+word.String()+" goes after end", blockHint)
		}
	}
	return nil
}

// instructionInParentheses explains: (x := 1; y := 2) || z := 3
func instructionInParentheses(f *syntax.Failure) *source.Diagnostic {
	opener, _ := f.Opener()
	for opener.Follows("(") {
		opener = opener.Previous()
	}
	if !opener.Is("(") || !isWhereInstructionStarts(opener) {
		return nil
	}
	startsWithKeyword := f.Before.Is("(") && f.Found.Is("writeln", "return", "if", "while", "begin")
	startsWithSkip := f.Before.Is("skip") && f.Found.Is(";", "||")
	if startsWithKeyword || startsWithSkip || f.Found.Is(":=") {
		return f.Error(opener, "an instruction takes no parentheses",
			"drop the parentheses: begin … end groups instructions")
	}
	return nil
}

// returnWithoutValue explains: begin return end
func returnWithoutValue(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is("return") && f.Found.Is("end", ";") {
		return f.Error(f.Before, "return needs a value", "a Void method can return nil, or just end")
	}
	return nil
}

// writelnOfSeveralValues explains: writeln(a, b)
func writelnOfSeveralValues(f *syntax.Failure) *source.Diagnostic {
	opener, _ := f.Opener()
	if f.Found.Is(",") && opener.Follows("writeln") && f.Accepts(")") {
		return f.Error(f.Found, "writeln prints one value", "writeln a; writeln b")
	}
	return nil
}

// dotAfterEnd explains: program begin end.
func dotAfterEnd(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is("end") && f.Found.Is(".") {
		return f.Error(f.Found, "no . follows end", "remove it")
	}
	return nil
}

// needlessSemicolon explains: if a then begin end; else begin end
func needlessSemicolon(f *syntax.Failure) *source.Diagnostic {
	switch {
	case !f.Found.Is(";"):
		return nil
	case f.After.Is("else") && f.Accepts("else"):
		return f.Error(f.Found, "no ; goes before else", "remove it")
	case f.After.Is("begin") && f.Before.Is("then", "else", "do"):
		return f.Error(f.Found, "no ; goes after "+f.Before.String(), "remove it")
	case f.Before.Is("end") && !f.Accepts("else"):
		return f.Error(f.Found, "no ; goes after the end of a method or of a class", "remove it")
	}
	return nil
}

// ifWithoutElse explains: if a then begin end; x := 1
func ifWithoutElse(f *syntax.Failure) *source.Diagnostic {
	if !f.AtEnd() && !f.Found.Is("begin") && f.Accepts("else") {
		keyword, _ := f.Latest("if")
		return f.Error(keyword, "this if has no else", "add else begin end if there is nothing to do")
	}
	return nil
}

// misplacedElse explains: if a then begin x := 1; else begin end
func misplacedElse(f *syntax.Failure) *source.Diagnostic {
	if !f.Found.Is("else") || !f.Accepts(";") {
		return nil
	}
	if opener, _ := f.Opener(); opener.Is("begin") && opener.Follows("then") {
		return f.Error(f.Found, "the block after then is not closed", "add end before else")
	}
	return f.Error(f.Found, "else comes only after the end of the block of a then", forms["if"])
}

// bodyWithoutBlock explains: while a do x := 1
func bodyWithoutBlock(f *syntax.Failure) *source.Diagnostic {
	form := forms["if"]
	if f.Before.Is("do") {
		form = forms["while"]
	}
	if f.Before.Is("then", "else", "do") && !f.AtEnd() {
		return f.Error(f.Found, "what follows "+f.Before.String()+" goes between begin and end", form)
	}
	return nil
}

// nameAsInstruction explains: show x
func nameAsInstruction(f *syntax.Failure) *source.Diagnostic {
	word := f.Before
	switch {
	case !word.IsName() || word.Is("skip") || f.AtEnd() || !instructionMayEnd(f):
		return nil
	case word.Follows("program") && f.Found.Is("class", "let", "begin"):
		return f.Error(word, "a program has no name", "remove it")
	case isWhereInstructionStarts(word) && (f.Found.IsName() || f.Found.IsNumber() || f.Found.Is("writeln")):
		return f.Error(word, word.String()+" does not start an instruction", instructionsHint)
	}
	return nil
}

// missingSemicolon explains: x := 1 y := 2
func missingSemicolon(f *syntax.Failure) *source.Diagnostic {
	isAssignmentOrCall := (f.Found.IsName() || f.Found.Is("self", "super")) && f.After.Is(":=", ".")
	mayStartInstruction := isAssignmentOrCall || f.Found.Is("writeln", "return", "if", "while", "skip")
	if mayStartInstruction && instructionMayEnd(f) {
		return f.MissingSemicolon()
	}
	return nil
}

// instructionMayEnd says whether the instruction being read is whole.
func instructionMayEnd(f *syntax.Failure) bool {
	return f.Accepts(";") && f.Accepts("||") // a ; can also end a declaration
}
