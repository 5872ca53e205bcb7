package lang_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"apsrepl/lang"
)

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"ECHO 1\r\n\x1a", "\xff\xfeE\x00", "\xe9t\xe9", "e\u0301\u200b→"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		if file, err := lang.ReadFile("f", strings.NewReader(data)); err == nil && (!utf8.ValidString(file.Text()) || strings.Contains(file.Text(), "\r")) {
			t.Errorf("%q is not clean", file.Text())
		}
		for line := range lang.ReadLines(strings.NewReader(data)) {
			if !utf8.ValidString(line) || strings.ContainsAny(line, "\r\n") {
				t.Errorf("%q is not one clean line", line)
			}
		}
	})
}

func fuzzLanguage(f *testing.F, l *lang.Language) {
	paths, _ := filepath.Glob("../testdata/[rp]*/*." + l.Name())
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		f.Add(string(text), false)
	}
	for _, m := range readMistakes(f) {
		if m.language == l {
			f.Add(m.text, true)
		}
	}
	f.Fuzz(func(t *testing.T, text string, noCheck bool) { checkAnyText(t, l, text, noCheck) })
}

// checkAnyText checks that a text gets an error inside it or runs, and that plain and traced code then print the same.
func checkAnyText(t *testing.T, l *lang.Language, text string, noCheck bool) {
	const steps = 5000
	var traced []string
	options := lang.Options{NoCheck: noCheck, MaxMemory: 1 << 20}
	c := lang.NewContext(l, collect(&traced, options))
	c.State().Typing(entry(text), 0)
	e, err := c.Start(program(text))
	if d, ok := errors.AsType[*lang.Diagnostic](err); ok {
		_ = d.Error() + d.Span.Text()
		return
	}
	status := e.Run(context.Background(), steps, func(event lang.Event) bool { return event.Judgement() == "" })
	picture(e.State(0))
	if _, err := e.Derive(context.Background(), 0); err != nil {
		t.Fatal(err)
	}
	if status == lang.Paused || e.Fault() != nil && strings.Contains(e.Fault().Error(), "limit") {
		return
	}
	plain := runPlain(l, text, options)
	if failed := e.Fault() != nil; failed && len(plain) != len(traced)+1 || !failed && !slices.Equal(plain, traced) {
		t.Errorf("%s\nplain code gives %q, and traced code %q (%v)", text, plain, traced, e.Fault())
	}
}

// mutate swaps a few tokens of a program for others of the same program, which gets further than changing bytes.
func mutate(random *rand.Rand, l *lang.Language, text string) string {
	for range 1 + random.IntN(3) {
		tokens := l.Scan(text)
		if len(tokens) == 0 {
			break
		}
		old, other := tokens[random.IntN(len(tokens))], tokens[random.IntN(len(tokens))]
		if random.IntN(4) > 0 {
			tokens = slices.DeleteFunc(tokens, func(t lang.Token) bool { return t.Class == lang.SymbolToken || t.Class == lang.KeywordToken })
			tokens = append(tokens, old)
			old, other = tokens[random.IntN(len(tokens))], tokens[random.IntN(len(tokens))]
		}
		text = text[:old.Start] + text[other.Start:other.End] + " " + text[old.End:]
	}
	return text
}

func TestMutatedProgramsNeverCrash(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	paths, _ := filepath.Glob("../testdata/rules/*")
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		for i := range 40 {
			checkAnyText(t, lang.ForFile(path), mutate(random, lang.ForFile(path), string(text)), i%4 > 0)
		}
	}
}

func FuzzAPS(f *testing.F)   { fuzzLanguage(f, aps) }
func FuzzBOPL(f *testing.F)  { fuzzLanguage(f, bopl) }
func FuzzArith(f *testing.F) { fuzzLanguage(f, arith) }
