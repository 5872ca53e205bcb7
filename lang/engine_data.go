package lang

import (
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// A typedTerm is a value with its type, which is nil if it is not known.
type typedTerm struct{ term, typ term.Term }

// contents is a value that a rule file has added, on a canvas.
type contents struct {
	typedTerm
	canvas *canvas
}

// data copies such a value once, since lists share their tails.
func (c *canvas) data(t, typ term.Term) machine.Value {
	if c.others == nil {
		c.others = map[typedTerm]machine.Value{}
	}
	key := typedTerm{term: t, typ: typ}
	if _, isCopied := c.others[key]; !isCopied {
		data := &machine.Data{Contents: contents{typedTerm: key, canvas: c}}
		c.others[key] = data.Value()
	}
	return c.others[key]
}

func (d contents) String() string { return d.canvas.system.String(d.term) }

func (d contents) Format(longest int, part func(machine.Value) string) string {
	write := func(t, typ term.Term) string { return part(d.canvas.value(t, typ)) }
	return d.canvas.system.FormatData(d.term, d.typ, longest, write)
}

func (d contents) Holds() []machine.Value {
	c := d.canvas
	var held []machine.Value
	for _, part := range engine.PartsOfData(d.term) {
		address, isAddress := part.(term.Address)
		_, isRho := part.(*term.Env)
		switch {
		case isAddress && address.Block != nil && address.At == address.Block.First:
			held = append(held, c.whole(address.Block))
		case isAddress:
			held = append(held, c.address(address))
		case isRho, len(term.PartsOf(part)) > 0 && part.Form() != c.system.Integer && term.PlaceOf(part) == nil:
			held = append(held, c.value(part, nil))
		}
	}
	return held
}

// Parts lists those of some Data, which have names only in an environment. Code has none.
func (v Value) Parts() []Binding {
	d := v.raw.Data().Contents.(contents)
	var parts []Binding
	add := func(name string, part term.Term) {
		parts = append(parts, Binding{Name: name, Value: Value{raw: d.canvas.value(part, nil)}})
	}
	if rho, isRho := d.term.(*term.Env); isRho {
		for binding := range rho.All() {
			add(binding.Name.Text, binding.Value)
		}
		slices.Reverse(parts)
		return parts
	}
	if term.PlaceOf(d.term) != nil {
		return nil
	}
	own := term.PartsOf(d.term)
	if len(own) == 1 && own[0].Form().IsList { // as in inT(v₁, …, vₙ)
		own = term.PartsOf(own[0])
	}
	for _, part := range own {
		add("", part)
	}
	return parts
}
