package main

import (
	"io"
	"reflect"
	"testing"
)

func TestTheCommonFormsAreReadAsKongReadsThem(t *testing.T) {
	for _, args := range [][]string{
		{"run", "a.aps"}, {"run", "run"}, {"run", "~/a b,c.aps"}, {"check", "a.aps"}, {"check", "a,b.aps", "check", "é.bopl"},
	} {
		var quick, full commandLine
		if !quick.parseCommonForm(args) {
			t.Errorf("%q is left to kong", args)
		}
		if _, err := full.parseAnyForm(args, io.Discard, io.Discard); err != nil {
			t.Fatal(err)
		}
		full.Derive = deriveArgs{} // the defaults of other subcommands
		full.Compare = compareArgs{}
		full.Quiz = quizArgs{}
		if !reflect.DeepEqual(quick, full) {
			t.Errorf("%q:\n got %+v\nwant %+v", args, quick, full)
		}
	}
}
