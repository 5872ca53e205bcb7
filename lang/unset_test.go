package lang_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

const unsetCells = `VAR x int; VAR b bool; VAR w (vec int); VAR f (int -> int); VAR p (int -> void); VAR y int;
CONST v (vec int) (alloc 3); FUN same int [n:int] n;
`

// everyRun gives what each way of running prints, then the text that its error marks, and the message.
func everyRun(l *lang.Language, text string, options lang.Options) map[string]string {
	results := map[string]string{}
	for _, way := range []string{"plain", "traced", "plain unchecked", "traced unchecked"} {
		var lines []string
		options.NoCheck = strings.HasSuffix(way, "unchecked")
		c := lang.NewContext(l, collect(&lines, options))
		var err error
		if strings.HasPrefix(way, "plain") {
			err = c.Run(context.Background(), fileOf(text))
		} else {
			err = enter(c, program(text))
		}
		if d, ok := errors.AsType[*source.Diagnostic](err); ok {
			lines = append(lines, d.Span.Text()+": "+d.Message)
		}
		results[way] = strings.Join(lines, " ")
	}
	return results
}

func checkEveryRun(t *testing.T, l *lang.Language, text string, options lang.Options, want string) {
	t.Helper()
	for way, got := range everyRun(l, text, options) {
		if got != want {
			t.Errorf("%s\n%s code gives %q, want %q", text, way, got, want)
		}
	}
}

func TestUsingAnyIsAnErrorThatNamesTheCell(t *testing.T) {
	const integer, boolean = "x was never set, but this needs an integer", "b was never set, but this needs a boolean"
	const copied = integer + " from a copy of it"
	for command, want := range map[string]string{
		"ECHO x":                                      "x: " + integer,
		"ECHO (mul 0 x)":                              "(mul 0 x): " + integer,
		"ECHO (div x 0)":                              "(div x 0): " + integer,
		"CONST c (eq x x)":                            "(eq x x): " + integer,
		"IF (eq x 0) [] []":                           "(eq x 0): " + integer,
		"IF (eq 0 x) [ECHO 1] [ECHO 2]":               "(eq 0 x): " + integer,
		"SET y 1; WHILE (eq y x) []":                  "(eq y x): " + integer,
		"WHILE (lt 0 x) []":                           "(lt 0 x): " + integer,
		"CONST e eq; CONST c (e 1 x)":                 "(e 1 x): " + integer,
		"ECHO (nth v x)":                              "(nth v x): " + integer,
		"SET (nth v x) 1":                             "(nth v x): " + integer,
		"ECHO (len (vset v x 1))":                     "(vset v x 1): " + integer,
		"SET w (alloc x)":                             "(alloc x): " + integer,
		"IF b [] []":                                  "b: " + boolean,
		"ECHO (if b 1 2)":                             "b: " + boolean,
		"CONST c (or b true)":                         "b: " + boolean,
		"IF (not b) [] []":                            "(not b): " + boolean,
		"WHILE (and true b) []":                       "(and true b): " + boolean,
		"IF (not (or false b)) [] []":                 "(not (or false b)): " + boolean,
		"ECHO (len w)":                                "(len w): w was never set, but this needs a vector",
		"ECHO (f 1)":                                  "(f 1): f was never set, but this needs a function or a procedure",
		"CALL p 1":                                    "CALL p 1: p was never set, but this needs a function or a procedure",
		"SET y 2; ECHO (nth v y)":                     "(nth v y): (nth v y), at index 2, was never set, but this needs an integer",
		"PROC q [var z:int] [ECHO z]; CALL q (adr x)": "z: " + integer,

		"SET y x; SET x 1; ECHO x; ECHO y":               "1 y: " + copied,
		"CONST c x; ECHO c":                              "c: " + copied,
		"SET (nth v 1) x; SET y (nth v 1); ECHO y":       "y: " + copied,
		"CONST u (vset v 0 (same x)); ECHO (nth u 0)":    "(nth u 0): " + copied,
		"FUN g int [] [RETURN x]; ECHO (g)":              "(g): " + copied,
		"FUN g int [n:int] (add n 1); ECHO (g x)":        "(add n 1): " + copied,
		"SET y x; CONST c (and true b); SET y 4; ECHO y": "4",
	} {
		checkEveryRun(t, aps, unsetCells+command, lang.Options{}, want)
	}
}

func TestStrictRefusesTheCopy(t *testing.T) {
	checkEveryRun(t, aps, unsetCells+"SET y x", lang.Options{Strict: true}, "x: x is read before it is set")
}

func TestAnyCanBeGivenAValue(t *testing.T) {
	const commands = "SET y x; ECHO y; ECHO (nth v 1); ECHO (if b 1 2); ECHO (len w)"
	const noVector = " (len w): w was never set, but this needs a vector"
	for integer, want := range map[string]string{
		"0":                    "0 0 2",
		"-010":                 "-10 -10 1",
		"99999999999999999999": "99999999999999999999 99999999999999999999 1",
	} {
		options := lang.Options{Any: new(lang.Any)}
		if err := options.Any.UnmarshalText([]byte(integer)); err != nil {
			t.Fatal(err)
		}
		checkEveryRun(t, aps, unsetCells+commands, options, want+noVector)
	}
}

func TestCopiesOfAnyCountAgainstTheMemoryLimit(t *testing.T) {
	const text = `CONST v (vec int) (alloc 30000); VAR i int; SET i 0;
		WHILE (lt i 30000) [SET (nth v i) (nth v i); SET i (add i 1)]`
	got := fmt.Sprint(runPlain(aps, text, lang.Options{MaxMemory: mebibyte}))
	if !strings.Contains(got, "memory limit") {
		t.Errorf("got %s", got)
	}
}

// Rules 13 to 17, 48 and 49 take any value. Every other rule asks for an integer, a boolean or an object.
func TestBOPLInventsNoValueForUndefined(t *testing.T) {
	const start = `program class C is vars Int f; methods Int none() begin end
		Int local(Int set) let Int t; in begin if set = 1 then begin t := 5 end else begin end; return t end end
		let Int x, y; Bool b; C c, o; in begin o := new C; `
	options := lang.Options{Any: new(lang.Any)} // which is only for APS
	for instruction, want := range map[string]string{
		"y := x; writeln y; writeln o":                                     "undefined C{f=undefined}",
		"writeln o.local(1); writeln o.local(0)":                           "5 undefined",
		"writeln o.local(1); writeln o.none()":                             "5 undefined",
		"writeln x = 0; writeln b = false; writeln c = nil; writeln x = y": "false false false true",
		"if x = 0 then begin writeln 1 end else begin writeln 2 end":       "2",
	} {
		checkEveryRun(t, bopl, start+instruction+" end", options, want)
	}
	for _, use := range []string{
		"y := x + 0", "y := 0 * x", "y := x - x", "y := x / 1", "y := -x", "y := o.f + 1", "y := o.none() + 1",
		"b := x < 1", "b := not b", "b := false and b", "b := true or b", "b := c instanceof C",
		"if b then begin end else begin end", "while not b do begin end", "y := c.f", "c.f := 1", "c.none()",
	} {
		for way, got := range everyRun(bopl, start+use+" end", options) {
			if !strings.HasSuffix(got, "but got undefined") {
				t.Errorf("%s: %s code gives %q", use, way, got)
			}
		}
	}
}
