package term

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"apsrepl/lang/browserstack"
	"apsrepl/lang/source"
)

// longestText bounds what String writes: a term shares its parts, and may be huge when written out.
const longestText = 2000

// deepest bounds its nesting, since what is written in the place of a term may hold that term.
const deepest = 100_000

// String writes a term on one line. A state is spelt out only if it is the whole term.
func String(t Term) string { return Printer{}.String(t) }

// A Printer writes terms as their productions have them.
type Printer struct {
	Instead  func(Term) Term // if set, gives what is written in the place of each part: a Text, another term, or the same
	Longest  int             // in characters; 0 for the length of a long message
	Brackets bool            // ⟦ ⟧ go around each part that has several of its own
}

// A Text is written as it is.
type Text string

// Form is none in particular.
func (Text) Form() *Form { return OpaqueForm }

// String writes a term on one line.
func (style Printer) String(t Term) string {
	p := printer{Printer: style}
	p.Longest = cmp.Or(p.Longest, longestText)
	switch t := p.shown(t).(type) {
	case Text:
		return string(t)
	case *Env:
		p.environment(t)
	case *Store:
		p.memory(t)
	default:
		p.term(t)
	}
	return source.Cut(p.text.String(), p.Longest)
}

type printer struct {
	Printer
	text  strings.Builder
	depth int
}

func (p *printer) shown(t Term) Term {
	if p.Instead == nil {
		return Resolve(t)
	}
	return p.Instead(Resolve(t))
}

// write leaves out the @ of an address, where a rule has written it already in @a.
func (p *printer) write(text string) {
	if len(text) > 1 && text[0] == '@' && unicode.IsDigit(rune(text[1])) && strings.HasSuffix(p.text.String(), "@") {
		text = text[1:]
	}
	p.text.WriteString(text)
}

// term writes one that is shown.
func (p *printer) term(t Term) {
	browserstack.Empty()
	switch t := t.(type) {
	case *Node:
		p.node(t)
	case Text:
		p.write(string(t))
	case *Name:
		p.write(t.Text)
	case *Letter:
		p.write(t.String())
	case *Function:
		p.part(t.Code.Open(t.Captured, nil))
	case Address:
		p.write("@" + strconv.FormatInt(t.At, 10))
	case Int:
		p.write(strconv.FormatInt(int64(t), 10))
	case *Unset:
		p.write("any")
	case *Unknown:
		p.write("?")
	case *Env:
		p.write("ρ")
	case *Store:
		p.write("σ")
	case *Output:
		p.write("ω")
	default:
		fmt.Fprint(&p.text, Number(t))
	}
}

func (p *printer) node(n *Node) {
	switch {
	case endsSequence(n):
		p.part(n.Parts[0])
		return
	case n.form.IsList:
		p.list(n)
		return
	}
	p.write(n.form.Pieces[0])
	for i, part := range n.Parts {
		start := p.text.Len()
		if NeedsParentheses(n.form, i, part.Form()) && !p.Brackets && !p.hasOwnBrackets(part) {
			p.enclosed("(", p.shown(part), ")")
		} else {
			p.part(part)
		}
		piece := n.form.Pieces[i+1]
		if p.text.Len() == start { // an empty list
			piece = strings.TrimPrefix(piece, " ")
		}
		p.write(piece)
	}
}

// endsSequence is true of the s; ε that the last command of a text is read as.
func endsSequence(n *Node) bool {
	return n.Place != nil && len(n.Parts) == 2 && n.form.Parts[len(n.form.Parts)-1] == n.form.Sort && IsEmpty(n.Parts[1])
}

// hasOwnBrackets is true of code that is shown as its text has it, if that is in brackets.
func (p *printer) hasOwnBrackets(t Term) bool {
	_, isText := p.shown(t).(Text)
	return isText && PlaceOf(t) != nil && PlaceOf(t).Enclosed.File != nil
}

// Each is the operator of e₁ … eₙ, among the items of a list. Its parts are the first and the last.
const Each = "each"

func (p *printer) list(list *Node) {
	separator := list.form.Separator
	for i, item := range list.Parts {
		if i > 0 {
			p.write(separator)
		}
		if item.Form().Operator == Each {
			p.part(PartsOf(item)[0])
			p.write(separator + "…" + separator)
			item = PartsOf(item)[1]
		}
		p.part(item)
	}
}

func (p *printer) part(t Term) {
	if p.text.Len() > utf8.UTFMax*p.Longest {
		return
	}
	if p.depth == deepest {
		p.write("…")
		return
	}
	p.depth++
	defer func() { p.depth-- }()
	t = p.shown(t)
	if p.Brackets && len(PartsOf(t)) > 1 {
		p.enclosed("⟦", t, "⟧")
	} else {
		p.term(t)
	}
}

func (p *printer) enclosed(open string, t Term, close string) {
	p.write(open)
	p.term(t)
	p.write(close)
}

func (p *printer) environment(env *Env) {
	var bindings []string
	for binding := range env.All() {
		bindings = append(bindings, binding.Name.Text+" = "+p.String(binding.Value))
	}
	slices.Reverse(bindings)
	p.write("[" + strings.Join(bindings, "; ") + "]")
}

func (p *printer) memory(store *Store) {
	var cells []string
	for at, value := range store.cells.between(0, store.Next) {
		cells = append(cells, fmt.Sprintf("@%d = %s", at, p.String(value)))
		if len(cells) > longestText {
			break
		}
	}
	p.write("[" + strings.Join(cells, "; ") + "]")
}

// The characters of an index, on the line and below it.
var (
	onLine    = []rune("0123456789+-ijkmnp")
	belowLine = []rune("₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₘₙₚ")
)

// Subscript writes an index below the line.
func Subscript(index string) string { return transcribe(index, onLine, belowLine) }

// OnLine undoes Subscript.
func OnLine(text string) string { return transcribe(text, belowLine, onLine) }

func transcribe(text string, from, to []rune) string {
	return strings.Map(func(r rune) rune {
		if i := slices.Index(from, r); i >= 0 {
			return to[i]
		}
		return r
	}, text)
}
