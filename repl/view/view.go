// Package view draws ρ, σ, stops, errors and trees as text, and trees also as
// LaTeX and JSON.
//
// A View knows three things of its stream: whether it has colours, how wide it
// is, and how values are written. Its methods take data from lang, debugger
// or session and give whole lines, which the caller prints.
//
// Two rules hold throughout. A user's text passes through Safe, alone or by way
// of paint, so that it never reaches a terminal as a control sequence. And text
// is measured in the columns that it takes on a terminal, never in bytes.
package view

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fatih/color"

	"apsrepl/lang/derivation"
)

// A View draws for one stream.
type View struct {
	Color    bool
	Width    int                 // of a terminal; 0 for a pipe, where nothing is wrapped
	Notation derivation.Notation // of addresses and closures
	Uncut    bool                // values are written in full
	InPage   bool                // the stream is the log of the playground

	// Scalar writes an integer or a boolean in that notation. If it is nil, they stay as a program prints them.
	Scalar func(text string) string
}

// NoLimit, given as the most lines or values to show, shows them all.
const NoLimit = 0

// room is the width to draw in. A pipe has none, but a drawing needs one.
func (v View) room() int {
	const pipeRoom = 100
	if v.Width == 0 {
		return pipeRoom
	}
	return v.Width
}

// firstOf is the first n elements of list, or all of a shorter one.
func firstOf[T any](list []T, n int) []T { return list[:min(n, len(list))] }

// lastOf is the last n elements of list, or all of a shorter one.
func lastOf[T any](list []T, n int) []T { return list[max(0, len(list)-n):] }

// clamp is the number nearest to n from low to high.
func clamp(n, low, high int) int { return min(max(n, low), high) }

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
