package aps

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// A dialect is the part of APS that a text may use. Its level checks the grammar. Its system of rules
// is the judge of that itself: it is named here to say which other system has a construct that it lacks.
type dialect struct {
	level  level
	system string
}

// dialectOf takes a system that is not built in for the whole language.
func dialectOf(req front.Request) dialect {
	d := dialect{level: levelNamed(req.Level), system: rules.Full}
	if rules.IsBuiltin(req.Rules) {
		d.system = req.Rules
	}
	return d
}

// An edition of the course has, for each level, the systems with its constructs. Full has them all, and is left out.
type edition map[level][]string

var (
	firstEdition = edition{
		aps1:     {"aps1", "aps2", "lecture2"},
		aps2:     {"aps2"},
		anyLevel: {"aps0", "aps1", "aps2", "lecture2"}, // they take the conveniences
	}
	edition2022 = edition{
		aps1:  {"aps1-2022", "aps1a-2022", "aps2-2022", "aps3-2022"},
		aps1a: {"aps1a-2022", "aps2-2022", "aps3-2022"},
		aps2:  {"aps2-2022", "aps3-2022"},
		aps3:  {"aps3-2022"},
	}
)

func (d dialect) isOf2022() bool { return strings.HasSuffix(d.system, "-2022") }

// refuse is the error for a construct that first appears at needed, or nil.
func (d dialect) refuse(at source.Span, what string, needed level) *source.Diagnostic {
	systems := firstEdition[needed]
	if d.isOf2022() {
		systems = edition2022[needed]
	}
	return cmp.Or(d.level.refuse(at, what, needed), d.refuseOutside(at, what, systems))
}

// refuseVectorOperation is refuse for alloc, len, nth and vset. The first notes of APS2 lack the last.
func (d dialect) refuseVectorOperation(at source.Span, name string) *source.Diagnostic {
	if name == "vset" && !d.isOf2022() {
		return cmp.Or(d.level.refuse(at, name, aps2), d.refuseOutside(at, name, nil))
	}
	return d.refuse(at, name, aps2)
}

// refuseOutside is the error for a construct that only Full and some other systems have, or nil.
func (d dialect) refuseOutside(at source.Span, what string, systems []string) *source.Diagnostic {
	if d.system == rules.Full || slices.Contains(systems, d.system) {
		return nil
	}
	first := rules.Full
	if len(systems) > 0 {
		first = systems[0]
	}
	message := fmt.Sprintf("%s is not in the rules of %s, but in those of %s", what, d.system, first)
	return source.Syntax(at, message, fmt.Sprintf("--rules %s, or :set rules %s", first, first))
}

// withImpliedInt gives the tokens that the grammar is to read. The second lecture writes VAR x for VAR x int.
func (d dialect) withImpliedInt(tokens []syntax.Token) []syntax.Token {
	if d.system != "lecture2" {
		return tokens
	}
	var completed []syntax.Token
	for i, token := range tokens {
		completed = append(completed, token)
		if endsUntypedVar(tokens, i) {
			// It is not in the text, so it is made to end where the name does.
			implied := syntax.Token{Kind: syntax.Keyword, Text: "int", Start: token.End() - len("int")}
			completed = append(completed, implied)
		}
	}
	return completed
}

// endsUntypedVar says whether token i is the name in a VAR x that ends there.
func endsUntypedVar(tokens []syntax.Token, i int) bool {
	isVariable := i > 0 && tokens[i-1].Text == "VAR" && tokens[i].Kind == syntax.Name
	return isVariable && (i+1 == len(tokens) || tokens[i+1].Text == ";" || tokens[i+1].Text == "]")
}
