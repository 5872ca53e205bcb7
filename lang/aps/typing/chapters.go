package typing

import "apsrepl/lang/rule"

// In the chapters no command returns, so all have the type void. And a block has no judgement of its own.

// ProgOfCommands is Prog with no block.
var ProgOfCommands = &rule.Rule{
	Name:  "PROG",
	Added: true,
	Premises: []rule.Judgement{
		Commands.On("cs; ε").In(gamma0).Gives(void),
	},
	Conclusion: Program.On("[cs]").Gives(void),
}

// VoidDecs is Decs.
var VoidDecs = &rule.Rule{
	Name:  "DECS",
	Added: true,
	Premises: []rule.Judgement{
		Declaration.On("d").In(gamma).Gives(gammaPrime),
		Commands.On("cs").In(gammaPrime).Gives(void),
	},
	Conclusion: Commands.On("d; cs").In(gamma).Gives(void),
}

// VoidStats is Stats.
var VoidStats = &rule.Rule{
	Name:  "STATS",
	Added: true,
	Premises: []rule.Judgement{
		Statement.On("s").In(gamma).Gives(void),
		Commands.On("cs").In(gamma).Gives(void),
	},
	Conclusion: Commands.On("s; cs").In(gamma).Gives(void),
}

// VoidIf is If.
var VoidIf = &rule.Rule{
	Name: "IF",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(boolean),
		Commands.On("cs₁; ε").In(gamma).Gives(void),
		Commands.On("cs₂; ε").In(gamma).Gives(void),
	},
	Conclusion: Statement.On("IF e [cs₁] [cs₂]").In(gamma).Gives(void),
}

// VoidWhile is While.
var VoidWhile = &rule.Rule{
	Name: "WHILE",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(boolean),
		Commands.On("cs; ε").In(gamma).Gives(void),
	},
	Conclusion: Statement.On("WHILE e [cs]").In(gamma).Gives(void),
}

// ProcOfCommands is Proc.
var ProcOfCommands = &rule.Rule{
	Name: "PROC",
	Premises: []rule.Judgement{
		Commands.On("cs; ε").In(withParameters).Gives(void),
	},
	Conclusion: Declaration.On("PROC x [x₁:t₁, …, xₙ:tₙ] [cs]").In(gamma).Gives(extend(gamma, x, procedure)),
}

// ProcRecOfCommands is ProcRec.
var ProcRecOfCommands = &rule.Rule{
	Name: "PROCREC",
	Premises: []rule.Judgement{
		Commands.On("cs; ε").In(extend(withParameters, x, procedure)).Gives(void),
	},
	Conclusion: Declaration.On("PROC REC x [x₁:t₁, …, xₙ:tₙ] [cs]").In(gamma).Gives(extend(gamma, x, procedure)),
}

// IDVOfAnyName is IDV where a variable has the type of what it holds. Only the second lecture states IDV.
var IDVOfAnyName = &rule.Rule{Name: "IDV", Added: true, Conclusion: IDV.Conclusion, Conditions: IDV.Conditions}

// AppOfFunction is App where there is no procedure.
var AppOfFunction = &rule.Rule{Name: "APP", Added: true, Premises: App.Premises, Conclusion: App.Conclusion}

// APS1 and APS2 have no type @t.

// PlainVar gives a variable the type of what it holds.
var PlainVar = &rule.Rule{
	Name:       "VAR",
	Conclusion: Declaration.On("VAR x t").In(gamma).Gives(extend(gamma, x, t)),
	Remark:     "t is not void",
}

// CallOfAnyName is Call, which then serves for a variable too.
var CallOfAnyName = &rule.Rule{
	Name:       "CALL",
	Premises:   arguments,
	Conclusion: Call.Conclusion,
	Conditions: Call.Conditions,
}

// SetName is the assignment of APS1, where only a name can be set.
var SetName = &rule.Rule{
	Name: "SET",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(t),
	},
	Conclusion: Statement.On("SET x e").In(gamma).Gives(void),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, x), t)},
	Remark:     "x is declared by VAR",
}

// SetExpression is that of APS2, whose left value is typed as an expression.
var SetExpression = &rule.Rule{
	Name: "SET",
	Premises: []rule.Judgement{
		Expression.On("lv").In(gamma).Gives(t),
		Expression.On("e").In(gamma).Gives(t),
	},
	Conclusion: Statement.On("SET lv e").In(gamma).Gives(void),
	Remark:     "if lv is a name, it is declared by VAR",
}
