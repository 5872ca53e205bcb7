package lang_test

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// A generator writes well-typed APS programs that end. They may still divide by
// zero or leave a vector, and they read cells that were never set.
type generator struct {
	t     *rapid.T
	scope []declared
	fresh int
}

type declared struct {
	name, typ string
	variable  bool
}

const (
	vector    = "(vec int)"
	function  = "(int -> int)"
	procedure = "procedure" // of one var parameter and one other
)

func (g *generator) below(n int) int { return rapid.IntRange(0, n-1).Draw(g.t, "choice") }

func (g *generator) among(options ...string) string { return options[g.below(len(options))] }

// name is often one that is already taken, so that it shadows.
func (g *generator) name() string { return g.among("a", "b", "c", "d", "e", "f") }

func (g *generator) declare(name, typ string, variable bool) {
	g.scope = append(g.scope, declared{name, typ, variable})
}

// find picks a visible name of a type, or gives "".
func (g *generator) find(typ string, variable bool) string {
	var names []string
	for i, d := range g.scope {
		hidden := slices.ContainsFunc(g.scope[i+1:], func(later declared) bool { return later.name == d.name })
		if !hidden && d.typ == typ && (d.variable || !variable) {
			names = append(names, d.name)
		}
	}
	if len(names) == 0 {
		return ""
	}
	return g.among(names...)
}

func (g *generator) within(write func() string) string {
	defer func(n int) { g.scope = g.scope[:n] }(len(g.scope))
	return write()
}

func (g *generator) expr(typ string, depth int) string {
	if name := g.find(typ, false); name != "" && g.below(3) > min(depth, 1) {
		return name
	}
	sub := func(typ string) string { return g.expr(typ, depth-1) }
	if depth > 0 && g.below(8) == 7 {
		return fmt.Sprintf("(if %s %s %s)", sub("bool"), sub(typ), sub(typ))
	}
	switch choice := g.below(6); {
	case typ == function:
		return g.within(func() string {
			x := g.name()
			g.declare(x, "int", false)
			return fmt.Sprintf("[%s:int] %s", x, sub("int"))
		})
	case typ == vector && depth > 0 && choice > 2:
		return fmt.Sprintf("(vset %s %d %s)", sub(vector), g.below(3), sub("int"))
	case typ == vector:
		return g.among("(alloc 3)", "(alloc 70)")
	case typ == "bool" && depth <= 0:
		return g.among("true", "false")
	case typ == "bool" && choice < 3:
		return fmt.Sprintf("(%s %s %s)", g.among("lt", "eq"), sub("int"), sub("int"))
	case typ == "bool" && choice < 5:
		return fmt.Sprintf("(%s %s %s)", g.among("and", "or"), sub("bool"), sub("bool"))
	case typ == "bool":
		return "(not " + sub("bool") + ")"
	case depth <= 0:
		return g.among("1", "2", "0", "-3", "7", "2147483647", "-2147483648", "4611686018427387904", "-9223372036854775808")
	case choice < 2:
		return fmt.Sprintf("(%s %s %s)", g.among("add", "sub"), sub("int"), sub("int"))
	case choice == 2:
		return g.among(fmt.Sprintf("(mul %s %s)", sub("int"), g.among("3", "-1", "4294967296")), fmt.Sprintf("(div %s %s)", sub("int"), g.among("2", "-1", sub("int"))))
	case choice == 3:
		return g.among(fmt.Sprintf("(nth %s %d)", sub(vector), g.below(3)), "(len "+sub(vector)+")")
	}
	return fmt.Sprintf("(%s %s)", sub(function), sub("int"))
}

// place is a left value of type int, or "".
func (g *generator) place() string {
	if v := g.find(vector, false); v != "" && g.below(2) == 0 {
		return fmt.Sprintf("(nth %s %d)", v, g.below(3))
	}
	return g.find("int", true)
}

func (g *generator) block(depth int, returns bool, last func() string) string {
	return g.within(func() string {
		list := g.commands(g.below(4), depth, returns)
		if last != nil {
			list = append(list, last())
		}
		return "[" + strings.Join(list, "; ") + "]"
	})
}

func (g *generator) commands(n, depth int, returns bool) []string {
	var list []string
	for range n {
		list = append(list, g.command(depth, returns))
	}
	return list
}

func (g *generator) command(depth int, returns bool) string {
	typ, name := g.among("int", "int", "bool", vector, function), g.name()
	give := func() string { return "RETURN " + g.expr("int", 2) }
	switch choice := g.below(12); {
	case choice == 0:
		defer g.declare(name, typ, false)
		return fmt.Sprintf("CONST %s %s %s", name, typ, g.expr(typ, 2))
	case choice <= 2 && (typ == "int" || typ == "bool"):
		g.declare(name, typ, true)
		return fmt.Sprintf("VAR %s %s", name, typ)
	case choice <= 2:
		defer g.declare(name, typ, true)
		return fmt.Sprintf("CONST start %[2]s %[3]s; VAR %[1]s %[2]s; SET %[1]s start", name, typ, g.expr(typ, 1))
	case choice <= 4 && typ != function && g.find(typ, true) != "": // a function that is set could call itself
		return fmt.Sprintf("SET %s %s", g.find(typ, true), g.expr(typ, 2))
	case choice <= 5 && g.place() != "":
		return fmt.Sprintf("SET %s %s", g.anyPlace(), g.expr("int", 2))
	case choice == 6 && g.find(procedure, false) != "" && g.find("int", true) != "":
		return fmt.Sprintf("CALL %s (adr %s) %s", g.find(procedure, false), g.anyPlace(), g.expr("int", 1))
	case depth <= 0:
	case choice == 7 && returns:
		return fmt.Sprintf("IF %s %s %s", g.expr("bool", 2), g.block(depth-1, true, give), g.block(depth-1, true, nil))
	case choice == 7:
		return fmt.Sprintf("IF %s %s %s", g.expr("bool", 2), g.block(depth-1, false, nil), g.block(depth-1, false, nil))
	case choice == 8:
		g.fresh++
		i := fmt.Sprint("i", g.fresh)
		body := g.block(depth-1, returns, func() string { return fmt.Sprintf("SET %s (add %[1]s 1)", i) })
		return fmt.Sprintf("VAR %s int; SET %[1]s 0; WHILE (lt %[1]s %d) %s", i, g.below(4), body)
	case choice == 9:
		defer g.declare(name, procedure, false)
		return g.within(func() string {
			g.declare("r", "int", true)
			g.declare("n", "int", false)
			return fmt.Sprintf("PROC %s [var r:int, n:int] %s", name, g.block(depth-1, false, nil))
		})
	case choice == 10:
		defer g.declare(name, function, false)
		return g.within(func() string {
			g.declare("n", "int", false)
			g.declare(name, "itself", false)
			return fmt.Sprintf("FUN REC %s int [n:int] [IF (and (lt 0 n) (lt n 3)) [RETURN (add 1 (%[1]s (sub n 1)))] %s]", name, g.block(depth-1, true, give))
		})
	}
	return "ECHO " + g.expr("int", 3)
}

// anyPlace is place, when there is sure to be one.
func (g *generator) anyPlace() string {
	if place := g.place(); place != "" {
		return place
	}
	return fmt.Sprintf("(nth %s 1)", g.find(vector, false))
}

// apsCommands draws the commands of a program.
func apsCommands(t *rapid.T) []string {
	g := &generator{t: t}
	return g.commands(8+g.below(12), 3, false)
}
