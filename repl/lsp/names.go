package lsp

import (
	"fmt"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/repl/manual"
)

// What can be asked of the word at the caret.

// hover gives the type of a name. For a keyword, or a predefined name that has many types, it quotes the manual.
func (s *server) hover(params positionParams) (*hover, error) {
	text, offset, err := s.caret(params)
	if err != nil {
		return nil, err
	}
	var code []string
	name, word, isName := text.NameAt(offset)
	if isName {
		code = append(code, typed(name))
	} else {
		word = text.keywordAt(offset)
	}
	var meaning string
	construct, isInManual := manual.Find(text.language, word.Text())
	isDeclared := name.Declaration.File != nil
	if isInManual && !isDeclared && name.Type == nil {
		code = append(code, construct.Form)
		meaning = construct.Meaning
	}
	if code == nil {
		return nil, nil
	}
	contents := s.markup(text.language, strings.Join(code, "\n"), meaning)
	return &hover{Contents: contents, Range: text.places.Range(word)}, nil
}

func typed(name front.Name) string {
	if name.Type == nil {
		return name.Text
	}
	return name.Text + " : " + name.TypeText()
}

// keywordAt is an empty span if there is none at that offset.
func (t *checkedText) keywordAt(offset int) source.Span {
	for _, token := range t.tokensUpTo(offset) {
		if token.Class == lang.KeywordToken && offset <= token.End {
			return t.spanOf(token)
		}
	}
	return source.Span{File: t.file}
}

// markup puts some code above a remark. Of a user's text the code has only names, which cannot close its fence.
func (s *server) markup(language *lang.Language, code, remark string) markupContent {
	if s.showsMarkdown {
		fenced := fmt.Sprintf("```%s\n%s\n```\n%s", language.Name(), code, remark)
		return markupContent{Kind: markdown, Value: strings.TrimSpace(fenced)}
	}
	return markupContent{Kind: plainText, Value: strings.TrimSpace(code + "\n" + remark)}
}

func (s *server) definition(params positionParams) (*location, error) {
	text, offset, err := s.caret(params)
	if err != nil {
		return nil, err
	}
	name, _, _ := text.NameAt(offset)
	if name.Declaration.File == nil {
		return nil, nil
	}
	return new(text.locate(name.Declaration)), nil
}

func (s *server) references(params positionParams) ([]location, error) {
	text, offset, err := s.caret(params)
	if err != nil {
		return nil, err
	}
	name, _, _ := text.NameAt(offset)
	found := []location{}
	for _, word := range text.WordsFor(name) {
		if word != name.Declaration || params.Context.IncludeDeclaration {
			found = append(found, text.locate(word))
		}
	}
	return found, nil
}

// highlights is all the references, which an editor marks while the caret rests on one.
func (s *server) highlights(params positionParams) ([]documentHighlight, error) {
	params.Context.IncludeDeclaration = true
	references, err := s.references(params)
	highlights := []documentHighlight{}
	for _, reference := range references {
		highlights = append(highlights, documentHighlight{Range: reference.Range})
	}
	return highlights, err
}
