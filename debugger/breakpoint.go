package debugger

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

// A Location says where a breakpoint stops. One of Line, Function and Rule is set.
type Location struct {
	File     string // with Line; if empty, the next program that is opened
	Line     int
	Function string // f, Class.method, or a method of any class
	Rule     string

	Condition *source.File // it stops only where this is true
	Hit       int          // and only from this hit on
}

// Break adds a breakpoint, and says whether its code is known yet. A line with
// no code moves to the next that has some. Names are looked up in state.
func (d *Debugger) Break(c *lang.Context, state lang.State, at Location) (p *Point, known bool, err error) {
	p = newBreakpoint(at)
	if at.Function != "" {
		p.code = codeOf(state, at.Function)
	}
	found, err := p.findIn(c.Outlines())
	if err != nil {
		return nil, false, err
	}
	known = found || at.Rule != "" || p.hasCode()
	return d.add(p), known, nil
}

func newBreakpoint(at Location) *Point {
	return &Point{Kind: Breakpoint, Location: at, askedLine: at.Line, sameFiles: map[string]bool{}}
}

// findIn looks for the breakpoint's file or function in some texts, newest first.
func (p *Point) findIn(outlines []lang.Outline) (found bool, err error) {
	for _, outline := range slices.Backward(outlines) {
		if p.Line > 0 && p.isInFile(outline.File.Name()) {
			hasCode := p.settle(outline)
			if !hasCode {
				return false, fmt.Errorf("%s has no code on line %d or after it", p.File, p.askedLine)
			}
			return true, nil
		}
		if !found && p.isDeclaredIn(outline) {
			found = true
			p.declaringFile = outline.File.Name()
		}
	}
	return found, nil
}

// isInFile says whether the breakpoint's File designates path. Until it is tied
// to a file, a bare name that is no file's own path stands for any file of that name.
func (p *Point) isInFile(path string) bool {
	if p.File == "" {
		return path == "" // a text need not have a name
	}
	if source.SameFile(path, p.File) {
		return true
	}
	return !p.tied && filepath.Base(path) == p.File && !exists(p.File)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// isAt says whether a line breakpoint stands at an event. A run asks often, so the disk is asked once for each name.
func (p *Point) isAt(e lang.Event) bool {
	if e.Line() != p.Line {
		return false
	}
	name := e.Span().File.Name()
	same, known := p.sameFiles[name]
	if !known {
		same = p.tied && source.SameFile(name, p.File)
		p.sameFiles[name] = same
	}
	return same
}

// settle ties a line breakpoint to a text, at the first line with code from the
// one asked for. It says whether there is such a line.
func (p *Point) settle(outline lang.Outline) bool {
	p.File = outline.File.Name()
	p.tied = true
	clear(p.sameFiles)
	i, _ := slices.BinarySearch(outline.Lines, p.askedLine)
	if i == len(outline.Lines) {
		p.Line = p.askedLine
		return false
	}
	p.Line = outline.Lines[i]
	return true
}

// isOnFunction says whether the breakpoint's Function is name, with or without its class.
func (p *Point) isOnFunction(name string) bool {
	class, ok := strings.CutSuffix(name, p.Function)
	if p.Function == "" || !ok {
		return false
	}
	return class == "" || strings.HasSuffix(class, ".")
}

func (p *Point) isDeclaredIn(outline lang.Outline) bool {
	return slices.ContainsFunc(outline.Functions, p.isOnFunction)
}

func (p *Point) hasCode() bool { return p.code.File != nil }

// codeOf finds the code behind a name that is not the function's own: a
// closure bound by CONST, or a method that a class inherits.
func codeOf(state lang.State, function string) source.Span {
	name, method, _ := strings.Cut(function, ".")
	for _, b := range state.Env() { // a class and a variable may share a name
		if b.Name != name {
			continue
		}
		if code, ok := codeIn(b.Value.Content(), method); ok {
			return code
		}
	}
	return source.Span{}
}

// codeIn is the code of a class's method, or of a closure if method is empty.
func codeIn(value lang.Value, method string) (source.Span, bool) {
	if value.Kind() == lang.Closure && method == "" {
		return value.Function().Code, true
	}
	if value.Kind() != lang.Class {
		return source.Span{}, false
	}
	_, _, methods := value.Members()
	for _, m := range methods {
		if m.Name == method {
			return m.Value.Function().Code, true
		}
	}
	return source.Span{}, false
}

// countHit records a hit at step, and says whether the breakpoint stops there.
// The same step is the same hit, however often it is replayed.
func (p *Point) countHit(step int64) (stops bool) {
	toSkip := p.Hit - 1 - p.earlierHits
	if toSkip <= 0 {
		return true
	}
	hitsBefore, known := slices.BinarySearch(p.skippedHits, step)
	if hitsBefore >= toSkip {
		return true
	}
	if !known {
		p.skippedHits = slices.Insert(p.skippedHits, hitsBefore, step)
	}
	return false
}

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
