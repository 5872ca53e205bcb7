package front

import (
	"testing"

	"apsrepl/lang/source"
)

func TestOnlyTheFirstErrorIsKept(t *testing.T) {
	c := NewChecker(Request{}, nil)
	if c.IgnoresErrors() {
		t.Error("the first error would be ignored")
	}
	c.Fail(TypeError{Rule: Rule("LEAF").Needs("a leaf"), Message: "first", Hint: "mend it"})
	if !c.IgnoresErrors() {
		t.Error("a second error would be kept")
	}
	c.Fail(TypeError{Message: "second"})
	err := c.FirstError()
	if err.Kind != source.TypeError || err.Message != "first" || err.Rule != "LEAF: a leaf" || err.Hint != "mend it" {
		t.Errorf("the error is %+v", *err)
	}
}

func TestAnUncheckedTextHasNoError(t *testing.T) {
	c := NewChecker(Request{NoCheck: true}, nil)
	c.Fail(TypeError{Message: "ignored"})
	if err := c.FirstError(); err != nil {
		t.Errorf("the error is %q", err.Message)
	}
}
