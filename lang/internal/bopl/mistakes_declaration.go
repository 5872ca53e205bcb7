package bopl

import (
	"fmt"

	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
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

// foundTypeThenName says whether the parse stopped at something like Int x.
func foundTypeThenName(f *syntax.Failure) bool {
	return f.Found.Is(typeKeywords...) && f.After.IsName()
}

// declarationWithoutLet explains: Int x;
func declarationWithoutLet(f *syntax.Failure) *source.Diagnostic {
	if foundTypeThenName(f) && f.Found.IsFirst() {
		return f.Error(f.Found, "a declaration starts with let", fmt.Sprintf("let %s %s;", f.Found, f.After))
	}
	return nil
}

// declarationAmongInstructions explains: begin Int x; end
func declarationAmongInstructions(f *syntax.Failure) *source.Diagnostic {
	if foundTypeThenName(f) && acceptsInstruction(f) {
		hint := fmt.Sprintf("let %s %s; before begin, or vars in a class", f.Found, f.After)
		return f.Error(f.Found, "a declaration cannot stand among instructions", hint)
	}
	return nil
}

// nameBeforeType explains: let x : Int;
func nameBeforeType(f *syntax.Failure) *source.Diagnostic {
	if f.Before.IsName() && f.Found.Is(":") && acceptsName(f) {
		hint := fmt.Sprintf("%s %s", f.After, f.Before)
		return f.Error(f.Found, "the type comes before the name, without a colon", hint)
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
