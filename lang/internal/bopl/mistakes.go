package bopl

import (
	"fmt"

	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

// habits maps other languages' words to the keyword of BOPL.
var habits = map[string]string{
	"print": "writeln", "println": "writeln", "printf": "writeln", "echo": "writeln", "write": "writeln",
	"var": "let", "fields": "vars", "inherits": "extends", "this": "self",
}

// foreignSymbols gives the BOPL for other languages' symbols.
var foreignSymbols = map[string]string{
	"==": "a = b", "!=": "not a = b", "<>": "not a = b", ">": "b < a", "<=": "not b < a", ">=": "not a < b",
	"&&": "a and b", "&": "a and b", "|": "a or b", "!": "not a", "%": "a - a / b * b",
	"++": "x := x + 1", "+=": "x := x + e", "{": "begin", "}": "end", "/*": "# before each line of a comment",
}

var forms = map[string]string{
	"if": "if test then begin … end else begin … end", "while": "while test do begin … end",
	"class": "class B extends A is vars … methods … end", "vars": "vars Int x, y;", "let": "let Int x, y; in",
	"methods": "methods Int m(Int a, Bool b) begin … end",
}

// explain words a syntax error. The first explanation that fits wins.
func explain(f *syntax.Failure) *source.Diagnostic {
	keyword := ""
	if offset, found := f.Back("if", "while", "class", "vars", "let", "methods", ";", "begin"); found {
		keyword = f.Text(offset)
	}
	if err := f.WrongKeyword(habits); err != nil {
		return err
	}
	if err := particular(f, keyword); err != nil {
		return err
	}
	if err := f.Unbalanced(); err != nil {
		return err
	}
	var wanted []syntax.Wanted
	switch {
	case f.Accepts("writeln"):
		wanted = append(wanted, syntax.Wanted{Sample: "writeln", What: "an instruction"})
	case f.Accepts("0"):
		wanted = append(wanted, syntax.Wanted{Sample: "0", What: "an expression"})
	case f.Accepts("Int"):
		wanted = append(wanted, syntax.Wanted{Sample: "Int", What: "a type"})
	default:
		wanted = append(wanted, syntax.Wanted{Sample: "x", What: "a name"})
	}
	for _, word := range []string{"is", "then", "else", "do", "in", "end", ",", ";", ")"} {
		wanted = append(wanted, syntax.Wanted{Sample: word, What: `"` + word + `"`})
	}
	if !f.Accepts("0") {
		wanted = append(wanted, syntax.Wanted{Sample: "begin", What: `"begin"`}, syntax.Wanted{Sample: "(", What: `"("`})
	}
	hint := "the instructions are x := e, p.x := e, p.m(…), writeln e, return e, if, while and begin … end"
	if forms[keyword] != "" {
		hint = "the form is " + forms[keyword]
	}
	return f.Expected(hint, wanted...)
}

func particular(f *syntax.Failure, keyword string) *source.Diagnostic {
	startsInstruction := f.Token(0).Kind == syntax.Name || f.Is(0, "writeln", "return", "if", "while", "self", "super")
	switch {
	case foreignSymbols[f.Text(0)] != "":
		return f.Error(0, "BOPL has no "+f.Text(0), "write "+foreignSymbols[f.Text(0)])
	case f.Is(0, "||") && (f.Accepts("then") || f.Accepts("do") || f.Accepts(")")):
		return f.Error(0, "|| runs two instructions side by side", "between two booleans, write or")
	case f.Is(0, ":=") && (f.Accepts("then") || f.Accepts("do") || f.Accepts(")")):
		return f.Error(0, ":= assigns, and is no expression", "to compare, write =")
	case f.Is(0, `"`, "'", "“", "«"):
		return f.Error(0, "BOPL has no strings", "writeln prints integers, booleans and objects")
	case f.Is(0, "(") && f.Is(-2, "new"):
		return f.Error(0, "new takes no arguments, and no parentheses", "new "+f.Text(-1))
	case f.Is(0, "(") && f.Token(-1).Kind == syntax.Name && f.Accepts("+"):
		return f.Error(-1, "a method is called on an object", "self."+f.Text(-1)+"(…)")
	case f.Is(0, "(") && f.Accepts(",") && f.Accepts(";"):
		return f.Error(-2, "methods come after the word methods", forms["methods"])
	case f.Is(-1, "return") && f.Is(0, "end", ";"):
		return f.Error(-1, "return needs a value", "a Void method can return nil, or just end")
	case f.Is(0, "not") && f.Accepts("0"):
		return f.Error(0, "not binds more loosely than "+f.Text(-1), "put it in parentheses: (not …)")
	case f.Is(0, ",") && f.Accepts(")") && keywordBefore(f) == "writeln":
		return f.Error(0, "writeln prints one value", "writeln a; writeln b")
	case f.Is(0, ".") && f.Is(-1, "end"):
		return f.Error(0, "no . follows end", "remove it")
	case f.Is(0, typeKeywords...) && f.Token(-1).Text == "" && f.Token(1).Kind == syntax.Name:
		return f.Error(0, "a declaration starts with let", fmt.Sprintf("let %s %s;", f.Text(0), f.Text(1)))
	case f.Is(0, typeKeywords...) && f.Token(1).Kind == syntax.Name && f.Accepts("writeln"):
		return f.Error(0, "a declaration cannot stand among instructions",
			fmt.Sprintf("let %s %s; before begin, or vars in a class", f.Text(0), f.Text(1)))
	case f.Is(0, ":") && f.Token(-1).Kind == syntax.Name && f.Accepts("x"):
		return f.Error(0, "the type comes before the name, without a colon", f.Text(1)+" "+f.Text(-1))
	case f.Is(0, "=", ":=") && f.Accepts(",") && !f.Accepts("+"):
		return f.Error(0, "a declaration takes no initial value", "declare it, then assign it with := in the block")
	case f.Accepts("else") && !f.AtEnd():
		at, _ := f.Back("if")
		return f.Error(at, "this if has no else", "add else begin end if there is nothing to do")
	case f.Is(0, "else") && f.Is(-1, ";"):
		return f.Error(-1, "no ; goes before else", "remove it")
	case f.Is(-1, "then", "else", "do") && !f.AtEnd():
		return f.Error(0, "what follows "+f.Text(-1)+" goes between begin and end", forms[keyword])
	case f.Is(0, "in", "methods", "end", "begin") && f.Accepts(";") && f.Accepts(",") && !f.Accepts("+"):
		return f.Error(0, "a ; is missing before "+f.Text(0), "each declaration ends with ;")
	case f.Token(0).Kind == syntax.Name && f.Is(-1, "for"):
		return f.Error(-1, "BOPL has no for", "the only loop is "+forms["while"])
	case startsInstruction && f.Accepts(";") && f.Accepts("||"):
		return f.Error(0, "a ; is missing before "+f.Text(0), fmt.Sprintf("add ; after the %s of line %d", f.Text(-1), f.Span(-1).Line()))
	}
	return nil
}

// keywordBefore is the word before the innermost open bracket.
func keywordBefore(f *syntax.Failure) string {
	opener, _ := f.Opener()
	return f.Text(opener - 1)
}
