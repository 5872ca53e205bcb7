package view

import (
	"bufio"
	"fmt"
	"io"

	"apsrepl/lang"
)

// preamble needs no package beyond those of a basic LaTeX. \infer centres its
// conclusion under its premises; \sheet ships a page cut to its contents.
const preamble = `\documentclass{article}
\usepackage{amssymb}
\newsavebox{\figurebox}
% \infer{rule}{premises}{conclusion}
\newcommand{\infer}[3]{\hbox{%
  \vbox{\offinterlineskip\halign{\hfil##\hfil\cr#2\cr\noalign{\kern2pt\hrule\kern2pt}\strut#3\cr}}%
  \raise8.4pt\hbox{\kern3pt\scriptsize\sffamily#1}}}
\newcommand{\also}{\hskip1.5em}
\newcommand{\code}[1]{{\ttfamily\frenchspacing#1}}
\newcommand{\subtree}[1]{$\mathcal{D}_{#1}$}
\newcommand{\sheet}[1]{\sbox{\figurebox}{\vbox{\lineskip=3pt #1}}%
  \pdfpagewidth=\dimexpr\wd\figurebox+2cm\relax
  \pdfpageheight=\dimexpr\ht\figurebox+\dp\figurebox+2cm\relax
  \hoffset=\dimexpr1cm-1in\relax \voffset=\hoffset
  \shipout\box\figurebox}
\begin{document}
\sheet{
`

const (
	pageLines      = 600 // the most lines on one page
	paragraphWidth = 120 // in characters
	judgementCode  = 120 // the most characters of a judgement's code
	judgementSide  = 200 // and of what stands on each side of the code
)

// A typesetter writes a tree as figures D₁, D₂, …, as one does on paper.
type typesetter struct {
	out     *bufio.Writer
	plan    *figurePlan
	figures []*lang.Node // the root of each that has a number so far; the first is the tree's
	lines   int          // on this page
}

// LaTeX writes a derivation as a complete document for pdflatex.
func LaTeX(w io.Writer, t *lang.Tree, centimetres float64) error {
	s := &typesetter{out: bufio.NewWriter(w), plan: planFigures(t.Root), figures: []*lang.Node{t.Root}}
	s.out.WriteString(preamble)
	for i := 0; i < len(s.figures); i++ { // writing a figure adds those that it refers to
		s.figure(i)
	}
	for _, definition := range t.Legend {
		s.paragraph(definition.Name + " = " + definition.Text)
	}
	if stuck := stuckNode(t.Root); stuck != nil {
		s.paragraph("Stuck: " + stuck.Reason)
	}
	s.out.WriteString("}\n\\end{document}\n")
	return s.out.Flush()
}

// reserve takes so many lines of the page, or of a new one if they do not fit.
func (s *typesetter) reserve(lines int) {
	if s.lines+lines > pageLines {
		s.out.WriteString("}\n\\sheet{\n")
		s.lines = 0
	}
	s.lines += lines
}

func (s *typesetter) paragraph(text string) {
	page := View{Width: paragraphWidth}
	for _, line := range page.Wrap(text) {
		s.reserve(1)
		fmt.Fprintf(s.out, "\\hbox{\\strut %s}\n", escape(line))
	}
}

func (s *typesetter) figure(i int) {
	const linesPerRule, linesBelow = 2, 2
	root := s.figures[i]
	s.reserve(linesPerRule*s.plan.heights[root] + linesBelow)
	s.out.WriteString(`\hbox{`)
	if i > 0 {
		fmt.Fprintf(s.out, `\subtree{%d} = \ `, i)
	}
	s.inference(root)
	s.out.WriteString("}\\vskip18pt\n")
}

func (s *typesetter) inference(n *lang.Node) {
	name, _ := label(n)
	fmt.Fprintf(s.out, "\\infer{%s}{%%\n", escape(name))
	if hasLongRow(n) {
		s.referToAll(n.Premises)
	} else {
		s.premises(n.Premises)
	}
	if n.Folded {
		if len(n.Premises) > 0 {
			s.out.WriteString(`\also`)
		}
		s.out.WriteString(`$\vdots$`)
	}
	before := escape(Cut(n.Conclusion.Before, judgementSide))
	code := escape(CutCode(n.Conclusion.Code, judgementCode))
	after := escape(Cut(n.Conclusion.After, judgementSide))
	fmt.Fprintf(s.out, "}{%s\\code{%s}%s}%%\n", before, code, after)
}

func (s *typesetter) premises(premises []*lang.Node) {
	for i, premise := range premises {
		if i > 0 {
			s.out.WriteString(`\also`)
		}
		if s.plan.apart[premise] {
			s.referTo(premise)
		} else {
			s.inference(premise)
		}
	}
}

// referTo writes the name of a new figure, which will show premise.
func (s *typesetter) referTo(premise *lang.Node) {
	fmt.Fprintf(s.out, `\subtree{%d}`, len(s.figures))
	s.figures = append(s.figures, premise)
}

// referToAll gives each premise a figure, and names only the first and the last.
func (s *typesetter) referToAll(premises []*lang.Node) {
	first := len(s.figures)
	s.figures = append(s.figures, premises...)
	fmt.Fprintf(s.out, `\subtree{%d} \dots\ \subtree{%d}`, first, len(s.figures)-1)
}
