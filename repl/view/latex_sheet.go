package view

import (
	"bufio"
	_ "embed"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
)

// A system becomes a sheet to hand out. Nothing is measured here: TeX breaks the lines and fills the pages.

// sheetPreamble follows the macros of a tree's preamble.
//
//go:embed latex_sheet.tex
var sheetPreamble string

// sheetSections has the heading of each section of a rule file, in the order of a sheet.
var sheetSections = []struct{ name, heading string }{
	{"system", ""},
	{"without", "Without"},
	{"syntax", "Grammar"},
	{"names", "Predefined names"},
	{"values", "Values"},
	{"letters", "Letters"},
	{"functions", "Functions"},
	{"judgements", "Judgements"},
}

// The most characters that a sheet shows, since TeX has no box wider or taller than about five metres.
const (
	longestName = 60
	longestText = 2000
)

// A sheet writes one system.
type sheet struct {
	out          *bufio.Writer
	system       *engine.System
	declarations []engine.Declaration
	rules        []lang.Rule
	words, sorts []string
	addedTo      []string // the heads of what is inherited, while the file's own part is written
}

// Sheet writes a system as a complete document on A4 pages. What a user's file inherits comes after its own.
func Sheet(w io.Writer, system *engine.System, written lang.System) error {
	s := sheet{out: bufio.NewWriter(w), system: system, words: system.Words(), sorts: system.Sorts()}
	s.declarations = system.Declarations()
	for _, rule := range written.Rules {
		s.rules = append(append(s.rules, rule), rule.Likewise...)
	}
	macros, _, _ := strings.Cut(preamble, "% End of the macros.")
	s.out.WriteString(strings.Replace(macros, "WIDTH", `\linewidth`, 1) + sheetPreamble)
	title := source.Cut(strings.TrimSuffix(filepath.Base(system.Name), rules.Extension), longestName)
	fmt.Fprintf(s.out, "{\\centering{\\LARGE %s\\par}\\medskip{}%s\\par}\n", sheetText(title), sheetText(system.Summary()))

	var extended []string
	for _, d := range s.inSection("extends") {
		extended = append(extended, d.Text)
	}
	if extended == nil || rules.IsBuiltin(system.Name) { // a chapter is whole, as in the notes
		s.declarations = slices.DeleteFunc(s.declarations, func(d engine.Declaration) bool { return d.Section == "without" })
		s.part()
	} else {
		const own, inherited = true, false
		names := sheetText(strings.Join(extended, ", "))
		fmt.Fprintf(s.out, "\\section{Added to %s}\n", names)
		s.only(own).part()
		fmt.Fprintf(s.out, "\\section{Inherited from %s}\n", names)
		s.only(inherited).part()
	}
	if slices.ContainsFunc(s.rules, func(r lang.Rule) bool { return r.Added }) {
		s.out.WriteString(`\medskip\flow{` + sheetText("† Not in the notes.") + "}\n")
	}
	s.out.WriteString("\\end{document}\n")
	return s.out.Flush()
}

// only keeps what is the file's own, or else what it inherits.
func (s sheet) only(isOwn bool) sheet {
	for _, d := range s.declarations {
		if isOwn && !d.IsOwn {
			s.addedTo = append(s.addedTo, d.Head)
		}
	}
	s.declarations = slices.DeleteFunc(slices.Clone(s.declarations), func(d engine.Declaration) bool { return d.IsOwn != isOwn })
	s.rules = slices.DeleteFunc(slices.Clone(s.rules), func(r lang.Rule) bool { return r.IsOwn != isOwn })
	return s
}

func (s sheet) part() {
	for _, section := range sheetSections {
		groups := grouped(s.inSection(section.name), func(d engine.Declaration) string { return d.Head })
		if groups != nil && section.heading != "" {
			s.heading(section.heading)
		}
		if section.name == "syntax" || section.name == "values" {
			s.productions(groups)
			continue
		}
		for _, group := range groups {
			s.flow(group)
		}
	}
	for _, group := range grouped(s.rules, ruleKind) {
		s.heading(ruleKind(group[0]))
		s.out.WriteString("\\begin{rules}%\n")
		for _, rule := range group {
			s.inference(rule)
		}
		s.out.WriteString("\\end{rules}\n")
	}
}

func (s sheet) heading(text string) { s.out.WriteString(`\subsection{` + text + "}\n") }

func (s sheet) inSection(section string) []engine.Declaration {
	return slices.DeleteFunc(slices.Clone(s.declarations), func(d engine.Declaration) bool { return d.Section != section })
}

// grouped puts each item with the earlier ones that have its key.
func grouped[T any](items []T, key func(T) string) [][]T {
	var groups [][]T
	places := map[string]int{}
	for _, item := range items {
		if _, isKnown := places[key(item)]; !isKnown {
			places[key(item)] = len(groups)
			groups = append(groups, nil)
		}
		place := places[key(item)]
		groups[place] = append(groups[place], item)
	}
	return groups
}

func (s sheet) productions(bySort [][]engine.Declaration) {
	sortOf := func(group []engine.Declaration) string { return s.term(source.Cut(group[0].Head, longestName/2)) }
	for _, group := range bySort {
		s.out.WriteString(`\measure{` + sortOf(group) + "}\n")
	}
	for _, group := range bySort {
		var alternatives []string
		if slices.Contains(s.addedTo, group[0].Head) {
			alternatives = append(alternatives, sheetText(ellipsis))
		}
		for _, d := range group {
			alternatives = append(alternatives, `\thing{`+s.term(d.Text)+"}")
		}
		fmt.Fprintf(s.out, "\\production{%s}{%s}\n", sortOf(group), strings.Join(alternatives, "\\alternative\n"))
	}
}

// flow writes some declarations as one paragraph.
func (s sheet) flow(group []engine.Declaration) {
	var things []string
	for _, d := range group {
		switch {
		case d.Section == "system":
			s.out.WriteString(`\smallskip{\small ` + sheetText(d.Text) + "\\par}\n")
		case d.Remark != "":
			things = append(things, `\thing{`+s.term(d.Text)+` \textit{(`+sheetText(d.Remark)+")}}")
		default:
			things = append(things, `\thing{`+s.term(d.Text)+"}")
		}
	}
	if things != nil {
		s.out.WriteString(`\flow{` + strings.Join(things, "\\gap\n") + "}\n")
	}
}

func (s sheet) inference(rule lang.Rule) {
	name := "(" + source.Cut(rule.Name, longestName) + ")"
	if rule.Added {
		name += "†"
	}
	var premises, conditions []string
	for _, premise := range rule.Premises {
		premises = append(premises, `\tight{`+s.term(premise)+"}")
	}
	word := "where"
	for _, condition := range rule.Conditions {
		conditions = append(conditions, `\tight{\textit{`+word+"} "+s.term(condition)+"}")
		word = "and"
	}
	under := []string{`\tight{` + s.term(rule.Conclusion) + "}"}
	if conditions != nil {
		under = append(under, `\tight{`+strings.Join(conditions, "\\hskip6pt\n")+"}")
	}
	if rule.Remark != "" {
		under = append(under, `\remark{`+sheetText(rule.Remark)+"}")
	}
	over := ""
	if premises != nil {
		over = `\tight{` + strings.Join(premises, "\\gap\n") + "}"
	}
	fmt.Fprintf(s.out, "\\inference{%s}{%%\n%s}{%%\n%s}%%\n", sheetText(name), over, strings.Join(under, "\\cr\n"))
}

// term writes a part of a rule or of a grammar, with a font for letters, one for keywords and one for sorts.
func (s sheet) term(text string) string {
	text = source.Cut(text, longestText)
	var tex strings.Builder
	plain := 0 // where the text starts that is yet to be written
	for at := 0; at < len(text); {
		word := firstWord(text[at:])
		if font := s.fontOf(word); font != "" {
			tex.WriteString(sheetText(text[plain:at]) + font + "{" + sheetText(word) + "}")
			plain = at + len(word)
		}
		at += len(word)
	}
	return tex.String() + sheetText(text[plain:])
}

// firstWord is a word without its index, a string, a ⊢ with its label, or else one byte.
func firstWord(text string) string {
	inWord := func(r rune) bool {
		return r == '_' || r != 'λ' && unicode.In(r, unicode.Nd, unicode.Ll, unicode.Lu, unicode.Lo)
	}
	if label, isTurnstile := strings.CutPrefix(text, "⊢"); isTurnstile {
		return "⊢" + startOf(label, inWord)
	}
	if text[0] == '"' {
		return text[:strings.IndexByte(text[1:], '"')+len(`""`)]
	}
	return text[:max(1, len(startOf(text, inWord)))]
}

func (s sheet) fontOf(word string) string {
	switch {
	case s.system.IsLetter(word) && isLetter(rune(word[0])): // a Greek one is mathematics
		return `\textit`
	case slices.Contains(s.words, word):
		return `\code`
	case slices.Contains(s.sorts, word):
		return `\textsc`
	}
	return ""
}

// sheetText lets TeX break a word that might be longer than a line.
func sheetText(text string) string {
	const longestWord = 24
	words := strings.Split(printable(source.Cut(text, longestText)), " ")
	for i, word := range words {
		var pieces []string
		for piece := range slices.Chunk([]rune(word), longestWord) {
			pieces = append(pieces, textToLaTeX(string(piece)))
		}
		words[i] = strings.Join(pieces, `\penalty900{}`)
	}
	return strings.Join(words, " ")
}
