package front_test

import (
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/source"
)

// What a checker accepts has a derivation by the typing rules of its file.

const animals = `
	class Animal is vars Int legs; methods Animal mate(Animal other) begin return other end end
	class Cat extends Animal is vars Bool tame; end `

func typingOf(t *testing.T, language, text string) (*derivation.Node, error) {
	t.Helper()
	const anyDepth = 0
	state := lang.NewContext(lang.Named(language), lang.Options{}).State()
	tree, err := state.Typing(lang.Source{File: source.New("test", text)}, anyDepth)
	if tree == nil {
		t.Fatalf("%s: %v", text, err)
	}
	return tree.Root, err
}

// rulesOf writes the rules of a derivation, each with its premises in parentheses.
func rulesOf(node *derivation.Node) string {
	if len(node.Premises) == 0 {
		return node.Rule
	}
	var premises []string
	for _, premise := range node.Premises {
		premises = append(premises, rulesOf(premise))
	}
	return node.Rule + "(" + strings.Join(premises, " ") + ")"
}

func TestEachConstructOfAPSConcludesByItsTypingRule(t *testing.T) {
	for text, want := range map[string]string{
		"[CONST x 1; ECHO x]":                   "PROG(BLOCK(DECS(CONST(NUM) STATS(ECHO(IDV) END))))",
		"VAR x int; SET x x":                    "DECS(VAR STATS(SET(LVAR IDR) END))",
		"IF true [] []":                         "IF(IDV BLOCK(END) BLOCK(END))",
		"WHILE (and true true) []":              "WHILE(AND(IDV IDV) BLOCK(END))",
		"FUN f int [] 1":                        "FUN(NUM)",
		"FUN REC f int [] (f)":                  "FUNREC(APP(IDV))",
		"FUN f int [] [RETURN 1]":               "FUNP(BLOCK(RET(NUM)))",
		"FUN REC f int [] [RETURN 1]":           "FUNRECP(BLOCK(RET(NUM)))",
		"PROC p [v:(vec int)][SET (nth v 0) 1]": "PROC(BLOCK(STATS(SET(LNTH(IDV NUM) NUM) END)))",
		"PROC REC p [var x:int][CALL p(adr x)]": "PROCREC(BLOCK(STATS(CALL(REF(LVAR)) END)))",
		"[b:bool] (if (or b b) 1 2)":            "ABS(IF(OR(IDV IDV) NUM NUM))",
		"(nth (vset (alloc 1) 0 1) 0)":          "NTH(VSET(ALLOC(NUM) NUM NUM) NUM)",
		"(len (alloc 1))":                       "LEN(ALLOC(NUM))",
	} {
		root, err := typingOf(t, "aps", text)
		if err != nil || rulesOf(root) != want {
			t.Errorf("%s: got %s (%v), want %s", text, rulesOf(root), err, want)
		}
	}
}

func TestTheTypeOfAStatementSaysWhetherItReturns(t *testing.T) {
	for statement, want := range map[string]string{
		"ECHO 1":                        " : void",
		"WHILE true []":                 " : void",
		"WHILE true [RETURN 1]":         " : int + void",
		"IF true [RETURN 1] []":         " : int + void",
		"IF true [RETURN 1] [RETURN 2]": " : int",
	} {
		fun, _ := typingOf(t, "aps", "FUN f int [] ["+statement+"]")
		block := fun.Premises[0]
		sequence := block.Premises[0]
		if got := sequence.Premises[0].Conclusion.After; got != want {
			t.Errorf("%s: got %q, want %q", statement, got, want)
		}
	}
}

func TestEachConstructOfBOPLConcludesByItsTypingRule(t *testing.T) {
	for text, want := range map[string]string{
		"begin end":                             "SKIP",
		"a := c; return -1":                     "SEQ(ASSIGN(ID ID) RETURN(ARITH(LITERAL)))",
		"c.mate(new Cat) || writeln n":          "PAR(CALL(SEND(ID NEW)) WRITELN(ID))",
		"while not c.tame do begin end":         "WHILE(LOGIC(FIELD(ID)) SKIP)",
		"writeln a = c and n < 1":               "WRITELN(LOGIC(EQUAL(ID ID) LESS(ID LITERAL)))",
		"writeln a instanceof Cat":              "WRITELN(INSTANCEOF(ID))",
		"if true then begin end else begin end": "IF(LITERAL SKIP SKIP)",
	} {
		root, err := typingOf(t, "bopl", animals+"let Int n; Animal a; Cat c; in "+text)
		got := rulesOf(root.Premises[len(root.Premises)-1])
		if err != nil || got != want {
			t.Errorf("%s: got %s (%v), want %s", text, got, err, want)
		}
	}
}

func TestAClassHasItsMethodsForPremises(t *testing.T) {
	root, err := typingOf(t, "bopl", animals+`class Lion extends Cat is methods
		Int roar() begin super.mate(self); return legs end
		Lion mate(Object other) begin return self end
	end`)
	want := "CLASS(METHOD(SEQ(CALL(SEND(SELF)) RETURN(ID))) METHOD(RETURN(SELF)))"
	if got := rulesOf(root.Premises[2]); err != nil || got != want {
		t.Errorf("got %s (%v), want %s", got, err, want)
	}
}

func TestEachConstructOfArithConcludesByItsTypingRule(t *testing.T) {
	for text, want := range map[string]string{
		"1":                   "INT",
		"1.0":                 "REAL",
		"-1.5":                "NEG",
		"1 + 0.5":             "OP",
		"x <- 0.5":            "BIND",
		"0.5 , 1":             "SEQ",
		"x <- 0.5\nx <- 1\nx": "LINES",
	} {
		root, err := typingOf(t, "arith", text)
		if err != nil || root.Rule != want {
			t.Errorf("%q: got %s (%v), want %s", text, root.Rule, err, want)
		}
	}
}
