package view

import (
	"testing"

	"apsrepl/lang/derivation"
)

func TestOnlyTheValuesOfATextChangeNotation(t *testing.T) {
	for text, want := range map[string]string{
		"f2(n1 = -3, b = true)":          "f2(n1 = #-3, b = #t)",
		"[1, 2, any]":                    "[#1, #2, any]",
		"P{x=6, next=P@12, trueish=nil}": "P{x=#6, next=P@12, trueish=nil}",
		"2.5":                            "2.5",
		"1/3":                            "1/3",
		"n = 123…":                       "n = 123…",
		"@2..@4 (3 cells)":               "@2..@4 (3 cells)",
		"the function [x:int, y:int] 1":  "the function [x:int, y:int] 1",
	} {
		if got := inNotation(derivation.Lecture).Values(text); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
