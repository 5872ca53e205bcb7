package rule

import (
	"strings"

	"apsrepl/lang/source"
)

// A Subject is the code of an instance: a piece of a real program.
type Subject struct {
	Span   source.Span
	Text   string // shown in place of the span, if set
	Suffix string // shown after it: the rest of a sequence
	Name   string // the name that it declares or uses, which a rule's variable of the sort Name stands for
}

// Code is the subject on one line, of about width characters at most.
func (s Subject) Code(width int) string {
	if s.Text != "" {
		return s.Text + s.Suffix
	}
	return s.Span.Excerpt(width-len(s.Suffix)) + s.Suffix
}

// CodeAt is the term for a part of a program.
func CodeAt(span source.Span) *Term { return Subject{Span: span}.term() }

func (s Subject) term() *Term {
	const width = 24
	return &Term{Sort: Code, Text: balanced(s.Code(width)), Span: &s.Span}
}

// balanced closes the brackets that a cut has left open, since the code will stand inside others.
func balanced(code string) string {
	var closers string
	for _, r := range code {
		switch r {
		case '(':
			closers = ")" + closers
		case '[':
			closers = "]" + closers
		case ')', ']':
			closers = strings.TrimPrefix(closers, string(r))
		}
	}
	return code + closers
}
