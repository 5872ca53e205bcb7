package generate_test

import (
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/generate"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
)

func mustCheck(t *testing.T, language string, options lang.Options, text string) {
	t.Helper()
	err := lang.NewContext(lang.Named(language), options).Check(source.New("generated", text))
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
}

func TestAPSIsWellTypedWithNothingToRefuseItsSteps(t *testing.T) {
	for _, level := range lang.Named("aps").Levels() {
		without := generate.Beyond(lang.Options{Level: level})
		for number := range 60 {
			recipe := generate.Recipe{Without: without, Steps: 8, Depth: 2, Wild: number%2 == 0, Brief: number%5 == 0}
			text := generate.APSProgram(generate.APS(generate.Seeded(1, number), recipe))
			mustCheck(t, "aps", lang.Options{Level: level}, text)
		}
	}
}

func TestBOPLAndArithAreWellTyped(t *testing.T) {
	for number := range 40 {
		dice := generate.Seeded(1, number)
		mustCheck(t, "bopl", lang.Options{}, generate.BOPL(dice))
		mustCheck(t, "bopl", lang.Options{}, generate.BriefBOPL(dice))
		mustCheck(t, "arith", lang.Options{}, generate.Arith(dice, 2, 2))
	}
}

func TestASystemLeavesOutWhatItHasNoRulesFor(t *testing.T) {
	var names []string
	for _, construct := range generate.Beyond(lang.Options{Rules: rules.Builtin("aps2")}) {
		names = append(names, construct.Name)
	}
	want := "a var parameter, vset, (adr (nth …)), FUN with a block, FUN REC with a block"
	if got := strings.Join(names, ", "); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestLayoutHasACommandOnALine(t *testing.T) {
	const want = `[ CONST f (int -> int) [x:int] (if (and true false) -1 x);
  PROC REC p [var y:int, v:(vec int)]
    [ SET (nth v 0) (f y);
      WHILE (or false false) [ CALL p (adr (nth v 0)) v ] ];
  FUN g int [x:int] [ RETURN x ];
  ECHO (g 1) ]
`
	if got := generate.Layout(generate.Parse(want)); got != want {
		t.Errorf("got\n%s", got)
	}
}
