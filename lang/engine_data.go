package lang

import (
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
