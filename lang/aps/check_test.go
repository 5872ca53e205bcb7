package aps

import (
	"strings"
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// checked is all that the checker says of an entry.
type checked struct {
	program *program
	typ     Type
	err     *source.Diagnostic
}

func checkEntry(t *testing.T, text string, request front.Request) checked {
	t.Helper()
	request.File = source.New("test", text)
	request.Form = front.Entry
	p, err := parse(request.File, request.Form, wholeLanguage)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	_, typ, err := check(request, p)
	return checked{program: p, typ: typ, err: err}
}

func TestTypesOfExpressions(t *testing.T) {
	for text, want := range map[string]string{
		"1":                             "int",
		"lt":                            "(int * int -> bool)",
		"(if (or true false) not not)":  "(bool -> bool)",
		"[x:int][x:bool] x":             "(int -> (bool -> bool))",
		"([add:bool] add true)":         "bool",
		"(alloc 1)":                     "(vec ?)",
		"(len (alloc 1))":               "int",
		"(vset (alloc 1) 0 true)":       "(vec bool)",
		"(if true (nth (alloc 1) 0) 1)": "int",
		"((nth (alloc 1) 0) 1 true)":    "?",
	} {
		got := checkEntry(t, text, front.Request{})
		if got.err != nil || got.typ.String() != want {
			t.Errorf("%s: got %s (%v), want %s", text, got.typ, got.err, want)
		}
	}
}

// Each line is a text with the place of its error «marked», and the part of a rule that it breaks.
const illTyped = `
«x»                                     ⟹ IDV: Γ(x) = t
«len»                                   ⟹ IDV: Γ(x) = t
IF true [CONST x 1] []; ECHO «x»        ⟹ IDV: Γ(x) = t
FUN f int [] («f»)                      ⟹ IDV: Γ(x) = t
(if «1» 2 3)                            ⟹ IF: Γ ⊢ e₁ : bool
(if true 2 «false»)                     ⟹ IF: Γ ⊢ e₂ : t and Γ ⊢ e₃ : t
(and «1» true)                          ⟹ AND: Γ ⊢ eᵢ : bool
(or true «1»)                           ⟹ OR: Γ ⊢ eᵢ : bool
(«1» 2)                                 ⟹ APP: Γ ⊢ e : (t₁ * … * tₙ -> t)
PROC p [] []; ECHO («p»)                ⟹ APP: Γ ⊢ e : (t₁ * … * tₙ -> t), t ≠ void
(«add» 1)                               ⟹ APP: one argument for each parameter
(add 1 2 «3»)                           ⟹ APP: one argument for each parameter
(add 1 «true»)                          ⟹ APP: Γ ⊢ eᵢ : tᵢ
(«nth» 1)                               ⟹ NTH: one argument for each parameter
(alloc «true»)                          ⟹ ALLOC: Γ ⊢ e : int
(len «1»)                               ⟹ LEN: Γ ⊢ e : (vec t)
(nth «1» 0)                             ⟹ NTH: Γ ⊢ e₁ : (vec t)
(nth (alloc 1) «true»)                  ⟹ NTH: Γ ⊢ e₂ : int
(vset «1» 0 0)                          ⟹ VSET: Γ ⊢ e₁ : (vec t)
(vset (alloc 1) «true» 0)               ⟹ VSET: Γ ⊢ e₂ : int
[v:(vec int)] (vset v 0 «true»)         ⟹ VSET: Γ ⊢ e₃ : t
CONST x int «true»                      ⟹ CONST: Γ ⊢ e : t
CONST «v» (alloc 1)                     ⟹ CONST: t must be determined
VAR x «void»                            ⟹ VAR: t ≠ void
PROC p [var «x»:void] []                ⟹ VAR: t ≠ void
FUN f «void» [] 1                       ⟹ FUN: t ≠ void
FUN REC f int [f:int] «f»               ⟹ FUNREC: Γ[x₁ : t₁; …] ⊢ e : t
FUN f int [] [WHILE true [RETURN 1]«]»  ⟹ FUNP: Γ[x₁ : t₁; …] ⊢ bk : t
FUN f int [] [RETURN «true»]            ⟹ RET: Γ ⊢ e : t
«RETURN» 1                              ⟹ RET: only in the block of a FUN
PROC p [] [«RETURN» 1]                  ⟹ RET: only in the block of a FUN
ECHO «true»                             ⟹ ECHO: Γ ⊢ e : int
VAR x int; SET x «true»                 ⟹ SET: Γ ⊢ lv : @t and Γ ⊢ e : t
SET «x» 1                               ⟹ LVAR: Γ(x) = @t
CONST x 1; SET «x» 2                    ⟹ LVAR: Γ(x) = @t
VAR x int; SET (nth «x» 0) 1            ⟹ LNTH: Γ ⊢ e₁ : (vec t)
VAR v (vec int); SET (nth v «v») 1      ⟹ LNTH: Γ ⊢ e₂ : int
IF «1» [] []                            ⟹ IF: Γ ⊢ e : bool
WHILE «1» []                            ⟹ WHILE: Γ ⊢ e : bool
CALL «true»                             ⟹ CALL: Γ(x) = (t₁ * … * tₙ -> void)
CALL «not» true                         ⟹ CALL: Γ(x) = (t₁ * … * tₙ -> void)
CALL «alloc» 1                          ⟹ CALL: Γ(x) = (t₁ * … * tₙ -> void)
PROC p [] []; CALL p «1»                ⟹ CALL: one argument for each parameter
PROC p [var x:int] []; CALL p «1»       ⟹ CALL: Γ ⊢ eᵢ : tᵢ
FUN f int [] [IF true [RETURN 1] [RETURN 2]; «ECHO 3»] ⟹ STATS: the statement must not always return
`

func TestATypeErrorHasItsPlaceAndItsRule(t *testing.T) {
	unmark := strings.NewReplacer("«", "", "»", "")
	for line := range strings.Lines(strings.TrimSpace(illTyped)) {
		marked, want, _ := strings.Cut(strings.TrimSpace(line), " ⟹ ")
		text := unmark.Replace(marked)
		err := checkEntry(t, text, front.Request{}).err
		if err == nil {
			t.Errorf("%s: no error", text)
			continue
		}
		place := text[:err.Span.Start] + "«" + err.Span.Text() + "»" + text[err.Span.End:]
		if place != marked || err.Rule != want {
			t.Errorf("got  %s ⟹ %s\nwant %s", place, err.Rule, line)
		}
		if err := checkEntry(t, text, front.Request{NoCheck: true}).err; err != nil {
			t.Errorf("%s: unchecked, it gives %v", text, err)
		}
	}
}

func TestATypeErrorSuggestsItsCure(t *testing.T) {
	for text, want := range map[string]string{
		"ECHO true":                        "ECHO (if true 1 0)",
		"(not 1)":                          "the booleans are true and false",
		"[n:int] (not n)":                  "(not (eq n 0))",
		"ECHO add":                         "apply it to 2 arguments, in parentheses",
		"(1 add 2)":                        "the operator comes first: (add 1 2)",
		"[add:int] (add 1 2)":              "the add of line 1 hides an earlier one: rename it",
		"(add 1 2 3)":                      "(add a (add b c))",
		"(plus 1 2)":                       "write add",
		"[total:int] totla":                "did you mean total?",
		"ECHO x;\nCONST x 1":               "it is declared later, on line 2: move that declaration up",
		"PROC p [] [CALL p]":               "to call itself, it must be declared with REC: PROC REC p",
		"PROC p [n:int] [SET n 1]":         "declare it as var n:int, and pass it with adr",
		"PROC REC p [var n:int][CALL p n]": "(adr n)",
	} {
		err := checkEntry(t, text, front.Request{}).err
		if err == nil {
			t.Errorf("%s: no error", text)
		} else if err.Hint != want {
			t.Errorf("%s: the hint is %q, want %q", text, err.Hint, want)
		}
	}
}

func TestABuiltinBeyondTheLevelComesBeforeATypeError(t *testing.T) {
	err := checkEntry(t, "ECHO true; ECHO (len 1)", front.Request{Level: "aps1"}).err
	if err == nil || err.Kind != source.SyntaxError || err.Span.Text() != "len" {
		t.Errorf("got %v, want a syntax error at len", err)
	}
}

func TestWhichVariablesEscape(t *testing.T) {
	for use, want := range map[string]bool{
		"SET x x":                               false,
		"WHILE true [ECHO x]":                   false,
		"FUN f int [x:int] x":                   false,
		"FUN f int [] x":                        true,
		"PROC p [var y:int] []; CALL p (adr x)": true,
	} {
		p := checkEntry(t, "VAR x int; "+use, front.Request{}).program
		if got := declaredName(p.body.commands[0]).slot.Escapes; got != want {
			t.Errorf("%s: Escapes is %t, want %t", use, got, want)
		}
	}
}

func TestAnAllocLearnsWhatItsCellsHold(t *testing.T) {
	p := checkEntry(t, "CONST v (vec bool) (alloc 1)", front.Request{}).program
	alloc := p.body.commands[0].(*constDec).value.(*appExpr)
	if got := holds(alloc.element); got != machine.KindBool {
		t.Errorf("its cells hold the kind %v", got)
	}
}

// An untypedNode is a construct that the checker was never told of.
type untypedNode struct{ node }

func (untypedNode) isCommand() {}
func (untypedNode) isExpr()    {}

func TestAnUnknownNodeHasNoTypingRule(t *testing.T) {
	for sort, p := range map[string]*program{
		"expression": {expr: untypedNode{}},
		"command":    {body: &block{commands: []command{untypedNode{}}}},
	} {
		t.Run(sort, func(t *testing.T) {
			defer func() {
				if want := "no typing rule for the " + sort + " aps.untypedNode"; recover() != want {
					t.Errorf("no panic says: %s", want)
				}
			}()
			check(front.Request{File: source.New("f", "")}, p)
		})
	}
}
