package lang_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"apsrepl/lang"
)

// The notes' lemmas: every closed expression has a value, and only one.
func TestAClosedExpressionHasOneValue(t *testing.T) {
	const depth = 4
	rapid.Check(t, func(t *rapid.T) {
		text, want := closedExpression(t, depth)
		tree, err := contextAfter(t, arith).State().Derive(context.Background(), entry(text), anyDepth)
		if err != nil {
			t.Fatal(err)
		}
		for way, got := range map[string][]string{
			"its derivation": {tree.Root.Value},
			"arith":          runPlain(arith, text, lang.Options{}),
			"BOPL":           runPlain(bopl, "program begin writeln "+text+" end", lang.Options{}),
		} {
			if !slices.Equal(got, []string{want.String()}) {
				t.Fatalf("%s gives %v in %s, not %v", text, got, way, want)
			}
		}
	})
}

// closedExpression draws an expression of + - and *, with its value worked out apart.
func closedExpression(t *rapid.T, depth int) (string, *big.Int) {
	if depth == 0 || rapid.IntRange(0, 4).Draw(t, "leaf") == 0 {
		n := rapid.Int64Min(0).Draw(t, "n")
		return fmt.Sprint(n), big.NewInt(n)
	}
	left, x := closedExpression(t, depth-1)
	right, y := closedExpression(t, depth-1)
	operator := pick(t, "+", "-", "*")
	text := fmt.Sprintf("(%s %s %s)", left, operator, right)
	switch operator {
	case "+":
		return text, new(big.Int).Add(x, y)
	case "-":
		return text, new(big.Int).Sub(x, y)
	default:
		return text, new(big.Int).Mul(x, y)
	}
}
