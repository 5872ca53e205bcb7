package compare

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/generate/sampler"
)

// An evaluator is the role of the command of --run.
type evaluator struct{ reader valueReader }

func (*evaluator) name() string { return "evaluator" }

// The known programs of an evaluator.
var (
	printingPrograms  = []string{"ECHO 4217", "ECHO 58"}
	computingPrograms = []string{"ECHO (add 4000 305)", "ECHO (if true 36 812)", "CONST x int 730; ECHO x"}
	withMemory        = []string{"VAR x int; SET x 61; ECHO 905"} // which some evaluators print too
	severalValues     = []string{"ECHO 17; ECHO 42; ECHO 9"}
)

func (*evaluator) knownPrograms() []string {
	return slices.Concat(printingPrograms, computingPrograms, withMemory, severalValues)
}

// learn takes the reader that gets most of the known programs right. A fault may spoil some of them.
func (e *evaluator) learn(known []trial) (unexplained *trial) {
	printing := known[:len(printingPrograms)]
	computing := known[len(printing) : len(printing)+len(computingPrograms)]
	bestScore := 0
	for _, reader := range possibleReaders(known[0].outcome, known[0].sample.Output[0]) {
		candidate := &evaluator{reader: reader}
		score := countAgreeing(candidate, known)
		if score > bestScore && countAgreeing(candidate, printing) == len(printing) {
			bestScore = score
			e.reader = reader
		}
	}
	switch {
	case bestScore == 0:
		return &known[0]
	case countAgreeing(e, computing) == 0: // it may only be repeating the program
		return &computing[0]
	default:
		return nil
	}
}

func (e *evaluator) describeWays(known []trial) string {
	several := known[len(known)-1]
	text := "It prints its value"
	if e.agrees(several) {
		text = "It prints " + e.reader.layoutOf(several.outcome)
	}
	label := strings.TrimSpace(e.reader.label)
	if e.reader.frame == cutAtMarks {
		label = label[strings.LastIndex(label, " ")+1:]
	}
	if label != "" {
		text += fmt.Sprintf(", after %q", label)
	}
	if e.reader.onStderr {
		text += ", on its standard error"
	}
	return text + "."
}

func (e *evaluator) agrees(t trial) bool {
	values := e.reader.read(t.outcome)
	if e.reader.isGlued {
		return strings.Join(values, "") == strings.Join(e.reader.ordered(t.sample.Output), "")
	}
	return slices.Equal(e.reader.ordered(values), t.sample.Output)
}

// isRefusal is true if it gives no answer, or gives the right values among others that we cannot tell from them.
func (e *evaluator) isRefusal(t trial, usual outcome) bool {
	values := e.reader.read(t.outcome)
	isMissing := func(value string) bool { return !slices.Contains(values, value) }
	isUnreadable := len(values) > len(t.sample.Output) && !slices.ContainsFunc(t.sample.Output, isMissing)
	return len(values) == 0 || isUnreadable || complains(t.outcome, usual)
}

func (*evaluator) generated(sampler sampler.Sampler, seed uint64, number int) sampler.Sample {
	return sampler.WellTyped(seed, number)
}

func (*evaluator) objection(sample sampler.Sample) error { return sample.Flaw }

func (*evaluator) rulesOf(sample sampler.Sample) []string { return sample.EvaluationRules() }

func (*evaluator) rulesOfLevel(sampler sampler.Sampler) []string { return sampler.EvaluationRules() }

func (*evaluator) expected(sample sampler.Sample) string { return listOfValues(sample.Output) }

// answer is unclear if it has more or fewer values than are due, since we may have misread them.
func (e *evaluator) answer(t trial) (text string, isClear bool) {
	values := e.reader.ordered(e.reader.read(t.outcome))
	return listOfValues(values), len(values) == len(t.sample.Output)
}

func listOfValues(values []string) string {
	const most = 40
	switch {
	case len(values) == 0:
		return "no value"
	case len(values) > most:
		return strings.Join(values[:most], " ") + " …"
	default:
		return strings.Join(values, " ")
	}
}
