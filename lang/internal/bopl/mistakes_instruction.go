package bopl

import (
	"slices"
	"strings"

	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

// Mistakes in an instruction, and between instructions.

// habits maps other languages' words to the keyword of BOPL.
var habits = map[string]string{
	"print": "writeln", "println": "writeln", "printf": "writeln", "echo": "writeln", "write": "writeln",
	"var": "let", "fields": "vars", "inherits": "extends", "this": "self",
}

// wrongKeyword explains: print 1
func wrongKeyword(f *syntax.Failure) *source.Diagnostic { return f.WrongKeyword(habits) }

// meansSkip says whether an expression that stands as an instruction looks like a try at skip.
func meansSkip(code string) bool {
	tries := []string{"skip", "pass", "nop", "noop"}
	return slices.Contains(tries, strings.ToLower(code))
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

// ifWithoutElse explains: if a then begin end; x := 1
func ifWithoutElse(f *syntax.Failure) *source.Diagnostic {
	if !f.AtEnd() && f.Accepts("else") {
		keyword, _ := f.Latest("if")
		return f.Error(keyword, "this if has no else", "add else begin end if there is nothing to do")
	}
	return nil
}

// semicolonBeforeElse explains: x := 1; else begin end
func semicolonBeforeElse(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is(";") && f.Found.Is("else") {
		return f.Error(f.Before, "no ; goes before else", "remove it")
	}
	return nil
}

// bodyWithoutBlock explains: while a do x := 1
func bodyWithoutBlock(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is("then", "else", "do") && !f.AtEnd() {
		return f.Error(f.Found, "what follows "+f.Before.String()+" goes between begin and end", currentForm(f))
	}
	return nil
}

// forLoop explains: for i := 1 to 10
func forLoop(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is("for") && f.Found.IsName() {
		return f.Error(f.Before, "BOPL has no for", "the only loop is "+forms["while"])
	}
	return nil
}

// missingSemicolon explains: x := 1 y := 2
func missingSemicolon(f *syntax.Failure) *source.Diagnostic {
	mayStartInstruction := f.Found.IsName() || f.Found.Is("writeln", "return", "if", "while", "self", "super")
	if mayStartInstruction && instructionMayEnd(f) {
		return f.MissingSemicolon()
	}
	return nil
}

// instructionMayEnd says whether the instruction being read is whole.
func instructionMayEnd(f *syntax.Failure) bool {
	return f.Accepts(";") && f.Accepts("||") // a ; can also end a declaration
}
