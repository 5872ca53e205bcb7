package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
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

// otherHeadings has those that are understood as well.
var otherHeadings = map[string]string{
	"judgments": judgementsSection, "semantics": evaluationSection,
	"système": systemSection, "noms": namesSection, "syntaxe": syntaxSection, "valeurs": valuesSection, "lettres": lettersSection,
	"fonctions": functionsSection, "jugements": judgementsSection, "typage": typingSection,
	"évaluation": evaluationSection, "sémantique": evaluationSection,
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

	isBroken      bool // it has a slip that leaves nothing to read
	isBesidePiece bool // the item before or after it is a piece of a rule, perhaps of this one
}

func (it *item) isRule() bool { return it.section == typingSection || it.section == evaluationSection }

// These bound a system, since some of the work on it grows as a square. Each is about ten times what BOPL needs.
const (
	mostItems   = 3000
	mostTokens  = 100_000
	longestItem = 1000 // in tokens
)

// A fileReader cuts a file into items, line by line.
type fileReader struct {
	items   []*item
	errors  *Errors
	scanned tokens      // all so far, so that those of an item are in a row
	section string      // of the last heading; "" if there is none, or after a wrong one
	isLost  bool        // a wrong heading has been reported
	current *item       // the one that the next line may belong to, or nil
	open    tokens      // its brackets that are not closed yet
	above   source.Span // the comments since the last item or blank line
}

func readItems(file *source.File, errors *Errors) []*item {
	const bytesPerToken = 4 // about
	r := fileReader{errors: errors, scanned: make(tokens, 0, min(len(file.Text())/bytesPerToken, 1<<16))}
	for number := 1; number <= file.Lines() && len(r.items) <= mostItems && len(r.scanned) <= mostTokens; number++ {
		r.addLine(file.Line(number))
	}
	r.endItem()
	if slip := r.scanned.strayByte(); slip != nil { // the words around it are cut wrongly
		*errors = Errors{slip}
		return nil
	}
	for i := 1; i < len(r.items); i++ {
		r.items[i-1].isBesidePiece = r.items[i-1].isBesidePiece || r.items[i].isPiece()
		r.items[i].isBesidePiece = r.items[i-1].isPiece()
	}
	return r.items
}

// admit counts the items of a file, and says whether the system is still within its bounds.
func (g *gatherer) admit(items []*item) bool {
	for _, it := range items {
		g.itemCount++
		g.tokenCount += len(it.tokens)
		if g.itemCount > mostItems || g.tokenCount > mostTokens {
			bounds := fmt.Sprintf("%d rules and other items, with %d words and signs in all", mostItems, mostTokens)
			g.errors.addOnce(it.tokens[0].span, "a system has at most "+bounds, "what comes from here on is too much")
			return false
		}
	}
	return true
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
		r.isLost = false
	case line[0].is(extendsLine, withoutLine):
		r.startItem(line[0].text, line, at)
		r.endItem()
	case r.current != nil && r.current.isRule() && line.spells("not", "in", "the", "notes"):
		r.scanned = r.scanned[:start]
		r.current.isAdded = true
		r.current.span.End = at.End
	case r.current != nil && r.goesOnWith(line):
		r.extendItem(line, at)
	case isProse(line):
		r.scanned = r.scanned[:start]
	case r.isWrongHeading(line):
		r.failHeading(line[0])
	default:
		r.startItem(r.sectionFor(line), line, at)
	}
}

// sectionFor is that of the last heading, unless a line looks like the start of an item of another.
func (r *fileReader) sectionFor(line tokens) string {
	isIn := func(names ...string) bool { return slices.Contains(names, r.section) }
	if isIn(syntaxSection, valuesSection) && isSpeltAsSort(line[0]) && line.at(1).is(":=", "=") {
		line[1].text = "::="
	}
	isCase := line[0].isWord() && line.at(1).is("(") && line.find("=") != nil
	switch {
	case isProduction(line) && line[0].is(term.Num) && !isIn(syntaxSection), isCase && isIn("", valuesSection, lettersSection):
		return functionsSection
	case isProduction(line) && isIn(syntaxSection, valuesSection, functionsSection, namesSection):
		return r.section
	case isProduction(line) && line[0].is(term.Value):
		return valuesSection
	case isProduction(line):
		return syntaxSection
	case isIn(typingSection, evaluationSection):
		return r.section
	case line[0].is(bar), line.find("⊢", "⇝") != nil && (startsSentence(line) || !isIn(judgementsSection)):
		return typingSection // until endItem has seen all of it
	case isIn("", syntaxSection, valuesSection) && line[0].isWord() && line.at(len(line)-2).is(":"):
		return lettersSection
	default:
		return r.section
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
	heading := strings.ToLower(line[0].text)
	return cmp.Or(otherHeadings[heading], heading)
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
	r.section = source.Nearest(name, slices.Values(sections))
	r.isLost = true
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
	if _, untitled := nameOfRule(line); untitled.at(0).is(bar) && it.barEnd == 0 {
		it.barStart = before
		it.barEnd = len(it.tokens)
	}
	for _, t := range line {
		r.pairBracket(t)
	}
	if len(it.tokens) > longestItem {
		r.breakItem(it.tokens[0], fmt.Sprintf("what starts here has more than %d words and signs", longestItem), "cut it up")
	}
}

func (r *fileReader) pairBracket(t token) {
	switch {
	case t.nesting() > 0:
		r.open = append(r.open, t)
	case t.nesting() < 0 && len(r.open) == 0:
		r.breakItem(t, "this "+t.text+" closes nothing", "take it away, or open it")
	case t.nesting() < 0:
		r.open = r.open[:len(r.open)-1]
	}
}

func (r *fileReader) endItem() {
	if len(r.open) > 0 {
		opener := r.open[0].text
		r.breakItem(r.open[0], "this "+opener+" is never closed", "add "+closers[opener]+". A rule or a production ends at a blank line")
	}
	if r.current != nil && r.current.section != extendsLine && r.current.section != withoutLine {
		r.checkSection(r.current)
	}
	r.open = r.open[:0]
	r.current = nil
	r.above = source.Span{}
}

// breakItem reports the first slip that leaves the current item unreadable.
func (r *fileReader) breakItem(at token, message, hint string) {
	if !r.current.isBroken {
		r.errors.add(at.span, message, hint)
	}
	r.current.isBroken = true
}

// checkSection finds the heading that an item lacks.
func (r *fileReader) checkSection(it *item) {
	if it.isRule() && it.section != r.section && it.tokens.find("⇝") != nil {
		it.section = evaluationSection
	}
	first := it.tokens[0]
	switch {
	case r.isLost:
	case it.section == "":
		hint := suggest(strings.ToLower(first.text), []string{extendsLine, withoutLine}, sectionsHint()+". A comment starts with #")
		r.errors.addOnce(first.span, "this stands before any section", hint)
	case it.section != r.section:
		r.errors.addOnce(first.span, "this belongs in the section "+it.section, "write the line "+it.section+" above it")
	}
	it.isBroken = it.isBroken || it.section == ""
}

// goesOnWith says whether a line belongs to the current item. A bracket that is left open takes in no production, and no sentence.
func (r *fileReader) goesOnWith(line tokens) bool {
	if len(r.open) == 0 {
		return r.current.goesOnWith(line)
	}
	own := r.current.tokens
	isNextSentence := startsSentence(line) && startsSentence(own) && line[0].span.Column() <= own[0].span.Column()
	return !isProduction(line) && !isNextSentence
}

// isPiece is true of what stands among the rules, and lacks a bar or a conclusion.
func (it *item) isPiece() bool {
	return it.isRule() && (it.barEnd == len(it.tokens) || (it.barEnd == 0 && !startsSentence(it.tokens)))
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
	case isRest || isUnfinished, it.isRule() && (line[0].is(":") || last.is(":")):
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
	return name != "" && comparisons[next.text] == "" && !next.is("+", "-", "*", "÷", "/", bar)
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
