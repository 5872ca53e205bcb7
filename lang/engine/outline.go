package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang/source"
)

// What a system is made of, for a copy of it or a sheet of rules, and what a file is made of, for an editor.

// File is the system as one rule file that extends no other.
func (s *System) File() string {
	printed := s.printedProductions()
	for _, it := range s.kept {
		text := cmp.Or(it.text, it.span.Text())
		if (it.section == evaluationSection || it.section == judgementsSection) && it.tokens.find("⇝", ":") == nil {
			text = withArrows(text)
		}
		printed[it.section] = append(printed[it.section], text)
	}
	if s.hasLostRules { // or the copy could not be read back
		printed[systemSection] = append(printed[systemSection], "  coverage partial")
	}
	var parts []string
	for _, section := range sections {
		separator := "\n"
		if section == typingSection || section == evaluationSection {
			separator = "\n\n"
		}
		if printed[section] != nil {
			parts = append(parts, section+"\n"+strings.Join(printed[section], separator)+"\n")
		}
	}
	return strings.Join(parts, "\n")
}

// printedProductions has them by section, with those of each sort together.
func (g *Grammar) printedProductions() map[string][]string {
	type group struct{ section, sort string }
	lines := map[group]int{}
	printed := map[string][]string{}
	for _, a := range g.alternatives {
		if i, started := lines[group{a.section, a.sort.text}]; started {
			printed[a.section][i] += fmt.Sprintf("\n  %*s   | %s", len(a.sort.text), "", a.written)
			continue
		}
		lines[group{a.section, a.sort.text}] = len(printed[a.section])
		printed[a.section] = append(printed[a.section], fmt.Sprintf("  %s ::= %s", a.sort.text, a.written))
	}
	return printed
}

// A Declaration is something in force that is not a rule, as it is written on paper.
type Declaration struct {
	Section string // or extends, or without
	Head    string // what it shares with its like: the sort of a production, the name of a function, the arrow of a judgement
	Text    string
	Remark  string
	IsOwn   bool // it is not from an extended file
}

// Declarations lists them in the order of their files, the productions first. Of the settings it has only the notes.
func (s *System) Declarations() []Declaration {
	s.compiling.Lock() // the reader is in use
	defer s.compiling.Unlock()
	var list []Declaration
	for _, a := range s.alternativesBySort() {
		d := Declaration{Section: a.section, Head: a.sort.text, Text: a.onPaper(), IsOwn: s.Owns(a.sort.span)}
		if a.section == functionsSection {
			d.Head = a.symbols.at(0).text
			d.Text += " : " + a.sort.text
		}
		list = append(list, d)
	}
	for _, it := range readItems(s.file, new(Errors)) {
		if it.section == extendsLine || it.section == withoutLine {
			list = append(list, Declaration{Section: it.section, Text: it.tokens[1:].write(unquoted), IsOwn: true})
		}
	}
	for _, it := range s.kept {
		isSetting := it.section == systemSection && !it.tokens[0].is("note")
		if !it.isRule() && !isSetting {
			list = append(list, s.reader.declaration(it))
		}
	}
	return list
}

// alternativesBySort keeps a sort where it first stood, even if a later file has replaced all its productions.
func (g *Grammar) alternativesBySort() []alternative {
	first := map[string]int{}
	for i, it := range slices.Backward(g.items) {
		if it.section == syntaxSection {
			first[it.tokens[0].text] = i
		}
	}
	place := func(a alternative) int {
		if a.section != syntaxSection {
			return len(g.items)
		}
		return first[a.sort.text]
	}
	return slices.SortedStableFunc(slices.Values(g.alternatives), func(a, b alternative) int { return place(a) - place(b) })
}

// onPaper has no quotes around a keyword, but keeps those of an error's text.
func (a alternative) onPaper() string {
	return a.written.write(func(t token) string {
		if a.refusal != "" && t == a.written.last() {
			return t.text + `"`
		}
		if len(a.symbols) == 1 && t.is("$") {
			return "ε"
		}
		return unquoted(t)
	})
}

func unquoted(t token) string { return strings.TrimPrefix(t.text, `"`) }

// paperSigns has those of a function's cases that a keyboard spells otherwise.
var paperSigns = map[string]string{"!=": "≠", "<=": "≤", ">=": "≥", "*": "×", "in": "∈"}

func (r *reader) declaration(it *item) Declaration {
	d := Declaration{Section: it.section, IsOwn: r.Owns(it.span)}
	d.Text = it.tokens.write(func(t token) string {
		if r.Parser.HasWord(t.text) {
			return t.text
		}
		return cmp.Or(paperSigns[t.text], r.spell(t))
	})
	switch it.section {
	case systemSection:
		d.Text = unquoted(it.tokens.last())
	case namesSection:
		d.Text = it.tokens.write(unquoted)
	case functionsSection:
		d.Head = r.spell(it.tokens[0])
	case judgementsSection:
		shape, _ := splitJudgement(it.tokens)
		d.Head = shape.arrow
		d.Remark = strings.Join(it.remarks, " ")
	}
	return d
}

// Owns says whether some text is not from an extended file.
func (g *Grammar) Owns(at source.Span) bool { return at.File == g.file }

// Summary is the comment with which the file starts, with the lines that go on in a small letter.
func (g *Grammar) Summary() string {
	var words []string
	for line := range strings.Lines(g.file.Text()) {
		comment, isComment := strings.CutPrefix(line, "#")
		goesOn := strings.IndexFunc(strings.TrimSpace(comment), unicode.IsLower) == 0
		if !isComment || (words != nil && !goesOn) {
			break
		}
		words = append(words, strings.Fields(comment)...)
	}
	return strings.Join(words, " ")
}

// Sorts lists the built-in ones too.
func (g *Grammar) Sorts() []string { return slices.Clone(g.sorts) }

// Words lists the keywords and the predefined names.
func (g *Grammar) Words() []string { return slices.Concat(g.Lexicon.Keywords, g.Names()) }

// IsLetter says whether a word, with no index and no prime, is in the section letters.
func (s *System) IsLetter(word string) bool { return s.letters[word] != "" }

// Headings lists the words that may start a part of a rule file.
func Headings() []string { return append([]string{extendsLine, withoutLine}, sections...) }

// A Title is the name of a rule, with its place.
type Title struct {
	Name      string
	At, Whole source.Span
}

// Titles lists those of a file, even if it has slips.
func Titles(file *source.File) []Title {
	var titles []Title
	for _, it := range readItems(file, new(Errors)) {
		line := it.tokens
		if it.barEnd > 0 {
			line = line[it.barStart+1 : it.barEnd]
		}
		name, after := nameOfRule(line)
		if it.isRule() && name != "" {
			at := line[:len(line)-len(after)].span()
			titles = append(titles, Title{Name: name, At: at, Whole: it.span})
		}
	}
	return titles
}
