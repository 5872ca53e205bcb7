package engine

import (
	"cmp"
	"fmt"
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
	tokens  tokens
	span    source.Span // with the comments just above and below it
	remarks []string    // those below it
	text    string      // what File prints, if that is not the span's

	// Of a rule with a bar: where the bar's line starts and ends among the tokens. Otherwise they are 0.
	barStart, barEnd int
	isAdded          bool // it has the line not in the notes
}

func (it *item) isRule() bool { return it.section == typingSection || it.section == evaluationSection }

// These bound a file, since some of the work on it grows as a square.
const (
	mostItems   = 3000
	longestItem = 2000 // in tokens
)

// A fileReader cuts a file into items, line by line.
type fileReader struct {
	items   []*item
	errors  *Errors
	scanned tokens // all so far, so that those of an item are in a row
	section string
	current *item       // the one that the next line may belong to, or nil
	open    tokens      // its brackets that are not closed yet
	above   source.Span // the comments since the last item or blank line
}

func readItems(file *source.File, errors *Errors) []*item {
	const bytesPerToken = 4 // about
	r := fileReader{errors: errors, scanned: make(tokens, 0, min(len(file.Text())/bytesPerToken, 1<<16))}
	for number := 1; number <= file.Lines() && !errors.isFull(); number++ {
		if len(r.items) > mostItems {
			errors.add(file.Line(number), fmt.Sprintf("a file has %d rules, productions and other items at most", mostItems), "")
			break
		}
		r.addLine(file.Line(number))
	}
	r.endItem()
	return r.items
}

func (r *fileReader) addLine(at source.Span) {
	start := len(r.scanned)
	var comment string
	r.scanned, comment = scan(r.scanned, at)
	line := slices.Clip(r.scanned[start:])
	switch {
	case len(line) == 0:
		r.addComment(comment, at)
	case slices.Contains(sections, headingOf(line)):
		r.endItem()
		r.section = headingOf(line)
	case line[0].is(extendsLine, withoutLine):
		r.startItem(line[0].text, line, at)
		r.endItem()
	case r.current != nil && r.current.isRule() && line.spells("not", "in", "the", "notes"):
		r.scanned = r.scanned[:start]
		r.current.isAdded = true
		r.current.span.End = at.End
	case r.current != nil && (len(r.open) > 0 || r.current.goesOnWith(line)):
		r.extendItem(line, at)
	case isProse(line):
	case r.isWrongHeading(line):
		r.failHeading(line[0])
	case r.section == "":
		r.errors.add(line[0].span, "this stands before any section", sectionsHint())
	default:
		r.startItem(r.section, line, at)
	}
}

// addComment takes a line with no token. A blank one ends an item.
func (r *fileReader) addComment(comment string, at source.Span) {
	switch {
	case strings.TrimSpace(at.Text()) == "":
		r.endItem()
	case r.current != nil:
		r.current.span.End = at.End
		r.current.remarks = append(r.current.remarks, comment)
	case r.above.File == nil:
		r.above = at
	}
}

// headingOf is the word that a line is, perhaps with a colon after it, or else "".
func headingOf(line tokens) string {
	if len(line) > 2 || (len(line) == 2 && !line[1].is(":")) || !line[0].isWord() {
		return ""
	}
	return strings.Replace(strings.ToLower(line[0].text), "judgments", judgementsSection, 1)
}

// isProse is true of a sentence such as :rules starts with, which is pasted with the rules.
func isProse(line tokens) bool { return line[0].isWord() && line.at(1).isWord() && line.last().is(".") }

// isWrongHeading is true of a word alone on its line, unless it may be a predefined name.
func (r *fileReader) isWrongHeading(line tokens) bool {
	return headingOf(line) != "" && (r.section != namesSection || line[0].span.Column() == 1)
}

func (r *fileReader) failHeading(heading token) {
	r.endItem()
	name := strings.ToLower(heading.text)
	r.errors.add(heading.span, "there is no section "+heading.span.Excerpt(source.LongestName), suggest(name, sections, sectionsHint()))
	r.section = cmp.Or(source.Nearest(name, slices.Values(sections)), typingSection) // what follows is not outside any section
}

func sectionsHint() string {
	return "a rule file has the lines extends and without, and the sections " + strings.Join(sections, ", ")
}

func (r *fileReader) startItem(section string, line tokens, at source.Span) {
	if r.above.File != nil {
		at.Start = r.above.Start
	}
	r.endItem()
	r.current = &item{section: section, span: at}
	r.items = append(r.items, r.current)
	r.extendItem(line, at)
}

func (r *fileReader) extendItem(line tokens, at source.Span) {
	it := r.current
	before := len(it.tokens)
	it.tokens = slices.Clip(r.scanned[len(r.scanned)-len(line)-before:])
	it.span.End = at.End
	if line[0].is(bar) && it.barEnd == 0 {
		it.barStart = before
		it.barEnd = len(it.tokens)
	}
	for _, t := range line {
		r.pairBracket(t)
	}
	if len(it.tokens) > longestItem {
		r.errors.add(it.tokens[0].span, fmt.Sprintf("what starts here has more than %d words and signs", longestItem), "")
		r.open = nil
		r.endItem()
	}
}

func (r *fileReader) pairBracket(t token) {
	switch {
	case t.nesting() > 0:
		r.open = append(r.open, t)
	case t.nesting() < 0 && len(r.open) == 0:
		r.errors.add(t.span, "this "+t.text+" closes nothing", "take it away, or open it")
	case t.nesting() < 0:
		r.open = r.open[:len(r.open)-1]
	}
}

func (r *fileReader) endItem() {
	if len(r.open) > 0 {
		r.errors.add(r.open[0].span, "this "+r.open[0].text+" is never closed", "a rule or a production ends at a blank line")
	}
	r.open = r.open[:0]
	r.current = nil
	r.above = source.Span{}
}

// The words that start a rule's side conditions, a sentence's premises, and its conclusion.
var (
	whereWords = []string{"where", "avec", "où"}
	ifWords    = []string{"si", "Si", "if", "If"}
	andWords   = []string{"et", "and"}
	thenWords  = []string{"alors", "then"}
)

// goesOnWith says whether a line belongs to the item, and starts no other.
func (it *item) goesOnWith(line tokens) bool {
	last := it.tokens.last()
	isUnfinished := last.is("⇝", "->", ",", "=", "else") || last.is(whereWords...) || last.is(andWords...)
	isRest := line[0].is("⇝", "->", "else", "|") || line[0].is(whereWords...) || line[0].is(andWords...)
	switch {
	case isProduction(line):
		return false
	case it.section == syntaxSection || it.section == valuesSection:
		return isRest || isUnfinished || last.is("|", "::=")
	case isRest || isUnfinished:
		return true
	case !it.isRule() || startsSentence(line):
		return false
	case startsSentence(it.tokens):
		_, sentence := nameOfRule(it.tokens)
		lacksThen := sentence.at(0).is(ifWords...) && len(sentence.findOutsideCode(thenWords...)) == 0
		return len(sentence) == 0 || lacksThen || last.is(thenWords...)
	default:
		isConcluded := 0 < it.barEnd && it.barEnd < len(it.tokens)
		return !isConcluded
	}
}

// startsSentence tells (name) from the start of a condition, such as (n + 1) < i.
func startsSentence(line tokens) bool {
	name, after := nameOfRule(line)
	next := after.at(0)
	return name != "" && comparisons[next.text] == "" && !next.is("+", "-", "*", "÷", "/")
}

// nameOfRule takes (name) off the start of a line. The name is "" if there is none.
func nameOfRule(line tokens) (name string, after tokens) {
	if !line.at(0).is("(") {
		return "", line
	}
	end := slices.IndexFunc(line, func(t token) bool { return t.is(")", ",") })
	if end < 2 || line[end].is(",") {
		return "", line
	}
	return line[1:end].String(), line[end+1:]
}
