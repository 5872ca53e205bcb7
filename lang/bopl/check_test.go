package bopl

import (
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

// checked is all that the checker says of an entry.
type checked struct {
	program *program
	err     *source.Diagnostic
}

// What the texts of these tests may use.
const (
	animalClasses = `
		class Animal is vars Int legs; methods Animal mate(Animal other) begin return other end end
		class Cat extends Animal is vars Bool tame; end `
	animalVariables = " let Int n; Animal a; Cat c; in "
)

// withAnimals puts a class or some instructions among the declarations that these tests use.
func withAnimals(text string) string {
	if strings.HasPrefix(text, "class") {
		return animalClasses + text + animalVariables + "begin end"
	}
	return animalClasses + animalVariables + text
}

func checkEntry(t *testing.T, text string, request front.Request) checked {
	t.Helper()
	request.File = source.New("test", text)
	request.Form = front.Entry
	p, err := parse(request.File, request.Form)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	_, _, err = check(request, p)
	return checked{program: p, err: err}
}

func TestTypesOfExpressions(t *testing.T) {
	for text, want := range map[string]string{
		"nil":              "Nil",
		"-n + 2 * 3":       "Int",
		"not n < 1 or a=c": "Bool",
		"new Cat":          "Cat",
		"new Obj":          "Object",
		"a instanceof Cat": "Bool",
		"c.legs":           "Int",
		"c.mate(c)":        "Animal",
		"a.mate(nil).legs": "Int",
	} {
		request := front.Request{File: source.New("test", withAnimals("writeln "+text)), Form: front.Entry}
		p, _ := parse(request.File, request.Form)
		c := &checker{Checker: front.NewChecker(request, system), program: p}
		c.classes(p.classes)
		c.variables(p.vars)
		got := c.expr(p.body.list[0].(*writelnInst).value)
		if c.FirstError() != nil || got.String() != want {
			t.Errorf("%s: got %s (%v), want %s", text, got, c.FirstError(), want)
		}
	}
}

func TestASubclassKeepsTheIndexesOfItsSuperclass(t *testing.T) {
	got := checkEntry(t, withAnimals(`class Lion extends Cat is vars Pride pride; methods
			Int roar() begin super.mate(self); return legs end
			Lion mate(Object other) begin return self end
		end
		class Pride is end`), front.Request{})
	if got.err != nil {
		t.Fatal(got.err)
	}
	lion := got.program.classes[2]
	if fields := memberNames(lion.class.Fields); !slices.Equal(fields, []string{"legs", "tame", "pride"}) {
		t.Errorf("the fields are %v", fields)
	}
	roar := lion.methods[0].method
	mate := lion.methods[1].method
	if !slices.Equal(lion.class.methods, []*method{mate, roar}) {
		t.Errorf("the methods are %v, want its own mate, then roar", memberNames(lion.class.Methods))
	}
}

// Each text has the place of its error «marked», and is followed by the part of a rule that it breaks.
const illTyped = `
n := «true»                     ⟹ ASSIGN: Γ ⊢ e : t′ with t′ ≤ t
c := «a»                        ⟹ ASSIGN: Γ ⊢ e : t′ with t′ ≤ t
if «n» then begin end else begin end ⟹ IF: Γ ⊢ e : Bool
while «n» do begin end          ⟹ WHILE: Γ ⊢ e : Bool
writeln «x»                     ⟹ ID: Γ(x) = t
writeln «self»                  ⟹ SELF: Γ(self) = C
«super».mate(a)                 ⟹ SELF: Γ(self) = C
writeln «super»                 ⟹ SELF
writeln new «Int»               ⟹ NEW: C is a class
writeln «n» instanceof Cat      ⟹ INSTANCEOF: Γ ⊢ e : Object
writeln a instanceof «Int»      ⟹ INSTANCEOF: C is a class
writeln not «n»                 ⟹ LOGIC: Γ ⊢ e : Bool
writeln true or «n»             ⟹ LOGIC: Γ ⊢ eᵢ : Bool
writeln -«a»                    ⟹ ARITH: Γ ⊢ e : Int
writeln «a» + 1                 ⟹ ARITH: Γ ⊢ eᵢ : Int
writeln 1 < «a»                 ⟹ LESS: Γ ⊢ eᵢ : Int
writeln n = «nil»               ⟹ EQUAL: t₁ ≤ t₂ or t₂ ≤ t₁
writeln a.«tame»                ⟹ FIELD: C has the field
n.«mate»(a)                     ⟹ SEND: C has the method
a.«mate»(a, a)                  ⟹ SEND: one argument for each parameter
a.mate(«n»)                     ⟹ SEND: Γ ⊢ eᵢ : tᵢ′ with tᵢ′ ≤ tᵢ

class «Cat» is end                              ⟹ CLASS: C is new, and its superclass is declared
class B extends «B» is end                      ⟹ CLASS: C is new, and its superclass is declared
class B extends «C» is end class C is end       ⟹ CLASS: C is new, and its superclass is declared
class B extends Cat is vars Bool «legs»; end    ⟹ CLASS: an inherited field keeps its type
class B extends Cat is vars Int legs, «legs»; end    ⟹ CLASS: fields are distinct
class B is methods Int m() begin end Int «m»() begin end end    ⟹ CLASS: methods are distinct
class B is methods Int m(Int x, Int «x») begin end end          ⟹ VAR: the variables of a scope are distinct
class B is methods Int m() begin return «true» end end          ⟹ RETURN: Γ ⊢ e : t′ with t′ ≤ t
class B is methods Int m() begin return «n» end end             ⟹ ID: Γ(x) = t
class B extends Cat is methods Cat «mate»() begin end end       ⟹ METHOD: an override may widen
class B extends Cat is methods Cat mate(«Cat» c) begin end end  ⟹ METHOD: an override may widen
class B extends Cat is methods «Obj» mate(Obj o) begin end end  ⟹ METHOD: an override may widen
`

func TestATypeErrorHasItsPlaceAndItsRule(t *testing.T) {
	unmark := strings.NewReplacer("«", "", "»", "")
	for line := range strings.Lines(illTyped) {
		marked, want, ok := strings.Cut(strings.TrimSpace(line), " ⟹ ")
		if !ok {
			continue
		}
		text := withAnimals(unmark.Replace(marked))
		err := checkEntry(t, text, front.Request{}).err
		if err == nil {
			t.Errorf("%s: no error", marked)
			continue
		}
		place := text[:err.Span.Start] + "«" + err.Span.Text() + "»" + text[err.Span.End:]
		if place != withAnimals(marked) || !strings.HasPrefix(err.Rule, want) {
			t.Errorf("got «%s» ⟹ %s\nwant %s", err.Span.Text(), err.Rule, line)
		}
		if err := checkEntry(t, text, front.Request{NoCheck: true}).err; err != nil {
			t.Errorf("%s: unchecked, it gives %v", marked, err)
		}
	}
}

func TestATypeErrorSuggestsItsCure(t *testing.T) {
	for text, want := range map[string]string{
		"c := a":                         "every Cat is an Animal, but not the reverse, and BOPL has no cast",
		"n := nil":                       "nil stands for an object only",
		"c.tame := n":                    "not n = 0",
		"c := Cat":                       "Cat is a class: new Cat makes an object",
		"a := this":                      "it is called self, and exists only in a method",
		"a := a.mate":                    "it is a method, so it can only be called, with parentheses",
		"a.legs()":                       "it is a field: remove the parentheses",
		"n := a.leg":                     "did you mean legs?",
		"a := new Aminal":                "did you mean Animal?",
		"class B is vars Integer x; end": "write Int",
	} {
		err := checkEntry(t, withAnimals(text), front.Request{}).err
		if err == nil {
			t.Errorf("%s: no error", text)
		} else if err.Hint != want {
			t.Errorf("%s: the hint is %q, want %q", text, err.Hint, want)
		}
	}
}

// An untypedNode is a construct that the checker was never told of.
type untypedNode struct{ node }

func (untypedNode) isInst() {}
func (untypedNode) isExpr() {}

func TestAnUnknownNodeHasNoTypingRule(t *testing.T) {
	for sort, p := range map[string]*program{
		"expression":  {expr: untypedNode{}},
		"instruction": {body: &blockInst{list: []inst{untypedNode{}}}},
	} {
		t.Run(sort, func(t *testing.T) {
			defer func() {
				if want := "no typing rule for the " + sort + " bopl.untypedNode"; recover() != want {
					t.Errorf("no panic says: %s", want)
				}
			}()
			check(front.Request{}, p)
		})
	}
}
