package sampler

import (
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/rules"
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
	if count := len(New("aps2").possible(mistakes)); count > 100+triedAnyway {
		t.Errorf("there are %d", count)
	}
}

func TestASystemLeavesOutWhatItHasNoRulesFor(t *testing.T) {
	var names []string
	for _, construct := range beyond(lang.Options{Rules: rules.Builtin("aps2")}) {
		names = append(names, construct.Name)
	}
	want := "a var parameter, vset, (adr (nth …)), FUN with a block, FUN REC with a block"
	if got := strings.Join(names, ", "); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}
