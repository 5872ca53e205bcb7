package repl

import (
	"regexp"
	"strings"
	"testing"

	"apsrepl/lang"
)

// Each entry has an answer that is cut. The command that it names must show the end of the value, with no cut.
func TestACutNamesACommandThatShowsTheRest(t *testing.T) {
	huge := strings.Repeat("1", 500) + "777" + strings.Repeat("1", 600)
	longCode := "[n:int] (add n (add n (add n (add n (add n (add n (add n (add n 777))))))))"
	namedCommand := regexp.MustCompile(`(:(?:print|mem|out) .*?)\)(?:  |\n)`)
	for _, typed := range []string{
		"CONST k int " + huge,
		"CONST k int " + huge + "\n:mem k\n(add k 0)",
		"VAR x int\nSET x " + huge,
		"FUN f int " + longCode,
		"VAR f (int -> int)\nSET f " + longCode,
		"(vset (alloc 50) 49 777)",
		"CONST v (vec int) (vset (alloc 2) 0 " + huge + ")",
		"CONST m (vec (vec int)) (vset (alloc 1) 0 (vset (alloc 50) 49 777))",
		"CONST a 1; CONST b 2; CONST c 3; CONST d 4; CONST e 777; CONST f [n:int] (add a (add b (add c (add d e))))",
		":debug CONST v (vec int) (vset (alloc 50) 49 777); ECHO 1\n:step",
		":debug ECHO " + huge + "; ECHO 1\n:step",
		":lang bopl\nclass P is vars Int n; end\nlet P p; in begin p := new P; p.n := " + huge + " end",
	} {
		withTypist(Config{}, func(user *typist) {
			answer := user.answerTo(typed)
			named := namedCommand.FindAllStringSubmatch(answer, -1)
			if named == nil {
				t.Fatalf("%.80s names no command in\n%s", typed, answer)
			}
			command := named[len(named)-1][1]
			rest := user.answerTo(command)
			if !strings.Contains(rest, "777") || strings.Contains(rest, "…") {
				t.Errorf("%.80s names %s, which gives\n%s", typed, command, rest)
			}
		})
	}
}

func TestPrintEndsOnAVectorThatHoldsItself(t *testing.T) {
	withTypist(Config{Options: lang.Options{NoCheck: true}}, func(user *typist) {
		user.answerTo("CONST v (vec int) (alloc 2); SET (nth v 0) v")
		if got := user.answerTo(":print v"); !strings.Contains(got, "[@0..@1, any]") {
			t.Error(got)
		}
	})
}
