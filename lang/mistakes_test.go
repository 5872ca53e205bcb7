package lang_test

import (
	"errors"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

// A mistake is a line of testdata/mistakes.txt, which describes the format.
type mistake struct {
	mistakeHeading
	text   string
	marked string // the text, with the place of the error between « and »
	says   string // a part of the message or of the hint
}

// A mistakeHeading is what the mistakes under one "==" line have in common.
type mistakeHeading struct {
	language *lang.Language
	kind     string
	level    string
}

func readMistakes(t failer) []mistake {
	unmark := strings.NewReplacer("«", "", "»", "")
	var list []mistake
	var heading mistakeHeading
	for line := range strings.SplitSeq(readText(t, testdata+"mistakes.txt"), "\n") {
		if words, ok := strings.CutPrefix(line, "== "); ok {
			heading = parseMistakeHeading(strings.Fields(words))
			continue
		}
		marked, says, ok := strings.Cut(line, " ⟹ ")
		if ok && !strings.HasPrefix(line, "#") {
			marked = strings.ReplaceAll(strings.TrimSpace(marked), "⏎", "\n")
			text := unmark.Replace(marked)
			list = append(list, mistake{mistakeHeading: heading, text: text, marked: marked, says: says})
		}
	}
	return list
}

func parseMistakeHeading(words []string) mistakeHeading {
	heading := mistakeHeading{language: lang.Named(words[0]), kind: words[1] + " error"}
	if len(words) > 2 {
		heading.level = words[2]
	}
	return heading
}

func TestMistakesGetTheirPlaceAndTheirCure(t *testing.T) {
	for _, m := range readMistakes(t) {
		c := lang.NewContext(m.language, lang.Options{Level: m.level})
		err := c.Run(t.Context(), fileOf(m.text))
		d, ok := errors.AsType[*source.Diagnostic](err)
		if !ok {
			t.Errorf("%s: no error", m.text)
			continue
		}
		marked := m.text[:d.Span.Start] + "«" + d.Span.Text() + "»" + m.text[d.Span.End:]
		said := d.Message + "; hint: " + d.Hint
		if marked != m.marked || string(d.Kind) != m.kind || !strings.Contains(said, m.says) {
			t.Errorf("\nwant %s ⟹ %s: %s\n got %s ⟹ %s: %s", m.marked, m.kind, m.says, marked, d.Kind, said)
		}
	}
}
