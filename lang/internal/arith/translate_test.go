package arith

import (
	"strings"
	"testing"

	"apsrepl/lang/internal/core/coretest"
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/source"
)

// checkCore translates each entry, and looks in its core for the part that goes with it.
func checkCore(t *testing.T, req front.Request, parts map[string]string) {
	t.Helper()
	req.Form = front.Entry
	for text, part := range parts {
		req.File = source.New("test", text)
		meaning, err := toCore(req)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		if got := coretest.Describe(meaning.Program); !strings.Contains(got, part) {
			t.Errorf("%s\n  gives %s\nwithout %s", text, got, part)
		}
	}
}

func TestEachConstructHasItsNodeAndItsRule(t *testing.T) {
	checkCore(t, front.Request{}, map[string]string{
		"1 + 2.5":   "Operation[?](Constant[INT] Constant[REAL])",
		"-1":        "Operation[NEG](~Constant Constant[INT])",
		"x <- 1, x": "Last[SEQ](Bind[BIND](Constant[INT]) Name[ID])",
		"1\n2":      "Sequence[LINES](~Print(Constant[INT]) ~Print(Constant[INT]))",
	})
}

func TestAnUnboundNameIsLeftToTheRun(t *testing.T) {
	checkCore(t, front.Request{NoCheck: true}, map[string]string{"x": "Stuck[ID]"})
}
