package view

import (
	"bufio"
	"cmp"
	_ "embed"
	"fmt"
	"io"
	"slices"
	"strings"

	"apsrepl/lang/derivation"
)

// A tree becomes LaTeX in two stages: plan breaks its text into lines and cuts it into figures, and a
// typesetter writes those. The plan only counts characters. TeX, which knows their true
// widths, shrinks a figure that is too wide after all, and fills the pages.

// preamble needs no package beyond those of a basic LaTeX.
//
//go:embed latex_preamble.tex
var preamble string

// The measures of a page, in points.
const (
	pointsInCentimetre = 72.27 / 2.54
	pageMargins        = 11.4 // left and right together
	characterWidth     = 4.73 // in the font of code; other text is a little narrower on the whole
	lineHeight         = 11
	barHeight          = 5.4 // with the space around it
	figureHeight       = 520 // the most, which leaves room for a title in the text of an A4 page
)

// The widths of what stands in the place of premises, in characters.
const (
	nameWidth   = 3 // D₁₂
	foldedWidth = 7
)

// The most that a figure shows of one node.
const (
	mostConditionLines = 12  // more go after the figure
	judgementCode      = 120 // characters of its code
	judgementSide      = 200 // and of what stands on each side of the code
)

// A box is a node as it will be typeset. Its text is in LaTeX.
type box struct {
	label      string // beside the bar
	over       string // or over it, if it is long for the page
	conclusion []string
	conditions []string
	premises   []*box
	folded     bool
	apart      bool // it has a figure of its own, whose name stands in its place
	longRow    bool // the premises are all apart, and only the first and the last are named

	// With the premises that stay in its figure:
	width  int     // in characters
	height float64 // in points
}

// plan gives the box of n, in figures of so many characters across.
func plan(n *derivation.Node, room int) *box {
	const shortCondition = 60 // so long, it is not broken to match a shorter judgement
	name, _ := label(n)
	b := &box{label: textToLaTeX(printable(name)), folded: n.Folded}
	for _, premise := range descend(n) {
		b.premises = append(b.premises, plan(premise, room))
	}

	labelWidth := columns(name)
	if labelWidth > room/2 {
		b.over = `\textsf{` + b.label + "}"
		b.label = ""
		b.height = lineHeight
		labelWidth = 0
	}

	// A judgement leaves room for its label, and for those of the rules below it.
	textRoom := room - max(labelWidth, room/6)
	b.conclusion, b.width = judgementToLaTeX(n, textRoom)
	conditionRoom := min(textRoom, max(shortCondition, b.width))
	word := "where"
	for _, condition := range n.Conditions {
		lines, width := linesOfLaTeX(word+" "+printable(condition), region{}, conditionRoom)
		lines[0] = strings.Replace(lines[0], word, `\textit{`+word+"}", 1)
		b.conditions = append(b.conditions, lines...)
		b.width = max(b.width, width)
		word = "and"
	}
	b.width += labelWidth
	b.height += barHeight + lineHeight*float64(len(b.conclusion)+min(len(b.conditions), mostConditionLines))
	b.fitPremises(room)
	return b
}

// judgementToLaTeX keeps a short result on one line.
func judgementToLaTeX(n *derivation.Node, room int) (lines []string, width int) {
	before := Cut(printable(n.Conclusion.Before), judgementSide)
	code := CutCode(printable(n.Conclusion.Code), judgementCode)
	after := Cut(printable(n.Conclusion.After), judgementSide)
	if result, spaced := strings.CutPrefix(after, " "); spaced && fits(after, room/2) {
		after = " " + strings.ReplaceAll(result, " ", glue)
	}
	return linesOfLaTeX(before+code+after, region{start: len(before), end: len(before + code)}, room)
}

// fitPremises sets apart those that are too tall, and then the widest until their row fits.
// It adds the row to the size of b.
func (b *box) fitPremises(room int) {
	rowWidth := -premiseGap
	if b.folded {
		rowWidth += premiseGap + foldedWidth
	}
	for _, premise := range b.premises {
		if premise.height+b.height > figureHeight {
			premise.setApart()
		}
		rowWidth += premiseGap + premise.width
	}
	widestFirst := slices.SortedStableFunc(slices.Values(b.premises), func(left, right *box) int {
		return cmp.Compare(right.width, left.width)
	})
	rowHeight := 0.0
	for _, premise := range widestFirst {
		if rowWidth > room {
			rowWidth -= premise.width - nameWidth
			premise.setApart()
		}
		rowHeight = max(rowHeight, premise.height)
	}
	if rowWidth > room && len(b.premises) > 2 {
		b.longRow = true
		rowWidth = 2 * (nameWidth + premiseGap)
	}
	b.width = max(b.width, rowWidth)
	b.height += rowHeight
}

// setApart gives b the size of the name that stands in its place.
func (b *box) setApart() {
	b.apart = true
	b.width = nameWidth
	b.height = lineHeight
}

// A typesetter writes a tree as figures D₁, D₂, …, as one does on paper.
type typesetter struct {
	out     *bufio.Writer
	room    int    // in characters
	figures []*box // the root of each that has a number so far; the first is the tree's
	lists   []*box // those whose conditions are apart, as C₁, C₂, …
}

// LaTeX writes a derivation as a complete document, whose pages are at most so many centimetres wide.
func LaTeX(w io.Writer, t *derivation.Tree, centimetres float64) error {
	points := centimetres*pointsInCentimetre - pageMargins
	s := &typesetter{out: bufio.NewWriter(w), room: int(points / characterWidth)}
	s.out.WriteString(strings.Replace(preamble, "WIDTH", fmt.Sprintf("%.2fpt", points), 1))
	s.figures = []*box{plan(t.Root, s.room)}
	for i := 0; i < len(s.figures); i++ { // writing a figure adds those that it refers to
		s.figure(i)
	}
	for _, definition := range t.Legend {
		s.paragraph(definition.Name + " = " + definition.Text)
	}
	for _, note := range t.Notes {
		s.paragraph(note)
	}
	if stuck := stuckNode(t.Root); stuck != nil {
		s.paragraph("Stuck: " + stuck.Reason)
	}
	s.out.WriteString("\\sheet\n\\end{document}\n")
	return s.out.Flush()
}

// paragraph writes text on lines of its own, and indents all but the first.
func (s *typesetter) paragraph(text string) {
	const indent = 2
	lines, _ := linesOfLaTeX(printable(text), region{}, s.room-indent)
	margin := ""
	for _, line := range lines {
		s.line(margin + line)
		margin = `\quad `
	}
}

func (s *typesetter) line(tex string) { s.out.WriteString(`\onsheet{\fitted{` + tex + "}}\n") }

// figure writes figure number i, and then the conditions that it has set apart.
func (s *typesetter) figure(i int) {
	earlierLists := len(s.lists)
	s.out.WriteString("\\onsheet{\n")
	if i > 0 {
		fmt.Fprintf(s.out, "\\fitted{Derivation \\subtree{%d}:}\\kern3pt\n", i)
	}
	s.out.WriteString(`\fitted{`)
	s.inference(s.figures[i])
	s.out.WriteString("}\\kern16pt\n}\n")
	for list := earlierLists; list < len(s.lists); list++ {
		s.line(fmt.Sprintf(`Conditions \conditions{%d}:`, list+1))
		for _, line := range s.lists[list].conditions {
			s.line(line)
		}
		s.line("")
	}
}

func (s *typesetter) inference(b *box) {
	s.out.WriteString(`\infer{` + b.label + "}{%\n")
	s.premises(b)
	conditions := b.conditions
	if len(conditions) > mostConditionLines {
		s.lists = append(s.lists, b)
		conditions = []string{fmt.Sprintf(`\textit{where} \conditions{%d}`, len(s.lists))}
	}
	s.out.WriteString("}{" + b.over + "}{" + strings.Join(slices.Concat(b.conclusion, conditions), "\\cr\n") + "}%\n")
}

func (s *typesetter) premises(b *box) {
	separator := ""
	if b.longRow {
		first := len(s.figures)
		s.figures = append(s.figures, b.premises...)
		fmt.Fprintf(s.out, `\subtree{%d} \dots\ \subtree{%d}`, first, len(s.figures)-1)
		separator = `\also`
	} else {
		for _, premise := range b.premises {
			s.out.WriteString(separator)
			s.premise(premise)
			separator = `\also`
		}
	}
	if b.folded {
		s.out.WriteString(separator + `\folded`)
	}
}

// premise writes b, or the name of a new figure that will show it.
func (s *typesetter) premise(b *box) {
	if !b.apart {
		s.inference(b)
		return
	}
	fmt.Fprintf(s.out, `\subtree{%d}`, len(s.figures))
	s.figures = append(s.figures, b)
}
