package repl

import (
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

// The commands that choose a language and its options.

func languageNames(*REPL, []string) []string {
	var names []string
	for _, l := range lang.Languages() {
		names = append(names, l.Name())
	}
	return names
}

func (r *REPL) lang(name string) error {
	if name != "" {
		language := lang.Named(name)
		if language == nil {
			return mistake{"there is no language " + view.Cut(name, 40), "the languages are " + strings.Join(languageNames(r, nil), ", ")}
		}
		r.switchTo(language)
	}
	r.remark("the language is " + r.language().Name())
	return nil
}

// An option is something that :set shows and changes.
type option struct {
	name   string
	values []string
	value  string
	set    func(value string)
}

func (r *REPL) options() []option {
	o := &r.config.Options
	onOff := map[bool]string{true: "on", false: "off"}
	level := o.Level
	if level == "" {
		level = "all"
	}
	return []option{
		{"level", append([]string{"all"}, lang.Languages()[0].Levels()...), level, func(v string) { o.Level = strings.TrimPrefix(v, "all") }},
		{"strict", []string{"on", "off"}, onOff[o.Strict], func(v string) { o.Strict = v == "on" }},
		{"check", []string{"on", "off"}, onOff[!o.NoCheck], func(v string) { o.NoCheck = v == "off" }},
		{"notation", []string{"short", "lecture", "formal"}, string(r.notation), func(v string) { r.notation = view.Notation(v) }},
	}
}

func optionWords(r *REPL, before []string) []string {
	var names []string
	for _, o := range r.options() {
		if len(before) > 0 && before[0] == o.name {
			return o.values
		}
		names = append(names, o.name)
	}
	return names
}

// synonyms are other words that people try for an option's value.
var synonyms = map[string]string{"true": "on", "yes": "on", "false": "off", "no": "off", "level off": "all", "level none": "all", "level default": "all"}

func (r *REPL) set(argument string) error {
	name, value := split(strings.ToLower(strings.Replace(argument, "=", " ", 1)))
	if names := optionWords(r, nil); name != "" && !slices.Contains(names, name) {
		return mistake{"there is no option " + view.Cut(name, 40), "the options are " + strings.Join(names, ", ")}
	}
	for _, word := range []string{value, name + " " + value} {
		if meant := synonyms[word]; meant != "" {
			value = meant
		}
	}
	var rows [][2]string
	for _, o := range r.options() {
		if o.name == name && value != "" {
			if !slices.Contains(o.values, value) {
				return mistake{name + " cannot be " + view.Cut(value, 40), "it is one of " + strings.Join(o.values, ", ")}
			}
			o.set(value)
			o.value, r.context.Options = value, r.config.Options
		}
		if name == "" || o.name == name {
			rows = append(rows, [2]string{o.name, o.value})
		}
	}
	r.print(r.view().Table(0, rows)...)
	return nil
}
