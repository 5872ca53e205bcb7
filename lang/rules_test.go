package lang_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
)

func eachNode(node *derivation.Node, visit func(*derivation.Node)) {
	visit(node)
	for _, premise := range node.Premises {
		eachNode(premise, visit)
	}
}

var printsComment = regexp.MustCompile(`(?m) # prints (.*)$`)

func TestTheProgramsOfTheRulesPrintWhatTheirCommentsSay(t *testing.T) {
	for _, path := range testFiles(t, "rules/*") {
		l := lang.ForFile(path)
		text := openFile(t, path).Text()
		var want []string
		for _, match := range printsComment.FindAllStringSubmatch(text, -1) {
			want = append(want, match[1])
		}
		for code, got := range map[string][]string{
			"plain":  runPlain(l, text, lang.Options{}),
			"traced": runTraced(l, text, lang.Options{}),
		} {
			if strings.Join(got, " ") != strings.Join(want, " ") {
				t.Errorf("%s prints %q as %s code, want %q", path, got, code, want)
			}
		}
	}
}

// shape writes the rules of a tree, as in PRIM(NUM NUM).
func shape(node *derivation.Node) string {
	var premises []string
	for _, premise := range node.Premises {
		premises = append(premises, shape(premise))
	}
	if premises == nil {
		return node.Rule
	}
	return node.Rule + "(" + strings.Join(premises, " ") + ")"
}

func TestPremisesComeInTheCoursesOrder(t *testing.T) {
	c := contextAfter(t, aps, `VAR x int; SET x 0; CONST v (vec int) (alloc 1); CONST plus add;
		FUN f int [n:int] n; FUN REC g int [n:int] n;
		PROC p [var r:int] []; PROC REC q [] [];
		FUN h int [] [WHILE true [RETURN 1]; RETURN 2]; FUN REC k int [] [RETURN 1]`)
	for text, want := range map[string]string{
		"[CONST a 1; ECHO a]":         "PROG(BLOCK(DECS(CONST(NUM) STATS(ECHO(ID2) END))))",
		"SET (nth v 0) x":             "SET(ID1 LNTH(ID2 NUM))",
		"IF false [] []":              "IF0(FALSE BLOCK(END))",
		"WHILE (lt x 1) [SET x 1]":    "LOOP1(PRIM(ID1 NUM) BLOCK(STATS(SET(NUM LIDA) END)) LOOP0(PRIM(ID1 NUM)))",
		"CALL p (adr x)":              "CALL(REF(LIDA) BLOCK(END))",
		"CALL q":                      "CALLR(BLOCK(END))",
		"(plus 1 2)":                  "PRIM(ID2 NUM NUM)",
		"(f (g 1))":                   "APP(ID2 APPR(ID2 NUM ID2) ID2)",
		"(h)":                         "AFP(ID2 BLOCK(STATS1(LOOP1B(TRUE BLOCK(RET(NUM))))))",
		"(k)":                         "AFPR(ID2 BLOCK(RET(NUM)))",
		"(or (and false true) true)":  "OR0(AND0(FALSE) TRUE)",
		"(and (or true false) false)": "AND1(OR1(TRUE) FALSE)",
		"(len (vset (alloc 1) 0 x))":  "LEN(VSET(ALLOC(NUM) NUM ID1))",
	} {
		tree, err := c.State().Derive(t.Context(), entry(text), anyDepth)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := shape(tree.Root); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestALongDerivationFolds(t *testing.T) {
	src := program("[VAR i int; SET i 0; WHILE (lt i 20000) [SET i (add i 1)]; ECHO i]")
	tree, err := contextAfter(t, aps).State().Derive(t.Context(), src, anyDepth)
	if err != nil {
		t.Fatal(err)
	}
	var nodes, folded int
	eachNode(tree.Root, func(node *derivation.Node) {
		nodes++
		if node.Folded {
			folded++
		}
		if node.Open {
			t.Fatalf("%s is left open", node.Conclusion)
		}
	})
	if nodes != 100_000 || folded == 0 {
		t.Errorf("%d nodes, %d folded", nodes, folded)
	}
}

func TestANodeNamesItsRelationAndTheStatesThatItShows(t *testing.T) {
	tree, err := contextAfter(t, aps, "VAR x int").State().Derive(t.Context(), entry("SET x 1"), anyDepth)
	if err != nil {
		t.Fatal(err)
	}
	for node, want := range map[*derivation.Node]string{
		tree.Root:             "STAT {ρ₁ σ₁ ε} { σ₂ ε}",
		tree.Root.Premises[0]: "EXPR {ρ₁ σ₁ } {  }",
	} {
		if got := fmt.Sprint(node.Relation, " ", node.From, " ", node.To); got != want {
			t.Errorf("%s: got %s, want %s", node.Conclusion, got, want)
		}
	}
}
