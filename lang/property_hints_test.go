package lang_test

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

// An edit is a kind of hint that can be followed to the letter.
type edit struct {
	hint    *regexp.Regexp
	instead string // of the marked code, which is §; $1 is the code in the hint
}

var edits = []edit{
	{regexp.MustCompile(`^(?:ECHO )?(\((?:if .*|not .*|adr [^,]*)\))$`), "$1"},
	{regexp.MustCompile(`^(not .* = 0)$`), "$1"},
	{regexp.MustCompile(`^apply it: (\(.*\))$`), "$1"},
	{regexp.MustCompile(`^(.*) is its first cell$`), "$1"},
	{regexp.MustCompile(`^pass (.*), or declare the parameter with var$`), "$1"},
	{regexp.MustCompile(`^did you mean (\w+)\?$`), "$1"},
	{regexp.MustCompile(`^write (\w+|;)$`), "$1"},
	{regexp.MustCompile(`^write ([\d.]+) for one number`), "$1"},
	{regexp.MustCompile(`([\d., ]+) for a sequence$`), "$1"},
	{regexp.MustCompile(`^remove it$`), ""},
	{regexp.MustCompile(`^add (;) after the \S+ of line \d+$`), "$1 §"},
	{regexp.MustCompile(`^add (\S+) before \S+$`), "$1 §"},
}

// follow gives the code that a hint puts in the place of what is marked.
func follow(d *source.Diagnostic) (code string, isEdit bool) {
	for _, each := range edits {
		if each.hint.MatchString(d.Hint) {
			code = each.hint.ReplaceAllString(each.hint.FindString(d.Hint), each.instead)
			return strings.ReplaceAll(code, "§", d.Span.Text()), true
		}
	}
	return "", false
}

var (
	wordOrSign = regexp.MustCompile(`\w+|:=|->|\S`)
	formDots   = strings.NewReplacer("begin … end", "", "vars … methods … end", "")
)

// spoil replaces, misspells, drops or lengthens one word of a text.
func spoil(t *rapid.T, text string, strangers []string) string {
	at := pick(t, wordOrSign.FindAllStringIndex(text, -1)...)
	word := text[at[0]:at[1]]
	stranger := " " + pick(t, strangers...) + " "
	instead := pick(t, stranger, stranger, stranger, word+stranger, word+"x", strings.ToUpper(word), "")
	return text[:at[0]] + instead + text[at[1]:]
}

func firstError(l *lang.Language, text string) *source.Diagnostic {
	err := lang.NewContext(l, lang.Options{}).Check(fileOf(text))
	d, _ := errors.AsType[*source.Diagnostic](err)
	return d
}

// checkHint follows the hint of a text's first error, and says whether there was one to follow.
func checkHint(t *rapid.T, l *lang.Language, text string) bool {
	d := firstError(l, text)
	if d == nil {
		return false
	}
	if strings.Contains(formDots.Replace(d.Hint), "…") {
		t.Fatalf("%s\n%v\nits hint is cut: %s", text, d, d.Hint)
	}
	code, isEdit := follow(d)
	if !isEdit {
		return false
	}
	mended := text[:d.Span.Start] + code + text[d.Span.End:]
	next := firstError(l, mended)
	if next == nil || next.Kind != d.Kind {
		return true
	}
	isInNewCode := d.Span.Start <= next.Span.Start && next.Span.End <= d.Span.Start+len(code)
	isProgress := next.Span.Start > d.Span.Start && strings.HasPrefix(d.Hint, "add ) ") // several may be missing
	if isInNewCode && !isProgress {
		t.Fatalf("%s\n%v\nhint: %s\nleads to %v", text, d, d.Hint, next)
	}
	return true
}

func TestAHintMendsItsPlace(t *testing.T) {
	const spoilsPerProgram = 4
	tests := []struct {
		language  *lang.Language
		draw      func(*rapid.T) string
		strangers []string
	}{
		{
			aps,
			func(t *rapid.T) string { return "[" + strings.Join(apsCommands(t), ";\n") + "]" },
			[]string{"true", "7", "(lt 1 2)", "(add 1 2)", "(if true false 1)", "(alloc 1)", "add", "sum", "plus", "print", ";", ","},
		},
		{bopl, boplProgram, []string{"true", "7", "(1 + 2)", "nil", "print", "var", "this", "done", "else", ";"}},
	}
	for _, test := range tests {
		t.Run(test.language.Name(), func(t *testing.T) {
			followed := 0
			rapid.Check(t, func(t *rapid.T) {
				text := test.draw(t)
				for range spoilsPerProgram {
					if checkHint(t, test.language, spoil(t, text, test.strangers)) {
						followed++
					}
				}
			})
			if followed < 20 {
				t.Errorf("only %d hints were followed: has their wording changed?", followed)
			}
		})
	}
}

func TestANumberWithSeveralMarksIsRefused(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[0-9]{1,3}([.,]([0-9]|[0-9]{3})){2,3}`).Draw(t, "number")
		if d := firstError(arith, text); d == nil || !says(d, "ambiguous") {
			t.Fatalf("%s gives %v", text, d)
		}
	})
}

func TestNoHintIsCutWhenTheCodeIsLong(t *testing.T) {
	longer := strings.NewReplacer(" x", " x"+strings.Repeat("y", 100), " 1", " 1"+strings.Repeat("0", 100))
	for _, m := range readMistakes(t) {
		d := firstError(m.language, longer.Replace(m.text))
		if d != nil && strings.Contains(formDots.Replace(d.Hint), "…") {
			t.Errorf("%s: the hint is cut: %s", m.text, d.Hint)
		}
	}
}
