package view

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fatih/color"
)

// A style is what some text stands for.
type style struct{ *color.Color }

func newStyle(attributes ...color.Attribute) style {
	c := color.New(attributes...)
	c.EnableColor() // each View decides, not the package
	return style{Color: c}
}

// A terminal's own yellow, cyan and green vanish on white, and its blue on black. These shades,
// of the 256 that any terminal has, are dark enough for the one and light enough for the other.
const (
	brown   = 130
	green   = 28
	teal    = 30
	blue    = 32
	magenta = 164
	red     = 160
)

// shade is a style in one of those.
func shade(number color.Attribute, attributes ...color.Attribute) style {
	const foreground, byNumber = 38, 5
	return newStyle(append([]color.Attribute{foreground, byNumber, number}, attributes...)...)
}

var (
	plain   = style{}
	strong  = newStyle(color.Bold)
	faint   = newStyle(color.Faint)
	keyword = shade(magenta, color.Bold)
	builtin = shade(blue)
	number  = shade(brown)
	typed   = shade(green)
	address = shade(teal)
	good    = shade(green, color.Bold)
	bad     = shade(red, color.Bold)
	warning = shade(brown, color.Bold)
	heading = shade(teal, color.Bold)
	marked  = newStyle(color.ReverseVideo)
)

// paint makes text safe, and gives it a style.
func (v View) paint(s style, text string) string {
	text = Safe(text)
	if !v.Color || text == "" || s == plain {
		return text
	}
	return s.Sprint(text)
}

// Faint is a remark.
func (v View) Faint(text string) string { return v.paint(faint, text) }

// Strong is a name or a title.
func (v View) Strong(text string) string { return v.paint(strong, text) }

// Heading is a prompt or the title of a section.
func (v View) Heading(text string) string { return v.paint(heading, text) }

// Sentence is a text with code between backquotes. Where there are colours, they take the place of those.
func (v View) Sentence(text string) string {
	if !v.Color {
		return Safe(text)
	}
	pieces := strings.Split(text, "`")
	for i, piece := range pieces {
		isCode := i%2 == 1
		if isCode {
			pieces[i] = v.paint(builtin, piece)
		} else {
			pieces[i] = Safe(piece)
		}
	}
	return strings.Join(pieces, "")
}

// Good is a verdict in someone's favour.
func (v View) Good(text string) string { return v.paint(good, text) }

// Bad is a verdict against them.
func (v View) Bad(text string) string { return v.paint(bad, text) }

// Safe replaces the characters that a terminal would obey rather than show.
func Safe(text string) string { return strings.Map(safeRune, text) }

func safeRune(r rune) rune {
	switch {
	case r == '\t':
		return ' '
	case r < ' ':
		return '␀' + r // Unicode has a picture for each of these, in the same order
	case r < unicode.MaxASCII: // most of any text, and quick to tell
		return r
	case unicode.IsControl(r), unicode.Is(unicode.Cf, r):
		return utf8.RuneError
	}
	return r
}
