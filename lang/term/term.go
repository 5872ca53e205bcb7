// Package term has what inference rules are about, whatever the language.
//
// A Term is a piece of code, a value, a type or a state. Most terms are Nodes: a Form, such as
// (vec _) or inA(_), with a term in each of its holes. The others are the leaves (leaves.go,
// number.go) and the states: ρ and Γ (env.go), σ (store.go) and ω.
//
// No term changes once it is made, except that unification settles an Unknown. So an old state
// is kept by keeping its pointer.
//
// A Parser reads terms by any grammar (grammar.go, parser.go), and String writes them (print.go).
package term

import (
	"slices"
	"strings"

	"apsrepl/lang/browserstack"
	"apsrepl/lang/source"
)

// A Term is code, a value, a type or a state.
type Term interface {
	Form() *Form
}

// A Form is one way to make a term of a sort. It is written as its Pieces, with a part between each two.
type Form struct {
	Sort   string
	Pieces []string // "(vec " and ")"
	Parts  []string // the sort of each part

	// A list has any number of parts, all of the one sort in Parts.
	IsList    bool
	Separator string

	Precedence // of an operator, which tells where parentheses are written

	// Operator names what a rule computes where it writes this form. It is "" for a form that builds a term.
	Operator string

	// ID tells the forms of one grammar apart. Those of this package come first.
	ID int
}

// The sorts that every grammar has.
const (
	Num         = "num"
	Ident       = "ident"
	Reals       = "Real"
	Value       = "Value"
	Addresses   = "Address"
	Functions   = "Function"
	Environment = "Environment"
	Context     = "Context"
	Memory      = "Memory"
	Outputs     = "Output"
)

// The forms of the terms that no grammar declares.
var (
	EmptyForm    = &Form{ID: 0, Pieces: []string{"ε"}}
	NumForm      = &Form{ID: 1, Sort: Num}
	IdentForm    = &Form{ID: 2, Sort: Ident}
	addressForm  = &Form{ID: 3, Sort: Addresses}
	functionForm = &Form{ID: 4, Sort: Functions}
	unsetForm    = &Form{ID: 5, Sort: Value}
	OpaqueForm   = &Form{ID: 6} // of the states, and of the terms that stand for others
	RealForm     = &Form{ID: 7, Sort: Reals}
)

// FirstID is the ID of a grammar's first form.
const FirstID = 8

// A Node is a form with its parts.
type Node struct {
	form  *Form
	Parts []Term
	Place *Place // of code
}

// Empty is ε: the end of a sequence, an optional part that is left out, or no value.
var Empty = &Node{form: EmptyForm}

// New makes a node with room for so many parts, which the caller fills in.
func New(form *Form, parts int) *Node {
	switch parts { // most values are small, and one allocation is faster than two
	case 1:
		both := new(struct {
			node  Node
			parts [1]Term
		})
		both.node = Node{form: form, Parts: both.parts[:]}
		return &both.node
	case 2:
		both := new(struct {
			node  Node
			parts [2]Term
		})
		both.node = Node{form: form, Parts: both.parts[:]}
		return &both.node
	default:
		return &Node{form: form, Parts: make([]Term, parts)}
	}
}

// Make is the node of a form with those parts, which it keeps.
func Make(form *Form, parts ...Term) *Node { return &Node{form: form, Parts: parts} }

// Form is the node's.
func (n *Node) Form() *Form { return n.form }

// IsEmpty says whether t is ε.
func IsEmpty(t Term) bool { return t.Form() == EmptyForm }

// HoldsItems says whether a form is that of a list, or that of ε, which stands for an empty one.
func (f *Form) HoldsItems() bool { return f.IsList || f == EmptyForm }

// PartsOf is the parts of a node, and nil for any other term.
func PartsOf(t Term) []Term {
	if node, ok := t.(*Node); ok {
		return node.Parts
	}
	return nil
}

// KeywordOf is the words with which the form of t starts, such as "FUN REC", or "if" for (if e₁ e₂ e₃).
func KeywordOf(t Term) string {
	if pieces := t.Form().Pieces; pieces != nil {
		return strings.Trim(pieces[0], "( ")
	}
	return ""
}

// Walk calls visit on t, then on the parts of each node for which visit says true.
func Walk(t Term, visit func(Term) bool) {
	browserstack.Empty()
	if !visit(t) {
		return
	}
	for _, part := range PartsOf(t) {
		Walk(part, visit)
	}
}

// A Place is where some code stands in a text, and what has been found out about it there.
type Place struct {
	source.Span
	Enclosed source.Span // with the brackets around it, such as begin and end, if it has any
	Site     any         // what the engine has worked out for it
	Line     int         // a breakpoint on this line stops here; 0 for none
	Type     Term        // of the code, or of the name that it declares, once typing has been there
	Routine  *Routine    // of which this code is the body, or nil
}

// A Routine is a function or a procedure in a text.
type Routine struct {
	Name     string      // "" if it has none
	Code     source.Span // its parameters and its body
	Params   []*Name
	HasBlock bool // its body is no expression
	Context  *Env // the Γ in which its body was typed
}

// PlaceOf is the place of code that was read from a text, or else nil.
func PlaceOf(t Term) *Place {
	switch t := t.(type) {
	case *Node:
		return t.Place
	case *Name:
		return t.Place
	case *Numeral:
		return t.Place
	default:
		return nil
	}
}

// Equal says whether two terms stand for the same thing.
func Equal(a, b Term) bool { return compare(a, b, nil) }

// compare is Equal. With a trail it is unification, which may settle unknowns.
func compare(a, b Term, trail *Trail) bool {
	a = Resolve(a)
	b = Resolve(b)
	if a == b {
		return true
	}
	if unknown, ok := b.(*Unknown); ok {
		return trail.settle(unknown, a)
	}
	if unknown, ok := a.(*Unknown); ok {
		return trail.settle(unknown, b)
	}
	if a == nil || b == nil || (a.Form() != b.Form() && !(a.Form().HoldsItems() && b.Form().HoldsItems())) {
		return false
	}

	switch a := a.(type) {
	case *Node:
		browserstack.Empty()
		return slices.EqualFunc(a.Parts, b.(*Node).Parts, func(x, y Term) bool { return compare(x, y, trail) })
	case *Name:
		return a.id == b.(*Name).id
	case Address:
		return a.At == b.(Address).At
	case *Unset:
		return true
	case *Function:
		other := b.(*Function)
		return a.Code == other.Code && slices.EqualFunc(a.Captured, other.Captured, Equal)
	case *Env:
		other, ok := b.(*Env)
		return ok && a.equal(other)
	case *Store:
		other, ok := b.(*Store)
		return ok && a.equal(other)
	case *Output:
		other, ok := b.(*Output)
		return ok && a.Len() == other.Len() && Equal(a.Last, other.Last) && Equal(a.Earlier, other.Earlier)
	default:
		return Number(a) != nil && sameNumber(a, b)
	}
}
