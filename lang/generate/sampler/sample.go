package sampler

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"apsrepl/lang"
	"apsrepl/lang/aps"
	"apsrepl/lang/aps/evaluation"
	"apsrepl/lang/aps/sketch"
	"apsrepl/lang/aps/typing"
	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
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

	tree       *sketch.Node
	limits     limits
	typeErrors int
	rules      []string // of its evaluation
}

// sampleName is the name of its file, in a TypeError.
const sampleName = "program.aps"

// limits keep a run within what a slow evaluator with a small stack can do.
type limits struct {
	steps int64
	calls int // in progress at once
}

var (
	stepLimits      = limits{steps: 2500, calls: 20} // for one step of a generated program
	generatedLimits = limits{steps: 100_000, calls: 20}
	fileLimits      = limits{steps: 10_000_000, calls: 2000}
)

// mostOutput is how many values a program may print.
const mostOutput = 10_000

// Size is about the number of its words.
func (s Sample) Size() int { return sketch.SizeOf(s.tree).Words }

// Read makes a sample of a file. The error is a syntax error, such as a construct of a later level.
// A file that needs only conveniences, such as comments, is written anew without them.
func (s Sampler) Read(ctx context.Context, file *source.File) (Sample, error) {
	tree, syntaxError := aps.Sketch(file)
	if syntaxError != nil {
		return Sample{}, syntaxError
	}
	sample, err := s.judge(ctx, file, fileLimits)
	sample.tree = tree
	if err == nil {
		return sample, nil
	}
	return s.sampleOfTree(ctx, tree, fileLimits)
}

func (s Sampler) sampleOfText(ctx context.Context, text string) (Sample, error) {
	tree, err := aps.Sketch(source.New(sampleName, text))
	if err != nil {
		return Sample{}, err
	}
	return s.sampleOfTree(ctx, tree, generatedLimits)
}

func (s Sampler) sampleOfTree(ctx context.Context, tree *sketch.Node, limits limits) (Sample, error) {
	sample, err := s.judge(ctx, source.New(sampleName, sketch.Layout(tree)), limits)
	sample.tree = tree
	return sample, err
}

func referenceOptions() lang.Options { return lang.Options{Strict: true, MaxMemory: 64 << 20} }

// judge checks and runs a program. The error is a syntax error.
func (s Sampler) judge(ctx context.Context, file *source.File, limits limits) (Sample, error) {
	sample := Sample{Text: file.Text(), limits: limits}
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

	found, _ := reference.Errors(file, nil)
	isSyntaxError := func(d *source.Diagnostic) bool { return d.Kind == source.SyntaxError }
	if i := slices.IndexFunc(found, isSyntaxError); i >= 0 {
		return Sample{}, found[i]
	}
	if len(found) == 0 {
		return Sample{}, err
	}
	sample.TypeError = found[0]
	sample.Flaw = found[0]
	sample.typeErrors = len(found)
	return sample, nil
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
	case lang.IsBy(step, evaluation.Alloc.Name) && s.lacks(sketch.EmptyVector):
		cells, exists := value.Block()
		if !exists || cells.Len() == 0 {
			return errors.New("it uses " + sketch.EmptyVector)
		}
	}
	return nil
}

// EvaluationRules names those that a sample's run uses, in the order of :rules.
func (s Sample) EvaluationRules() []string { return namesOf(aps.Language.System().Evaluation, s.rules) }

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
	return namesOf(aps.Language.System().Typing, used)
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
func namesOf(rules []*rule.Rule, wanted []string) []string {
	var names []string
	for _, r := range rules {
		if slices.Contains(wanted, r.Name) && !slices.Contains(names, r.Name) {
			names = append(names, r.Name)
		}
	}
	return names
}

// EvaluationRules names those that the programs of the level can use.
func (s Sampler) EvaluationRules() []string { return s.ofLevel(aps.Language.System().Evaluation) }

// TypingRules likewise.
func (s Sampler) TypingRules() []string { return s.ofLevel(aps.Language.System().Typing) }

func (s Sampler) ofLevel(rules []*rule.Rule) []string {
	levels := aps.Language.Levels
	var later []*rule.Rule
	for _, level := range levels[slices.Index(levels, s.level)+1:] {
		for _, handle := range rulesAddedBy(level) {
			later = append(later, handle.Written())
		}
	}
	var names []string
	for _, r := range rules {
		if !slices.Contains(later, r) {
			names = append(names, r.Name)
		}
	}
	return namesOf(rules, names)
}

// rulesAddedBy lists the rules that a level has, and the one before it lacks. Those of the statement IF
// are not listed: they have the same names as those of the expression if, which aps0 has.
func rulesAddedBy(level string) []*rule.Rule {
	switch level {
	case "aps1":
		return []*rule.Rule{
			typing.Var, typing.Proc, typing.ProcRec, typing.Set, typing.While, typing.Call, typing.LVar, typing.IDR,
			evaluation.Var, evaluation.Proc, evaluation.ProcRec, evaluation.Set, evaluation.Loop0, evaluation.Loop1,
			evaluation.Call, evaluation.CallR, evaluation.LIdA, evaluation.ID1,
		}
	case "aps1a":
		return []*rule.Rule{typing.Ref, evaluation.Ref}
	case "aps2":
		return []*rule.Rule{
			typing.Alloc, typing.Len, typing.Nth, typing.VSet, typing.LNth,
			evaluation.Alloc, evaluation.Len, evaluation.Nth, evaluation.VSet, evaluation.LNth,
		}
	case "aps3":
		return []*rule.Rule{
			typing.FunP, typing.FunRecP, typing.Ret,
			evaluation.FunP, evaluation.FunRecP, evaluation.Ret, evaluation.Stats1, evaluation.Loop1B,
			evaluation.AFP, evaluation.AFPR,
		}
	default:
		return nil
	}
}
