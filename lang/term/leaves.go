package term

import "sync"

// A Name is an identifier.
type Name struct {
	Text         string
	Place        *Place // nil for one that a rule file predefines
	IsPredefined bool   // it is in a text, and a rule file predefines it
	id           int64  // the same for all the names with this text, since numbers compare faster
}

var names = struct {
	sync.Mutex
	ids map[string]int64
}{ids: map[string]int64{}}

// NewName makes one.
func NewName(text string, place *Place) *Name {
	names.Lock()
	defer names.Unlock()
	id, known := names.ids[text]
	if !known {
		id = int64(len(names.ids))
		names.ids[text] = id
	}
	return &Name{Text: text, Place: place, id: id}
}

// Form is IdentForm.
func (*Name) Form() *Form { return IdentForm }

// ID is a small number, the same for all the names with this text.
func (n *Name) ID() int { return int(n.id) }

// Is says whether two names have the same text.
func (n *Name) Is(other *Name) bool { return n.id == other.id }

// An Address is that of one cell. It remembers the block from which it was computed.
type Address struct {
	Block *Block
	At    int64
}

// Form is that of all addresses.
func (Address) Form() *Form { return addressForm }

// An Unset is any, which a new cell holds. It can be copied, but no rule can take it apart.
type Unset struct {
	From Address // the cell in which it was found
	Read Term    // the code that read it there; nil while it has not been read
}

// Any is what a cell holds until it is written.
var Any = &Unset{}

// Form is that of any.
func (*Unset) Form() *Form { return unsetForm }

// A Function is a λ of a rule, with what the rule's letters stood for when it was made.
type Function struct {
	Code     Lambda
	Captured []Term

	LastArgument, LastValue Term // kept by whoever applies it
}

// A Lambda is the code of a Function.
type Lambda interface {
	// Open writes the λ out, with the captured terms in the places of their letters.
	// Each of those goes through as, unless that is nil.
	Open(captured []Term, as func(Term) Term) Term
}

// Form is that of all functions.
func (*Function) Form() *Form { return functionForm }

// An Output is ω: the last thing printed, on top of the earlier ones. The empty one is nil.
type Output struct {
	Last    Term
	Earlier *Output
	length  int
}

// Form is that of a state.
func (*Output) Form() *Form { return OpaqueForm }

// Len counts what has been printed.
func (o *Output) Len() int {
	if o == nil {
		return 0
	}
	return o.length
}

// Print is value · ω.
func (o *Output) Print(value Term) *Output {
	return &Output{Last: value, Earlier: o, length: o.Len() + 1}
}

// A Letter stands in a rule for any term of its sort. In σₙ′ the base is σ, the index n and the primes ′.
type Letter struct {
	Base, Index, Primes string
	Sort                string
	Place               *Place
}

// Form is none in particular.
func (*Letter) Form() *Form { return OpaqueForm }

// String writes the index below the line.
func (l *Letter) String() string { return l.Base + Subscript(l.Index) + l.Primes }

// At is the same letter with another index.
func (l *Letter) At(index string) *Letter {
	other := *l
	other.Index = index
	return &other
}
