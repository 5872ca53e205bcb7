package view

import (
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

var (
	aps  = lang.Named("aps")
	bopl = lang.Named("bopl")
	pipe = View{}
)

// check compares lines with a drawing, which may start with a line end so that its first line is aligned too.
func check(t *testing.T, lines []string, drawing string) {
	t.Helper()
	got := strings.Join(lines, "\n")
	want := strings.TrimPrefix(drawing, "\n")
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

// enter runs the entries in a new context, and gives the state and the result of the last.
func enter(t *testing.T, l *lang.Language, entries ...string) (lang.State, lang.Result) {
	t.Helper()
	c := lang.NewContext(l, lang.Options{})
	var result lang.Result
	for _, entry := range entries {
		e := start(t, c, entry)
		e.Run(t.Context(), machine.Forever, nil)
		if err := e.Fault(); err != nil {
			t.Fatal(err)
		}
		e.Close()
		result = e.Result()
	}
	return c.State(), result
}

func start(t *testing.T, c *lang.Context, entry string) *lang.Evaluation {
	t.Helper()
	e, err := c.Start(lang.Source{File: source.New("test", entry)})
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// spanOf is the first place where part stands in text.
func spanOf(text, part string) source.Span {
	start := strings.Index(text, part)
	return source.Span{File: source.New("test", text), Start: start, End: start + len(part)}
}

func inNotation(notation derivation.Notation) View {
	context := lang.NewContext(lang.Named("aps"), lang.Options{Notation: string(notation)})
	return View{Notation: notation, Scalar: context.Scalar}
}
