package aps

import (
	"cmp"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// Commands that were copied from a rule, with the parentheses that the notes put around them.

const commandInParenthesesMessage = "a command takes no parentheses: only the rules put them around it"

// commandInParentheses explains: (SET x 1)
func commandInParentheses(f *syntax.Failure) *source.Diagnostic {
	opener := openerNearStop(f)
	commandIsDue := opener.IsFirst() || acceptsCommand(f)
	if !commandIsDue || !opensCommands(opener) {
		return nil
	}
	hint := "drop the parentheses"
	if cure := withoutParentheses(f, opener); cure != "" {
		hint += ": " + cure
	}
	return f.Error(opener, commandInParenthesesMessage, hint)
}

// bodyInParentheses explains: WHILE true (ECHO 1)
func bodyInParentheses(f *syntax.Failure) *source.Diagnostic {
	opener := openerNearStop(f)
	isFunBody := opener.Follows("]") && currentCommand(f) == "FUN"
	if !opensCommands(opener) || !(isFunBody || blockIsDue(f)) {
		return nil
	}
	hint := "drop the parentheses, and write a block: [ " + cmp.Or(withoutParentheses(f, opener), "commands") + " ]"
	return f.Error(opener, commandInParenthesesMessage, hint)
}

// openerNearStop is the first of the ( just before the stop, which were read as
// the start of an expression. If there is none, it is the stop itself.
func openerNearStop(f *syntax.Failure) syntax.Cursor {
	opener := f.Found
	if opener.Is(";") && f.Before.IsName() {
		opener = f.Before
	}
	for opener.Follows("(") {
		opener = opener.Previous()
	}
	return opener
}

// opensCommands says whether token is a ( with commands after it, or with their letters, as in (d; cs).
func opensCommands(token syntax.Cursor) bool {
	if !token.Is("(") {
		return false
	}
	first := token.Next()
	for first.Is("(") {
		first = first.Next()
	}
	if first.Is("IF") {
		return hasBlock(first) // without one, it is the expression if in the wrong case
	}
	isLetters := first.IsName() && first.Precedes(";") && first.Next().Next().IsName()
	return startsCommand(first) || isLetters
}

// hasBlock says whether a block, or a command that was meant as one, comes after keyword and within its brackets.
func hasBlock(keyword syntax.Cursor) bool {
	depth := 0
	for at := keyword.Next(); at.Exists() && depth >= 0; at = at.Next() {
		opensBlock := at.Is("[") && !opensParameters(at)
		if opensBlock || (startsCommand(at) && !at.Is("IF")) {
			return true
		}
		depth += lexicon.Nesting(at.Text())
	}
	return false
}

// withoutParentheses is what opener encloses, less the parentheses around each command in it, or "" if that is long.
func withoutParentheses(f *syntax.Failure, opener syntax.Cursor) string {
	const longest = 80
	var cure strings.Builder
	dropped := []bool{true} // for each ( that is open
	space := ""             // what goes before the next token that is kept
	for at := opener.Next(); at.Exists() && cure.Len() <= longest; at = at.Next() {
		if cure.Len() > 0 && !f.Touch(at.Previous(), at) {
			space = " "
		}
		drops := false
		if at.Is("(") {
			drops = opensCommands(at)
			dropped = append(dropped, drops)
		} else if at.Is(")") {
			drops = dropped[len(dropped)-1]
			dropped = dropped[:len(dropped)-1]
		}
		if len(dropped) == 0 {
			return cure.String()
		}
		if !drops {
			cure.WriteString(space + at.Text())
			space = ""
		}
	}
	return ""
}
