package front

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// The rules of a small language.
var (
	hasType     = rule.Declares("CODE")
	leaf        = ruleNamed("LEAF")
	inner       = ruleNamed("INNER")
	root        = ruleNamed("ROOT")
	declaration = ruleNamed("DEC")
	sequence    = ruleNamed("SEQ")
	small       = &rule.System{Letters: rule.Greek}
)

func ruleNamed(name string) *rule.Rule { return &rule.Rule{Name: name, Conclusion: hasType.On("c")} }

type typeName string

func (t typeName) String() string     { return string(t) }
func (t typeName) Kind() machine.Kind { return machine.KindAny }

const void = typeName("void")

func begin(c *Checker, code string) { c.BeginAs(rule.HasType("CODE"), rule.Subject{Text: code}) }

func deriveLeaf(c *Checker, code string) {
	begin(c, code)
	c.Conclude(leaf, integer)
}

// outline writes a line for each node, indented by its depth.
func outline(node *derivation.Node, depth int) string {
	line := fmt.Sprintf("\n%s(%s) %s", strings.Repeat("  ", depth), node.Rule, node.Conclusion)
	if node.Folded {
		line += " folded"
	}
	if node.Stuck {
		line += " stuck: " + node.Reason
	}
	for _, premise := range node.Premises {
		line += outline(premise, depth+1)
	}
	return line
}

func wantTree(t *testing.T, proof *Proof, want string) {
	t.Helper()
	if got := outline(proof.Tree.Root, 0); got != want {
		t.Errorf("the tree is:%s\nwant:%s", got, want)
	}
}

func TestASequenceNestsUnderItsDeclarations(t *testing.T) {
	proof := &Proof{System: small}
	c := NewChecker(Request{Proof: proof})
	begin(c, "d; ε")
	c.BeginAs(hasType, rule.Subject{Text: "d"})
	declare(c, "x")
	c.ConcludeDeclaration(declaration)
	c.Continue(sequence, nil)
	begin(c, "ε")
	c.Conclude(leaf, void)
	c.Done("nothing")
	wantTree(t, proof, `
(SEQ) Γ₀ ⊢ d; ε : void
  (DEC) Γ₀ ⊢ d : Γ₁
  (LEAF) Γ₁ ⊢ ε : void`)
	legend := []derivation.Definition{{Name: "Γ₀", Text: "nothing"}, {Name: "Γ₁", Text: "Γ₀[x : int]"}}
	if !slices.Equal(proof.Tree.Legend, legend) {
		t.Errorf("the legend is %v, want %v", proof.Tree.Legend, legend)
	}
}

func TestTheLegendShowsTheImports(t *testing.T) {
	request := after("a", "b", "unused")
	request.Proof = &Proof{System: small}
	c := NewChecker(request)
	c.Lookup("a")
	c.Lookup("b")
	c.Done("nothing")
	if got := request.Proof.Tree.Legend[0].Text; got != "[…; a : int; b : int]" {
		t.Errorf("Γ₀ is %s", got)
	}
}

func TestATypeIsWrittenAsItIsAtTheEnd(t *testing.T) {
	proof := &Proof{System: small}
	c := NewChecker(Request{Proof: proof})
	settledLater := typeName("?")
	begin(c, "e")
	c.Conclude(leaf, &settledLater)
	settledLater = "bool"
	c.Done("nothing")
	wantTree(t, proof, "\n(LEAF) Γ₀ ⊢ e : bool")
}

// deriveWithError goes on after an error, as a language's checker does.
func deriveWithError(proof *Proof) {
	c := NewChecker(Request{Proof: proof})
	begin(c, "all")
	deriveLeaf(c, "before")
	begin(c, "around")
	begin(c, "wrong")
	c.Fail(TypeError{Rule: leaf.Whole(), Message: "no"})
	deriveLeaf(c, "within")
	c.Conclude(leaf, integer)
	deriveLeaf(c, "after")
	c.Conclude(inner, integer)
	c.Conclude(root, void)
	c.Done("nothing")
}

func TestTheTreeStopsAtAnErrorAndNamesTheRulesThatLeadToIt(t *testing.T) {
	proof := &Proof{System: small}
	deriveWithError(proof)
	wantTree(t, proof, `
(ROOT) Γ₀ ⊢ all : ?
  (LEAF) Γ₀ ⊢ before : int
  (INNER) Γ₀ ⊢ around : ?
    () Γ₀ ⊢ wrong : ? stuck: no (rule LEAF)`)
}

func TestAnErrorThatIsFoldedAwayShowsAtTheFold(t *testing.T) {
	proof := &Proof{System: small, MaxDepth: 2}
	deriveWithError(proof)
	wantTree(t, proof, `
(ROOT) Γ₀ ⊢ all : ?
  (LEAF) Γ₀ ⊢ before : int
  () Γ₀ ⊢ around : ? folded stuck: no (rule LEAF)`)
}
