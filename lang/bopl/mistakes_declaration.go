package bopl

import (
	"cmp"
	"fmt"
	"unicode"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// Mistakes in a declaration.

// methodAmongFields explains: class A is vars Int size() begin end end
func methodAmongFields(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is("(") && f.Accepts(",") && f.Accepts(";") {
		resultType := f.Before.Previous()
		return f.Error(resultType, "methods come after the word methods", forms["methods"])
	}
	return nil
}

// fieldAmongMethods explains: class A is methods Int x; end
func fieldAmongMethods(f *syntax.Failure) *source.Diagnostic {
	typ := f.Before.Previous()
	if f.Found.Is(";", ",") && startsDeclaration(typ) && f.Accepts("(") {
		return f.Error(typ, "a field cannot stand among the methods", "the form is "+forms["class"])
	}
	return nil
}

// misplacedDeclaration explains: class A is Int x; end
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

// misplacedSection explains: program vars Int x; begin end
func misplacedSection(f *syntax.Failure) *source.Diagnostic {
	word := f.Found
	if let, found := f.Latest("let"); found && let.Follows("is") && f.Found.Is("methods", "end") {
		word = let // it was read as the program's
	}
	if word.Is("vars", "methods", "let") && (acceptsInstruction(f) || f.Accepts("let")) {
		return f.Error(word, word.String()+" cannot stand here",
			"a class has one vars, then one methods; a method or the program has one let, just before its begin")
	}
	return nil
}

// nameBeforeType explains: let x : Int;
func nameBeforeType(f *syntax.Failure) *source.Diagnostic {
	if f.Before.IsName() && f.Found.Is(":") && acceptsName(f) && (f.After.IsName() || f.After.Is(typeKeywords...)) {
		hint := fmt.Sprintf("%s %s", f.After, f.Before)
		return f.Error(f.Found, "the type comes before the name, without a colon", hint)
	}
	return nil
}

// declarationOfOneWord explains: class A is vars x; end
func declarationOfOneWord(f *syntax.Failure) *source.Diagnostic {
	if f.Before.IsName() && f.Found.Is(";", ",", "(", ")") && acceptsName(f) && !acceptsType(f) {
		message := "a declaration has a type and a name, but " + f.Before.String() + " is alone"
		return f.Error(f.Before, message, "the form is "+cmp.Or(currentForm(f), "Int x"))
	}
	return nil
}

// afterDeclaredName says whether the parse stopped just after the name of a variable or a parameter.
func afterDeclaredName(f *syntax.Failure) bool {
	return f.Accepts(",") && !acceptsOperator(f) // a comma can also follow an argument
}

// declarationWithInitialValue explains: let Int x := 0;
func declarationWithInitialValue(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is("=", ":=") && afterDeclaredName(f) {
		return f.Error(f.Found, "a declaration takes no initial value",
			"declare it, then assign it with := in the block")
	}
	return nil
}

// declarationWithoutSemicolon explains: let Int x in begin end
func declarationWithoutSemicolon(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is("in", "methods", "end", "begin") && f.Accepts(";") && afterDeclaredName(f) {
		return f.Error(f.Found, "a ; is missing before "+f.Found.String(), "each declaration ends with ;")
	}
	return nil
}
