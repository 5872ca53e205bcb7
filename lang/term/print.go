package term

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/source"
)

// longestText bounds what String writes: a term shares its parts, and may be huge when written out.
const longestText = 2000

// String writes a term on one line. A state is spelt out only if it is the whole term.
func String(t Term) string {
	var p printer
	switch t := Resolve(t).(type) {
	case *Env:
		p.environment(t)
	case *Store:
		p.memory(t)
	default:
		p.term(t)
	}
	return source.Cut(p.String(), longestText)
}

// Bracketed is String, with ⟦ ⟧ around each part that has several of its own.
func Bracketed(t Term) string {
	p := printer{brackets: true}
	p.term(t)
	return source.Cut(p.String(), longestText)
}

type printer struct {
	strings.Builder
	brackets bool
}

func (p *printer) term(t Term) {
	if p.Len() > 4*longestText { // in bytes
		return
	}
	switch t := Resolve(t).(type) {
	case *Node:
		p.node(t)
	case *Name:
		p.WriteString(t.Text)
	case *Letter:
		p.WriteString(t.String())
	case *Function:
		p.term(t.Code.Open(t.Captured))
	case Address:
		fmt.Fprintf(p, "@%d", t.At)
	case *Unset:
		p.WriteString("any")
	case *Unknown:
		p.WriteString("?")
	case *Env:
		p.WriteString("ρ")
	case *Store:
		p.WriteString("σ")
	case *Output:
		p.WriteString("ω")
	default:
		fmt.Fprint(p, Integer(t))
	}
}

func (p *printer) node(n *Node) {
	if endsSequence(n) {
		p.part(n.Parts[0])
		return
	}
	for i, part := range n.Parts {
		if !n.form.IsList {
			p.WriteString(n.form.Pieces[i])
		} else if i > 0 {
			p.WriteString(n.form.Separator)
		}
		if part.Form().Operator == Each {
			p.series(PartsOf(part), n.form.Separator)
		} else {
			p.part(part)
		}
	}
	if !n.form.IsList {
		p.WriteString(n.form.Pieces[len(n.Parts)])
	}
}

// endsSequence is true of the s; ε that the last command of a text is read as.
func endsSequence(n *Node) bool {
	return n.Place != nil && len(n.Parts) == 2 && n.form.Parts[len(n.form.Parts)-1] == n.form.Sort && IsEmpty(n.Parts[1])
}

// Each is the operator of e₁ … eₙ, among the items of a list. Its parts are the first and the last.
const Each = "each"

func (p *printer) series(ends []Term, separator string) {
	p.part(ends[0])
	p.WriteString(separator + "…" + separator)
	p.part(ends[1])
}

func (p *printer) part(t Term) {
	if !p.brackets || len(PartsOf(t)) < 2 {
		p.term(t)
		return
	}
	p.WriteString("⟦")
	p.term(t)
	p.WriteString("⟧")
}

func (p *printer) environment(env *Env) {
	var bindings []string
	for binding := range env.All() {
		bindings = append(bindings, binding.Name.Text+" = "+String(binding.Value))
	}
	slices.Reverse(bindings)
	p.WriteString("[" + strings.Join(bindings, "; ") + "]")
}

func (p *printer) memory(store *Store) {
	var cells []string
	for at, value := range store.cells.between(0, store.Next) {
		cells = append(cells, fmt.Sprintf("@%d = %s", at, String(value)))
		if len(cells) > longestText {
			break
		}
	}
	p.WriteString("[" + strings.Join(cells, "; ") + "]")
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
