package aps

import (
	"fmt"
	"strings"
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// wholeLanguage accepts every construct except the second lecture's VAR x with no type.
var wholeLanguage = dialect{level: anyLevel, system: rules.Full}

func TestParseBuildsTheTree(t *testing.T) {
	tests := map[string]string{
		"-12":                         "-12",
		"(f (g) x)":                   "app(f app(g) x)",
		"(if a (and b c) (or d e))":   "if(a and(b c) or(d e))",
		"[x:int, y:bool][z:int] x":    "abs(x:int y:bool abs(z:int x))",
		"":                            "block()",
		"[ ECHO 1; RETURN x; ]":       "block(echo(1) return(x))",
		"CONST x (f 1)":               "block(const(x <nil> app(f 1)))",
		"CONST v (vec int) w":         "block(const(v (vec int) w))",
		"VAR f (int * bool -> int)":   "block(var(f (int * bool -> int)))",
		"FUN REC f int [x:int] x":     "block(recfun(f int x:int x))",
		"FUN f int [] [ RETURN 1 ]":   "block(fun(f int block(return(1))))",
		"PROC p [var x:int] []":       "block(proc(p void var x:int block()))",
		"PROC p [var:int] []":         "block(proc(p void var:int block()))",
		"SET (nth v i) (nth v j)":     "block(set(place(v i) app(nth v j)))",
		"IF a [ ECHO 1 ] []":          "block(IF(a block(echo(1)) block()))",
		"WHILE a [ CALL p (adr x) ]":  "block(while(a block(call(p adr(x)))))",
		"CALL p (adr (nth v 0)) 1; #": "block(call(p adr(place(v 0)) 1))",
	}
	for text, want := range tests {
		tree, err := parse(source.New("f", text), front.Entry, wholeLanguage)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := spellProgram(tree); got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestCommandSpansItsOwnText(t *testing.T) {
	texts := []string{
		"CONST x 1", "VAR v (vec int)", "FUN f int [x:int] (f x)", "PROC p [] []", "ECHO [x:int] x",
		"SET x (f)", "IF a [] []", "WHILE a []", "CALL p", "CALL p 1 (f)", "RETURN 1",
	}
	for _, text := range texts {
		tree, err := parse(source.New("f", "[ "+text+" /* more */ ; ]"), front.Entry, wholeLanguage)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := tree.body.commands[0].span().Text(); got != text {
			t.Errorf("%s spans %q", text, got)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	tests := []struct {
		form           front.Form
		level          level
		text, at, want string
	}{
		{front.Program, anyLevel, "(f 1)", "(f 1)", "a program is made of commands"},
		{front.Expression, anyLevel, "ECHO 1", "ECHO 1", "expected an expression here"},
		{front.Place, anyLevel, "(nth 1 2)", "1", "this does not designate a cell"},
		{front.Entry, anyLevel, "(if a b)", "if", "if takes 3 operands, but has 2"},
		{front.Entry, anyLevel, "(or a b c)", "c", "or takes 2 operands, but has 3"},
		{front.Entry, anyLevel, "(f (adr))", "(adr)", "adr takes one left value"},
		{front.Entry, anyLevel, "[var x:int] x", "var", "a var parameter needs a body that is a block"},
		{front.Entry, anyLevel, "RETURN 1; ECHO 2", "ECHO 2", "this command comes after a RETURN"},
		{front.Entry, anyLevel, "ECHO 1;; ECHO (if)", ";", "this ; follows no command"},
		{front.Entry, anyLevel, strings.Repeat("[x:int]", syntax.MaxNesting+1), "[", "this is nested more than"},
		{front.Entry, aps0, "VAR x int", "VAR", "VAR needs level aps1"},
		{front.Entry, aps1, "CALL p (adr x)", "adr", "adr needs level aps1a"},
		{front.Entry, aps3, "[ ECHO 1; ]", ";", "a ; at the end of a block is not in the course's grammar"},
		{front.Program, aps3, "[ ECHO 1 ] # one", "#", "a comment is not in the course's grammar"},
	}
	for _, test := range tests {
		_, err := parse(source.New("f", test.text), test.form, dialect{level: test.level, system: "full"})
		if err == nil || err.Span.Text() != test.at || !strings.HasPrefix(err.Message, test.want) {
			t.Errorf("%.40s: got %v, want at %q: %s", test.text, err, test.at, test.want)
		}
	}
}

// spell writes a node as kind(part part …).
func spell(kind string, parts ...string) string { return kind + "(" + strings.Join(parts, " ") + ")" }

func spellProgram(p *program) string {
	if p.expr != nil {
		return spellExpr(p.expr)
	}
	return spellBlock(p.body)
}

func spellBlock(b *block) string {
	var parts []string
	for _, each := range b.commands {
		parts = append(parts, spellCommand(each))
	}
	return spell("block", parts...)
}

func spellCommand(c command) string {
	switch c := c.(type) {
	case *constDec:
		return spell("const", c.name.name, fmt.Sprint(c.typ), spellExpr(c.value))
	case *varDec:
		return spell("var", c.name.name, c.typ.String())
	case *funDec:
		return spell(spellKind(c.fn), c.name.name, c.fn.result.String(), spellFunction(c.fn))
	case *echoStat:
		return spell("echo", spellExpr(c.value))
	case *setStat:
		return spellOver("set", c.target, c.value)
	case *ifStat:
		return spell("IF", spellExpr(c.test), spellBlock(c.then), spellBlock(c.otherwise))
	case *whileStat:
		return spell("while", spellExpr(c.test), spellBlock(c.body))
	case *callStat:
		return spellOver("call", append([]expr{c.name}, c.args...)...)
	case *returnCmd:
		return spell("return", spellExpr(c.value))
	default:
		panic(fmt.Sprintf("cannot spell %T", c))
	}
}

func spellKind(fn *function) string {
	kind := "fun"
	if fn.procedure {
		kind = "proc"
	}
	if fn.recursive {
		return "rec" + kind
	}
	return kind
}

func spellFunction(fn *function) string {
	text := ""
	for _, each := range fn.params {
		if each.byRef {
			text += "var "
		}
		text += fmt.Sprintf("%s:%s ", each.name.name, each.typ)
	}
	if fn.block != nil {
		return text + spellBlock(fn.block)
	}
	return text + spellExpr(fn.expr)
}

func spellOver(kind string, operands ...expr) string {
	var parts []string
	for _, operand := range operands {
		parts = append(parts, spellExpr(operand))
	}
	return spell(kind, parts...)
}

func spellExpr(e expr) string {
	switch e := e.(type) {
	case *num:
		return e.value.Big().String()
	case *ident:
		return e.name
	case *ifExpr:
		return spellOver("if", e.test, e.then, e.otherwise)
	case *logicExpr:
		if e.isAnd {
			return spellOver("and", e.left, e.right)
		}
		return spellOver("or", e.left, e.right)
	case *appExpr:
		return spellOver("app", append([]expr{e.operator}, e.args...)...)
	case *absExpr:
		return spell("abs", spellFunction(e.fn))
	case *adrExpr:
		return spellOver("adr", e.target)
	case *nthPlace:
		return spellOver("place", e.vector, e.index)
	default:
		panic(fmt.Sprintf("cannot spell %T", e))
	}
}
