package quiz

import (
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang/derivation"
	"apsrepl/repl/view"
)

const indent = "   "

// A legend gives out the definitions of a tree as they are needed, since the later ones hold answers.
type legend struct {
	texts map[string]string
	shown map[string]bool
}

func newLegend(tree *derivation.Tree) legend {
	l := legend{texts: map[string]string{}, shown: map[string]bool{}}
	for _, definition := range tree.Legend {
		l.texts[definition.Name] = definition.Text
	}
	return l
}

// newIn spells out the names in some texts that have not been spelt out yet.
func (l legend) newIn(v view.View, texts ...string) []string {
	isNew := func(name string) bool { return !l.shown[name] }
	return l.spellOut(v, l.namesIn(strings.Join(texts, " "), isNew))
}

// allOf also recalls the others, up to so many.
func (l legend) allOf(v view.View, text string, most int) []string {
	names := l.namesIn(text, func(string) bool { return true })
	recalled := l.spellOut(v, names[:min(most, len(names))])
	return append(recalled, l.newIn(v, text)...)
}

// namesIn lists the wanted names of a text, each followed by those of its own definition.
func (l legend) namesIn(text string, isWanted func(name string) bool) []string {
	var names []string
	met := map[string]bool{}
	waiting := wordsOf(text)
	for len(waiting) > 0 {
		name := waiting[0]
		waiting = waiting[1:]
		if definition, isName := l.texts[name]; isName && !met[name] && isWanted(name) {
			met[name] = true
			names = append(names, name)
			waiting = slices.Concat(wordsOf(definition), waiting)
		}
	}
	return names
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) })
}

func (l legend) spellOut(v view.View, names []string) []string {
	var lines []string
	for _, name := range names {
		l.shown[name] = true
		lines = append(lines, indent+v.Definition(name, l.texts[name]))
	}
	return lines
}
