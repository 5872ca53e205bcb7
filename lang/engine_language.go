package lang

import (
	"cmp"
	"errors"
	"path/filepath"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// A rule file says which language it defines. If that is none of the course's, it is one of its own,
// with no checker and no machine: all that is known of it comes from the file.

// LanguageOf is the one that some rules define. With none it is APS.
func LanguageOf(system *engine.System) *Language {
	if system == nil {
		return languages[0]
	}
	if known := Named(system.Language); known != nil {
		return known
	}
	return ownLanguage(system)
}

func ownLanguage(system *engine.System) *Language {
	return &Language{rules: system, front: &front.Language{
		Name:     cmp.Or(system.Language, strings.TrimSuffix(filepath.Base(system.Name), filepath.Ext(system.Name))),
		Lexicon:  func() *syntax.Lexicon { return system.Lexicon },
		Builtins: system.Names(),
		Assigns:  assignmentIn(system),
		Save:     func(units []*front.Unit) (string, error) { return joinEntries(system, units) },
	}}
}

// assignmentIn is a format for the command that sets a place to an expression, or "".
func assignmentIn(system *engine.System) string {
	if form := system.Assignment(); form != nil {
		return strings.Join(form.Pieces, "%s")
	}
	return ""
}

// IsOwn says whether only a rule file defines the language.
func (l *Language) IsOwn() bool { return l.rules != nil }

// Named is the function of that name, but it knows this language too.
func (l *Language) Named(name string) *Language {
	if strings.EqualFold(name, l.Name()) {
		return l
	}
	return Named(name)
}

// ForFile is likewise. Rules that do not say their language take a file of APS, since they may be an edited copy of a chapter.
func (l *Language) ForFile(path string) *Language {
	named := l.Named(strings.TrimPrefix(filepath.Ext(path), "."))
	if named == languages[0] && l.IsOwn() && l.rules.Language == "" {
		return l
	}
	return named
}

// joinEntries puts them in a row, between the words that open and close a program, if the grammar takes that.
func joinEntries(system *engine.System, units []*front.Unit) (string, error) {
	opening, closing := system.AroundProgram()
	var entries []string
	for _, unit := range units {
		words, _, _ := system.Lexicon.Code(unit.File)
		if len(words) == 0 {
			continue
		}
		text := unit.File.Text()[words[0].Start:words[len(words)-1].End()] // a comment at its end would hide the separator
		if _, err := system.Parse(unit.File, engine.Programs); err == nil {
			text = strings.TrimSuffix(strings.TrimPrefix(text, opening), closing)
		}
		entries = append(entries, strings.TrimSpace(text))
	}
	for _, separator := range []string{";\n", "\n"} {
		text := strings.TrimSpace(opening+"\n"+strings.Join(entries, separator)+"\n"+closing) + "\n"
		if _, err := system.Parse(source.New("", text), engine.Programs); err == nil {
			return text, nil
		}
	}
	return "", errors.New("the grammar of " + system.Name + " does not take the entries in a row as a program")
}
