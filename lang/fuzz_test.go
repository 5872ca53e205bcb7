package lang_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"ECHO 1\r\n\x1a", "\xff\xfeE\x00", "\xe9t\xe9", "e\u0301\u200b→"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		file, err := source.Read("f", strings.NewReader(data))
		if err == nil && !isClean(file.Text(), data) {
			t.Errorf("%q is not clean", file.Text())
		}
		for line := range source.Lines(strings.NewReader(data)) {
			if !isClean(line, data) || strings.Contains(line, "\n") {
				t.Errorf("%q is not one clean line", line)
			}
		}
	})
}

func isClean(text, data string) bool {
	staysValid := utf8.ValidString(text) || !utf8.ValidString(data)
	return staysValid && !strings.Contains(text, "\r")
}

func FuzzAPS(f *testing.F)   { fuzzLanguage(f, aps) }
func FuzzBOPL(f *testing.F)  { fuzzLanguage(f, bopl) }
func FuzzArith(f *testing.F) { fuzzLanguage(f, arith) }

func fuzzLanguage(f *testing.F, l *lang.Language) {
	const (
		checked   = false
		unchecked = true
	)
	for _, path := range testFiles(f, "[rp]*/*."+l.Name()) { // rules and programs
		f.Add(readText(f, path), checked)
	}
	for _, m := range readMistakes(f) {
		if m.language == l {
			f.Add(m.text, unchecked)
		}
	}
	f.Fuzz(func(t *testing.T, text string, noCheck bool) {
		checkAnyText(t, l, text, lang.Options{NoCheck: noCheck})
	})
}

// checkAnyText checks that a text gets an error inside it or runs, and that
// plain and traced code then print the same. Some calls are made only to see
// that they do not panic.
func checkAnyText(t *testing.T, l *lang.Language, text string, options lang.Options) {
	const maxSteps = 5000
	checkAnalysis(t, l, text)
	options.MaxMemory = mebibyte
	var traced []string
	c := lang.NewContext(l, collect(&traced, options))
	c.State().Typing(entry(text), anyDepth)
	e, err := c.Start(program(text))
	if refusal, ok := errors.AsType[*source.Diagnostic](err); ok {
		_ = refusal.Error()
		_ = refusal.Span.Text()
		return
	}

	writeJudgement := func(event lang.Event) (stop bool) { return event.Judgement() == "" }
	status := e.Run(t.Context(), maxSteps, writeJudgement)
	picture(e.State(innermost))
	_, err = e.Derive(t.Context(), anyDepth)
	if err != nil {
		t.Fatal(err)
	}
	if status == machine.Paused || says(e.Fault(), "limit") {
		return
	}

	plain := runPlain(l, text, options)
	agree := slices.Equal(plain, traced)
	if e.Fault() != nil {
		agree = len(plain) == len(traced)+1 // the last line of plain is its error
	}
	if !agree {
		t.Errorf("%s\nplain code gives %q, and traced code %q (%v)", text, plain, traced, e.Fault())
	}
}

func TestMutatedProgramsNeverCrash(t *testing.T) {
	const mutantsPerProgram = 40
	random := rand.New(rand.NewPCG(1, 2))
	for _, path := range testFiles(t, "rules/*") {
		l := lang.ForFile(path)
		text := readText(t, path)
		for i := range mutantsPerProgram {
			// Most are not checked, or few would run.
			checkAnyText(t, l, mutate(random, l, text), lang.Options{NoCheck: i%4 > 0})
		}
	}
}

// mutate swaps a few tokens of a program for others of the same program, which gets further than changing bytes.
func mutate(random *rand.Rand, l *lang.Language, text string) string {
	for range 1 + random.IntN(3) {
		tokens := l.Scan(text)
		if len(tokens) == 0 {
			break
		}
		old, other := twoTokens(random, tokens)
		if random.IntN(4) > 0 {
			// Mostly keep the grammar whole. With old among them, there is always a token to draw.
			operands := slices.DeleteFunc(tokens, isGrammar)
			old, other = twoTokens(random, append(operands, old))
		}
		text = text[:old.Start] + text[other.Start:other.End] + " " + text[old.End:]
	}
	return text
}

func twoTokens(random *rand.Rand, tokens []lang.Token) (lang.Token, lang.Token) {
	return tokens[random.IntN(len(tokens))], tokens[random.IntN(len(tokens))]
}

func isGrammar(token lang.Token) bool {
	return token.Class == lang.SymbolToken || token.Class == lang.KeywordToken
}
