package view

import (
	"bufio"
	"fmt"
	"io"
	"slices"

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

// The bounds of one figure, in characters and in rules, and of one page, in lines.
const (
	figureWidth  = 150
	figureCode   = 120
	figureHeight = 14
	figureRow    = 24 // premises
	pageLines    = 600
)

// A typesetter cuts a large tree into figures D₁, D₂, …, as one does on paper.
type typesetter struct {
	out     *bufio.Writer
	apart   map[*lang.Node]bool
	heights map[*lang.Node]int
	figures []*lang.Node
	lines   int // on this page
}

// LaTeX writes a derivation as a complete document for pdflatex.
func LaTeX(w io.Writer, t *lang.Tree) error {
	s := &typesetter{out: bufio.NewWriter(w), apart: map[*lang.Node]bool{}, heights: map[*lang.Node]int{}, figures: []*lang.Node{t.Root}}
	s.measure(t.Root)
	s.out.WriteString(preamble)
	for i := 0; i < len(s.figures); i++ {
		s.room(2*s.heights[s.figures[i]] + 2)
		if s.out.WriteString(`\hbox{`); i > 0 {
			fmt.Fprintf(s.out, `\subtree{%d} = \ `, i)
		}
		s.node(s.figures[i])
		s.out.WriteString("}\\vskip18pt\n")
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

func (s *typesetter) room(lines int) {
	if s.lines += lines; s.lines > pageLines {
		s.out.WriteString("}\n\\sheet{\n")
		s.lines = lines
	}
}

func (s *typesetter) paragraph(text string) {
	for _, line := range (View{Width: 120}).Wrap(text) {
		s.room(1)
		fmt.Fprintf(s.out, "\\hbox{\\strut %s}\n", escape(line))
	}
}

// measure gives the width of n, after setting its widest premises apart until it fits.
func (s *typesetter) measure(n *lang.Node) (width int) {
	const stub, gap = 4, 3
	widths, row := make([]int, len(n.Premises)), 0
	for i, premise := range n.Premises {
		if widths[i] = s.measure(premise); s.heights[premise] >= figureHeight || len(n.Premises) > figureRow {
			s.apart[premise], widths[i] = true, stub
		}
		row += widths[i] + gap
	}
	for row > figureWidth && len(n.Premises) <= figureRow && slices.Max(widths) > stub {
		i := slices.Index(widths, slices.Max(widths))
		s.apart[n.Premises[i]], row, widths[i] = true, row-widths[i]+stub, stub
	}
	s.heights[n] = 1
	for _, premise := range n.Premises {
		if !s.apart[premise] {
			s.heights[n] = max(s.heights[n], 1+s.heights[premise])
		}
	}
	name, _ := label(n)
	return max(min(row, figureWidth), min(figureWidth, columns(n.Conclusion.String()))) + len(name)
}

func (s *typesetter) node(n *lang.Node) {
	name, _ := label(n)
	fmt.Fprintf(s.out, "\\infer{%s}{%%\n", escape(name))
	if len(n.Premises) > figureRow {
		fmt.Fprintf(s.out, `\subtree{%d} \dots\ \subtree{%d}`, len(s.figures), len(s.figures)+len(n.Premises)-1)
		s.figures = append(s.figures, n.Premises...)
	} else {
		s.premises(n.Premises)
	}
	if n.Folded && len(n.Premises) > 0 {
		s.out.WriteString(`\also`)
	}
	if n.Folded {
		s.out.WriteString(`$\vdots$`)
	}
	c := n.Conclusion
	fmt.Fprintf(s.out, "}{%s\\code{%s}%s}%%\n", escape(Cut(c.Before, 200)), escape(CutCode(c.Code, figureCode)), escape(Cut(c.After, 200)))
}

func (s *typesetter) premises(premises []*lang.Node) {
	for i, premise := range premises {
		if i > 0 {
			s.out.WriteString(`\also`)
		}
		if s.apart[premise] {
			fmt.Fprintf(s.out, `\subtree{%d}`, len(s.figures))
			s.figures = append(s.figures, premise)
		} else {
			s.node(premise)
		}
	}
}
