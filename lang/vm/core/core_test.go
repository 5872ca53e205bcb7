package core_test

import (
	"testing"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

func TestASilencedNodeKeepsThePlaceOfItsErrors(t *testing.T) {
	span := source.New("f", "x").Line(1)
	name := &core.Name{Judgement: core.Judgement{Subject: rule.Subject{Span: span}, Relation: "EXPR"}}
	if name.IsSilent() {
		t.Fatal("a node with a relation is silent")
	}
	if got := *core.Silence(name).About(); got != core.Silent(span) || !got.IsSilent() {
		t.Errorf("got %#v", got)
	}
}

func TestByResultLooksOnlyAtTheResult(t *testing.T) {
	yes := &rule.Rule{Name: "YES"}
	no := &rule.Rule{Name: "NO"}
	choose := core.ByResult(yes, no)
	if got := choose(core.Values{First: machine.Bool(false), Result: machine.Bool(true)}); got != yes {
		t.Errorf("true gives %s", got.Name)
	}
	if got := choose(core.Values{First: machine.Bool(true), Result: machine.Bool(false)}); got != no {
		t.Errorf("false gives %s", got.Name)
	}
}
