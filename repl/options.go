package repl

import (
	"cmp"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
)

// The commands that choose a language and its options.

func (r *REPL) language(name string) error {
	if name != "" {
		err := r.switchLanguage(name)
		if err != nil {
			return err
		}
		if r.tab != nil && !r.lessonIsTyping() { // a lesson leaves the editor's program alone
			r.tab.SetLanguage(r.session.Language().Name())
		}
	}
	r.printNote("the language is " + r.session.Language().Name())
	return nil
}

func (r *REPL) switchLanguage(name string) error {
	language := lang.Named(name)
	if language == nil {
		return mistake{
			message: "there is no language " + shorten(name),
			hint:    "the languages are " + strings.Join(session.LanguageNames(), ", "),
		}
	}
	return r.session.SetLanguage(language)
}

// settings are the options of the languages, and those of the prompt itself.
type settings struct {
	lang.Options
	stopView string
}

func (r *REPL) settings() settings {
	return settings{Options: r.session.Options(), stopView: r.stopView}
}

// An option is one of the settings, in the words of :set.
type option struct {
	name         string
	values       []string
	takesInteger bool // besides those values
	get          func(s settings) string
	set          func(s *settings, value string)
}

var options = []option{
	{
		name:   "level",
		values: append([]string{"all"}, lang.Named("aps").Levels()...),
		get:    func(s settings) string { return cmp.Or(s.Level, "all") },
		set:    setLevel,
	},
	{
		name:   "rules",
		values: lang.Named("aps").Systems(),
		get:    func(s settings) string { return cmp.Or(s.Rules, defaultRules) },
		set:    func(s *settings, value string) { s.Rules = value },
	},
	{
		name:   "strict",
		values: []string{"on", "off"},
		get:    func(s settings) string { return onOrOff(s.Strict) },
		set:    func(s *settings, value string) { s.Strict = value == "on" },
	},
	{
		name:         "any",
		values:       []string{"off"},
		takesInteger: true,
		get:          anyOf,
		set:          func(s *settings, value string) { s.Any = asAny(value) },
	},
	{
		name:   "check",
		values: []string{"on", "off"},
		get:    func(s settings) string { return onOrOff(!s.NoCheck) },
		set:    func(s *settings, value string) { s.NoCheck = value == "off" },
	},
	{
		name:   "notation",
		values: []string{"short", "lecture", "formal", autoNotation},
		get:    notationOf,
		set:    setNotation,
	},
	{
		name:   "view",
		values: []string{linesView, panelsView},
		get:    func(s settings) string { return s.stopView },
		set:    func(s *settings, value string) { s.stopView = value },
	},
}

const (
	defaultRules = "full"
	autoNotation = "auto"
)

// notationOf is "auto" where each system writes values in its own way. For the default rules, that is "short".
func notationOf(s settings) string {
	if cmp.Or(s.Rules, defaultRules) == defaultRules {
		return cmp.Or(s.Notation, "short")
	}
	return cmp.Or(s.Notation, autoNotation)
}

func anyOf(s settings) string {
	if s.Any == nil {
		return "off"
	}
	return s.Any.String()
}

// asAny is nil for a word that is no integer, such as off.
func asAny(word string) *lang.Any {
	integer := new(lang.Any)
	err := integer.UnmarshalText([]byte(word))
	if err != nil {
		return nil
	}
	return integer
}

func setNotation(s *settings, value string) {
	s.Notation = value
	if value == autoNotation {
		s.Notation = ""
	}
}

func setLevel(s *settings, value string) {
	s.Level = value
	if value == "all" {
		s.Level = ""
	}
}

func onOrOff(on bool) string {
	if on {
		return "on"
	}
	return "off"
}

func optionNames() []string {
	var names []string
	for _, option := range options {
		names = append(names, option.name)
	}
	return names
}

func findOption(name string) (option, bool) {
	for _, candidate := range options {
		if candidate.name == name {
			return candidate, true
		}
	}
	return option{}, false
}

// optionWords completes :set: first an option, then one of its values.
func (r *REPL) optionWords(earlier []string) []string {
	if len(earlier) > 0 {
		if option, ok := findOption(earlier[0]); ok {
			return option.values
		}
	}
	return optionNames()
}

func (r *REPL) set(argument string) error {
	argument = strings.Replace(argument, "=", " ", 1) // NAME=VALUE will do too
	name, value := firstWord(strings.ToLower(argument))
	if name == "" {
		r.printOptions(options...)
		return nil
	}
	option, ok := findOption(name)
	if !ok {
		return mistake{
			message: "there is no option " + shorten(name),
			hint:    "the options are " + strings.Join(optionNames(), ", "),
		}
	}
	if value != "" {
		err := r.setOption(option, value)
		if err != nil {
			return err
		}
	}
	r.printOptions(option)
	if option.name == "view" {
		r.showNewView()
	}
	return nil
}

func (r *REPL) setOption(option option, word string) error {
	value := option.meaningOf(word)
	choices := "one of " + strings.Join(option.values, ", ")
	isAllowed := slices.Contains(option.values, value)
	if option.takesInteger {
		choices = "an integer, or off"
		isAllowed = isAllowed || asAny(value) != nil
	}
	if !isAllowed {
		return mistake{message: option.name + " cannot be " + shorten(value), hint: "it is " + choices}
	}
	changed := r.settings()
	option.set(&changed, value)
	r.setOptions(changed.Options)
	r.stopView = changed.stopView
	return nil
}

// meaningOf knows the other words that people try for an option's value.
func (o option) meaningOf(word string) string {
	switch {
	case o.name == "level" && (word == "off" || word == "none" || word == "default"):
		return "all"
	case o.name == "rules" && (word == "all" || word == "default"):
		return defaultRules
	case word == "true" || word == "yes":
		return "on"
	case word == "false" || word == "no":
		return "off"
	}
	return word
}

func (r *REPL) printOptions(shown ...option) {
	var rows []view.Row
	for _, option := range shown {
		rows = append(rows, view.Row{Name: option.name, Text: option.get(r.settings())})
	}
	r.print(r.view().Table(rows)...)
}
