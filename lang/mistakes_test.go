package lang_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"apsrepl/lang"
)

// A mistake is a line of testdata/mistakes.txt, which describes the format.
type mistake struct {
	language           *lang.Language
	level              string
	text, marked, kind string
	says               string
}

func readMistakes(t testing.TB) []mistake {
	table, err := os.ReadFile("../testdata/mistakes.txt")
	if err != nil {
		t.Fatal(err)
	}
	var list []mistake
	var m mistake
	for line := range strings.SplitSeq(string(table), "\n") {
		if heading, ok := strings.CutPrefix(line, "== "); ok {
			words := append(strings.Fields(heading), "")
			m.language, m.kind, m.level = lang.Named(words[0]), words[1]+" error", words[2]
		} else if marked, says, ok := strings.Cut(line, " ⟹ "); ok && line[0] != '#' {
			m.marked, m.says = strings.TrimSpace(marked), says
			m.text = strings.NewReplacer("«", "", "»", "").Replace(m.marked)
			list = append(list, m)
		}
	}
	return list
}

func TestMistakesGetTheirPlaceAndTheirCure(t *testing.T) {
	for _, m := range readMistakes(t) {
		err := lang.NewContext(m.language, lang.Options{Level: m.level}).Run(t.Context(), program(m.text).File)
		d, ok := errors.AsType[*lang.Diagnostic](err)
		if !ok {
			t.Errorf("%s: no error", m.text)
			continue
		}
		marked := m.text[:d.Span.Start] + "«" + d.Span.Text() + "»" + m.text[d.Span.End:]
		if said := d.Message + "; hint: " + d.Hint; marked != m.marked || string(d.Kind) != m.kind || !strings.Contains(said, m.says) {
			t.Errorf("\nwant %s ⟹ %s: %s\n got %s ⟹ %s: %s", m.marked, m.kind, m.says, marked, d.Kind, said)
		}
	}
}
