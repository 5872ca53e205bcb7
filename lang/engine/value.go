package engine

import (
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// What whoever shows a value needs to know of it.

// Make builds the term of a sort that is written so, with _ for each part, or applies that function. It gives nil if there is no such form.
func (s *System) Make(sort, written string, parts ...term.Term) term.Term {
	form := s.formsByText()[sort+" "+written]
	if form == nil {
		return nil
	}
	for i, part := range parts {
		if list := s.formsByText()[strings.TrimSuffix(form.Parts[i], "?")]; list != nil {
			parts[i] = term.Make(list, term.PartsOf(part)...)
		}
	}
	if form.Operator == byCases {
		return s.NewBench().valueOf(form, parts...)
	}
	return term.Make(form, parts...)
}

// List is one for Make, which gives it its separator.
func List(items []term.Term) term.Term { return term.Make(anyList, items...) }

// indexForms has each by its sort and its text, and a list by its sort alone.
func (g *Grammar) indexForms() map[string]*term.Form {
	forms := map[string]*term.Form{}
	for _, form := range g.forms {
		if form.IsList {
			forms[form.Sort] = form
		} else {
			forms[form.Sort+" "+strings.Join(form.Pieces, "_")] = form
		}
	}
	return forms
}

// Short is what the file's function short makes of a term, or else the term. It is the way in which that is written.
func (b *Bench) Short(t term.Term) term.Term {
	for _, form := range b.run.system.shortForms {
		if short := b.valueOf(form, t); short != nil {
			return short
		}
	}
	return t
}

// Short is that of a new Bench.
func (s *System) Short(t term.Term) term.Term { return s.NewBench().Short(t) }

// String writes a term as the system does.
func (s *System) String(t term.Term) string {
	return term.Printer{Instead: s.NewBench().shown}.String(t)
}

func (b *Bench) shown(t term.Term) term.Term {
	s := b.run.system
	t = b.Short(t)
	if t.Form() == s.Integer && s.Notation == "short" {
		return term.PartsOf(t)[0]
	}
	return t
}

// FormatData writes a value that a rule file has added, whose type may be nil. It leaves to write each part that the prompt knows:
// a number, a variable, a vector or a closure.
func (s *System) FormatData(value, typ term.Term, longest int, write func(part, typ term.Term) string) string {
	bench := s.NewBench()
	instead := func(t term.Term) term.Term {
		part := bench.Short(t.(typedPart).Term)
		typ := t.(typedPart).typ
		if rho, isRho := part.(*term.Env); isRho {
			part = recordOf(rho)
		}
		body, _ := OpenClosure(part)
		form := part.Form()
		isKnown := form == s.Integer || form == s.Address || form == s.Vector || (IsClosure(form) && !term.IsEmpty(body))
		switch {
		case !isKnown || part == value:
			return withTypes(part, typ)
		case typ != nil && s.mayHoldBoolean(typ): // the type is only a guess: it can show that a 1 is not true, and no more
			return term.Text(write(part, nil))
		default:
			return term.Text(write(part, typ))
		}
	}
	return term.Printer{Instead: instead, Longest: longest}.String(typedPart{Term: value, typ: typ})
}

// A typedPart has its own type, or else that of a value which holds it.
type typedPart struct {
	term.Term
	typ term.Term
}

// withTypes gives each part of a value a part of its type if they have as many, as inPair(v₁, v₂) and (prod t₁ t₂) do.
func withTypes(value, typ term.Term) term.Term {
	node, isNode := value.(*term.Node)
	if !isNode {
		return value
	}
	types := term.PartsOf(term.Resolve(typ))
	typed := term.New(node.Form(), len(node.Parts))
	for i, part := range node.Parts {
		typed.Parts[i] = typedPart{Term: part, typ: typ}
		if len(types) == len(node.Parts) {
			typed.Parts[i] = typedPart{Term: part, typ: types[i]}
		} else if len(types) == 1 && part.Form() != node.Form() { // an item of a list, and not its rest
			typed.Parts[i] = typedPart{Term: part, typ: types[0]}
		}
	}
	return typed
}

// mayHoldBoolean looks at as much of a type as would be written: one that shares its parts may be huge.
func (s *System) mayHoldBoolean(typ term.Term) bool {
	found := false
	look := func(part term.Term) term.Term {
		_, isOpen := part.(*term.Unknown)
		found = found || isOpen || s.IsBoolean(part)
		return part
	}
	term.Printer{Instead: look}.String(typ)
	return found
}

var (
	recordForm = &term.Form{Pieces: []string{"{", "}"}, Parts: []string{""}}
	fieldsForm = &term.Form{IsList: true, Separator: ", "}
	fieldForm  = &term.Form{Pieces: []string{"", " = ", ""}, Parts: []string{term.Ident, term.Value}}
)

// recordOf spells out an environment that is a part of a value: {x = 1, y = 2}.
func recordOf(rho *term.Env) term.Term {
	var fields []term.Term
	for binding := range rho.All() {
		fields = append(fields, term.Make(fieldForm, binding.Name, binding.Value))
	}
	slices.Reverse(fields)
	return term.Make(recordForm, term.Make(fieldsForm, fields...))
}

// PartsOfData is those of a node, or the fields of an environment that is a part of a value.
func PartsOfData(t term.Term) []term.Term {
	if rho, isRho := t.(*term.Env); isRho {
		t = recordOf(rho)
	}
	return term.PartsOf(t)
}

// Line is a value as it is printed: an integer has no constructor.
func (s *System) Line(value term.Term) string {
	const longest = 1 << 24
	if value.Form() == s.Integer {
		value = term.PartsOf(value)[0]
	}
	return term.Printer{Instead: s.NewBench().shown, Longest: longest}.String(value)
}

// brief is a term, cut to fit in a message.
func (s *System) brief(t term.Term) string { return source.Cut(s.String(t), 2*source.LongestName) }

// excerpt is the same for code, as its text has it.
func (s *System) excerpt(code term.Term) string {
	if place := term.PlaceOf(code); place != nil && place.File != nil && !term.IsEmpty(code) {
		return place.Excerpt(source.LongestName)
	}
	return source.Cut(s.String(code), source.LongestName)
}

// Scalar is an integer or a boolean as the machine has it.
func Scalar(n term.Term) machine.Value {
	if truth, ok := n.(term.Bool); ok {
		return machine.Bool(bool(truth))
	}
	value, _ := machine.BigInt(term.ToBig(term.Integer(n))) // it has been within the limit since it was computed
	return value
}

// TermOfNumber is an integer or a real of the machine, as a term.
func TermOfNumber(v machine.Value) term.Term {
	if n, isSmall := v.Small(); isSmall {
		return term.Int(n)
	}
	if v.Kind() == machine.KindReal {
		return term.Real{Rat: v.Rat()}
	}
	return term.FromBig(v.Big())
}

// IsBoolean says whether a type is that of true.
func (s *System) IsBoolean(typ term.Term) bool {
	s.findsBoolean.Do(func() { s.boolean = s.InitialTypes().Lookup(term.NewName("true", nil)) })
	return s.boolean != nil && typ != nil && term.Equal(typ, s.boolean.Value)
}

// TypedScalar goes by the type, if that is known: a rule writes inZ(1) for true and for one.
func (s *System) TypedScalar(n, typ term.Term) machine.Value {
	_, isOpen := term.Resolve(typ).(*term.Unknown)
	switch {
	case typ == nil || isOpen:
		return Scalar(n)
	case s.IsBoolean(typ):
		return machine.Bool(term.Integer(n) != term.Int(0))
	default:
		return Scalar(term.Integer(n))
	}
}

// TypeOf is the type that typing has found for some code, or that a name was declared with. It is open if there is none.
func TypeOf(code term.Term) term.Term {
	if place := term.PlaceOf(code); place != nil && place.Type != nil {
		return place.Type
	}
	return &term.Unknown{}
}

// ContentOf is t for the type of a variable that holds a t. Some chapters write that as t alone.
func (g *Grammar) ContentOf(variable term.Term) term.Term {
	node, isNode := term.Resolve(variable).(*term.Node)
	if !isNode || len(node.Parts) != 1 {
		return variable
	}
	if _, isInSyntax := g.declared[node.Form()]; isInSyntax { // no program writes the type of a variable
		return variable
	}
	return node.Parts[0]
}

// OpenClosure finds the body of a closure, and the ρ that it has captured.
func OpenClosure(closure term.Term) (body term.Term, env *term.Env) {
	body = term.Empty
	var open func(parts []term.Term)
	open = func(parts []term.Term) {
		for _, part := range parts {
			switch part := part.(type) {
			case *term.Env:
				env = part
			case *term.Function:
				open(part.Captured)
			}
			if place := term.PlaceOf(part); place != nil && place.Routine != nil {
				body = part
			}
		}
	}
	open(term.PartsOf(closure))
	return body, env
}

// IsRecursive says whether a closure has a name for itself, or is a function of itself.
func IsRecursive(closure term.Term) bool {
	parts := closure.Form().Parts
	return slices.Contains(parts, term.Ident) || len(parts) == 1
}

// CellOf is the address that a value is, with or without a constructor around it.
func (g *Grammar) CellOf(value term.Term) (cell term.Address, isAddress bool) {
	if value.Form() == g.Address {
		value = term.PartsOf(value)[0]
	}
	cell, isAddress = value.(term.Address)
	return cell, isAddress
}

// Designate is the value that stands for a variable or for a vector, given its first address.
func (g *Grammar) Designate(first term.Address) term.Term {
	if first.Block.IsVector && g.Vector != nil {
		return term.Make(g.Vector, first, term.Int(first.Block.Len))
	}
	if g.Address != nil {
		return term.Make(g.Address, first)
	}
	return first
}
