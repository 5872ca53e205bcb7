// Package treetest checks that a derivation of BOPL or arith is made of instances of its rules, for tests.
//
// It does not trust the rule that a node was built with. It looks up the one that has the node's
// name and relation, as a reader of :rules would, and checks that:
//
//   - the node matches its pattern: the same premises, and one thing for each letter (package rule);
//   - each premise is about the part of the code that the rule says (code.go);
//   - what the rule computes is what the node has, and its side conditions hold (meanings*.go);
//   - the node shows those conditions, and calls each state by its one name (names.go).
//
// The meanings are written here anew, and owe nothing to the machine that ran the program.
package treetest

import (
	"errors"
	"fmt"
	"slices"

	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
)

// Rules is what a tree is checked against.
type Rules struct {
	List  []*rule.Rule
	Style rule.Style       // in which the tree is written
	Used  func(*rule.Rule) // if set, is told of each case of a rule that the tree uses
}

// Check says what is wrong with the first node that is no instance of its rule, or gives nil.
// It passes over the nodes that are open or folded.
func (against Rules) Check(tree *derivation.Tree) error {
	c := &checker{Rules: against, names: newNames(tree.Legend)}
	c.start = tree.Root.Instance.Conclusion.From
	return c.tree(tree.Root)
}

type checker struct {
	Rules
	names *names
	start rule.Terms         // of the root
	path  []*derivation.Node // from the root to the node being checked
}

func (c *checker) node() *derivation.Node { return c.path[len(c.path)-1] }

func judgementOf(node *derivation.Node) *rule.Judgement {
	return &node.Instance.Conclusion
}

func (c *checker) tree(node *derivation.Node) error {
	c.path = append(c.path, node)
	defer func() { c.path = c.path[:len(c.path)-1] }()
	for _, premise := range node.Premises {
		if err := c.tree(premise); err != nil {
			return err
		}
	}
	if node.Open || node.Folded {
		return nil
	}
	if err := errors.Join(c.names.check(node), c.instance()); err != nil {
		return fmt.Errorf("(%s) %s: %w", node.Rule, node.Conclusion, err)
	}
	return nil
}

// instance checks the node against each case of its rule, until one fits.
func (c *checker) instance() error {
	named, err := c.ruleOfNode()
	if err != nil {
		return err
	}
	var mismatches []error
	for _, each := range named.Cases() {
		err := c.instanceOf(each)
		if err == nil {
			if c.Used != nil {
				c.Used(each)
			}
			return nil
		}
		mismatches = append(mismatches, err)
	}
	return errors.Join(mismatches...)
}

func (c *checker) ruleOfNode() (*rule.Rule, error) {
	node := c.node()
	isAnother := func(r *rule.Rule) bool { return r.Name != node.Rule || r.Conclusion.Relation.Name != node.Relation }
	named := slices.DeleteFunc(slices.Clone(c.List), isAnother)
	if len(named) != 1 {
		return nil, fmt.Errorf("%d rules of %s have that name", len(named), node.Relation)
	}
	return named[0], nil
}

func (c *checker) instanceOf(r *rule.Rule) error {
	node := c.node()
	instance := node.Instance
	instance.By = r
	var premises []*rule.Judgement
	for _, premise := range node.Premises {
		premises = append(premises, judgementOf(premise))
	}

	var match rule.Match
	if err := match.Find(&instance, premises); err != nil {
		return err
	}
	conditions := match.Conditions(c.evaluate)
	if err := match.Err(); err != nil {
		return err
	}
	for _, computed := range match.Computed {
		if !c.gives(match.Fill(computed.Pattern), computed.Instance) {
			return fmt.Errorf("%s is not %s", computed.Pattern, computed.Instance)
		}
	}
	for _, condition := range conditions {
		if !c.holds(condition) {
			return fmt.Errorf("%s does not hold", condition)
		}
	}
	if err := checkShown(node.Conditions, conditions, c.Style); err != nil {
		return err
	}
	return checkCode(&match, instance.Conclusion.Subject)
}
