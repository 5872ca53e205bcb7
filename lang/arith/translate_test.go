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

func TestAnOperationHasARuleForAnyOperands(t *testing.T) {
	types := []numberType{intType, realType}
	for _, op := range operations {
		for _, left := range types {
			for _, right := range types {
				by := op.ruleFor(left, right)
				if system().Named(string(by.Relation)).Cases(by.Name) == nil {
					t.Errorf("arith.rules has no %s", by.Name)
				}
			}
		}
	}
}

func TestAnUnboundNameIsLeftToTheRun(t *testing.T) {
	coretest.Check(t, Language, front.Request{NoCheck: true}, map[string]string{"x": "Stuck[ID]"})
}
