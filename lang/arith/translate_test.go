package arith

import (
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/vm/core/coretest"
)

func TestEachConstructHasItsNodeAndItsRule(t *testing.T) {
	coretest.Check(t, Language, front.Request{}, map[string]string{
		"1 + 2.5":   "Operation[?](Constant[INT] Constant[REAL])",
		"-1":        "Operation[NEG](~Constant Constant[INT])",
		"x <- 1, x": "Last[SEQ](Bind[BIND](Constant[INT]) Name[ID])",
		"1\n2":      "Sequence[LINES](~Print(Constant[INT]) ~Print(Constant[INT]))",
	})
}

func TestAnUnboundNameIsLeftToTheRun(t *testing.T) {
	coretest.Check(t, Language, front.Request{NoCheck: true}, map[string]string{"x": "Stuck[ID]"})
}
