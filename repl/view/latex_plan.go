package view

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"apsrepl/lang/derivation"
)

// The measures of a figure in LaTeX, in points. The preamble has the same.
const (
	lineHeight   = 11
	barHeight    = 5.4 // with the space around it
	premiseSkip  = 14  // between two premises
	labelSkip    = 3   // between a bar and its label
	foldedWidth  = 32  // of the mark that stands for premises left out
	dotsWidth    = 17  // between the first and the last name of a long row
	figureHeight = 520 // the most, which leaves room for a title in the text of an A4 page
)

// The most that a figure shows of one node.
const (
	mostPremises       = 24  // side by side
	mostConditionLines = 12  // more go after the figure
	judgementCode      = 120 // characters of its code
	judgementSide      = 200 // and of what stands on each side of the code
)

// A box is a node as it will be typeset, with the premises that stay in its figure.
type box struct {
	label           texLine
	labelOverBar    []texLine // in place of the label, in a figure too narrow for it
	conclusion      []texLine
	conditions      []texLine
	premises        []*box
	folded          bool
	apart           bool // it has a figure of its own, whose name stands in its place
	conditionsApart bool // they follow the figure
	longRow         bool // the premises are all apart, and only the first and the last are named
	extent
}

// An extent is the room that something takes, in points.
type extent struct {
	width    float64
	overhang float64 // of labels, to the right of that width
	height   float64
}

func (e extent) fullWidth() float64 { return e.width + e.overhang }

// followedBy is the extent of a row, once it has one more premise.
func (e extent) followedBy(next extent) extent {
	if e.width == 0 {
		return next
	}
	return extent{
		width:    e.fullWidth() + premiseSkip + next.width,
		overhang: next.overhang,
		height:   max(e.height, next.height),
	}
}

// A planner breaks the text of a tree into lines, and cuts the tree into figures that fit.
type planner struct {
	*compositor
	room      float64 // the width of a figure
	reference extent  // of the name, such as D₁, that stands for a premise set apart
	labels    map[string]texLine
}

func newPlanner(root *derivation.Node, room float64) *planner {
	const letterWidth = 7.5
	highestNumber := subscript(strconv.Itoa(Judgements(root)))
	reference := extent{width: letterWidth + highestNumber.width, height: lineHeight}
	return &planner{compositor: newCompositor(), room: room, reference: reference, labels: map[string]texLine{}}
}

// plan gives the box of n, after setting apart the premises that make it too large.
func (p *planner) plan(n *derivation.Node) *box {
	b := &box{folded: n.Folded}
	for _, premise := range descend(n) {
		b.premises = append(b.premises, p.plan(premise))
	}
	p.compose(b, n)
	if len(b.premises) > mostPremises {
		b.longRow = true
	} else {
		p.cut(b)
	}
	b.extent = p.measure(b)
	return b
}

// compose gives b the text of n. A judgement leaves room for the labels of the rules below it.
func (p *planner) compose(b *box, n *derivation.Node) {
	const shortCondition = 280 // so wide, it is not broken to match a shorter judgement
	name, _ := label(n)
	b.label = p.labelLine(name)
	labelHasRoom := b.label.width <= p.room/3
	if !labelHasRoom {
		b.label = texLine{}
	}
	room := p.room - max(b.label.width, p.room/6)

	p.addText(Cut(n.Conclusion.Before, judgementSide))
	p.addCode(CutCode(n.Conclusion.Code, judgementCode))
	p.addTogether(Cut(n.Conclusion.After, judgementSide), room/2)
	b.conclusion = p.takeLines(room)

	conditionRoom := min(room, max(shortCondition, widestLine(b.conclusion)))
	for i, condition := range n.Conditions {
		p.addCondition(i, condition)
		b.conditions = append(b.conditions, p.takeLines(conditionRoom)...)
	}
	b.conditionsApart = len(b.conditions) > mostConditionLines
	if !labelHasRoom {
		p.addText(name)
		b.labelOverBar = p.takeLines(room)
	}
}

// labelLine is a label in its small font. A large tree has few that differ, so each is made once.
func (p *planner) labelLine(name string) texLine {
	const scale = 0.82
	line, known := p.labels[name]
	if !known {
		p.addText(name)
		line = p.takeLines(math.Inf(1))[0]
		line.width = labelSkip + scale*line.width
		p.labels[name] = line
	}
	return line
}

var (
	whereWord = piece{tex: `\textit{where}`, width: 24}
	andWord   = piece{tex: `\textit{and}`, width: 16}
)

// addCondition adds the side condition number i of a node, after the word that introduces it.
func (p *planner) addCondition(i int, condition string) {
	word := andWord
	if i == 0 {
		word = whereWord
	}
	p.pieces = append(p.pieces, word)
	p.addText(" " + condition)
}

// cut sets apart the premises of b that are too tall, and then the widest, until it fits.
func (p *planner) cut(b *box) {
	for _, premise := range b.premises {
		premise.apart = premise.height+b.ownHeight() > figureHeight
	}
	if p.measure(b).fullWidth() <= p.room {
		return
	}
	widestFirst := slices.Clone(b.premises)
	slices.SortStableFunc(widestFirst, func(left, right *box) int {
		return cmp.Compare(right.fullWidth(), left.fullWidth())
	})
	for _, premise := range widestFirst {
		premise.apart = true
		if p.measure(b).fullWidth() <= p.room {
			return
		}
	}
	b.longRow = len(b.premises) > 2
}

// measure does for a box what \infer will do.
func (p *planner) measure(b *box) extent {
	row := p.measureRow(b)
	conditionsWidth := widestLine(b.conditions)
	if b.conditionsApart {
		conditionsWidth = whereWord.width + premiseSkip + p.reference.width
	}
	bar := max(row.width, conditionsWidth, widestLine(b.labelOverBar), widestLine(b.conclusion))
	besideRow := (bar - row.width) / 2
	return extent{
		width:    bar,
		overhang: max(b.label.width, row.overhang-besideRow),
		height:   row.height + b.ownHeight(),
	}
}

func (p *planner) measureRow(b *box) extent {
	var row extent
	if b.longRow {
		row = extent{width: 2*p.reference.width + dotsWidth, height: lineHeight}
	} else {
		for _, premise := range b.premises {
			row = row.followedBy(p.shownAs(premise))
		}
	}
	if b.folded {
		row = row.followedBy(extent{width: foldedWidth, height: lineHeight})
	}
	return row
}

// shownAs is the extent of a premise in the figure of its conclusion.
func (p *planner) shownAs(premise *box) extent {
	if premise.apart {
		return p.reference
	}
	return premise.extent
}

// ownHeight is that of b without its premises.
func (b *box) ownHeight() float64 {
	conditionLines := len(b.conditions)
	if b.conditionsApart {
		conditionLines = 1
	}
	lines := conditionLines + len(b.labelOverBar) + len(b.conclusion)
	return barHeight + lineHeight*float64(lines)
}
