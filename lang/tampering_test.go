package lang_test

import (
	"slices"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/derivation/treetest"
	"apsrepl/lang/rule"
)

// A checker that passes everything would prove nothing. These tests spoil a tree or a rule, and see it object.

const tamperedProgram = `program let Int x; in begin x := 3 - 1; if x < 3 then begin writeln x end else begin writeln 0 end end`

func derive(t *testing.T, l *lang.Language, text string) *derivation.Tree {
	t.Helper()
	tree, err := contextAfter(t, l).State().Derive(t.Context(), program(text), anyDepth)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

// firstBy is the first node of a tree that a rule concludes.
func firstBy(tree *derivation.Tree, name string) *derivation.Node {
	var found []*derivation.Node
	eachNode(tree.Root, func(node *derivation.Node) {
		if node.Rule == name {
			found = append(found, node)
		}
	})
	return found[0]
}

func conclusionOf(node *derivation.Node) *rule.Judgement {
	return &node.Instance.Conclusion
}

func TestTheCheckerRefusesATamperedTree(t *testing.T) {
	against := treetest.Rules{List: systemOf(bopl).Evaluation}
	seven := rule.InN(rule.Constant(rule.Value, "7"))
	for _, test := range []struct {
		name, rule string
		tamper     func(node *derivation.Node)
		want       string
	}{
		{"another rule", "9 if-true", func(n *derivation.Node) { n.Rule = "10 if-false" }, "is not of the form"},
		{"a rule of no system", "29 int", func(n *derivation.Node) { n.Rule = "NUMBER" }, "0 rules of EXPR"},
		{"a premise less", "13 assign", func(n *derivation.Node) { n.Premises = nil }, "is missing"},
		{"a premise more", "13 assign", func(n *derivation.Node) { n.Premises = slices.Repeat(n.Premises, 2) }, "one too many"},
		{"premises swapped", "46 less-true", func(n *derivation.Node) { slices.Reverse(n.Premises) }, "does not hold"},
		{"a wrong difference", "34 minus", func(n *derivation.Node) { conclusionOf(n).Value = seven }, "is not 7"},
		{"a wrong cell", "32 id", func(n *derivation.Node) { conclusionOf(n).Value = seven }, "is not 7"},
		{"a write that is lost", "13 assign", func(n *derivation.Node) { keepSigma(n) }, "is not of the form"},
		{"a cell that is lost", "46 less-true", func(n *derivation.Node) { emptySigma(n) }, "stands for"},
		{"other code", "29 int", func(n *derivation.Node) { conclusionOf(n).Subject.Text = "4" }, "its code is not"},
		{"a side condition hidden", "46 less-true", func(n *derivation.Node) { n.Conditions = nil }, "shows 0 side conditions"},
		{"a condition changed", "46 less-true", func(n *derivation.Node) { n.Conditions[0] = "1 < 3" }, "in place of"},
		{"a state misnamed", "16 writeln", func(n *derivation.Node) { n.From.Sigma = "σ₁" }, "is the name of two states"},
	} {
		tree := derive(t, bopl, tamperedProgram)
		test.tamper(firstBy(tree, test.rule))
		if err := against.Check(tree); !says(err, test.want) {
			t.Errorf("%s: got %v, want %q in it", test.name, err, test.want)
		}
	}
}

func keepSigma(n *derivation.Node) {
	conclusionOf(n).To.Sigma = conclusionOf(n).From.Sigma
	n.To.Sigma = n.From.Sigma
}

func emptySigma(n *derivation.Node) {
	conclusionOf(n).To.Sigma = rule.Constant(rule.Memory, "∅")
	n.To.Sigma = "∅"
}

// tamperings each spoil a rule, or say that they cannot.
var tamperings = map[string]func(r *rule.Rule) (done bool){
	"its last premise dropped": func(r *rule.Rule) bool {
		last := len(r.Premises) - 1
		if last < 0 || r.Premises[last].MayLack || slices.Contains(r.Premises, rule.AndSoOn) {
			return false
		}
		r.Premises = r.Premises[:last]
		return true
	},
	"its premises reversed": func(r *rule.Rule) bool {
		if len(r.Premises) < 2 || slices.Contains(r.Premises, rule.AndSoOn) {
			return false
		}
		r.Premises = slices.Clone(r.Premises)
		slices.Reverse(r.Premises)
		return true
	},
	"another result": func(r *rule.Rule) bool {
		r.Conclusion.Value = rule.Constant(rule.Value, "something else")
		r.PassesUp = false
		return true
	},
	"a side condition dropped": func(r *rule.Rule) bool {
		if len(r.Conditions) == 0 {
			return false
		}
		r.Conditions = r.Conditions[1:]
		return true
	},
}

// Each rule of typing and of evaluation is spoilt in each way. Some program of testdata/rules must then fail.
func TestTheCheckerRefusesATamperedRule(t *testing.T) {
	for _, l := range []*lang.Language{bopl, arith} {
		var typings, evaluations []*derivation.Tree
		for _, path := range testFiles(t, "rules/*."+l.Name()) {
			typing, _ := contextAfter(t, l).State().Typing(program(readText(t, path)), anyDepth)
			typings = append(typings, typing)
			evaluations = append(evaluations, derive(t, l, readText(t, path)))
		}
		tamperWithEach(t, systemOf(l).Typing, typings)
		tamperWithEach(t, systemOf(l).Evaluation, evaluations)
	}
}

func tamperWithEach(t *testing.T, rules []*rule.Rule, trees []*derivation.Tree) {
	for i, sound := range rules {
		for how, tamper := range tamperings {
			spoilt := *sound
			if !tamper(&spoilt) {
				continue
			}
			changed := slices.Replace(slices.Clone(rules), i, i+1, &spoilt)
			isRefused := func(tree *derivation.Tree) bool {
				err := treetest.Rules{List: changed}.Check(tree)
				return err != nil && strings.HasPrefix(err.Error(), "("+sound.Name+")")
			}
			if !slices.ContainsFunc(trees, isRefused) {
				t.Errorf("(%s) %s passes with %s", sound.Name, sound.Conclusion, how)
			}
		}
	}
}
