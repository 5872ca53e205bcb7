package generate

import (
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

func TestEveryTrapRunsAndAHundredProgramsHaveThemAll(t *testing.T) {
	if len(traps()) > 300 {
		t.Errorf("there are %d traps, but a program takes only three", len(traps()))
	}
	for _, trap := range traps() {
		c := lang.NewContext(lang.Named("aps"), lang.Options{Level: "aps3", Strict: true})
		err := c.Run(t.Context(), source.New("trap", "["+trap+"]"))
		if err != nil {
			t.Errorf("%s\n%v", trap, err)
		}
	}
}

func TestAHundredProgramsHaveEveryMistakeOfAPS2(t *testing.T) {
	const triedAnyway = 4
	g := apsGenerator{Recipe: &Recipe{Without: Beyond("aps2", "")}}
	if count := len(g.possible(mistakes)); count > 100+triedAnyway {
		t.Errorf("there are %d", count)
	}
}
