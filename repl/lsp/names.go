package lsp

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/editor"
	"apsrepl/repl/manual"
)

// What can be asked at the caret.

type hover struct {
	Contents markupContent `json:"contents"`
	Range    editor.Range  `json:"range"`
}

type markupContent struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

// hover gives the type of a name. For a keyword, or a predefined name that has many types, it quotes the manual.
func (d *document) hover(caret int, inMarkdown bool) *hover {
	if d.isRuleFile() {
		return nil
	}
	var code []string
	name, word, isName := d.NameAt(caret)
	switch {
	case !isName:
		word = d.keywordAt(caret)
	case name.Type == nil:
		code = append(code, name.Text)
	default:
		code = append(code, name.Text+" : "+name.TypeText())
	}
	var meaning string
	construct, isInManual := manual.Find(d.language, word.Text())
	isDeclared := name.Declaration.File != nil
	if isInManual && !isDeclared && name.Type == nil {
		code = append(code, construct.Form)
		meaning = construct.Meaning
	}
	if code == nil {
		return nil
	}
	kind, text := "plaintext", strings.Join(code, "\n")
	if inMarkdown { // of a user's text the code has only names, which cannot close its fence
		kind, text = "markdown", fmt.Sprintf("```%s\n%s\n```", d.language.Name(), text)
	}
	contents := markupContent{Kind: kind, Value: strings.TrimSpace(text + "\n" + meaning)}
	return &hover{Contents: contents, Range: d.places.Range(word)}
}

// keywordAt is an empty span if there is none at that offset.
func (d *document) keywordAt(offset int) source.Span {
	for _, token := range d.tokensUpTo(offset) {
		if token.Class == lang.KeywordToken && offset <= token.End {
			return d.spanOf(token)
		}
	}
	return source.Span{File: d.file}
}

// tokensUpTo lists the tokens that start before an offset, or at it.
func (d *document) tokensUpTo(offset int) []lang.Token {
	tokens := d.language.Scan(d.file.Text())
	for i, token := range tokens {
		if token.Start > offset {
			return tokens[:i]
		}
	}
	return tokens
}

func (d *document) spanOf(token lang.Token) source.Span {
	return source.Span{File: d.file, Start: token.Start, End: token.End}
}

type location struct {
	URI   string       `json:"uri"`
	Range editor.Range `json:"range"`
}

func (d *document) locate(at source.Span) location {
	return location{URI: d.uri, Range: d.places.Range(at)}
}

func (d *document) definition(caret int) *location {
	name, _, _ := d.NameAt(caret)
	if name.Declaration.File == nil {
		return nil
	}
	return new(d.locate(name.Declaration))
}

func (d *document) references(caret int, withDeclaration bool) []location {
	name, _, _ := d.NameAt(caret)
	found := []location{}
	for _, word := range d.WordsFor(name) {
		if word != name.Declaration || withDeclaration {
			found = append(found, d.locate(word))
		}
	}
	return found
}

type completionItem struct {
	Label         string `json:"label"`
	Kind          int    `json:"kind"`
	Detail        string `json:"detail,omitempty"`
	Documentation string `json:"documentation,omitempty"`
}

// completion offers all that could stand at the caret. The editor keeps what matches the word so far.
func (d *document) completion(caret int) []completionItem {
	if d.isRuleFile() {
		return d.completeRules(caret)
	}
	before := d.tokensUpTo(caret - 1)
	if d.isInComment(before, caret) {
		return []completionItem{}
	}
	before = withoutWordAt(before, caret)
	if d.endsWithDot(before) {
		return d.offer(d.membersAfter(before))
	}
	names := d.InScope(caret)
	return append(d.offer(names), d.keywords(names)...)
}

// isInComment takes the tokens that start before an offset. A comment of one line holds its own end too.
func (d *document) isInComment(before []lang.Token, offset int) bool {
	if len(before) == 0 {
		return false
	}
	last := before[len(before)-1]
	comment := d.spanOf(last).Text()
	isClosed := strings.HasSuffix(comment, "*)") || strings.HasSuffix(comment, "*/")
	return last.Class == lang.CommentToken && (offset < last.End || offset == last.End && !isClosed)
}

// withoutWordAt drops the word that is being typed, if there is one.
func withoutWordAt(before []lang.Token, offset int) []lang.Token {
	last := len(before) - 1
	if last >= 0 && before[last].Class != lang.SymbolToken && offset <= before[last].End {
		return before[:last]
	}
	return before
}

func (d *document) endsWithDot(tokens []lang.Token) bool {
	return len(tokens) > 0 && d.spanOf(tokens[len(tokens)-1]).Text() == "."
}

// membersAfter takes tokens that end with a dot. If the class before it is not known, it gives the members of all.
func (d *document) membersAfter(tokens []lang.Token) []front.Name {
	classes := map[machine.Type][]front.Name{}
	var all []front.Name
	for _, declared := range d.Symbols() {
		if declared.Kind == front.Class {
			classes[declared.Objects] = declared.Members
			all = append(all, declared.Members...)
		}
	}
	if members, isClass := classes[d.classOfPath(tokens[:len(tokens)-1], classes)]; isClass {
		return members
	}
	return all
}

// classOfPath is the class of the path, such as p.next, with which some tokens end, or nil. The checker
// cannot say: an instruction that ends with a dot does not parse.
func (d *document) classOfPath(tokens []lang.Token, classes map[machine.Type][]front.Name) machine.Type {
	if len(tokens) == 0 {
		return nil
	}
	word := d.spanOf(tokens[len(tokens)-1])
	earlier := tokens[:len(tokens)-1]
	var candidates []front.Name
	if d.endsWithDot(earlier) {
		candidates = classes[d.classOfPath(earlier[:len(earlier)-1], classes)]
	} else {
		candidates = d.InScope(word.Start)
	}
	for _, name := range candidates {
		if name.Text == word.Text() && isOfKind(name, machine.KindObject) {
			return name.Type
		}
	}
	return nil
}

// offer lists each spelling once.
func (d *document) offer(names []front.Name) []completionItem {
	symbols := map[source.Span]front.Symbol{}
	for _, declared := range d.Symbols() {
		symbols[declared.Declaration] = declared
	}
	items := []completionItem{}
	offered := map[string]bool{}
	for _, name := range names {
		if offered[name.Text] {
			continue
		}
		offered[name.Text] = true
		kind := front.Variable
		switch declared := symbols[name.Declaration]; {
		case declared.Text == name.Text: // self is declared at the name of its method
			kind = declared.Kind
		case name.Declaration.File == nil && isOfKind(name, machine.KindBool):
			kind = front.Constant
		case name.Declaration.File == nil:
			kind = front.Function
		}
		items = append(items, completionItem{Label: name.Text, Kind: kindOf(kind).completion, Detail: name.TypeText()})
	}
	return items
}

func isOfKind(name front.Name, kind machine.Kind) bool {
	return name.Type != nil && name.Type.Kind() == kind
}

const keywordCompletion = 14

// keywords lists the words of the language that are not among some names.
func (d *document) keywords(names []front.Name) []completionItem {
	words := d.language.Words()
	if d.system != nil {
		words = d.system.Words()
	}
	var items []completionItem
	for _, word := range words {
		if slices.ContainsFunc(names, func(name front.Name) bool { return name.Text == word }) {
			continue
		}
		construct, _ := manual.Find(d.language, word)
		items = append(items, completionItem{
			Label:         word,
			Kind:          keywordCompletion,
			Detail:        construct.Form,
			Documentation: construct.Meaning,
		})
	}
	return items
}
