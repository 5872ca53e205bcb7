package lsp

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/repl/position"
)

// A document is a text that the editor has open. Its URI is only ever compared and sent back, as it came.
type document struct {
	uri      string
	language *lang.Language
	version  int
	text     string

	isPublished bool         // the editor has the errors of this version
	checked     *checkedText // nil until someone asks
}

// A checkedText is what is known of one version of a document.
type checkedText struct {
	front.Index
	errors        []*source.Diagnostic
	hasMoreErrors bool
	uri           string
	language      *lang.Language
	file          *source.File
	places        position.Map
	unreadable    error // why the text is no program at all; the rest is then that of an empty one
}

func (s *server) open(params documentParams) error {
	opened := params.TextDocument
	if opened.URI == "" {
		return errors.New("the document has no uri")
	}
	byExtension := lang.ForFile(nameOf(opened.URI))
	language := cmp.Or(s.config.Language, byExtension, lang.Named(opened.LanguageID), lang.Named("aps"))
	s.documents[opened.URI] = &document{uri: opened.URI, language: language, version: opened.Version, text: opened.Text}
	return nil
}

func nameOf(uri string) string { return filepath.Base(position.PathOf(uri)) }

func (s *server) change(params changeParams) error {
	d, err := s.document(params.TextDocument.URI)
	if err != nil {
		return err
	}
	text := d.text
	for _, change := range params.ContentChanges {
		if change.Range != nil {
			return errors.New("a change must have the whole text, and no range")
		}
		text = change.Text
	}
	d.text = text
	d.version = params.TextDocument.Version
	d.isPublished = false
	d.checked = nil
	return nil
}

func (s *server) close(params documentParams) error {
	uri := params.TextDocument.URI
	delete(s.documents, uri)
	s.publish(publishDiagnosticsParams{URI: uri, Diagnostics: []diagnostic{}})
	return nil
}

func (s *server) document(uri string) (*document, error) {
	d, isOpen := s.documents[uri]
	if !isOpen {
		return nil, failure(invalidParams, fmt.Sprintf("the document %.200q is not open", uri))
	}
	return d, nil
}

// check analyses each version once, in an empty context, as apsrepl check does.
func (s *server) check(d *document) *checkedText {
	if d.checked != nil {
		return d.checked
	}
	file, err := source.Read(nameOf(d.uri), strings.NewReader(d.text))
	if err != nil {
		file = source.New(nameOf(d.uri), "")
	}
	d.checked = &checkedText{
		uri:        d.uri,
		language:   d.language,
		file:       file,
		places:     position.NewMap(file, d.text),
		unreadable: err,
	}
	d.checked.errors, d.checked.hasMoreErrors = lang.NewContext(d.language, s.config.Options).Errors(file, &d.checked.Index)
	return d.checked
}

// caret gives the text that a request is about, and the offset of its position there.
func (s *server) caret(params positionParams) (text *checkedText, offset int, err error) {
	d, err := s.document(params.TextDocument.URI)
	if err != nil {
		return nil, 0, err
	}
	if params.Position == nil {
		return nil, 0, failure(invalidParams, "the position is missing")
	}
	text = s.check(d)
	return text, text.places.Offset(*params.Position), nil
}

func (t *checkedText) locate(at source.Span) location {
	return location{URI: t.uri, Range: t.places.Range(at)}
}

// tokensUpTo lists the tokens that start before an offset, or at it.
func (t *checkedText) tokensUpTo(offset int) []lang.Token {
	tokens := t.language.Scan(t.file.Text())
	for i, token := range tokens {
		if token.Start > offset {
			return tokens[:i]
		}
	}
	return tokens
}

func (t *checkedText) spanOf(token lang.Token) source.Span {
	return source.Span{File: t.file, Start: token.Start, End: token.End}
}
