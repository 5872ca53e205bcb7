package generate

import (
	"bytes"
	"slices"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// Write gives the text of a program, with one command on a line. It is "" if no text reads as that term.
func (g *Generator) Write(code term.Term) string { return g.write(site{term: code, sort: g.sort}) }

func (g *grammar) write(at site) string {
	w := writer{grammar: g}
	w.write(at, 0, outermost)
	if w.hasFailed {
		return ""
	}
	return strings.TrimSpace(string(w.text)) + "\n"
}

// A layout says where a term may go on to a new line.
type layout int

const (
	flat      layout = iota
	broken           // between its commands, and before a block that is too long
	outermost        // likewise, and its last part is laid out so even if it is short
)

const lineWidth = 76

type writer struct {
	*grammar
	text      []byte
	hasFailed bool
}

func (w *writer) column() int { return len(w.text) - 1 - bytes.LastIndexByte(w.text, '\n') }

func (w *writer) newLine(column int) {
	w.text = append(bytes.TrimRight(w.text, " "), "\n"+strings.Repeat(" ", column)...)
}

// write puts brackets around an operator that is below some level.
func (w *writer) write(at site, level int, how layout) {
	s, ok := w.spell(at.term, at.sort, level)
	switch {
	case !ok:
		w.hasFailed = true
	case leafForms[s.form.Sort] == s.form:
		w.text = append(w.text, s.opening+term.String(at.term)+s.closing...)
	default:
		w.text = append(w.text, s.opening...)
		w.writeParts(term.PartsOf(at.term), s, how)
		w.text = append(w.text, s.closing...)
	}
}

func (w *writer) writeParts(parts []term.Term, s spelling, how layout) {
	if w.hasLines {
		how = flat
	}
	begin := len(w.text)
	start := 0
	if how != flat {
		start = w.column()
	}
	pieces := w.piecesOf(s, len(parts))
	last := len(pieces) - 2
	for i, piece := range pieces[:last+1] {
		w.add(piece)
		part := site{term: parts[i], sort: s.sortOf(i)}
		level := s.levelOf(i)
		switch {
		case how == flat:
			w.write(part, level, flat)
		case engine.IsSequence(s.form) && i == 1:
			w.newLine(start)
			w.write(part, level, broken)
		case how == outermost && last == 0 && !engine.IsSequence(s.form) && w.sequences[part.sort] != nil:
			w.write(part, level, outermost)
		case !w.holdsCommands(part):
			w.write(part, level, flat)
		case bytes.IndexByte(w.text[begin:], '\n') < 0 && w.fits(part, level):
		case len(w.text) > begin+len("[ "):
			w.newLine(start + 2)
			fallthrough
		default:
			if !w.fits(part, level) {
				w.write(part, level, broken)
			}
		}
	}
	w.add(pieces[last+1])
}

// add leaves no space where a part is absent.
func (w *writer) add(piece string) {
	if piece == ":" || strings.IndexAny(piece, " );") == 0 {
		w.text = bytes.TrimSuffix(w.text, []byte(" "))
	}
	w.text = append(w.text, piece...)
}

// fits writes a term on the rest of the line, if there is room for it.
func (w *writer) fits(at site, level int) bool {
	before := len(w.text)
	w.write(at, level, flat)
	if w.column() > lineWidth {
		w.text = w.text[:before]
		return false
	}
	return true
}

// levelOf is the lowest that a part may have with no brackets.
func (s spelling) levelOf(part int) int {
	if s.Level == 0 {
		return 0
	}
	isLeft := part == 0 && s.pieces[0] == ""
	isRight := part == len(s.sorts)-1 && s.pieces[part+1] == ""
	switch {
	case !isLeft && !isRight:
		return 0
	case isLeft == s.GroupsRight:
		return s.Level + 1
	default:
		return s.Level
	}
}

func (w *writer) holdsCommands(at site) bool {
	return w.sequences[at.sort] != nil || slices.ContainsFunc(w.partsOf(at), w.holdsCommands)
}
