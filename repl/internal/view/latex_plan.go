package view

import (
	"slices"

	"apsrepl/lang"
)

// The measures of a figure in LaTeX.
const (
	figureWidth    = 150 // the most characters across
	figureHeight   = 14  // the most rules one above the other
	figureRow      = 24  // the most premises side by side
	referenceWidth = 4   // of the name, such as D₁, that stands for a premise set apart
)

// A figurePlan says where to cut a large tree into figures.
type figurePlan struct {
	apart   map[*lang.Node]bool // the premises that get a figure of their own
	heights map[*lang.Node]int  // in rules, without what is set apart
}

func planFigures(root *lang.Node) *figurePlan {
	p := &figurePlan{apart: map[*lang.Node]bool{}, heights: map[*lang.Node]int{}}
	p.measure(root)
	return p
}

// hasLongRow says whether n has too many premises even to name them all.
func hasLongRow(n *lang.Node) bool { return len(n.Premises) > figureRow }

// measure gives the width of n, after setting apart the premises that make it too large.
func (p *figurePlan) measure(n *lang.Node) int {
	widths := make([]int, len(n.Premises))
	for i, premise := range n.Premises {
		widths[i] = p.measure(premise)
		if p.heights[premise] >= figureHeight || hasLongRow(n) {
			p.apart[premise] = true
			widths[i] = referenceWidth
		}
	}
	p.narrow(n.Premises, widths)
	p.heights[n] = 1 + p.tallest(n.Premises)
	bar := max(rowWidth(widths), columns(n.Conclusion.String()))
	name, _ := label(n)
	return min(bar, figureWidth) + len(name)
}

// narrow sets the widest premises apart until their row fits, and updates their widths.
func (p *figurePlan) narrow(premises []*lang.Node, widths []int) {
	for rowWidth(widths) > figureWidth && slices.Max(widths) > referenceWidth {
		widest := slices.Index(widths, slices.Max(widths))
		p.apart[premises[widest]] = true
		widths[widest] = referenceWidth
	}
}

// tallest is the greatest height among the premises that stay in their figure.
func (p *figurePlan) tallest(premises []*lang.Node) int {
	height := 0
	for _, premise := range premises {
		if !p.apart[premise] {
			height = max(height, p.heights[premise])
		}
	}
	return height
}

func rowWidth(widths []int) int {
	total := 0
	for _, width := range widths {
		total += width + premiseGap
	}
	return total
}
