package chapter

import (
	"apsrepl/lang/aps/evaluation"
	"apsrepl/lang/aps/typing"
	"apsrepl/lang/rule"
)

// In a chapter, every judgement of a relation has the same parts, whether or not they change.

// states is some of ρ, σ and ω, as a sum.
type states int

const (
	rho states = 1 << iota
	sigma
	omega
	none states = 0
)

// A shape is the states that a judgement starts from, and those that it gives.
type shape struct{ from, to states }

// The shapes of each chapter's evaluation. A relation that is not listed has no judgement there.
var (
	aps0Shapes = map[*rule.Relation]shape{
		evaluation.Program:     {from: none, to: omega},
		evaluation.Commands:    {from: rho + omega, to: omega},
		evaluation.Declaration: {from: rho, to: rho},
		evaluation.Statement:   {from: rho + omega, to: omega},
		evaluation.Expression:  {from: rho, to: none},
	}
	aps1Shapes = map[*rule.Relation]shape{
		evaluation.Program:     {from: none, to: sigma + omega},
		evaluation.Blocks:      {from: rho + sigma + omega, to: sigma + omega},
		evaluation.Commands:    {from: rho + sigma + omega, to: sigma + omega},
		evaluation.Declaration: {from: rho + sigma, to: rho + sigma},
		evaluation.Statement:   {from: rho + sigma + omega, to: sigma + omega},
		evaluation.Expression:  {from: rho + sigma, to: none},
	}
	aps2Shapes = map[*rule.Relation]shape{
		evaluation.Program:     {from: none, to: sigma + omega},
		evaluation.Blocks:      {from: rho + sigma + omega, to: sigma + omega},
		evaluation.Commands:    {from: rho + sigma + omega, to: sigma + omega},
		evaluation.Declaration: {from: rho + sigma, to: rho + sigma},
		evaluation.Statement:   {from: rho + sigma + omega, to: sigma + omega},
		evaluation.LeftValue:   {from: rho + sigma, to: sigma},
		evaluation.Expression:  {from: rho + sigma, to: sigma},
	}
	lecture2Shapes = map[*rule.Relation]shape{
		evaluation.Program:     {from: none, to: sigma},
		evaluation.Blocks:      {from: rho + sigma, to: sigma},
		evaluation.Commands:    {from: rho + sigma, to: sigma},
		evaluation.Declaration: {from: rho + sigma, to: rho + sigma},
		evaluation.Statement:   {from: rho + sigma, to: sigma},
		evaluation.Expression:  {from: rho + sigma, to: none},
	}
)

func (s shape) show(j rule.Judgement) rule.Judgement {
	j.From = s.from.among(j.From)
	j.To = s.to.among(j.To)
	return j
}

// among keeps those of all that s has.
func (s states) among(all rule.Terms) rule.Terms {
	var kept rule.Terms
	if s&rho != 0 {
		kept.Rho = all.Rho
	}
	if s&sigma != 0 {
		kept.Sigma = all.Sigma
	}
	if s&omega != 0 {
		kept.Omega = all.Omega
	}
	return kept
}

// A layout is how some notes write a judgement.
type layout struct {
	labels   bool // ⊢EXPR, and not ⊢ alone
	brackets rule.Brackets
}

var (
	chapterLayout = layout{labels: true, brackets: evaluation.Parentheses}
	lectureLayout = layout{}
)

func (l layout) label(relation *rule.Relation) string {
	if !l.labels || relation.Name == evaluation.Program.Name {
		return ""
	}
	return relation.Name
}

// relations gives a chapter's own for each of the language's that it has.
func (l layout) relations(shapes map[*rule.Relation]shape) map[*rule.Relation]*rule.Relation {
	restated := map[*rule.Relation]*rule.Relation{}
	for own, shape := range shapes {
		relation := *own
		relation.Notation = evaluation.Notation(l.label(own), l.brackets)
		relation.Visible = shape.show
		restated[own] = &relation
	}
	typings := []*rule.Relation{
		typing.Program, typing.Commands, typing.Declaration, typing.Statement, typing.Expression,
	}
	for _, own := range typings {
		restated[own] = l.typing(own)
	}
	return restated
}

func (l layout) typing(own *rule.Relation) *rule.Relation {
	relation := *own
	relation.Notation = rule.TypingNotation(l.label(own))
	return &relation
}
