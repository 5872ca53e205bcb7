package lang_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang"
)

func eachNode(n *lang.Node, visit func(*lang.Node)) {
	visit(n)
	for _, premise := range n.Premises {
		eachNode(premise, visit)
	}
}

// The programs of testdata/rules print what their comments say, and between
// them use every rule that :rules shows, and no other.
func TestEveryRuleHasAProgram(t *testing.T) {
	prints := regexp.MustCompile(`(?m) # prints (.*)$`)
	for _, l := range lang.Languages() {
		used := map[bool]map[string]bool{true: {}, false: {}}
		paths, _ := filepath.Glob("../testdata/rules/*." + l.Name())
		for _, path := range paths {
			file, _ := lang.OpenFile(path)
			var want, traced []string
			for _, match := range prints.FindAllStringSubmatch(file.Text(), -1) {
				want = append(want, match[1])
			}
			c := lang.NewContext(l, collect(&traced, lang.Options{}))
			typing, _ := c.State().Typing(program(file.Text()), 0)
			evaluation, _ := c.State().Derive(t.Context(), program(file.Text()), 0)
			err := enter(c, program(file.Text()))
			for _, got := range [][]string{runPlain(l, file.Text(), lang.Options{}), withError(traced, err)} {
				if strings.Join(got, " ") != strings.Join(want, " ") {
					t.Fatalf("%s prints %q, want %q", path, got, want)
				}
			}
			eachNode(typing.Root, func(n *lang.Node) { used[true][n.Rule] = true })
			eachNode(evaluation.Root, func(n *lang.Node) { used[false][n.Rule] = true })
		}
		for _, rule := range l.Rules() {
			if !used[rule.Typing][rule.Name] {
				t.Errorf("%s: no program uses %s (typing: %t)", l.Name(), rule.Name, rule.Typing)
			}
		}
		for typing, names := range used {
			for name := range names {
				if !slices.ContainsFunc(l.Rules(), func(r lang.Rule) bool { return r.Name == name && r.Typing == typing }) {
					t.Errorf("%s: :rules lacks %q (typing: %t)", l.Name(), name, typing)
				}
			}
		}
	}
}

func shape(n *lang.Node) string {
	var premises []string
	for _, premise := range n.Premises {
		premises = append(premises, shape(premise))
	}
	if premises == nil {
		return n.Rule
	}
	return n.Rule + "(" + strings.Join(premises, " ") + ")"
}

func TestPremisesComeInTheCoursesOrder(t *testing.T) {
	c := lang.NewContext(aps, lang.Options{})
	enter(c, entry(`VAR x int; SET x 0; CONST v (vec int) (alloc 1); CONST plus add; FUN f int [n:int] n; FUN REC g int [n:int] n;
		PROC p [var r:int] []; PROC REC q [] []; FUN h int [] [WHILE true [RETURN 1]; RETURN 2]; FUN REC k int [] [RETURN 1]`))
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
		if tree, err := c.State().Derive(t.Context(), entry(text), 0); err != nil || shape(tree.Root) != want {
			t.Errorf("%s: got %s (%v), want %s", text, shape(tree.Root), err, want)
		}
	}
}

func TestALongDerivationFolds(t *testing.T) {
	src := program("[VAR i int; SET i 0; WHILE (lt i 20000) [SET i (add i 1)]; ECHO i]")
	tree, err := lang.NewContext(aps, lang.Options{}).State().Derive(t.Context(), src, 0)
	nodes, folded := 0, 0
	eachNode(tree.Root, func(n *lang.Node) {
		if nodes++; n.Folded {
			folded++
		}
		if n.Open {
			t.Fatalf("%s is left open", n.Conclusion)
		}
	})
	if err != nil || nodes != 100_000 || folded == 0 {
		t.Errorf("%d nodes, %d folded, error %v", nodes, folded, err)
	}
}
