package repl

import (
	"bufio"
	"cmp"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/source"
	"apsrepl/lang/tutor"
	"apsrepl/repl/session"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// The commands that study an entry as a whole.

func (r *REPL) why(argument string) (err error) {
	depth, mostLines := session.AnyDepth, r.mostLinesOfTree()
	switch {
	case argument == "" && r.session.Stopped():
		return r.whyHere()
	case strings.EqualFold(argument, "all"):
		mostLines = view.NoLimit
	case r.isRule(argument):
		return r.whyNot(argument)
	case argument != "":
		depth, err = parseNumber(argument)
		if err != nil {
			return withHint(err, ":why takes a depth, all, or the name of a rule")
		}
	}
	tree, err := r.session.Why(depth)
	r.printTree(tree, mostLines)
	return err
}

// isRule is false of a number, which is a depth even where rules have numbers.
func (r *REPL) isRule(name string) bool {
	_, err := r.session.Rules(name)
	return err == nil && strings.ContainsFunc(name, unicode.IsLetter)
}

func (r *REPL) whyNot(name string) error {
	tree, err := r.session.Why(session.AnyDepth)
	if tree == nil || tree.Root == nil {
		return err
	}
	var paragraphs []string
	if typed := r.session.WhyTyped(); typed != nil && typed.Root != nil {
		for _, paragraph := range tutor.WhyNot(typed, name) {
			paragraphs = append(paragraphs, "In typing, "+paragraph)
		}
	}
	paragraphs = append(paragraphs, tutor.WhyNot(tree, name)...)
	if paragraphs == nil {
		paragraphs = []string{"Nothing in the last entry has the form that " + name + " is for."}
	}
	for _, paragraph := range paragraphs {
		r.print(r.view().Sentence(paragraph))
	}
	return nil
}

// whyHere leaves room on the screen for the command and for the next prompt.
func (r *REPL) whyHere() error {
	const mostLines, promptLines = 40, 2
	const leastLines = 2 // the current judgement, and the count of those left out
	tree, err := r.session.WhyHere()
	if err != nil {
		return err
	}
	room := mostLines
	if height := terminal.Height(r.stdout); height > 0 {
		room = min(mostLines, max(leastLines, height-promptLines))
	}
	r.print(r.view().Why(tree, room)...)
	return nil
}

type deriveFlags struct{ SmallStep bool }

func (r *REPL) derive(argument string) error {
	flags, entry, err := flagsAndEntry[deriveFlags](r.session.Language(), argument)
	if err != nil {
		return err
	}
	if entry == "" {
		return mistake{message: ":derive needs an entry", hint: ":derive --small-step ENTRY"}
	}
	if flags.SmallStep {
		return r.printSmallSteps(r.session.SourceOf(entry), "text")
	}
	tree, err := r.session.Derive(r.session.SourceOf(entry), session.AnyDepth)
	return r.printTreeOf(entry, tree, err)
}

func (r *REPL) typing(entry string) error {
	tree, err := r.session.Typing(r.session.SourceOf(entry), session.AnyDepth)
	return r.printTreeOf(entry, tree, err)
}

// printTreeOf prints what deriving an entry gave, unless the entry failed on a flag in it.
func (r *REPL) printTreeOf(entry string, tree *derivation.Tree, err error) error {
	if stray := strayFlag(entry); err != nil && stray != nil {
		return stray
	}
	r.printTree(tree, r.mostLinesOfTree())
	return err
}

// printTree prints a tree, which may be nil.
func (r *REPL) printTree(tree *derivation.Tree, mostLines int) {
	if tree != nil {
		r.print(slices.Collect(r.view().Tree(tree, mostLines))...)
	}
}

// mostLinesOfTree cuts a long one for a person.
func (r *REPL) mostLinesOfTree() int {
	if r.interactive {
		return 200
	}
	return view.NoLimit
}

func (r *REPL) equiv(argument string) error {
	left, right, _ := strings.Cut(argument, "~")
	left = strings.TrimSpace(left)
	right = strings.TrimSpace(right)
	if left == "" || right == "" {
		return mistake{message: ":equiv needs two sides, with ~ between them", hint: ":equiv A ~ B"}
	}
	comparison, err := r.session.Compare(left, right)
	if err != nil {
		return err
	}
	r.print(r.view().Comparison(comparison)...)
	return nil
}

func (r *REPL) outcomes(entry string) error { return r.printOutcomes(r.session.SourceOf(entry)) }

func (r *REPL) printOutcomes(src lang.Source) error {
	outcomes, err := r.session.Outcomes(src)
	if err != nil {
		return err
	}
	for _, line := range r.view().Outcomes(outcomes) {
		if strings.Contains(line, "--schedule") {
			r.printUnwrapped(line) // to be copied
		} else {
			r.print(line)
		}
	}
	if outcomes.Incomplete {
		return explained{error: &source.Diagnostic{
			Kind:    source.RuntimeError,
			Span:    source.Span{File: src.File},
			Message: "the list of outcomes is incomplete",
		}}
	}
	return nil
}

// Derive prints the evaluation tree of a program, or with types its typing tree,
// in the format text, prose, latex, json or jsonl. A positive depth folds what is deeper.
func (r *REPL) Derive(path, format string, types bool, depth int) error {
	derive := r.session.Derive
	if types {
		derive = r.session.Typing
	}
	return r.jobOnFile(path, func(program lang.Source) error {
		tree, err := derive(program, depth)
		if tree == nil || tree.Root == nil {
			return err
		}
		writeErr := r.writeTree(r.out, r.view(), tree, format) // even the partial tree of a program that fails
		return cmp.Or(writeErr, err)
	})
}

// writeTree writes a whole tree in a format. The view is for text and prose.
func (r *REPL) writeTree(out io.Writer, v view.View, tree *derivation.Tree, format string) error {
	const handoutWidth = 16 // the text of an A4 page, in centimetres
	switch format {
	case "prose":
		return writeLines(out, v, v.Prose(tree))
	case "latex":
		return view.LaTeX(out, tree, cmp.Or(r.config.FigureWidth, handoutWidth))
	case "json":
		return view.JSON(out, tree)
	case "jsonl":
		return view.JSONLines(out, tree)
	default:
		return writeLines(out, v, v.Tree(tree, view.NoLimit))
	}
}

// writeLines writes each line as it comes, wrapped to fit the view.
func writeLines(out io.Writer, v view.View, lines iter.Seq[string]) error {
	buffered := bufio.NewWriter(out)
	for line := range lines {
		for _, part := range v.Wrap(line) {
			buffered.WriteString(part)
			buffered.WriteByte('\n')
		}
	}
	return buffered.Flush()
}

// Outcomes prints every result of a program with parallel composition.
func (r *REPL) Outcomes(path string) error { return r.jobOnFile(path, r.printOutcomes) }

// A BOPL run shown by small steps, at the prompt and from the command line.

// SmallSteps prints the run of a BOPL program as transitions, in the format text, json or jsonl.
func (r *REPL) SmallSteps(path, format string) error {
	return r.jobOnFile(path, func(program lang.Source) error { return r.printSmallSteps(program, format) })
}

func (r *REPL) printSmallSteps(program lang.Source, format string) error {
	if format == "prose" || format == "latex" {
		return mistake{message: "small steps have no format " + format, hint: "use text, json or jsonl"}
	}
	mostTransitions := 10_000
	if r.interactive {
		mostTransitions = 200
	}
	run, err := r.session.SmallSteps(program, mostTransitions) // even the start of a run that fails is shown
	switch {
	case len(run) == 0:
		return err
	case format == "json":
		return cmp.Or(view.SmallStepsJSON(r.out, run), err)
	case format == "jsonl":
		return cmp.Or(view.SmallStepsJSONLines(r.out, run), err)
	}
	for _, line := range r.view().SmallSteps(run) {
		r.printUnwrapped(line)
	}
	return err
}
