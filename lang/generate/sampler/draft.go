package sampler

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/generate"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// WellTyped is one of a series of programs that have no Flaw. The first are the shortest, and a hundred have every corner case.
func (s Sampler) WellTyped(seed uint64, number int) Sample {
	const round = 100 // a test checks that three such rounds cover the corner cases
	const mostCommands = 24
	var corners []string
	for _, rank := range []int{number, number + round, number + 2*round} {
		corners = append(corners, cornerCases()[rank%len(cornerCases())])
	}
	dice := generate.Seeded(seed, number)
	for count := min(4+number, mostCommands); count > 0; count /= 2 { // each command is within the limits, but the whole may not be
		if sample, isAllowed := s.sampleOfCommands(s.drawCommands(dice, corners, count)); isAllowed && sample.Flaw == nil {
			return sample
		}
	}
	sample, _ := s.sampleOfCommands(plainestCommand)
	return sample
}

// plainestCommand needs no construct.
const plainestCommand = "ECHO 0"

// drawCommands takes some corner cases, then so many commands that go on with their names.
func (s Sampler) drawCommands(dice generate.Dice, corners []string, count int) string {
	d := &draft{Sampler: s, reference: lang.NewContext(lang.Named("aps"), referenceOptions())}
	for _, corner := range corners {
		d.add(corner)
	}
	before := s.generator().Read("[" + sequence(d.commands...) + "]")
	s.generator().Commands(dice, before, count, func(command string) bool {
		isAdded := d.add(command)
		if isAdded && (strings.Contains(command, "SET") || strings.Contains(command, "CALL")) {
			d.showNames(dice, 3)
		}
		return isAdded
	})
	d.showNames(dice, 1)
	return sequence(append(d.commands, plainestCommand)...)
}

// A draft is a program in the making. Each command is run as an entry is at the prompt: one that has a flaw leaves no trace.
type draft struct {
	Sampler
	reference *lang.Context
	commands  []string
}

func (d *draft) add(commands string) (isAdded bool) {
	if d.parseAllowed(d.withAllowedEchoes(sequence(commands, plainestCommand))) == nil {
		return false
	}
	run, err := d.reference.Start(lang.Source{File: source.New(sampleName, commands)})
	if err != nil {
		return false
	}
	defer run.Close()
	if _, flaw := d.watch(context.Background(), run, commandLimits); flaw != nil {
		return false
	}
	d.commands = append(d.commands, commands)
	return true
}

// echoesOf has the ways to print something of a name, by its type.
var echoesOf = map[string][]string{
	"int":       {"ECHO %s"},
	"bool":      {"ECHO (if %s 1 0)"},
	"(vec int)": {"ECHO (nth %s 0)", "ECHO (nth %s 1)"},
}

// showNames prints one in so many of those that hold data, since a fault counts only if it reaches the output.
func (d *draft) showNames(dice generate.Dice, oneIn int) {
	for _, binding := range d.reference.State().Env() {
		for _, echo := range echoesOf[strings.TrimPrefix(binding.Type, "@")] {
			if dice.OneIn(oneIn) {
				d.add(fmt.Sprintf(echo, binding.Name))
			}
		}
	}
}

// sampleOfCommands says whether they keep to the level and to its constructs.
func (s Sampler) sampleOfCommands(commands string) (sample Sample, isAllowed bool) {
	tree := s.parseAllowed(s.withAllowedEchoes(commands))
	if tree == nil {
		return Sample{}, false
	}
	sample, err := s.sampleOfTree(context.Background(), tree, generatedLimits)
	return sample, err == nil
}

// withAllowedEchoes is for the years of the course that allow one ECHO, at the end.
// A program then adds up all that it would have printed, and prints the total.
func (s Sampler) withAllowedEchoes(commands string) string {
	if !s.lacks(severalEchoes) {
		return commands
	}
	tree := parse(commands)
	if tree == nil || !echoesElsewhere(allOf(tree)) {
		return commands
	}
	start, change := "VAR out int; SET out 0", "SET out"
	if s.lacks("VAR") || s.lacks("SET") {
		start, change = "CONST out int 0", "CONST out int"
	}
	operator := "sub" // which keeps a trace of the order
	if s.lacks("sub") {
		operator = "add"
	}

	echoes := slices.DeleteFunc(allOf(tree), func(t term.Term) bool { return !isEcho(t) })
	lastFirst := func(a, b term.Term) int { return term.PlaceOf(b).Start - term.PlaceOf(a).Start }
	for _, echo := range slices.SortedFunc(slices.Values(echoes), lastFirst) {
		at := term.PlaceOf(echo)
		value := strings.TrimPrefix(at.Text(), "ECHO")
		commands = fmt.Sprintf("%s%s (%s %s out)%s", commands[:at.Start], change, operator, value, commands[at.End:])
	}
	return sequence(start, commands, "ECHO out")
}
