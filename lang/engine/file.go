package engine

import (
	"slices"
	"strings"

	"apsrepl/lang/source"
)

// The sections of a rule file.
const (
	systemSection     = "system"
	namesSection      = "names"
	syntaxSection     = "syntax"
	valuesSection     = "values"
	lettersSection    = "letters"
	functionsSection  = "functions"
	judgementsSection = "judgements"
	typingSection     = "typing"
	evaluationSection = "evaluation"
)

// sections is in the order in which a system is printed.
var sections = []string{
	systemSection, namesSection, syntaxSection, valuesSection, lettersSection,
	functionsSection, judgementsSection, typingSection, evaluationSection,
}

// The two lines that stand outside any section.
const (
	extendsLine = "extends"
	withoutLine = "without"
)

// An item is what a file says in one go: a production, a rule, a line of letters.
type item struct {
	section string
	lines   []tokens
	span    source.Span // with the comments just above and below it
	remarks []string    // those below it

	depth       int  // of the brackets that are open after its last line
	isConcluded bool // it has a line under a bar
}

func (it *item) add(line tokens) {
	it.isConcluded = it.isConcluded || (len(it.lines) > 0 && isBarLine(it.lines[len(it.lines)-1]))
	it.depth += line.depth()
	it.lines = append(it.lines, line)
}

func (it *item) tokens() tokens { return slices.Concat(it.lines...) }

// A fileReader cuts a file into items, line by line.
type fileReader struct {
	items   []*item
	errors  *Errors
	section string
	current *item       // the one that the next line may belong to, or nil
	above   source.Span // the comments since the last item or blank line
}

func readItems(file *source.File, errors *Errors) []*item {
	r := fileReader{errors: errors}
	for number := 1; number <= file.Lines(); number++ {
		r.addLine(file.Line(number))
	}
	return r.items
}

func (r *fileReader) addLine(at source.Span) {
	line, comment := scanLine(at)
	isBlank := strings.TrimSpace(at.Text()) == ""
	switch {
	case isBlank:
		r.endItem()
	case len(line) == 0 && r.current != nil:
		r.current.span.End = at.End
		r.current.remarks = append(r.current.remarks, comment)
	case len(line) == 0 && r.above.File == nil:
		r.above = at
	case len(line) == 0:
	case isHeading(line):
		r.endItem()
		r.section = headingOf(line)
	case line[0].is(extendsLine, withoutLine):
		r.endItem()
		r.items = append(r.items, &item{section: line[0].text, lines: []tokens{line}, span: at})
	case r.current != nil && r.current.goesOnWith(line):
		r.current.add(line)
		r.current.span.End = at.End
	default:
		r.startItem(line, at)
	}
}

func (r *fileReader) endItem() {
	r.current = nil
	r.above = source.Span{}
}

// headingOf is the word that a line is, perhaps with a colon after it, or else "".
func headingOf(line tokens) string {
	if len(line) > 2 || (len(line) == 2 && !line[1].is(":")) {
		return ""
	}
	return strings.Replace(strings.ToLower(line[0].text), "judgments", judgementsSection, 1)
}

func isHeading(line tokens) bool { return slices.Contains(sections, headingOf(line)) }

func (r *fileReader) startItem(line tokens, at source.Span) {
	misspelt := source.Nearest(headingOf(line), slices.Values(sections))
	if misspelt != "" {
		r.errors.add(line.span(), "there is no section "+line[0].text, source.DidYouMean(misspelt))
		r.section = misspelt
		return
	}
	if r.section == "" {
		r.errors.add(line[0].span, "this stands before any section",
			"a rule file has the lines extends and without, and the sections "+strings.Join(sections, ", "))
		return
	}
	if r.above.File != nil {
		at.Start = r.above.Start
	}
	r.endItem()
	r.current = &item{section: r.section, span: at}
	r.current.add(line)
	r.items = append(r.items, r.current)
}

// The words that start a rule's side conditions, a sentence's premises, and its conclusion.
var (
	whereWords = []string{"where", "avec", "où"}
	ifWords    = []string{"si", "Si", "if", "If"}
	andWords   = []string{"et", "and"}
	thenWords  = []string{"alors", "then"}
)

// notInTheNotes is the line that marks a rule as Added.
const notInTheNotes = "not in the notes"

// goesOnWith says whether a line belongs to the item, and starts no other.
func (it *item) goesOnWith(line tokens) bool {
	last := it.lines[len(it.lines)-1]
	isUnfinished := it.depth > 0 || last.last().is("⇝", ",", "=", "and", "et", "else")
	isRest := line[0].is("⇝", "else", "|") || line[0].is(whereWords...) || line[0].is(andWords...)
	switch {
	case it.section == syntaxSection || it.section == valuesSection:
		return !line.at(1).is("::=") && (isRest || isUnfinished || last.last().is("|"))
	case it.section != typingSection && it.section != evaluationSection:
		return isRest || isUnfinished
	case isRest || isUnfinished || line.String() == notInTheNotes:
		return true
	case startsSentence(line):
		return false
	case startsSentence(it.lines[0]):
		_, after := nameOfRule(it.lines[0])
		isTitle := len(it.lines) == 1 && len(after) == 0
		return isTitle || last.last().is(thenWords...) || line[0].is("…") || line[0].is(ifWords...) || line[0].is(thenWords...)
	default:
		return !it.isConcluded
	}
}

func isBarLine(line tokens) bool { return line[0].is(bar) }

func startsSentence(line tokens) bool {
	name, after := nameOfRule(line)
	return name != "" && !after.at(0).is("=", "≠", "!=")
}

// nameOfRule takes (name) off the start of a line. The name is "" if there is none.
func nameOfRule(line tokens) (name string, after tokens) {
	end := slices.IndexFunc(line, func(t token) bool { return t.is(")") })
	if !line.at(0).is("(") || end < 2 || len(line[1:end].find(",")) > 0 {
		return "", line
	}
	return line[1:end].String(), line[end+1:]
}
