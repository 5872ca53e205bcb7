package bopl

import (
	"slices"

	"apsrepl/lang/syntax"
)

// A part is some tokens of a text whose blocks are folded: a landmark, the head of a class,
// a declaration, a method or a block. Parts are told by their words alone, without the grammar.
type part struct {
	first, end int
	kind       partKind
	unfinished bool // it ends only because the next one starts
}

type partKind int

const (
	landmarkPart partKind = iota
	headPart
	memberPart
)

// landmarks are the words that stand between declarations.
var landmarks = []string{"program", "vars", "methods", "end", "let", "in"}

func cutInParts(tokens []syntax.Token) []part {
	var parts []part
	amongMethods := false
	for first := 0; first < len(tokens); {
		next := partAt(tokens, first, amongMethods)
		if next.kind != memberPart {
			amongMethods = tokens[first].Text == "methods"
		}
		parts = append(parts, next)
		first = next.end
	}
	return parts
}

func partAt(tokens []syntax.Token, first int, amongMethods bool) part {
	if slices.Contains(landmarks, tokens[first].Text) {
		return part{first: first, end: first + 1, kind: landmarkPart}
	}
	kind := memberPart
	if tokens[first].Text == "class" {
		kind = headPart
	}
	// A method has semicolons and a let of its own. Where one is due, it may lack its parentheses.
	isMethod := amongMethods && startsDeclaration(syntax.CursorAt(tokens, first)) && syntax.CursorAt(tokens, first+2).Is("let", "begin")
	inBlock := false
	for i := first; i < len(tokens); i++ {
		word := syntax.CursorAt(tokens, i)
		if kind == memberPart && word.Is("(", ")") {
			isMethod = true
		}
		endsBlock := word.Is("end") && inBlock
		endsVariable := word.Is(";") && !isMethod
		endsHead := word.Is("is") && kind == headPart
		if endsBlock || endsVariable || endsHead {
			return part{first: first, end: i + 1, kind: kind}
		}
		startsAnother := word.Is("class", "vars", "methods", "end") || (!isMethod && word.Is("let", "in", "begin"))
		if startsAnother && i > first {
			return part{first: first, end: i, kind: kind, unfinished: true}
		}
		if word.Is("begin") {
			inBlock = true
		}
	}
	return part{first: first, end: len(tokens), kind: kind, unfinished: true}
}

// indexOfPart is that of the part which holds the token at index, or of the last.
func indexOfPart(parts []part, index int) int {
	holds := func(p part) bool { return index < p.end }
	if i := slices.IndexFunc(parts, holds); i >= 0 {
		return i
	}
	return len(parts) - 1
}

// culpritOf is the part to blame for a stop: the one it is in, or an unfinished one just before.
func culpritOf(parts []part, stop int) part {
	i := indexOfPart(parts, stop)
	if i > 0 && stop == parts[i].first && parts[i-1].unfinished {
		return parts[i-1]
	}
	return parts[i]
}

// startsDeclaration tells a variable or a method, which start with a type and a name, from an instruction.
func startsDeclaration(word syntax.Cursor) bool {
	isType := word.IsName() || word.Is(typeKeywords...)
	return isType && word.Next().IsName()
}
