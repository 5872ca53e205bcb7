package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"apsrepl/lang/generate/sampler"
)

// A checker is the role of the command of --check. Its verdict is whether what it prints has one sign.
type checker struct {
	sign         sign
	meansRefusal bool // the sign is that of an ill-typed program
}

// A sign is something that can be seen in an outcome.
type sign struct {
	kind signKind
	text string
}

// A signKind is a sort of sign. The first are the surest.
type signKind int

const (
	wholeLine signKind = iota
	oneWord
	silence
	exitStatus
)

func signsOf(result outcome) []sign {
	var signs []sign
	lines := slices.Concat(bothEndsOf(result.stdout), bothEndsOf(result.stderr))
	for _, line := range slices.Backward(lines) { // a verdict mostly comes last
		signs = append(signs, sign{kind: wholeLine, text: line})
		for _, word := range wordsOf(line) {
			signs = append(signs, sign{kind: oneWord, text: word})
		}
	}
	if len(lines) == 0 {
		signs = append(signs, sign{kind: silence})
	}
	return append(signs, sign{kind: exitStatus, text: strconv.Itoa(result.status)})
}

// bothEndsOf gives the lines of an output, without the middle of a long one, which is a trace and no verdict.
func bothEndsOf(output string) []string {
	const atEachEnd = 20
	lines := trimmedLines(output)
	if len(lines) <= 2*atEachEnd {
		return lines
	}
	return slices.Concat(lines[:atEachEnd], lines[len(lines)-atEachEnd:])
}

func (*checker) name() string { return "type checker" }

// The known programs of a checker. Each ill-typed one breaks another rule.
var (
	wellTypedPrograms = []string{"ECHO 1", "ECHO (add 1 2)", "ECHO (if true 1 2)", "CONST x int 1; ECHO x"}
	illTypedPrograms  = []string{
		"ECHO true", "ECHO x", "ECHO (add 1 true)", "ECHO (if 1 2 3)", "CONST x int true; ECHO 1", "ECHO (1 2)",
	}
)

func (*checker) knownPrograms() []string { return slices.Concat(wellTypedPrograms, illTypedPrograms) }

// learn takes the sign that best tells the known programs apart. A fault may spoil a few of them.
func (c *checker) learn(known []trial) (unexplained *trial) {
	const leastScore, leastAccepted = 7, 2
	wellTyped := known[:len(wellTypedPrograms)]
	illTyped := known[len(wellTypedPrograms):]
	bestScore := 0
	for _, candidate := range possibleCheckers(known) {
		score := countAgreeing(candidate, known)
		if score > bestScore && candidate.agrees(wellTyped[0]) && countAgreeing(candidate, wellTyped) >= leastAccepted {
			bestScore = score
			*c = *candidate
		}
	}
	if bestScore < leastScore {
		return &illTyped[0]
	}
	return nil
}

// possibleCheckers has the signs of success first: a checker that fails with an exception then says no.
func possibleCheckers(known []trial) []*checker {
	var checkers []*checker
	met := map[checker]bool{}
	for _, t := range known {
		for _, s := range signsOf(t.outcome) {
			candidate := checker{sign: s, meansRefusal: t.sample.TypeError != nil}
			if !met[candidate] {
				met[candidate] = true
				checkers = append(checkers, &candidate)
			}
		}
	}
	slices.SortStableFunc(checkers, func(a, b *checker) int {
		return cmp.Or(a.group()-b.group(), int(a.sign.kind-b.sign.kind))
	})
	return checkers
}

// group orders the signs: of success, then of refusal, then exit statuses, which mean little.
func (c *checker) group() int {
	switch {
	case c.sign.kind == exitStatus:
		return 2
	case c.meansRefusal:
		return 1
	default:
		return 0
	}
}

func (c *checker) describeWays([]trial) string {
	var seen string
	switch c.sign.kind {
	case wholeLine, oneWord:
		seen = fmt.Sprintf("It says %q", c.sign.text)
	case silence:
		seen = "It prints nothing"
	case exitStatus:
		seen = "It exits with status " + c.sign.text
	}
	if c.meansRefusal {
		return seen + " for a program that it refuses."
	}
	return seen + " for a program that it accepts."
}

func (c *checker) accepts(result outcome) bool {
	return slices.Contains(signsOf(result), c.sign) != c.meansRefusal
}

func (c *checker) agrees(t trial) bool { return c.accepts(t.outcome) == (t.sample.TypeError == nil) }

func (c *checker) isRefusal(t trial, _ outcome) bool { return !c.accepts(t.outcome) }

// generated makes every other program ill typed.
func (*checker) generated(sampler sampler.Sampler, seed uint64, number int) sampler.Sample {
	if number%2 == 1 {
		return sampler.IllTyped(seed, number/2)
	}
	return sampler.WellTyped(seed, number/2)
}

func (*checker) objection(sampler.Sample) error { return nil }

func (*checker) rulesOf(sample sampler.Sample) []string { return sample.TypingRules() }

func (*checker) rulesOfLevel(sampler sampler.Sampler) []string { return sampler.TypingRules() }

func (*checker) expected(sample sampler.Sample) string {
	mistake := sample.TypeError
	if mistake == nil {
		return "well typed"
	}
	text := "ill typed: " + mistake.Message
	if mistake.Rule != "" {
		text += " (rule " + mistake.Rule + ")"
	}
	return text
}

func (c *checker) answer(t trial) (text string, isClear bool) {
	if c.accepts(t.outcome) {
		return "well typed", true
	}
	return "refused", false
}
