package lsp

import (
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/repl/manual"
)

// completion offers all that could stand at the caret. The editor keeps what matches the word so far.
func (s *server) completion(params positionParams) ([]completionItem, error) {
	text, offset, err := s.caret(params)
	if err != nil {
		return nil, err
	}
	before := text.tokensUpTo(offset - 1)
	if text.isInComment(before, offset) {
		return []completionItem{}, nil
	}
	before = withoutWordAt(before, offset)
	if text.endsWithDot(before) {
		return text.offer(text.membersAfter(before)), nil
	}
	names := text.InScope(offset)
	return append(text.offer(names), text.keywords(names)...), nil
}

// isInComment takes the tokens that start before an offset. A comment of one line holds its own end too.
func (t *checkedText) isInComment(before []lang.Token, offset int) bool {
	if len(before) == 0 {
		return false
	}
	last := before[len(before)-1]
	comment := t.spanOf(last).Text()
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

func (t *checkedText) endsWithDot(tokens []lang.Token) bool {
	return len(tokens) > 0 && t.spanOf(tokens[len(tokens)-1]).Text() == "."
}

// membersAfter takes tokens that end with a dot. If the class before it is not known, it gives the members of all.
func (t *checkedText) membersAfter(tokens []lang.Token) []front.Name {
	classes := map[string][]front.Name{}
	var all []front.Name
	for _, declared := range t.Symbols() {
		if declared.Kind == front.Class {
			classes[declared.Text] = declared.Members
			all = append(all, declared.Members...)
		}
	}
	if members, isClass := classes[t.typeOfPath(tokens[:len(tokens)-1], classes)]; isClass {
		return members
	}
	return all
}

// typeOfPath is the type of the path, such as p.next, with which some tokens end, or "". The checker
// cannot say: an instruction that ends with a dot does not parse.
func (t *checkedText) typeOfPath(tokens []lang.Token, classes map[string][]front.Name) string {
	if len(tokens) == 0 {
		return ""
	}
	word := t.spanOf(tokens[len(tokens)-1])
	earlier := tokens[:len(tokens)-1]
	var candidates []front.Name
	if t.endsWithDot(earlier) {
		candidates = classes[t.typeOfPath(earlier[:len(earlier)-1], classes)]
	} else {
		candidates = t.InScope(word.Start)
	}
	for _, name := range candidates {
		if _, isObject := classes[name.TypeText()]; isObject && name.Text == word.Text() {
			return name.TypeText()
		}
	}
	return ""
}

// offer lists each spelling once.
func (t *checkedText) offer(names []front.Name) []completionItem {
	kinds := map[source.Span]front.SymbolKind{}
	for _, declared := range t.Symbols() {
		kinds[declared.Declaration] = declared.Kind
	}
	items := []completionItem{}
	offered := map[string]bool{}
	for _, name := range names {
		if offered[name.Text] {
			continue
		}
		offered[name.Text] = true
		item := completionItem{Label: name.Text, Kind: kindOf(kinds[name.Declaration]).completion, Detail: name.TypeText()}
		if name.Declaration.File == nil {
			item.Kind = predefinedKind(name).completion
		}
		items = append(items, item)
	}
	return items
}

func predefinedKind(name front.Name) kind {
	if name.TypeText() == "bool" {
		return kindOf("constant")
	}
	return kindOf("function")
}

// keywords lists the words of the language that are not among some names.
func (t *checkedText) keywords(names []front.Name) []completionItem {
	var items []completionItem
	for _, word := range t.language.Words() {
		if slices.ContainsFunc(names, func(name front.Name) bool { return name.Text == word }) {
			continue
		}
		construct, _ := manual.Find(t.language, word)
		items = append(items, completionItem{
			Label:         word,
			Kind:          keywordCompletion,
			Detail:        construct.Form,
			Documentation: construct.Meaning,
		})
	}
	return items
}
