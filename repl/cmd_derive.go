package repl

import (
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// The commands that study an entry as a whole.

func (r *REPL) why(argument string) error {
	switch {
	case argument == "" && r.session.Stopped():
		return r.whyHere()
	case argument == "":
		return r.whyDownTo(session.AnyDepth)
	case strings.EqualFold(argument, "all"):
		tree, err := r.session.Why(session.AnyDepth)
		r.printTreeWithin(tree, view.NoLimit)
		return err
	}
	depth, err := parseNumber(argument)
	if err != nil {
		return withHint(err, ":why takes a depth, or all")
	}
	return r.whyDownTo(depth)
}

func (r *REPL) whyDownTo(depth int) error {
	tree, err := r.session.Why(depth)
	r.printTree(tree)
	return err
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
	flags, entry, err := parseFlags[deriveFlags](argument)
	if err != nil {
		return err
	}
	if entry == "" {
		return mistake{message: ":derive needs an entry", hint: ":derive --small-step ENTRY"}
	}
	if flags.SmallStep {
		return r.deriveSmallSteps(entry)
	}
	tree, err := r.session.Derive(r.session.Draft(entry), session.AnyDepth)
	return r.printTreeOf(entry, tree, err)
}

func (r *REPL) typing(entry string) error {
	tree, err := r.session.Typing(r.session.Draft(entry), session.AnyDepth)
	return r.printTreeOf(entry, tree, err)
}

// printTreeOf prints what deriving an entry gave, unless the entry failed on a flag in it.
func (r *REPL) printTreeOf(entry string, tree *derivation.Tree, err error) error {
	if stray := strayFlag(entry); err != nil && stray != nil {
		return stray
	}
	r.printTree(tree)
	return err
}

// printTree prints a tree, which may be nil. For a person it cuts a long one.
func (r *REPL) printTree(tree *derivation.Tree) {
	mostLines := view.NoLimit
	if r.interactive {
		mostLines = 200
	}
	r.printTreeWithin(tree, mostLines)
}

func (r *REPL) printTreeWithin(tree *derivation.Tree, mostLines int) {
	if tree != nil {
		r.print(slices.Collect(r.view().Tree(tree, mostLines))...)
	}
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

func (r *REPL) outcomes(entry string) error { return r.printOutcomes(r.session.Draft(entry)) }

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
