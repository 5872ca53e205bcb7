package lang

import "apsrepl/lang/front"

// An Outline is where a breakpoint can stand in a text.
type Outline struct {
	Source
	Lines     []int // those that have code, in order
	Functions []string
}

func outlineOf(unit *front.Unit) Outline {
	return Outline{Source: sourceOf(unit), Lines: unit.Lines, Functions: unit.Functions}
}

// Outline describes the text being evaluated.
func (e *Evaluation) Outline() Outline { return outlineOf(e.unit) }

// Outlines describes the entries, oldest first, then the last evaluation if it is not one of them.
func (c *Context) Outlines() []Outline {
	var list []Outline
	for _, e := range c.entries {
		list = append(list, outlineOf(e.unit))
	}
	if c.last != nil && c.last.entry == nil {
		list = append(list, c.last.Outline())
	}
	return list
}
