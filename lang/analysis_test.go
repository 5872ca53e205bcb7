package lang_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

type analysis struct {
	front.Index
	Errors  []*source.Diagnostic
	HasMore bool
}

func analyze(l *lang.Language, text string) *analysis {
	found := &analysis{}
	found.Errors, found.HasMore = lang.NewContext(l, lang.Options{}).Errors(fileOf(text), &found.Index)
	return found
}

// The files of testdata/errors say in comments which errors each line is to get.
func TestEachMistakeGetsOneError(t *testing.T) {
	for _, path := range testFiles(t, "errors/*") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := readText(t, path)
			errors := analyze(lang.ForFile(path), text).Errors
			for i, line := range strings.Split(text, "\n") {
				for _, words := range strings.Split(line, "# error:")[1:] {
					words = strings.TrimSpace(words)
					found := slices.IndexFunc(errors, func(err *source.Diagnostic) bool {
						return err.Span.Line() == i+1 && strings.Contains(err.Message, words)
					})
					if found < 0 {
						t.Errorf("line %d: no error says %q", i+1, words)
						continue
					}
					errors = slices.Delete(errors, found, found+1)
				}
			}
			for _, err := range errors {
				t.Errorf("one too many: %v", err)
			}
		})
	}
}

func TestASyntaxErrorComesFirstAndTheRestInOrder(t *testing.T) {
	var lines []int
	for _, err := range analyze(aps, "ECHO true;\nECHO (1;\nECHO y;\nECHO 1 2").Errors {
		lines = append(lines, err.Span.Line())
	}
	if want := []int{2, 1, 3, 4}; !slices.Equal(lines, want) {
		t.Errorf("the errors are on lines %v, want %v", lines, want)
	}
}

func TestAnAnalysisStopsAtTwentyErrors(t *testing.T) {
	for _, mistake := range []string{"ECHO true;\n", "ECHO 1 2;\n", "ECHO (if true 1);\n"} {
		for count, wantMore := range map[int]bool{20: false, 21: true, 500: true} {
			got := analyze(aps, strings.Repeat(mistake, count))
			if len(got.Errors) != 20 || got.HasMore != wantMore {
				t.Errorf("%d of %q: %d errors, and HasMore is %t", count, mistake, len(got.Errors), got.HasMore)
			}
		}
	}
}

func TestAnAnalysisGivesTwentyOfManyBrokenDeclarations(t *testing.T) {
	got := analyze(bopl, "program class C is vars\n"+strings.Repeat("Int ;\nInt y;\n", 100)+"end begin end")
	if len(got.Errors) != 20 || !got.HasMore {
		t.Errorf("%d errors, and HasMore is %t", len(got.Errors), got.HasMore)
	}
}

func TestATextPastTheNestingLimitGetsOneError(t *testing.T) {
	row := strings.Repeat("1+", 6000) + "1"
	for text, l := range map[string]*lang.Language{
		"ECHO " + strings.Repeat("(", 6000):                                  aps,
		"program begin writeln " + row + " end":                              bopl,
		"program begin writeln " + strings.Repeat("not ", 6000) + "true end": bopl,
		row: arith,
	} {
		errors := analyze(l, text).Errors
		if len(errors) != 1 || !says(errors[0], "nesting limit") {
			t.Errorf("%s: %v", l.Name(), errors)
		}
	}
}

// analyzeAtCaret analyses a text without its ‸, and gives the offset at which that stood.
func analyzeAtCaret(l *lang.Language, text string) (*analysis, int) {
	before, after, _ := strings.Cut(text, "‸")
	return analyze(l, before+after), len(before)
}

func TestTheNameAtAPlace(t *testing.T) {
	const class = "program class A is vars Int n; methods Int m(Bool b) begin return 1 end end let A a; in begin "
	tests := []struct {
		language   *lang.Language
		text, want string
	}{
		{aps, "CONST x int 1; ECHO ‸x", "x : int, declared at 7"},
		{aps, "CONST x int 1; ECHO x‸", "x : int, declared at 7"},
		{aps, "CONST ‸x int 1", "x : int, declared at 7"},
		{aps, "VAR x bool; ECHO ([x:int] ‸x 1)", "x : int, declared at 20"},
		{aps, "FUN REC f int [n:int] (‸f n)", "f : (int -> int), declared at 9"},
		{aps, "ECHO (a‸dd 1 2)", "add : (int * int -> int), predefined"},
		{aps, "ECHO (1; CONST x int 1; ECHO 1 2; ECHO ‸x", "x : int, declared at 16"},
		{aps, "CONST x int 1; ECHO (add ‸x", "x : int, declared at 7"},
		{aps, "CONST x int; ECHO ‸x", "x : , declared at 7"},
		{aps, "ECHO ‸y", "nothing"},
		{aps, "EC‸HO 1", "nothing"},
		{bopl, class + "writeln 1 +; writeln ‸a end", "a : A, declared at 83"},
		{bopl, class + "writeln a.‸n end", "n : Int, declared at 29"},
		{bopl, class + "writeln a.‸m(true) end", "m : (Bool) Int, declared at 44"},
		{arith, "x <- 1.5\n2 +\n‸x", "x : real, declared at 1"},
	}
	for _, test := range tests {
		analysis, offset := analyzeAtCaret(test.language, test.text)
		got := "nothing"
		if name, _, found := analysis.NameAt(offset); found && name.Declaration.File == nil {
			got = fmt.Sprintf("%s : %s, predefined", name.Text, name.TypeText())
		} else if found {
			got = fmt.Sprintf("%s : %s, declared at %d", name.Text, name.TypeText(), name.Declaration.Column())
		}
		if got != test.want {
			t.Errorf("%s\n got %s\nwant %s", test.text, got, test.want)
		}
	}
}

func TestWhatIsInScopeAtAPlace(t *testing.T) {
	tests := []struct {
		language   *lang.Language
		text, want string
	}{
		{aps, "CONST a int 1; ‸ CONST b int 2", "a"},
		{aps, "CONST a int ‸1", ""},
		{aps, "PROC p [x:int] [ CONST y int 1; ECHO ‸ ]; CONST z int 1", "x y"},
		{aps, "PROC REC p [x:int] [ ‸ECHO x ]", "p x"},
		{aps, "PROC p [x:int] [ CONST y int 1; ECHO y ]; ECHO (add ‸", "p"},
		{aps, "CONST a int 1; WHILE true [ CONST b int 2; ‸", "a b"},
		{bopl, "program class A is methods Void m(Int p) let Int q; in begin ‸ end end let A a; in begin end", "A p q self"},
		{bopl, "program class A is end let A a; in begin a := ‸ end", "A a"},
		{arith, "x <- 1\n‸\ny <- 2", "x"},
	}
	for _, test := range tests {
		analysis, offset := analyzeAtCaret(test.language, test.text)
		var declared []string
		for _, name := range analysis.InScope(offset) {
			if name.Declaration.File != nil {
				declared = append(declared, name.Text)
			}
		}
		if got := strings.Join(declared, " "); got != test.want {
			t.Errorf("%s\n got %q\nwant %q", test.text, got, test.want)
		}
	}
}

func TestTheWordsForAName(t *testing.T) {
	tests := []struct {
		language *lang.Language
		text     string
		columns  []int
	}{
		{aps, "VAR x int; PROC p [x:int] [ ECHO x ]; SET ‸x (add x", []int{5, 43, 50}},
		{aps, "FUN REC f int [n:int] (‸f n); ECHO (f 1)", []int{9, 24, 36}},
		{aps, "ECHO (‸add 1 (add 2 3))", []int{7, 14}},
		{bopl, "program class ‸A is end let A a, b; in begin end", []int{15, 28}},
		{bopl, "program class A is methods A ‸m() begin return self.m() end end begin end", []int{30, 52}},
	}
	for _, test := range tests {
		analysis, offset := analyzeAtCaret(test.language, test.text)
		name, _, _ := analysis.NameAt(offset)
		var columns []int
		for _, word := range analysis.WordsFor(name) {
			columns = append(columns, word.Column())
		}
		if !slices.Equal(columns, test.columns) {
			t.Errorf("%s\n got %v\nwant %v", test.text, columns, test.columns)
		}
	}
}

func TestTheSymbolsOfAText(t *testing.T) {
	tests := []struct {
		language   *lang.Language
		text, want string
	}{
		{aps, "PROC p [x:int] [ VAR y int; ECHO ( ]; CONST z 1", "function p, variable y, constant z"},
		{arith, "x <- 1\n2 +\ny <- x", "constant x, constant y"},
		{
			bopl,
			"program class A is vars Int f; methods Void m(Int p) let Int q; in begin end end " +
				"class B extends A is vars Int g; end let A a; in begin a := end",
			"class A with f m, field f, method m, variable q, class B with g f m, field g, variable a",
		},
	}
	for _, test := range tests {
		var symbols []string
		for _, symbol := range analyze(test.language, test.text).Symbols() {
			described := string(symbol.Kind) + " " + symbol.Text
			if symbol.Members != nil {
				described += " with"
			}
			for _, member := range symbol.Members {
				described += " " + member.Text
			}
			symbols = append(symbols, described)
		}
		if got := strings.Join(symbols, ", "); got != test.want {
			t.Errorf("%s\n got %s\nwant %s", test.text, got, test.want)
		}
	}
}

// checkAnalysis checks that the analysis of any text starts with the error that a run gives, and stays inside the text.
func checkAnalysis(t *testing.T, l *lang.Language, text string) {
	file := fileOf(text)
	c := lang.NewContext(l, lang.Options{})
	analysis := analyze(l, text)
	var first error
	for i, err := range analysis.Errors {
		_ = err.Span.Text()
		if i == 0 {
			first = err
		}
	}
	if want := c.Check(file); fmt.Sprint(first) != fmt.Sprint(want) {
		t.Errorf("%s\nthe analysis starts with %v, but a run gives %v", text, first, want)
	}
	if errors, hasMore := c.Errors(file, nil); fmt.Sprint(errors) != fmt.Sprint(analysis.Errors) || hasMore != analysis.HasMore {
		t.Errorf("%s\nwith no index the errors are %v, and with one %v", text, errors, analysis.Errors)
	}
	middle := len(file.Text()) / 2
	if name, word, found := analysis.NameAt(middle); found && word.Text() != name.Text {
		t.Errorf("%s\nthe word %q is taken for %q", text, word.Text(), name.Text)
	}
	analysis.InScope(middle)
	for _, symbol := range analysis.Symbols() {
		if word := symbol.Declaration; word.Start < symbol.Whole.Start || word.End > symbol.Whole.End {
			t.Errorf("%s\nthe name of %s is outside its declaration", text, symbol.Text)
		}
	}
}
