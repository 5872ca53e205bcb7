package sketch_test

import (
	"slices"
	"testing"

	"apsrepl/lang/aps"
	"apsrepl/lang/aps/sketch"
	"apsrepl/lang/source"
)

func read(t *testing.T, text string) *sketch.Node {
	t.Helper()
	program, err := aps.Sketch(source.New("test", text))
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func TestLayoutHasACommandOnALine(t *testing.T) {
	const want = `[ CONST f (int -> int) [x:int] (if (and true false) -1 x);
  PROC REC p [var y:int, v:(vec int)]
    [ SET (nth v 0) (f y);
      WHILE (or false false) [ CALL p (adr (nth v 0)) v ] ];
  FUN g int [x:int] [ RETURN x ];
  ECHO (g 1) ]
`
	if got := sketch.Layout(read(t, want)); got != want {
		t.Errorf("got\n%s", got)
	}
}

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
		var proposed []string
		for _, method := range sketch.Methods() {
			for smaller := range method.On(read(t, text)) {
				proposed = append(proposed, smaller.String())
			}
		}
		if !slices.Contains(proposed, read(t, want).String()) {
			t.Errorf("%s never becomes %s", text, want)
		}
	}
}
