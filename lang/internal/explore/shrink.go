package explore

import (
	"context"
	"slices"
)

// costOfRound makes shrinking end even when the sides are too short to spend any state.
const costOfRound = 100

// shrink moves each value toward 0 for as long as the sides still differ.
func (t *tester) shrink(ctx context.Context, values []int64) []int64 {
	values = slices.Clone(values)
	t.spent = 0
	for t.spent < budgetOfAll {
		before := slices.Clone(values)
		for i := range values {
			values[i] = t.simplest(ctx, values, i)
		}
		if slices.Equal(values, before) {
			break
		}
		t.spent += costOfRound
	}
	return values
}

// simplest is the simplest value of variable i with which the sides still differ.
func (t *tester) simplest(ctx context.Context, values []int64, i int) int64 {
	changed := slices.Clone(values)
	for _, simpler := range nearerZero(values[i]) {
		changed[i] = simpler
		tried, err := t.try(ctx, changed)
		if err == nil && tried.verdict() == different {
			return simpler
		}
	}
	return values[i]
}

// nearerZero lists simpler integers than n, simplest first.
func nearerZero(n int64) []int64 {
	var list []int64
	for gap := n; gap != 0; gap /= 2 {
		list = append(list, n-gap)
	}
	if n < 0 {
		list = append(list, -n)
	}
	return list
}
