package rule

// The operators that the rules of several languages share with the instances that a run gives.

// The Form.Name of each that some code has to recognise, with Term.Is.
const (
	ExtendForm     = "_[_]"
	AllocateForm   = "_[_ = _]"
	UpdateForm     = "_[_ := _]"
	WriteFieldForm = "writeField(_, _, _, _)"
	RestrictForm   = "_/_"
	PrintedForm    = "_ · _"
	IntegerForm    = "inN(_)"
	AddressForm    = "inA(_)"
	VectorForm     = "inB(_, _)"
	ClassForm      = "class(_, _, _, _)"
	MethodForm     = "method(_, _, _, _)"
	OidForm        = "oid(_, _)"
	LookupForm     = "_(_)"
	EqualForm      = "_ = _"
	NotEqualForm   = "_ ≠ _"
	TupleForm      = "tuple"
	InitialForm    = "initial"
	listForm       = "list"
)

// Environments, memories and outputs.
var (
	Extend         = Constructor(Environment, ExtendForm) // ρ, and a Binding or a List of them
	Binding        = WithNotation(Constructor(Value, "_ ↦ _"), "_ = _")
	HasTypeBinding = WithNotation(Binding, "_ : _")

	Allocate   = Constructor(Memory, AllocateForm)   // σ, new addresses, and what they hold
	Update     = Constructor(Memory, UpdateForm)     // σ, an address and a value
	WriteField = Constructor(Memory, WriteFieldForm) // an object, a field, a value and σ
	Restrict   = Constructor(Memory, RestrictForm)   // σ/ρ: the cells of σ that are still reached

	Printed = Constructor(Output, PrintedForm) // a line, and the ω before it
)

// Values.
var (
	InN = builder(Value, &Form{Name: IntegerForm, Builds: true, Short: "_", Lecture: "#_", Formal: IntegerForm})
	InA = builder(Value, &Form{Name: AddressForm, Builds: true, Short: AddressForm, Lecture: "@_"})

	InB    = Constructor(Value, VectorForm)  // a vector: its first address and its length
	InF    = Constructor(Value, "inF(_, _)") // a closure: an expression, and the function from arguments to its ρ
	InP    = Constructor(Value, "inP(_, _)") // the same with a block
	InFR   = Constructor(Value, "inFR(_)")   // a recursive closure: the function from itself to an inF
	InPR   = Constructor(Value, "inPR(_)")   // the same to an inP
	Lambda = Constructor(Value, "λ_._")

	Class  = Constructor(Value, ClassForm)         // its name, its superclass, its fields and its methods
	Method = Constructor(Value, MethodForm)        // its class, its parameters, its locals and its body
	Oid    = Constructor(Value, OidForm)           // what refers to an object: its class and its address
	Object = Constructor(Value, "object(_, _, _)") // its Oid, its class and its fields

	// Nothing is what a command gives if it does not return.
	Nothing = Constant(Value, "ε")
)

// The booleans. For APS they are the integers 1 and 0, which the formal notation shows.
var (
	TrueInteger  = InN(word(Form{Name: "1", Short: "true", Lecture: "t", Formal: "1"}))
	FalseInteger = InN(word(Form{Name: "0", Short: "false", Lecture: "f", Formal: "0"}))
	True         = word(Form{Name: "true", Short: "true", Lecture: "#t"})
	False        = word(Form{Name: "false", Short: "false", Lecture: "#f"})
)

// word is a constant that each notation writes in its own way.
func word(form Form) *Term {
	form.Builds = true
	return &Term{Sort: Value, Form: &form}
}

// What side conditions are made of.
var (
	Lookup   = Operator(Value, LookupForm) // ρ(x), σ(a), or a λ applied
	Equal    = Operator(Proposition, EqualForm)
	NotEqual = Operator(Proposition, NotEqualForm)
)

var (
	list  = &Form{Name: listForm}
	tuple = &Form{Name: TupleForm, Builds: true}
)

// List stands in a rule for any number of items like last, whose variables have the index ₙ: v₁, …, vₙ.
func List(last *Term, separator string) *Term {
	return &Term{Sort: last.Sort, Form: list, Operands: []*Term{last}, Text: separator}
}

// ListFrom is a List whose first item is not just the last with 1 for n.
func ListFrom(first, last *Term, separator string) *Term {
	return &Term{Sort: last.Sort, Form: list, Operands: []*Term{last, first}, Text: separator}
}

// Tuple is what a List is in an instance.
func Tuple(items []*Term, separator string) *Term {
	return &Term{Sort: Value, Form: tuple, Operands: items, Text: separator}
}

// Initial is the state in which a program starts. For a file it is what text says, such
// as ∅. At the prompt it is what the earlier entries have left.
func Initial(sort Sort, text string) *Term {
	return &Term{Sort: sort, Form: &Form{Name: InitialForm, Short: text}}
}

// LastBinding takes ρ[x = v] apart. Of an instance's environments, all but the first are of that form.
func LastBinding(env *Term) (base *Term, name string, value *Term) {
	binding := env.Operands[1]
	return env.Operands[0], binding.Operands[0].Text, binding.Operands[1]
}

// Bound is what an environment of an instance binds to a name, or nil.
func Bound(env *Term, name string) *Term {
	for env.Is(ExtendForm) {
		base, last, value := LastBinding(env)
		if last == name {
			return value
		}
		env = base
	}
	return nil
}

// LastStore takes σ[a = v] or σ[a := v] apart.
func LastStore(sigma *Term) (before, address, value *Term) {
	return sigma.Operands[0], sigma.Operands[1], sigma.Operands[2]
}

// LastFieldWrite takes writeField(o, x, v, σ) apart.
func LastFieldWrite(sigma *Term) (object, field, value, before *Term) {
	return sigma.Operands[0], sigma.Operands[1], sigma.Operands[2], sigma.Operands[3]
}

// AddressOf is the address in oid(C, a).
func AddressOf(oid *Term) *Term { return oid.Operands[1] }
