package derivation

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"apsrepl/lang/browserstack"
	"apsrepl/lang/engine"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// Notation is a way to write values.
type Notation string

// The notations: 3, #3 and inN(3).
const (
	Short   Notation = "short"
	Lecture Notation = "lecture"
	Formal  Notation = "formal"
)

// A Presentation is the rules and the notation in which a tree or a step is shown.
type Presentation struct {
	System   *engine.System
	Notation Notation // in place of the system's own, if set
}

// A Writer writes terms and judgements, those of rules and of their instances alike.
type Writer struct {
	Presentation
	legend
	bench    *engine.Bench
	isTyping bool // a type is a term, even where it is a part of the program
	isUncut  bool // even a long name or number is written in full

	depth   int // of the value being written
	nesting int // of closures, inside the ρ of others
}

// NewWriter has no legend: it writes a state as its letter.
func (p Presentation) NewWriter() *Writer {
	p.Notation = cmp.Or(p.Notation, Notation(p.System.Notation))
	return &Writer{
		Presentation: p,
		legend:       legend{keys: map[term.Term]uint64{}, sizes: map[*term.Node]int{}},
		bench:        p.System.NewBench(),
	}
}

// The bounds on a value.
const (
	longestWord  = 40      // past which a name or a number is cut
	maxValueBits = 1 << 12 // past which an integer is only measured
	deepestValue = 200     // past which a part is left out
	largestValue = 200     // past which it has a line in the legend, since it may hold one term many times
	maxNesting   = 16      // past which the ρ of a closure is left out
)

const andMore = "…"

// Value writes a term of a run.
func (w *Writer) Value(t term.Term) string {
	switch t := term.Resolve(t).(type) {
	case *term.Node:
		return w.node(t)
	case *term.Env:
		return w.environment(t, w.letter(term.Environment))
	case *term.Store:
		return w.memory(t)
	case *term.Output:
		return w.output(t)
	case *term.Function:
		return w.function(t)
	case term.Bool:
		return w.truth(t)
	default:
		if n, isBig := term.Integer(t).(term.Big); isBig && n.BitLen() > maxValueBits {
			return w.word(machine.Brief(engine.Scalar(n)))
		}
		return w.word(term.Printer{Longest: math.MaxInt32}.String(t))
	}
}

func (w *Writer) word(text string) string {
	if w.isUncut || len(text) <= longestWord {
		return text
	}
	return source.Cut(text, longestWord)
}

// truth writes the 1 or the 0 that stands for a boolean, as in APS.
func (w *Writer) truth(b term.Bool) string {
	switch w.Notation {
	case Formal:
		return fmt.Sprint(term.Integer(b))
	case Lecture:
		return fmt.Sprint(b)[:1]
	default:
		return fmt.Sprint(b)
	}
}

func (w *Writer) node(node *term.Node) string {
	form := node.Form()
	switch {
	case w.isCode(node):
		return balanced(cmp.Or(node.Place.Enclosed, node.Place.Span).Excerpt(codeInValue))
	case form == w.System.Address && w.Notation != Formal:
		return w.Value(node.Parts[0])
	case form == w.System.Vector && w.Notation != Formal:
		length, _ := term.Integer(node.Parts[1]).(term.Int)
		return addresses(node.Parts[0].(term.Address).At, int64(length))
	case engine.IsClosure(form) && !term.IsEmpty(bodyOf(node)):
		return w.closure(node)
	}
	if short := w.bench.Short(node); short != term.Term(node) {
		return w.inFull(short)
	}
	switch {
	case form.IsList || w.size(node) <= largestValue:
		return w.inFull(node)
	case w.names == nil || (w.depth > deepestValue && !w.hasName(node)):
		return andMore
	case w.isTyping:
		return w.name(node, "t", func() string { return w.inFull(node) })
	default:
		return w.name(node, "v", func() string { return w.inFull(node) })
	}
}

// inFull writes a term by its production, and its parts as values.
func (w *Writer) inFull(t term.Term) string {
	browserstack.Empty()
	node, isNode := t.(*term.Node)
	if !isNode {
		return w.Value(t)
	}
	w.depth++
	written := term.New(node.Form(), len(node.Parts))
	for i, part := range node.Parts {
		text := w.Value(part)
		if w.needsParentheses(node, i) {
			text = "(" + text + ")"
		}
		written.Parts[i] = term.Text(text)
	}
	w.depth--
	return w.Pattern(written)
}

// needsParentheses is false of a part that is written with those that it has in the program.
func (w *Writer) needsParentheses(node *term.Node, i int) bool {
	part, isNode := term.Resolve(node.Parts[i]).(*term.Node)
	if !isNode || (w.isCode(part) && part.Place.Enclosed.File != nil) {
		return false
	}
	return term.NeedsParentheses(node.Form(), i, part.Form())
}

func (w *Writer) asText(t term.Term) term.Term { return term.Text(w.Value(t)) }

// isCode is true of a part of the program, which is written as its text has it.
func (w *Writer) isCode(node *term.Node) bool {
	return node.Place != nil && !w.isTyping && !node.Form().HoldsItems()
}

// codeInValue is the length past which such code is cut.
const codeInValue = 24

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

// addresses writes those of a vector.
func addresses(first, length int64) string {
	if length == 0 {
		return "[]"
	}
	return fmt.Sprintf("@%d..@%d", first, first+length-1)
}

func bodyOf(closure term.Term) term.Term {
	body, _ := engine.OpenClosure(closure)
	return body
}

// closure is written ⟨f, ρ₁⟩, except in the formal notation.
func (w *Writer) closure(closure *term.Node) string {
	body, rho := engine.OpenClosure(closure)
	name := w.word(cmp.Or(engine.RoutineOf(body).Name, "λ"))
	w.nesting++
	defer func() { w.nesting-- }()
	switch {
	case w.nesting > maxNesting+1 && !w.hasName(rho):
		return "⟨" + name + "⟩"
	case w.Notation == Formal:
		return w.inFull(closure)
	case w.names == nil:
		return "⟨" + name + "⟩"
	default:
		return "⟨" + name + ", " + w.Value(rho) + "⟩"
	}
}

// function is named r if it gives the ρ of a body, and φ if it gives a value.
func (w *Writer) function(function *term.Function) string {
	letter := "φ"
	if term.PartsOf(function.Code.Open(function.Captured, nil))[1].Form().Sort == term.Environment {
		letter = w.letter(term.Functions)
	}
	return w.name(function, letter, func() string { return w.Pattern(function.Code.Open(function.Captured, w.asText)) })
}

// greek has the letters of most of the notes.
var greek = map[string]string{
	term.Environment: "ρ", term.Context: "Γ", term.Memory: "σ", term.Outputs: "ω", term.Functions: "r",
}

func (w *Writer) letter(sort string) string {
	if sort == term.Environment && w.isTyping {
		sort = term.Context
	}
	return cmp.Or(w.System.Letter(sort), greek[sort])
}

// Filled writes a term of a rule with the values of its letters. What the rule spells out
// stays spelt out: ρ(x) = inA(@0), though the value alone is written @0.
func (w *Writer) Filled(pattern term.Term, meanings engine.Meanings) string {
	return w.Pattern(meanings.Fill(pattern, w.asText))
}

// Pattern writes a term of a rule.
func (w *Writer) Pattern(pattern term.Term) string {
	return term.Printer{Instead: w.inNotation, Longest: math.MaxInt32}.String(pattern)
}

// inNotation gives what the notation has in the place of a part of a pattern.
func (w *Writer) inNotation(t term.Term) term.Term {
	if truth, isBool := t.(term.Bool); isBool {
		return term.Text(w.truth(truth))
	}
	form := t.Form()
	parts := term.PartsOf(t)
	switch {
	case form.Operator == engine.Print && parts[0].Form() == w.System.Integer: // ω holds bare integers
		return term.Make(form, term.PartsOf(parts[0])[0], parts[1])
	case form.Operator == engine.Extend && parts[1].Form().HoldsItems() && len(term.PartsOf(parts[1])) == 0: // no parameter
		return parts[0]
	case form.Operator == engine.Lambda:
		return withOwnLetters(t)
	case form == w.System.Integer && w.Notation == Short:
		return w.inNotation(parts[0])
	case w.Notation != Lecture:
		return t
	case form == w.System.Integer:
		return term.Text("#" + w.Pattern(parts[0]))
	case form == w.System.Address:
		return term.Text("@" + strings.TrimPrefix(w.Pattern(parts[0]), "@"))
	case form.Sort == term.Value && len(form.Pieces) == 1 && (form.Pieces[0] == "true" || form.Pieces[0] == "false"):
		return term.Text("#" + form.Pieces[0][:1])
	default:
		return t
	}
}

// withOwnLetters has f′ for the f of λf where the function is named f too, since f = f would say nothing.
func withOwnLetters(lambda term.Term) term.Term {
	taken := ""
	term.Walk(lambda, func(t term.Term) bool {
		if parts := term.PartsOf(t); len(parts) == 2 {
			if letter, isLetter := parts[1].(*term.Letter); isLetter && parts[0] == term.Text(letter.String()) {
				taken = letter.String()
			}
		}
		return true
	})
	term.Walk(lambda, func(t term.Term) bool { // it is a copy that was filled in, if a letter is taken
		for i, part := range term.PartsOf(t) {
			if letter, isLetter := part.(*term.Letter); isLetter && letter.String() == taken {
				term.PartsOf(t)[i] = term.Text(taken + "′")
			}
		}
		return true
	})
	return lambda
}

// Scalar writes an integer or a boolean, given as a program prints it.
func (w *Writer) Scalar(text string) string {
	switch {
	case text == "true" || text == "false":
		return w.Value(truthIn(w.System, text == "true"))
	case w.System.Integer == nil:
		return text
	default:
		return w.Pattern(term.Make(w.System.Integer, term.Text(text)))
	}
}

// truthIn is a value of its own if the system has one, as BOPL does, and else an integer.
func truthIn(system *engine.System, b bool) term.Term {
	if own := system.Make(term.Value, strconv.FormatBool(b)); own != nil {
		return own
	}
	if system.Integer == nil {
		return term.Bool(b)
	}
	return term.Make(system.Integer, term.Bool(b))
}
