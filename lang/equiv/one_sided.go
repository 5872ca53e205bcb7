package equiv

// A test cannot tell an endless run from a long one. It can show the state where only one side has ended.

// noteOneSided keeps the state that is likeliest to show a side that never ends.
func (t *tester) noteOneSided(tried *trial) {
	if t.oneSided != nil && !t.isUndecided(t.oneSided) { // it has since been tried with more of a budget
		t.oneSided = nil
	}
	isLightest := t.oneSided == nil || isLighter(tried.state, t.oneSided.state)
	if tried.hasResultOnOneSideOnly() && isLightest && t.isUndecided(tried) {
		t.oneSided = tried
	}
}

// retryOneSided gives that state a whole budget, since it may have been tried when little was left.
func (t *tester) retryOneSided() {
	if t.oneSided != nil && t.difference == nil && t.err == nil {
		t.budget.reserve = initialReserve
		t.try(t.oneSided.state, simplest)
	}
}

func (t *tester) isUndecided(tried *trial) bool {
	return t.counted[t.space.identify(tried.state)] == undecided
}
