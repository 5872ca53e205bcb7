package generate

import "apsrepl/lang/aps/sketch"

// Some years of the course allow one ECHO, at the end. A program then adds up all that it
// would have printed, and prints the total.

// total is the name of that sum.
const total = "out"

// declareTotal can do nothing if neither VAR nor CONST is allowed.
func (p *apsProgram) declareTotal() {
	if p.hasVariables() {
		p.hasTotal = p.add("VAR " + total + " int; SET " + total + " 0")
	} else {
		p.hasTotal = p.add("CONST " + total + " int 0")
	}
}

// withAllowedEchoes gives some commands back, with each ECHO turned into a change to the total if it must be.
func (g apsGenerator) withAllowedEchoes(commands string) string {
	if g.has(sketch.SeveralEchoes) {
		return commands
	}
	return sketchOf(commands).Rewritten(g.addedToTotal).JoinedBy("; ")
}

func (g apsGenerator) addedToTotal(n *sketch.Node) *sketch.Node {
	if n.Kind != sketch.Command || n.Word != "ECHO" {
		return n
	}
	operator := "sub" // which keeps a trace of the order
	if !g.has("sub") {
		operator = "add"
	}
	name := sketch.New(sketch.Name, total)
	sum := sketch.New(sketch.Application, "", sketch.New(sketch.Name, operator), n.Parts[0], name)
	if g.hasVariables() {
		return sketch.New(sketch.Command, "SET", name, sum)
	}
	return sketch.New(sketch.Command, "CONST", sketch.New(sketch.Declared, total), sketch.New(sketch.Type, "int"), sum)
}

// onlyEcho ends a program that could not declare the total.
func (p *apsProgram) onlyEcho() string {
	const attempts = 6
	for range attempts {
		echo := "ECHO " + p.expression(intType, p.Depth+1)
		if p.keepsToConstructs(echo) && (p.Accepts == nil || p.Accepts(echo)) {
			return echo
		}
	}
	return "ECHO 0"
}
