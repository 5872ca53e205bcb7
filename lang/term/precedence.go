package term

import (
	"fmt"
	"maps"
	"slices"
)

// A Precedence says how tightly an operator holds its operands: the higher its Level, the more. What is no operator has level 0.
type Precedence struct {
	Level       int
	GroupsRight bool // a - b - c is a - (b - c)
}

// layered gives each level of a sort's operators a sort of its own, as a textbook does with Expr, Term and Factor.
// It also gives the name of each last layer, which has the productions that are no operators.
func layered(grammar []*Production) (layers []*Production, operands map[string]string) {
	levels := map[string][]int{}
	for _, p := range grammar {
		if i, isKnown := slices.BinarySearch(levels[p.Sort], p.Level); p.Level > 0 && !isKnown {
			levels[p.Sort] = slices.Insert(levels[p.Sort], i, p.Level)
		}
	}

	operands = map[string]string{}
	for _, sort := range slices.Sorted(maps.Keys(levels)) {
		operands[sort] = layer(sort, len(levels[sort])).Name
		for i := range levels[sort] {
			layers = append(layers, &Production{Sort: layer(sort, i).Name, Symbols: []Symbol{layer(sort, i+1)}})
		}
	}
	for _, p := range grammar {
		if levels[p.Sort] != nil {
			p = p.inLayer(levels[p.Sort])
		}
		layers = append(layers, p)
	}
	return layers, operands
}

// layer is the sort itself for its loosest operators.
func layer(sort string, number int) Symbol {
	if number > 0 {
		sort = fmt.Sprint(sort, " ", number)
	}
	return Symbol{Name: sort, IsSort: true}
}

// inLayer has the operand at each end of an operator be tighter than it, but on the side to which it groups.
func (p Production) inLayer(levels []int) *Production {
	own := slices.Index(levels, p.Level)
	if own < 0 {
		p.Sort = layer(p.Sort, len(levels)).Name
		return &p
	}

	left, right := own, own+1
	if p.GroupsRight {
		left, right = right, left
	}
	p.Symbols = slices.Clone(p.Symbols)
	for end, number := range map[int]int{0: left, len(p.Symbols) - 1: right} {
		if p.Symbols[end] == layer(p.Sort, 0) {
			p.Symbols[end] = layer(p.Sort, number)
		}
	}
	p.Sort = layer(p.Sort, own).Name
	return &p
}

// NeedsParentheses is true of the sum in (a + b) × c, and in a - (b + c).
// Where no levels tell, it is true of each part that could be read as taking in its neighbour.
func NeedsParentheses(outer *Form, part int, inner *Form) bool {
	if outer.IsList {
		return false
	}
	isLeft := part == 0 && outer.Pieces[0] == ""
	isRight := part == len(outer.Parts)-1 && outer.Pieces[part+1] == ""
	if outer.Level == 0 || inner.Level == 0 {
		return inner.Sort == outer.Sort && ((isLeft && inner.endsWithOwnSort()) || (isRight && inner.startsWithOwnSort()))
	}
	groupsAway := isLeft == outer.GroupsRight
	return (isLeft || isRight) && (inner.Level < outer.Level || (inner.Level == outer.Level && groupsAway))
}

func (f *Form) startsWithOwnSort() bool {
	return f.isBuilt() && f.Pieces[0] == "" && f.Parts[0] == f.Sort
}

func (f *Form) endsWithOwnSort() bool {
	return f.isBuilt() && f.Pieces[len(f.Parts)] == "" && f.Parts[len(f.Parts)-1] == f.Sort
}

// isBuilt is true of a form that makes a term from some parts, and computes nothing.
func (f *Form) isBuilt() bool { return len(f.Parts) > 0 && !f.IsList && f.Operator == "" }
