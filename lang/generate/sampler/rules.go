package sampler

import (
	"slices"

	"apsrepl/lang"
	"apsrepl/lang/aps"
	"apsrepl/lang/aps/evaluation"
	"apsrepl/lang/aps/typing"
	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
)

// EvaluationRules names those that a sample's run uses, in the order of :rules.
func (s Sample) EvaluationRules() []string { return namesOf(evaluation.Rules, s.rules) }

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
	return namesOf(typing.Rules, used)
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
func (s Sampler) EvaluationRules() []string { return s.ofLevel(evaluation.Rules) }

// TypingRules likewise.
func (s Sampler) TypingRules() []string { return s.ofLevel(typing.Rules) }

func (s Sampler) ofLevel(rules []*rule.Rule) []string {
	levels := aps.Language.Levels
	var later []*rule.Rule
	for _, level := range levels[slices.Index(levels, s.level)+1:] {
		later = append(later, rulesAddedBy(level)...)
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
