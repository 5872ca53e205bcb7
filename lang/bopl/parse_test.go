package bopl

import (
	"fmt"
	"strings"
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

func TestParseBuildsTheTree(t *testing.T) {
	tests := map[string]string{
		"1 - 2 - 3 * 4;":                     "-(-(1 2) *(3 4))",
		"a or not b = c and d":               "or(a and(not(=(b c)) d))",
		"-(a + b).x.m(nil, true)":            "-(call m(field x(+(a b)) nil true))",
		"new A instanceof B":                 "instanceof B(new A)",
		"super.m(self)":                      "call m(super self)",
		"p.x := 1; p.m(); return x":          "block(:=(field x(p) 1) do(call m(p)) return(x))",
		"x := 1 || y := 2; writeln x":        "block(par(:=(x 1) :=(y 2)) writeln(x))",
		"if a then begin end else begin end": "block(if(a block() block()))",
		"while a do begin x := 1; end":       "block(while(a block(:=(x 1))))",
		"let Int x, y; A a; a := nil":        "x:Int y:Int a:A block(:=(a nil))",
		"program class A is begin end":       "class A() block()",
		"skip || skip; begin skip end":       "block(par(block() block()) block(block()))",
		"let skip skip; skip":                "skip:skip block(block())",
		"class A is end skip":                "class A() block(block())",
		"skip; skip := skip; writeln skip":   "block(block() :=(skip skip) writeln(skip))",

		"class B extends A is vars Int x; methods Int m(Int a; A b) let Int t; in begin end end": "class " +
			"B<A(x:Int method m:Int(params(a:Int b:A) locals(t:Int) block())) block()",
	}
	for text, want := range tests {
		tree, err := parse(source.New("f", text), front.Entry)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := sketchProgram(tree); got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestInstructionSpansItsOwnText(t *testing.T) {
	texts := []string{
		"(x) := (1)", "(p.m())", "writeln (1)", "return new A", "begin end", "x := 1 || y := 2",
		"if a then begin end else begin end", "while a do begin end", "skip",
	}
	for _, text := range texts {
		tree, err := parse(source.New("f", "x := 0; "+text+" # more\n;"), front.Entry)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := tree.body.list[1].span().Text(); got != text {
			t.Errorf("%s spans %q", text, got)
		}
	}
}

func TestParseRecordsWhatIsOutsideMethods(t *testing.T) {
	text := "class A is methods Int m() begin return inside end end return outside"
	tree, err := parse(source.New("f", text), front.Entry)
	if err != nil {
		t.Fatal(err)
	}
	if len(tree.mentions) != 1 || tree.mentions[0].text != "outside" || len(tree.returns) != 1 {
		t.Errorf("got %d mentions and %d returns, want those of the last instruction",
			len(tree.mentions), len(tree.returns))
	}
}

func TestParseRefuses(t *testing.T) {
	tests := []struct {
		form           front.Form
		text, at, want string // at is empty when more text could mend it
	}{
		{front.Program, "x := 1", "x", "a BOPL program starts with the word program"},
		{front.Program, "program", "", "the program has no main block"},
		{front.Program, "program x := 1", "x := 1", "a program's instructions go between begin and end"},
		{front.Program, "program let Int x; begin end", "begin end", "the declarations after let must be closed"},
		{front.Program, "program let Int x; in skip", "skip", "a program's instructions go between begin and end"},
		{front.Program, "program begin end;", ";", "nothing may follow the end of the main block"},
		{front.Expression, "x := 1", "x := 1", "expected an expression here"},
		{front.Place, "p.m()", "p.m()", "this does not designate a cell"},
		{front.Entry, "let Int x; in", "", "the text ends in the middle of a let"},
		{front.Entry, "class A is", "", "this class has no end"},
		{front.Entry, "(1) := 2", "(1)", "this cannot be assigned"},
		{front.Entry, "begin (x) = 1 end", "=", "= compares"},
		{front.Entry, "begin p.m end", "p.m", "expected an instruction"},
		{front.Entry, "x := 1;; y := 2", ";", "this ; follows no instruction"},
		{front.Entry, "x := 1 || return 2", "return", "a branch of || cannot return"},
		{front.Entry, "class A is methods A m() begin a := 1 || b := 2 end end", "a := 1 || b := 2", "|| cannot"},
	}
	for _, test := range tests {
		_, err := parse(source.New("f", test.text), test.form)
		if err == nil || err.Span.Text() != test.at || !strings.HasPrefix(err.Message, test.want) {
			t.Errorf("%s: got %v, want at %q: %s", test.text, err, test.at, test.want)
		} else if err.Incomplete != (test.at == "") {
			t.Errorf("%s: Incomplete is %t", test.text, err.Incomplete)
		}
	}
}

func TestParseCountsNestingWithoutBrackets(t *testing.T) {
	_, err := parse(source.New("f", strings.Repeat("-", syntax.MaxNesting+1)+"x"), front.Entry)
	if err == nil || !strings.Contains(err.Message, "nesting limit") {
		t.Errorf("got %v", err)
	}
}

// sketch writes a node as kind(part part …).
func sketch(kind string, parts ...string) string { return kind + "(" + strings.Join(parts, " ") + ")" }

func sketchProgram(p *program) string {
	if p.expr != nil {
		return sketchExpr(p.expr)
	}
	var parts []string
	for _, each := range p.classes {
		parts = append(parts, sketchClass(each))
	}
	parts = append(parts, sketchVariables(p.vars)...)
	parts = append(parts, sketchInst(p.body))
	return strings.Join(parts, " ")
}

func sketchClass(c *classDecl) string {
	kind := "class " + c.name.text
	if c.super != nil {
		kind += "<" + c.super.text
	}
	members := sketchVariables(c.fields)
	for _, m := range c.methods {
		params := sketch("params", sketchVariables(m.params)...)
		locals := sketch("locals", sketchVariables(m.locals)...)
		members = append(members, sketch("method "+m.name.text+":"+m.result.text, params, locals, sketchInst(m.body)))
	}
	return sketch(kind, members...)
}

func sketchVariables(variables []*varDecl) []string {
	var parts []string
	for _, each := range variables {
		parts = append(parts, each.name.text+":"+each.typ.text)
	}
	return parts
}

func sketchInsts(kind string, list []inst) string {
	var parts []string
	for _, each := range list {
		parts = append(parts, sketchInst(each))
	}
	return sketch(kind, parts...)
}

func sketchInst(i inst) string {
	switch i := i.(type) {
	case *blockInst:
		return sketchInsts("block", i.list)
	case *parInst:
		return sketchInsts("par", i.branches)
	case *assignInst:
		return sketchOver(":=", i.target, i.value)
	case *callInst:
		return sketchOver("do", i.call)
	case *returnInst:
		return sketchOver("return", i.value)
	case *writelnInst:
		return sketchOver("writeln", i.value)
	case *ifInst:
		return sketch("if", sketchExpr(i.test), sketchInst(i.then), sketchInst(i.otherwise))
	case *whileInst:
		return sketch("while", sketchExpr(i.test), sketchInst(i.body))
	default:
		panic(fmt.Sprintf("no sketch of %T", i))
	}
}

func sketchOver(kind string, operands ...expr) string {
	var parts []string
	for _, operand := range operands {
		parts = append(parts, sketchExpr(operand))
	}
	return sketch(kind, parts...)
}

func sketchExpr(e expr) string {
	switch e := e.(type) {
	case *literal, *ident:
		return e.span().Text()
	case *selfExpr:
		if e.super {
			return "super"
		}
		return "self"
	case *newExpr:
		return "new " + e.typ.text
	case *unaryExpr:
		return sketchOver(e.operator, e.operand)
	case *binaryExpr:
		return sketchOver(e.operator, e.left, e.right)
	case *instanceExpr:
		return sketchOver("instanceof "+e.typ.text, e.operand)
	case *fieldExpr:
		return sketchOver("field "+e.field.text, e.object)
	case *callExpr:
		return sketchOver("call "+e.method.text, append([]expr{e.receiver}, e.args...)...)
	default:
		panic(fmt.Sprintf("no sketch of %T", e))
	}
}
