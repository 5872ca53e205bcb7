package view

import (
	"bufio"
	_ "embed"
	"fmt"
	"io"
	"slices"
	"strings"

	"apsrepl/lang/derivation"
)

// A tree becomes LaTeX in three stages: latex_text.go makes lines of known
// width from its text, latex_plan.go cuts it into figures, and this file writes them.

// preamble needs no package beyond those of a basic LaTeX.
//
//go:embed latex_preamble.tex
var preamble string

// The measures of a page, in points.
const (
	pointsInCentimetre = 72.27 / 2.54
	pageMargins        = 11.4 // left and right together
	pageHeight         = 800  // a little less than A4
	figureSkip         = 16   // under a figure
)

// A typesetter writes a tree as figures D₁, D₂, …, as one does on paper.
type typesetter struct {
	*planner
	out      *bufio.Writer
	figures  []*box  // the root of each that has a number so far; the first is the tree's
	lists    []*box  // those whose conditions are apart, as C₁, C₂, …
	pageUsed float64 // the height of what is on this page
}

// LaTeX writes a derivation as a complete document, whose pages are at most so many centimetres wide.
func LaTeX(w io.Writer, t *derivation.Tree, centimetres float64) error {
	room := centimetres*pointsInCentimetre - pageMargins
	s := &typesetter{planner: newPlanner(t.Root, room), out: bufio.NewWriter(w)}
	s.out.WriteString(strings.Replace(preamble, "WIDTH", fmt.Sprintf("%.2fpt", room), 1))
	s.out.WriteString("\\sheet{\n")
	s.figures = []*box{s.plan(t.Root)}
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
	s.out.WriteString("}\n\\end{document}\n")
	return s.out.Flush()
}

// reserve takes some height of the page, or of a new one if it does not fit.
func (s *typesetter) reserve(height float64) {
	if s.pageUsed > 0 && s.pageUsed+height > pageHeight {
		s.out.WriteString("}\n\\sheet{\n")
		s.pageUsed = 0
	}
	s.pageUsed += height
}

// paragraph writes text on lines of its own, and indents all but the first.
func (s *typesetter) paragraph(text string) {
	const indent = 10
	s.addText(text)
	margin := ""
	for _, line := range s.takeLines(s.room - indent) {
		s.line(margin + line.tex)
		margin = `\quad `
	}
}

func (s *typesetter) line(tex string) {
	s.reserve(lineHeight)
	s.out.WriteString(`\fitted{`)
	s.out.WriteString(tex)
	s.out.WriteString("}\n")
}

// figure writes figure number i, and then the conditions that it has set apart.
func (s *typesetter) figure(i int) {
	const titleHeight = lineHeight + 3
	root := s.figures[i]
	s.reserve(titleHeight + root.height + figureSkip)
	if i > 0 {
		fmt.Fprintf(s.out, "\\fitted{Derivation \\subtree{%d}:}\\kern3pt\n", i)
	}
	earlierLists := len(s.lists)
	s.out.WriteString(`\fitted{`)
	s.inference(root)
	s.out.WriteString("}\\kern16pt\n")
	for list := earlierLists; list < len(s.lists); list++ {
		s.listConditions(list)
	}
}

func (s *typesetter) listConditions(list int) {
	s.line(fmt.Sprintf(`Conditions \conditions{%d}:`, list+1))
	for _, line := range s.lists[list].conditions {
		s.line(line.tex)
	}
	s.line("")
}

func (s *typesetter) inference(b *box) {
	s.out.WriteString(`\infer{`)
	s.out.WriteString(b.label.tex)
	s.out.WriteString("}{%\n")
	s.premises(b)
	s.out.WriteString("}{")
	s.rows(b.labelOverBar)
	s.out.WriteString("}{")
	s.rows(slices.Concat(b.conclusion, s.conditionsInFigure(b)))
	s.out.WriteString("}%\n")
}

// conditionsInFigure is the conditions of b, or the name of a new list of them.
func (s *typesetter) conditionsInFigure(b *box) []texLine {
	if !b.conditionsApart {
		return b.conditions
	}
	s.lists = append(s.lists, b)
	return []texLine{{tex: fmt.Sprintf(`%s \conditions{%d}`, whereWord.tex, len(s.lists))}}
}

// rows writes lines for \infer to put one above the other.
func (s *typesetter) rows(lines []texLine) {
	for i, line := range lines {
		if i > 0 {
			s.out.WriteString("\\cr\n")
		}
		s.out.WriteString(line.tex)
	}
}

func (s *typesetter) premises(b *box) {
	if b.longRow {
		s.referToAll(b.premises)
	} else {
		s.row(b.premises)
	}
	if b.folded && len(b.premises) > 0 {
		s.out.WriteString(`\also`)
	}
	if b.folded {
		s.out.WriteString(`\folded`)
	}
}

func (s *typesetter) row(premises []*box) {
	for i, premise := range premises {
		if i > 0 {
			s.out.WriteString(`\also`)
		}
		if premise.apart {
			s.referTo(premise)
		} else {
			s.inference(premise)
		}
	}
}

// referTo writes the name of a new figure, which will show premise.
func (s *typesetter) referTo(premise *box) {
	fmt.Fprintf(s.out, `\subtree{%d}`, len(s.figures))
	s.figures = append(s.figures, premise)
}

// referToAll gives each premise a figure, and names only the first and the last.
func (s *typesetter) referToAll(premises []*box) {
	first := len(s.figures)
	s.figures = append(s.figures, premises...)
	fmt.Fprintf(s.out, `\subtree{%d} \dots\ \subtree{%d}`, first, len(s.figures)-1)
}
