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

var (
	plain   = style{}
	strong  = newStyle(color.Bold)
	faint   = newStyle(color.Faint)
	keyword = newStyle(color.FgMagenta, color.Bold)
	builtin = newStyle(color.FgBlue)
	number  = newStyle(color.FgYellow)
	typed   = newStyle(color.FgGreen)
	address = newStyle(color.FgCyan)
	good    = newStyle(color.FgGreen, color.Bold)
	bad     = newStyle(color.FgRed, color.Bold)
	warning = newStyle(color.FgYellow, color.Bold)
	heading = newStyle(color.FgCyan, color.Bold)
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
