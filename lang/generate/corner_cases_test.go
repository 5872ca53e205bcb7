package generate

import (
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

func TestEveryCornerCaseRunsAndAHundredProgramsHaveThemAll(t *testing.T) {
	if len(cornerCases()) > 300 {
		t.Errorf("there are %d corner cases, but a program takes only three", len(cornerCases()))
	}
	for _, cornerCase := range cornerCases() {
		c := lang.NewContext(lang.Named("aps"), lang.Options{Level: "aps3", Strict: true})
		err := c.Run(t.Context(), source.New("corner case", "["+cornerCase+"]"))
		if err != nil {
			t.Errorf("%s\n%v", cornerCase, err)
		}
	}
}

func TestAHundredProgramsHaveEveryMistakeOfAPS2(t *testing.T) {
	const triedAnyway = 4
	g := apsGenerator{Recipe: &Recipe{Without: Beyond(lang.Options{Level: "aps2"})}}
	if count := len(g.possible(mistakes)); count > 100+triedAnyway {
		t.Errorf("there are %d", count)
	}
}
