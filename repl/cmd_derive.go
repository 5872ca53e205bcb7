package repl

import (
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/internal/session"
	"apsrepl/repl/internal/view"
)

// The commands that study an entry as a whole.

func (r *REPL) why(argument string) error {
	depth, err := parseDepth(argument)
	if err != nil {
		return err
	}
	tree, err := r.session.Why(depth)
	r.printTree(tree)
	return err
}

func parseDepth(argument string) (int, error) {
	if argument == "" {
		return session.AnyDepth, nil
	}
	return parseNumber(argument)
}

func (r *REPL) derive(entry string) error {
	if word, rest := firstWord(entry); word == smallStepFlag {
		return r.deriveSmallSteps(rest)
	}
	tree, err := r.session.Derive(r.session.Draft(entry), session.AnyDepth)
	r.printTree(tree)
	return err
}

func (r *REPL) typing(entry string) error {
	tree, err := r.session.Typing(r.session.Draft(entry), session.AnyDepth)
	r.printTree(tree)
	return err
}

// printTree prints a tree, which may be nil. For a person it cuts a long one.
func (r *REPL) printTree(tree *lang.Tree) {
	if tree == nil {
		return
	}
	mostLines := view.NoLimit
	if r.interactive {
		mostLines = 200
	}
	r.print(slices.Collect(r.view().Tree(tree, mostLines))...)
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

func (r *REPL) printOutcomes(source lang.Source) error {
	outcomes, err := r.session.Outcomes(source)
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
		return explained{error: &lang.Diagnostic{
			Kind:    lang.RuntimeError,
			Span:    lang.Span{File: source.File},
			Message: "the list of outcomes is incomplete",
		}}
	}
	return nil
}
