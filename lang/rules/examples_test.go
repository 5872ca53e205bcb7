package rules

import (
	"regexp"
	"strings"
	"testing"
)

func TestEachExampleRunsItsProgram(t *testing.T) {
	prints := regexp.MustCompile(`# prints (.*)`)
	for _, name := range Examples {
		program := readFile(t, "testdata/examples/"+name+".aps")
		var want []string
		for _, match := range prints.FindAllStringSubmatch(program, -1) {
			want = append(want, match[1])
		}
		expect(t, Builtin(name), program, strings.Join(want, " "))
	}
}

func TestTheExamplesRefuseWhatWouldBeStuck(t *testing.T) {
	for _, c := range []struct{ name, program string }{
		{"for", "[FOR i FROM 1 TO 2 [SET i 0]]"},
		{"lists", "[CONST l (list int) (cons 1 (cons true nil)); ECHO 0]"},
		{"sums", "[ECHO (case (inl true) of (inl n) -> n | (inr b) -> 0)]"},
		{"assign", "[VAR a int; VAR b int; SET a, b := 1]"},
		{"assign", "[VAR a int; CONST b int 0; SET a, b := 1, 2]"},
		{"break", "[BREAK]"},
		{"break", "[WHILE false [ECHO 1]; CONTINUE]"},
		{"break", "[WHILE true [PROC p [x:int] [BREAK]; CALL p 1]]"},
		{"break", "[WHILE true [FUN f int [x:int] [CONTINUE; RETURN 1]; ECHO (f 1)]]"},
	} {
		expect(t, Builtin(c.name), c.program, "type error")
	}
}

func TestExamplesAddUp(t *testing.T) {
	const program = `[VAR l (list int); VAR n int; SET l, n := nil, 0; FOR i FROM 1 TO 3 [SET l, n := (cons i l), (add n i)];
		ECHO (case (inl l) of (inl l) -> (match l with nil -> 0 | (cons h r) -> h) | (inr x) -> x); ECHO n]`
	expect(t, mustRead(t, "extends lists sums\nextends for assign"), program, "3 6")
}
