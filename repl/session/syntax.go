package session

import (
	"apsrepl/lang"
	"apsrepl/lang/source"
)

// The two things that lang.Language.Check can take a text for.
const (
	asEntry      = false
	asExpression = true
)

// CheckEntry gives the syntax error of a text that is read as an entry of a language, or nil.
func CheckEntry(language *lang.Language, file *source.File) error {
	return language.Check(file, asEntry)
}

// NewDraft starts an entry.
func (s *Session) NewDraft() *lang.Draft { return s.workspace.context.NewDraft() }

// Expression checks the syntax of a condition or of a display. Its names are looked up at each stop.
func (s *Session) Expression(text string) (*source.File, error) {
	file := s.Draft(text).File
	for _, language := range s.pointLanguages() {
		if language.Check(file, asExpression) == nil {
			return file, nil
		}
	}
	return nil, s.Language().Check(file, asExpression)
}

// pointLanguages lists the languages that a new point may speak of, the current one first. The
// others count only while nothing has run, since it may then be meant for a file that is yet to be loaded.
func (s *Session) pointLanguages() []*lang.Language {
	languages := []*lang.Language{s.Language()}
	if len(s.workspace.context.Outlines()) == 0 {
		languages = append(languages, lang.Languages()...)
	}
	return languages
}
