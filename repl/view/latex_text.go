package view

import (
	"strings"
	"unicode/utf8"
)

// A texLine is a line of text in LaTeX, with its width in points.
type texLine struct {
	tex   string
	width float64
}

// A compositor turns any text into lines of ASCII that LaTeX only prints. Text
// is added to it bit by bit, and then taken out as lines.
type compositor struct {
	roman, code *font
	pieces      []piece // added since the last lines were taken
}

func newCompositor() *compositor { return &compositor{roman: newRomanFont(), code: newCodeFont()} }

func (c *compositor) addText(text string) { c.add(c.roman, text) }

func (c *compositor) addCode(code string) { c.add(c.code, code) }

// addTogether adds text that a line may break before but not inside, unless it is wider than room.
func (c *compositor) addTogether(text string, room float64) {
	start := len(c.pieces)
	c.addText(text)
	added := c.pieces[start:]
	width := 0.0
	for _, each := range added {
		width += each.width
	}
	for i := 1; i < len(added); i++ {
		added[i].unbreakable = width <= room
	}
}

func (c *compositor) add(f *font, text string) {
	previous := ' '
	for text != "" {
		next, size := f.firstPiece(text, previous)
		next.code = f.code
		c.pieces = append(c.pieces, next)
		previous, _ = utf8.DecodeLastRuneInString(text[:size])
		text = text[size:]
	}
}

// firstPiece gives the piece that starts text, and how many bytes of it that stands for.
func (f *font) firstPiece(text string, previous rune) (first piece, size int) {
	const operatorSigns = "+-−×*÷/⇒"
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case isSubscript(r):
		digits := startOf(text, isSubscript) // those of ρ₁₂ make one subscript
		return subscript(strings.Map(subscriptDigit, digits)), len(digits)
	case previous == '⊢' && isLetter(r) && !f.code:
		name := startOf(text, isLetter)
		return f.relation(name), len(name)
	case (r == 'ℤ' || r == 'ℝ') && strings.ContainsRune(operatorSigns, previous):
		set := f.character(r)
		set.tex = "$_{" + strings.Trim(set.tex, "$") + "}$"
		return set, size
	case r == '-' && !f.code && strings.HasPrefix(text, "->"):
		return f.character('→'), len("->")
	}
	return f.character(r), size
}

// startOf is the longest start of text whose characters all belong.
func startOf(text string, belongs func(rune) bool) string {
	rest := strings.TrimLeftFunc(text, belongs)
	return text[:len(text)-len(rest)]
}

func isLetter(r rune) bool { return 'A' <= r && r <= 'Z' || 'a' <= r && r <= 'z' }

func isSubscript(r rune) bool { return '₀' <= r && r <= '₉' }

func subscriptDigit(r rune) rune { return r - '₀' + '0' }

func subscript(digits string) piece {
	return piece{tex: "$_{" + digits + "}$", width: subscriptWidth*float64(len(digits)) + scriptSpace}
}

// relation is the name of one, as a subscript of ⊢.
func (f *font) relation(name string) piece {
	const scale = 0.7
	width := scriptSpace
	for _, r := range name {
		width += scale * f.character(r).width
	}
	return piece{tex: `$_{\mathsf{` + name + `}}$`, width: width}
}

// takeLines gives what has been added, broken into lines of at most room points.
func (c *compositor) takeLines(room float64) []texLine {
	var lines []texLine
	rest := c.pieces
	for len(rest) > 0 {
		end := endOfLine(rest, room)
		lines = append(lines, joinPieces(rest[:end]))
		rest = rest[end:]
		for len(rest) > 0 && rest[0].tex == " " {
			rest = rest[1:]
		}
	}
	c.pieces = c.pieces[:0]
	return lines
}

// endOfLine says how many pieces a line takes, and at least one. It ends at its
// last space, or inside a word if that would leave too little on the line.
func endOfLine(pieces []piece, room float64) int {
	lastSpace := 0
	for i, next := range pieces {
		if next.tex == " " && !next.unbreakable {
			lastSpace = i
		}
		room -= next.width
		if room < 0 && lastSpace > i/3 {
			return lastSpace
		}
		if room < 0 {
			return max(1, i)
		}
	}
	return len(pieces)
}

func joinPieces(pieces []piece) texLine {
	const bytesInPiece = 3 // about
	var tex strings.Builder
	tex.Grow(bytesInPiece * len(pieces))
	width := 0.0
	inCode := false
	for _, next := range pieces {
		if next.code && !inCode {
			tex.WriteString(`\code{`)
		}
		if inCode && !next.code {
			tex.WriteByte('}')
		}
		inCode = next.code
		tex.WriteString(next.tex)
		width += next.width
	}
	if inCode {
		tex.WriteByte('}')
	}
	return texLine{tex: tex.String(), width: width}
}

func widestLine(lines []texLine) float64 {
	width := 0.0
	for _, line := range lines {
		width = max(width, line.width)
	}
	return width
}
