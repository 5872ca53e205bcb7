package lang

import (
	"math/bits"
	"strings"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// shortDraft is the number of lines up to which a draft is parsed after each one.
const shortDraft = 16

// A Draft gathers the lines of an entry until it is complete.
type Draft struct {
	language *Language
	parse    func(*source.File, front.Form) *source.Diagnostic
	balance  syntax.Balance
	text     strings.Builder
	lines    uint
}

// NewDraft starts an entry under the context's rules, which may let it end sooner: VAR x is whole in lecture2.
func (c *Context) NewDraft() *Draft {
	return &Draft{language: c.language, parse: c.runner.parse, balance: syntax.Balance{Lexicon: c.language.front.Lexicon()}}
}

// Add takes one more line, and says whether the entry ends there. An open
// block is read to its end even if it holds an error, so that the rest of a
// pasted program is not taken for new entries.
func (d *Draft) Add(line string) (complete bool) {
	d.lines++
	d.balance.Add(source.New("", line).Text()) // tidied, as the parser will see it
	if !d.tooLarge() {
		if d.lines > 1 {
			d.text.WriteByte('\n')
		}
		d.text.WriteString(line)
	}
	return d.complete()
}

func (d *Draft) complete() bool {
	switch {
	case d.language.front.ByLine:
		return true
	case d.mustGoOn():
		return false
	case d.balance.Words == 0 || d.tooLarge():
		return true
	case d.balance.Parens > 0 && !d.worthParsing():
		return false
	default:
		err := d.parse(source.New("", d.Text()), front.Entry)
		return err == nil || !err.Incomplete
	}
}

// mustGoOn says whether something is open that is read to its end without asking the parser.
func (d *Draft) mustGoOn() bool {
	inBlock := d.balance.Prelude || d.balance.Blocks > 0
	tooDeepToParse := d.balance.Parens > syntax.MaxNesting
	return inBlock || tooDeepToParse || d.balance.InComment()
}

// worthParsing is true of a long draft only each time that it doubles: parsing at every line is quadratic.
func (d *Draft) worthParsing() bool {
	isPowerOfTwo := bits.OnesCount(d.lines) == 1
	return d.lines <= shortDraft || isPowerOfTwo
}

func (d *Draft) tooLarge() bool { return d.text.Len() > source.MaxSize }

// Blank says whether there is nothing but spaces and whole comments.
func (d *Draft) Blank() bool { return d.balance.Words == 0 && !d.balance.InComment() }

// Depth is the number of brackets and blocks that are open.
func (d *Draft) Depth() int { return d.balance.Blocks + d.balance.Parens }

// InComment says whether the last line ended inside a comment.
func (d *Draft) InComment() bool { return d.balance.InComment() }

// Text is the lines so far.
func (d *Draft) Text() string { return d.text.String() }
