package debugger

import (
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

// How a breakpoint finds its code again in each new text, which may be its file after an edit.

// prepare makes the point ready for a new evaluation, and says whether that moved it to another line.
func (p *Point) prepare(outline lang.Outline) (moved bool) {
	p.earlierHits += len(p.skippedHits)
	p.skippedHits = nil
	if outline.Program {
		p.earlierHits = 0
	}
	switch {
	case p.Line > 0:
		return p.prepareLine(outline)
	case p.Function != "":
		p.prepareFunction(outline)
	}
	return false
}

func (p *Point) prepareLine(outline lang.Outline) (moved bool) {
	takesFirstProgram := p.File == "" && outline.Program
	if !takesFirstProgram && !p.isInFile(outline.File.Name()) {
		return false
	}
	line := p.Line
	hasCode := p.settle(outline)
	p.Lost = !hasCode
	return hasCode && p.Line != line
}

func (p *Point) prepareFunction(outline lang.Outline) {
	path := outline.File.Name()
	if p.hasCode() && p.declaringFile == "" {
		p.declaringFile = p.code.File.Name()
		p.isAlias = true
	}
	isItsFileAgain := outline.Program && p.declaringFile != "" && source.SameFile(path, p.declaringFile)
	if isItsFileAgain || strings.Contains(p.Function, ".") { // a class may be declared anew anywhere
		p.code = source.Span{}
	}
	switch {
	case p.isDeclaredIn(outline):
		p.declaringFile = path
		p.Lost = false
	case isItsFileAgain:
		p.Lost = !p.isAlias || !p.isMentionedIn(outline.File)
	}
}

// isMentionedIn is all that can be known, before a run, of an alias.
func (p *Point) isMentionedIn(file *source.File) bool {
	isSeparator := func(r rune) bool { return strings.ContainsRune(" \t\n()[];,.:", r) }
	words := strings.FieldsFunc(file.Text(), isSeparator)
	for part := range strings.SplitSeq(p.Function, ".") {
		if !slices.Contains(words, part) {
			return false
		}
	}
	return true
}
