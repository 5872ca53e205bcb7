package repl

import (
	"cmp"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/rules"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
)

// The commands that choose a language and its options.

func (r *REPL) language(name string) error {
	if name != "" {
		language := r.session.Ruled().Named(name)
		if language == nil {
			return noSuch("language", name, r.languageNames(nil))
		}
		err := r.setLanguage(language)
		if err != nil {
			return err
		}
	}
	note := "the language is " + view.Safe(r.session.Language().Name())
	if r.session.IgnoresRules() {
		note += "; " + r.whomRulesAreFor()
	}
	r.printNote(note)
	return nil
}

func (r *REPL) setLanguage(language *lang.Language) error {
	err := r.session.SetLanguage(language)
	if err == nil && r.tab != nil && !r.lessonIsTyping() && !language.IsOwn() { // a lesson leaves the editor's program alone
		r.tab.SetLanguage(language.Name())
	}
	return err
}

func (r *REPL) languageNames([]string) []string {
	if ruled := r.session.Ruled(); ruled.IsOwn() {
		return append(session.LanguageNames(), ruled.Name())
	}
	return session.LanguageNames()
}

// settings are the options of the languages, and those of the prompt itself.
type settings struct {
	lang.Options
	stopView string
	language *lang.Language
}

func (r *REPL) settings() settings {
	return settings{Options: r.session.Options(), stopView: r.stopView, language: r.session.Language()}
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
		set:    func(s *settings, value string) { s.Level = unless("all", value) },
	},
	{
		name:   "rules",
		values: rules.Embedded,
		get:    rulesOf, // useRules sets it, since it may be a file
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
		values: append(slices.Clone(notations), autoNotation),
		get:    notationOf,
		set:    func(s *settings, value string) { s.Notation = unless(autoNotation, value) },
	},
	{
		name:   "view",
		values: []string{linesView, panelsView},
		get:    func(s settings) string { return s.stopView },
		set:    func(s *settings, value string) { s.stopView = value },
	},
}

var notations = []string{"short", "lecture", "formal"}

const autoNotation = "auto"

// notationOf is "auto" where each system writes values in its own way. For the default rules, that is "short".
func notationOf(s settings) string {
	if s.Rules == nil {
		return cmp.Or(s.Notation, "short")
	}
	return cmp.Or(s.Notation, autoNotation)
}

func rulesOf(s settings) string {
	if s.Rules == nil {
		return s.language.MachineRules()
	}
	return s.Rules.Name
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

// unless is "" for the word that stands for no choice.
func unless(none, value string) string {
	if value == none {
		return ""
	}
	return value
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

// optionNamed is nil if there is none.
func optionNamed(name string) *option {
	for i := range options {
		if options[i].name == name {
			return &options[i]
		}
	}
	return nil
}

// optionWords completes :set: first an option, then one of its values.
func (r *REPL) optionWords(earlier []string) []string {
	if len(earlier) > 0 && optionNamed(earlier[0]) != nil {
		return optionNamed(earlier[0]).values
	}
	return optionNames()
}

func (r *REPL) set(argument string) error {
	argument = strings.Replace(argument, "=", " ", 1) // NAME=VALUE will do too
	name, value := firstWord(argument)
	name = strings.ToLower(name)
	if name == "" {
		r.printOptions(options...)
		return nil
	}
	option := optionNamed(name)
	if option == nil {
		return noSuch("option", name, optionNames())
	}
	if value != "" {
		err := r.setOption(option, value)
		if err != nil {
			return err
		}
	}
	r.printOptions(*option)
	if option.name == "view" {
		r.showNewView()
	}
	return nil
}

func (r *REPL) setOption(option *option, word string) error {
	if option.name == "rules" {
		return r.useRules(word)
	}
	value := option.meaningOf(strings.ToLower(word))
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
