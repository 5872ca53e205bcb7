package sampler

import (
	"slices"
	"testing"

	"apsrepl/lang/generate"
)

func TestSomeMethodProposesEachOfThese(t *testing.T) {
	for text, want := range map[string]string{
		"CONST x int 1; ECHO x; ECHO 2":                           "ECHO 2",
		"IF true [ECHO 1] [ECHO 2]; ECHO 3":                       "ECHO 2; ECHO 3",
		"CONST x int 7; FUN f int [x:int] x; ECHO (f x)":          "FUN f int [x:int] x; ECHO (f 7)",
		"FUN f int [x:int, y:int] y; ECHO (f 1 2)":                "FUN f int [y:int] y; ECHO (f 2)",
		"VAR x int; PROC p [var y:int] [SET y 1]; CALL p (adr x)": "VAR x int; SET x 1",
		"VAR x int; SET x 5; ECHO x":                              "CONST x int 5; ECHO x",
		"ECHO ([x:int] (add x x) 4)":                              "ECHO (add 4 4)",
	} {
		tree := generate.Parse(text)
		var proposed []string
		for _, m := range shrinkingMethods() {
			for edit := range newProgram(tree).edits(m) {
				proposed = append(proposed, edit.Commands(tree))
			}
		}
		if !slices.Contains(proposed, want) {
			t.Errorf("%s never becomes %s", text, want)
		}
	}
}
