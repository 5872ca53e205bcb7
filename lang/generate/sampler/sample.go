package sampler

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/aps"
	"apsrepl/lang/aps/evaluation"
	"apsrepl/lang/derivation"
	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// A Sample is a program, with what it must give.
type Sample struct {
	Text      string
	Output    []string           // oldest first
	TypeError *source.Diagnostic // the first, if it is ill typed

	// Flaw says why two right evaluators might not agree on it: it is ill typed, fails, reads
	// a cell that was never set, needs large integers, or runs for long.
	Flaw error

	tree   term.Term
	limits limits
	rules  []string // of its evaluation
}

// sampleName is the name of its file, in a TypeError.
const sampleName = "program.aps"

// limits keep a run within what a slow evaluator with a small stack can do.
type limits struct {
	steps int64
	calls int // in progress at once
}

var (
	commandLimits   = limits{steps: 2500, calls: 20}
	generatedLimits = limits{steps: 100_000, calls: 20}
	fileLimits      = limits{steps: 10_000_000, calls: 2000}
)

// mostOutput is how many values a program may print.
const mostOutput = 10_000

// Size is about the number of its words.
func (s Sample) Size() int { return generatorOf(rules.Full).SizeOf(s.Text).Words }

// Read makes a sample of a file. The error is a syntax error, such as a construct of a later level.
// A file that needs only conveniences, such as comments, is written anew without them.
func (s Sampler) Read(ctx context.Context, file *source.File) (Sample, error) {
	err := lang.NewContext(lang.Named("aps"), lang.Options{}).Parse(file, front.Program)
	if err != nil {
		return Sample{}, err
	}
	tree := parse(file.Text())
	sample, err := s.judge(ctx, file, tree, fileLimits)
	if err == nil {
		return sample, nil
	}
	return s.sampleOfTree(ctx, tree, fileLimits)
}

func (s Sampler) sampleOfTree(ctx context.Context, tree term.Term, limits limits) (Sample, error) {
	return s.judge(ctx, source.New(sampleName, generatorOf(rules.Full).Write(tree)), tree, limits)
}

func referenceOptions() lang.Options { return lang.Options{Strict: true, MaxMemory: 64 << 20} }

// judge checks and runs a program. The error is a syntax error.
func (s Sampler) judge(ctx context.Context, file *source.File, tree term.Term, limits limits) (Sample, error) {
	sample := Sample{Text: file.Text(), tree: tree, limits: limits}
	options := referenceOptions()
	options.Level = s.level
	options.Print = func(line string) { sample.Output = append(sample.Output, line) }
	reference := lang.NewContext(lang.Named("aps"), options)
	run, err := reference.Start(lang.Source{File: file, Program: true})
	if err == nil {
		defer run.Close()
		sample.rules, sample.Flaw = s.watch(ctx, run, limits)
		if sample.Flaw == nil && len(sample.Output) > mostOutput {
			sample.Flaw = fmt.Errorf("it prints more than %d values", mostOutput)
		}
		return sample, nil
	}

	first, isDiagnostic := errors.AsType[*source.Diagnostic](err)
	if !isDiagnostic || first.Kind != source.TypeError {
		return Sample{}, err
	}
	sample.TypeError = first
	sample.Flaw = first
	return sample, nil
}

// typeErrors counts them. It reads the program again, so it is asked only where the count matters.
func (s Sample) typeErrors() int {
	found, _ := lang.NewContext(lang.Named("aps"), lang.Options{}).Errors(source.New(sampleName, s.Text), nil)
	return len(found)
}

// watch runs a program to its end, or to its first flaw, and notes the rules that it uses.
func (s Sampler) watch(ctx context.Context, run *lang.Evaluation, limits limits) (rules []string, flaw error) {
	status := run.Run(ctx, limits.steps, func(step lang.Event) bool {
		if run.Depth() > limits.calls {
			flaw = fmt.Errorf("it goes more than %d calls deep", limits.calls)
		} else if step.Concludes() {
			flaw = s.flawOf(step)
		}
		if name := step.Rule(); name != "" && !slices.Contains(rules, name) {
			rules = append(rules, name)
		}
		return flaw != nil
	})
	switch {
	case flaw != nil || status == machine.Finished:
		return rules, flaw
	case status == machine.Failed:
		return rules, run.Fault()
	case status == machine.Interrupted:
		return rules, machine.ErrInterrupted
	default:
		return rules, fmt.Errorf("it runs for more than %d steps", limits.steps)
	}
}

// flawOf looks at the value of a step that concludes.
func (s Sampler) flawOf(step lang.Event) error {
	const bits = 31 // with the sign
	value, hasValue := step.Value()
	switch {
	case !hasValue:
		return nil
	case value.Kind() == lang.Integer:
		n, err := strconv.ParseInt(value.String(), 10, bits)
		if err != nil || n == -1<<(bits-1) {
			return errors.New("it needs integers from 2³⁰ on")
		}
	case lang.IsBy(step, evaluation.Alloc.Name) && s.lacks(emptyVector):
		cells, exists := value.Block()
		if !exists || cells.Len() == 0 {
			return errors.New("it uses " + emptyVector)
		}
	}
	return nil
}

// EvaluationRules names those that a sample's run uses, in the order of :rules.
func (s Sample) EvaluationRules() []string { return namesOf(rulesOf(false), s.rules) }

// TypingRules names those of its typing derivation, as far as that goes.
func (s Sample) TypingRules() []string {
	const anyDepth = 0
	src := lang.Source{File: source.New(sampleName, s.Text), Program: true}
	tree, _ := lang.NewContext(lang.Named("aps"), lang.Options{}).State().Typing(src, anyDepth)
	if tree == nil {
		return nil
	}
	var used []string
	for _, node := range nodesOf(tree) {
		used = append(used, node.Rule)
	}
	return namesOf(rulesOf(true), used)
}

// nodesOf lists those of a tree, level by level.
func nodesOf(tree *derivation.Tree) []*derivation.Node {
	nodes := []*derivation.Node{tree.Root}
	for i := 0; i < len(nodes); i++ {
		nodes = append(nodes, nodes[i].Premises...)
	}
	return nodes
}

// namesOf gives once the name of each of some rules that is among those wanted.
func namesOf(rules []lang.Rule, wanted []string) []string {
	var names []string
	for _, r := range rules {
		if slices.Contains(wanted, r.Name) && !slices.Contains(names, r.Name) {
			names = append(names, r.Name)
		}
	}
	return names
}

// EvaluationRules names those that the programs of the level can use.
func (s Sampler) EvaluationRules() []string { return s.ofLevel(rulesOf(false)) }

// TypingRules likewise.
func (s Sampler) TypingRules() []string { return s.ofLevel(rulesOf(true)) }

func (s Sampler) ofLevel(rules []lang.Rule) []string {
	levels := aps.Language.Levels
	var later, names []string
	for _, level := range levels[slices.Index(levels, s.level)+1:] {
		later = append(later, strings.Fields(rulesAddedBy[level])...)
	}
	for _, r := range rules {
		if !slices.Contains(later, r.Name) {
			names = append(names, r.Name)
		}
	}
	return namesOf(rules, names)
}

// rulesAddedBy names the rules that a level has, and the one before it lacks. Those of the statement IF
// are not listed: they have the same names as those of the expression if, which aps0 has.
var rulesAddedBy = map[string]string{
	"aps1":  "VAR PROC PROCREC SET WHILE LOOP0 LOOP1 CALL CALLR LVAR LIDA IDR ID1",
	"aps1a": "REF",
	"aps2":  "ALLOC LEN NTH VSET LNTH",
	"aps3":  "FUNP FUNRECP RET STATS1 LOOP1B AFP AFPR",
}

// rulesOf lists those of full, for typing or for evaluation.
func rulesOf(typing bool) []lang.Rule {
	all := lang.Named("aps").System(lang.Options{}).Rules
	return slices.DeleteFunc(all, func(r lang.Rule) bool { return r.Typing != typing })
}
