package browser

import (
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/web/page"
)

// analyze answers with the colours, the brackets and the errors of the editor's text. It checks it
// in an empty context, as Run would.
func (t *Tab) analyze(request Request) {
	analysis := &Analysis{Tokens: []page.Token{}, Brackets: []page.BracketPair{}, Errors: []Error{}}
	program := request.Program
	file, err := source.Read(program.Name, strings.NewReader(program.Text))
	if err != nil {
		analysis.Errors = append(analysis.Errors, Error{Message: err.Error()})
		t.port.Send(Reply{Analysis: analysis})
		return
	}
	language := languageOf(program.Name)
	places := page.NewPlaces(file)
	scanned := language.Scan(file.SavedText())
	analysis.Tokens = places.Tokens(scanned)
	analysis.Brackets = places.Brackets(scanned)
	if strings.TrimSpace(program.Text) != "" { // an empty editor is no mistake
		errors, _ := lang.NewContext(language, t.session.Options()).Errors(file, nil)
		suggestLanguage(file, language, errors)
		for _, diagnostic := range errors {
			start, end := places.Of(diagnostic.Span)
			message := t.hooks.View().PlacelessDiagnostic(diagnostic)
			analysis.Errors = append(analysis.Errors, Error{Start: start, End: end, Message: message})
		}
	}
	t.port.Send(Reply{Analysis: analysis})
}

// suggestLanguage gives the first error its likeliest cure, if the text is a good program in another language.
func suggestLanguage(file *source.File, chosen *lang.Language, errors []*source.Diagnostic) {
	if len(errors) == 0 || errors[0].Kind != source.SyntaxError {
		return
	}
	if other := languageThatTakes(file); other != nil && other != chosen {
		errors[0].Hint = "this is a program in " + other.Name() + ": choose that in the menu Language"
	}
}

// languageThatTakes is the first in which a text is a good program, or nil.
func languageThatTakes(file *source.File) *lang.Language {
	for _, language := range lang.Languages() {
		if lang.NewContext(language, lang.Options{}).Check(file) == nil {
			return language
		}
	}
	return nil
}
