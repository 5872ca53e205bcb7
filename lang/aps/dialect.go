package aps

import (
	"cmp"
	"fmt"
	"slices"

	"apsrepl/lang/aps/chapter"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// A dialect is the part of APS that a text may use. Its level checks the grammar, and
// its system of rules must have a rule for each construct.
type dialect struct {
	level  level
	system string
}

// wholeLanguage accepts every construct except the second lecture's VAR x with no type.
var wholeLanguage = dialect{level: anyLevel, system: chapter.Full}

func dialectOf(req front.Request) dialect {
	if req.Rules == nil {
		return dialect{level: levelNamed(req.Level), system: chapter.Full}
	}
	return dialect{level: levelNamed(req.Level), system: req.Rules.Name}
}

// systemsWith has, for each level that some system lacks, those that have rules for its constructs.
var systemsWith = map[level][]string{
	aps1:  {chapter.APS1, chapter.APS2, chapter.Lecture2, chapter.Full},
	aps1a: {chapter.Full},
	aps2:  {chapter.APS2, chapter.Full},
	aps3:  {chapter.Full},
}

// refuse is the error for a construct that first appears at needed, or nil.
func (d dialect) refuse(at source.Span, what string, needed level) *source.Diagnostic {
	return cmp.Or(d.level.refuse(at, what, needed), d.refuseOutside(at, what, systemsWith[needed]))
}

// refuseVectorOperation is refuse for alloc, len, nth and vset. The notes of APS2 lack the last.
func (d dialect) refuseVectorOperation(at source.Span, name string) *source.Diagnostic {
	if name == "vset" {
		return cmp.Or(d.level.refuse(at, name, aps2), d.refuseInChapters(at, name))
	}
	return d.refuse(at, name, aps2)
}

// refuseInChapters is the error for a construct that no chapter's notes have, or nil.
func (d dialect) refuseInChapters(at source.Span, what string) *source.Diagnostic {
	return d.refuseOutside(at, what, []string{chapter.Full})
}

// refuseOutside is the error for a construct that only some systems have, or nil.
// With no list of systems, every system has it.
func (d dialect) refuseOutside(at source.Span, what string, systems []string) *source.Diagnostic {
	if systems == nil || slices.Contains(systems, d.system) {
		return nil
	}
	first := systems[0]
	message := fmt.Sprintf("%s is not in the rules of %s, but in those of %s", what, d.system, first)
	return source.Syntax(at, message, fmt.Sprintf("--rules %s, or :set rules %s", first, first))
}

// withImpliedInt gives the tokens that the grammar is to read. The second lecture writes VAR x for VAR x int.
func (d dialect) withImpliedInt(tokens []syntax.Token) []syntax.Token {
	if d.system != chapter.Lecture2 {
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
