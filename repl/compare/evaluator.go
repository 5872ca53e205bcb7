package compare

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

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

// A valueReader is one way to find ω in what an evaluator prints.
//
// It is made from the line on which a known value stood. It reads the lines that have no other words
// than that one has, so it passes over a banner, the time taken, or a copy of the program.
type valueReader struct {
	onStderr      bool
	label, ending string // what stood before and after the value, on its line
	frame         frame
	closing       string // how the line after the values starts, if no later line is to be read
	skipsFirst    int    // numbers of the banner, on lines that look like values
	skipsLast     int
	isNewestFirst bool
	isGlued       bool // nothing stands between two values
}

// A frame says what becomes of a line's label and ending, which may have numbers of their own.
type frame int

const (
	cutIfPresent frame = iota
	cutAndRequired
	notCut
	cutAtMarks // only the last word of the label and the first of the ending stay the same, as in AST = 42 | memory: 1 2
)

// mostValues is more than any sample prints. A loop that never ends prints millions, which would be slow to read.
const mostValues = 11_000

var (
	integers = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`-?[0-9]+`) })
	digits   = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[0-9]+`) })
)

// possibleReaders lists those that would read one value from an outcome, the likeliest first.
func possibleReaders(result outcome, value string) []valueReader {
	var readers []valueReader
	for _, onStderr := range []bool{false, true} {
		for _, reader := range readersOfLines(valueReader{onStderr: onStderr}, result, value) {
			readers = append(readers, reader.inEachOrder()...)
		}
	}
	return readers
}

func readersOfLines(reader valueReader, result outcome, value string) []valueReader {
	const mostLines = 6
	var readers []valueReader
	lines := reader.linesOf(result)
	count := 0
	for i, line := range slices.Backward(lines) {
		at := strings.LastIndex(line, value)
		if at < 0 || count == mostLines {
			continue
		}
		count++
		reader.label = line[:at]
		reader.ending = line[at+len(value):]
		for _, closing := range possibleClosings(lines[i+1:]) {
			for _, f := range []frame{cutIfPresent, cutAndRequired, notCut, cutAtMarks} {
				reader.closing = closing
				reader.frame = f
				readers = append(readers, reader.fittedTo(result, value)...)
			}
		}
	}
	return readers
}

// possibleClosings is none, and the first word of the next line, which may be the title of a dump of the memory.
func possibleClosings(nextLines []string) []string {
	if len(nextLines) == 0 || len(wordsOf(nextLines[0])) == 0 {
		return []string{""}
	}
	return []string{"", strings.Fields(nextLines[0])[0]}
}

// fittedTo gives r, made to skip the other numbers that it reads. If it does not read the value, it gives nothing.
func (r valueReader) fittedTo(result outcome, value string) []valueReader {
	numbers := r.read(result)
	rank := slices.Index(numbers, value)
	if rank < 0 {
		return nil
	}
	r.skipsFirst = rank
	r.skipsLast = len(numbers) - rank - 1
	return []valueReader{r}
}

func (r valueReader) inEachOrder() []valueReader {
	var readers []valueReader
	for _, isGlued := range []bool{false, true} {
		for _, isNewestFirst := range []bool{false, true} {
			r.isGlued = isGlued
			r.isNewestFirst = isNewestFirst
			readers = append(readers, r)
		}
	}
	return readers
}

func (r valueReader) linesOf(result outcome) []string {
	if r.onStderr {
		return trimmedLines(result.stderr)
	}
	return trimmedLines(result.stdout)
}

// trimmedLines leaves out those that are blank.
func trimmedLines(text string) []string {
	var lines []string
	for line := range strings.Lines(text) {
		if trimmed := strings.TrimSpace(line); trimmed != "" {
			lines = append(lines, trimmed)
		}
	}
	return lines
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && r != '_' })
}

// read gives the values, in the order in which they are printed.
func (r valueReader) read(result outcome) []string {
	values := slices.Concat(r.readByLine(result)...)
	if len(values) < r.skipsFirst+r.skipsLast {
		return nil
	}
	return values[r.skipsFirst : len(values)-r.skipsLast]
}

func (r valueReader) readByLine(result outcome) [][]string {
	label := regexp.MustCompile("^" + withAnyNumbers(r.label))
	ending := regexp.MustCompile(withAnyNumbers(r.ending) + "$")
	usualWords := wordsOf(r.label + " " + r.ending)
	isUnusual := func(word string) bool { return !slices.Contains(usualWords, word) }

	var lines [][]string
	for _, line := range r.linesOf(result) {
		isClosed := r.closing != "" && len(lines) > 0 && strings.HasPrefix(line, r.closing)
		if isClosed || len(lines) == mostValues {
			break
		}
		if r.frame == cutAtMarks {
			line = r.betweenMarks(line)
		}
		lacksFrame := r.frame == cutAndRequired && (!label.MatchString(line) || !ending.MatchString(line))
		if lacksFrame || slices.ContainsFunc(wordsOf(line), isUnusual) {
			continue
		}
		if r.frame == cutIfPresent || r.frame == cutAndRequired {
			line = ending.ReplaceAllString(label.ReplaceAllString(line, ""), "")
		}
		if values := integers().FindAllString(line, mostValues); values != nil {
			lines = append(lines, values)
		}
	}
	return lines
}

// betweenMarks is empty for a line that lacks the label's mark.
func (r valueReader) betweenMarks(line string) string {
	if ending := strings.Fields(r.ending); len(ending) > 0 {
		line, _, _ = strings.Cut(line, ending[0])
	}
	label := strings.Fields(r.label)
	if len(label) == 0 {
		return line
	}
	mark := label[len(label)-1]
	at := strings.LastIndex(line, mark)
	if at < 0 {
		return ""
	}
	return line[at+len(mark):]
}

// withAnyNumbers is the pattern of a text in which the numbers may change, as a count or a time does.
func withAnyNumbers(text string) string {
	text = regexp.QuoteMeta(strings.ToValidUTF8(text, "\uFFFD"))
	return digits().ReplaceAllLiteralString(text, `[0-9]+`)
}

// ordered turns values that are oldest first into the order in which they are printed, and back.
func (r valueReader) ordered(values []string) []string {
	values = slices.Clone(values)
	if r.isNewestFirst {
		slices.Reverse(values)
	}
	return values
}

// layoutOf says how the several values of an outcome are printed.
func (r valueReader) layoutOf(result outcome) string {
	order := "oldest first"
	if r.isNewestFirst {
		order = "newest first"
	}
	hasSeveral := func(values []string) bool { return len(values) > 1 }
	switch {
	case r.isGlued:
		return "its values with nothing between them, " + order
	case slices.ContainsFunc(r.readByLine(result), hasSeveral):
		return "all its values on one line, " + order
	default:
		return "one value on a line, " + order
	}
}
