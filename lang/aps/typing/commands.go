package typing

import "apsrepl/lang/rule"

// Prog types a whole program.
var Prog = &rule.Rule{
	Name:  "PROG",
	Added: true,
	Premises: []rule.Judgement{
		Blocks.On("bk").In(gamma0).Gives(void),
	},
	Conclusion: Program.On("bk").Gives(void),
}

// Block types commands in brackets.
var Block = &rule.Rule{
	Name:  "BLOCK",
	Added: true,
	Premises: []rule.Judgement{
		Commands.On("cs; ε").In(gamma).Gives(t),
	},
	Conclusion: Blocks.On("[cs]").In(gamma).Gives(t),
}

// Decs goes on after a declaration.
var Decs = &rule.Rule{
	Name:  "DECS",
	Added: true,
	Premises: []rule.Judgement{
		Declaration.On("d").In(gamma).Gives(gammaPrime),
		Commands.On("cs").In(gammaPrime).Gives(t),
	},
	Conclusion: Commands.On("d; cs").In(gamma).Gives(t),
}

// Stats goes on after a statement.
var Stats = &rule.Rule{
	Name:  "STATS",
	Added: true,
	Premises: []rule.Judgement{
		Statement.On("s").In(gamma).Gives(t1),
		Commands.On("cs").In(gamma).Gives(t2),
	},
	Conclusion: Commands.On("s; cs").In(gamma).Gives(then(t1, t2)),
	Remark:     "void ▷ t and t + void ▷ t are t, and otherwise t₁ ▷ t₂ is t₁; if s always returns, cs is ε",
}

// End is the end of the commands.
var End = &rule.Rule{
	Name:       "END",
	Added:      true,
	Conclusion: Commands.On("ε").In(gamma).Gives(void),
}

// Ret types a RETURN.
var Ret = &rule.Rule{
	Name:  "RET",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(t),
	},
	Conclusion: Commands.On("RETURN e").In(gamma).Gives(t),
	Conditions: []*rule.Term{enclosingGives(t)},
}

// Const declares a constant.
var Const = &rule.Rule{
	Name:  "CONST",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(t),
	},
	Conclusion: Declaration.On("CONST x t e").In(gamma).Gives(extend(gamma, x, t)),
}

// Var declares a variable.
var Var = &rule.Rule{
	Name:       "VAR",
	Conclusion: Declaration.On("VAR x t").In(gamma).Gives(extend(gamma, x, Address(t))),
	Conditions: []*rule.Term{rule.NotEqual(t, void)},
}

// Fun declares a function whose body is an expression.
var Fun = &rule.Rule{
	Name:  "FUN",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e").In(withParameters).Gives(t),
	},
	Conclusion: Declaration.On("FUN x t [x₁:t₁, …, xₙ:tₙ] e").In(gamma).Gives(extend(gamma, x, function)),
}

// FunRec is Fun for a function that may call itself.
var FunRec = &rule.Rule{
	Name:  "FUNREC",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e").In(extend(withParameters, x, function)).Gives(t),
	},
	Conclusion: Declaration.On("FUN REC x t [x₁:t₁, …, xₙ:tₙ] e").In(gamma).Gives(extend(gamma, x, function)),
}

// FunP declares a function whose body is a block.
var FunP = &rule.Rule{
	Name:  "FUNP",
	Added: true,
	Premises: []rule.Judgement{
		Blocks.On("bk").In(withParameters).Gives(t),
	},
	Conclusion: Declaration.On("FUN x t [x₁:t₁, …, xₙ:tₙ] bk").In(gamma).Gives(extend(gamma, x, function)),
	Remark:     "var x:t gives x : @t",
}

// FunRecP is FunP for a function that may call itself.
var FunRecP = &rule.Rule{
	Name:  "FUNRECP",
	Added: true,
	Premises: []rule.Judgement{
		Blocks.On("bk").In(extend(withParameters, x, function)).Gives(t),
	},
	Conclusion: Declaration.On("FUN REC x t [x₁:t₁, …, xₙ:tₙ] bk").In(gamma).Gives(extend(gamma, x, function)),
}

// Proc declares a procedure.
var Proc = &rule.Rule{
	Name: "PROC",
	Premises: []rule.Judgement{
		Blocks.On("bk").In(withParameters).Gives(void),
	},
	Conclusion: Declaration.On("PROC x [x₁:t₁, …, xₙ:tₙ] bk").In(gamma).Gives(extend(gamma, x, procedure)),
	Remark:     "var x:t gives x : @t",
}

// ProcRec is Proc for a procedure that may call itself.
var ProcRec = &rule.Rule{
	Name: "PROCREC",
	Premises: []rule.Judgement{
		Blocks.On("bk").In(extend(withParameters, x, procedure)).Gives(void),
	},
	Conclusion: Declaration.On("PROC REC x [x₁:t₁, …, xₙ:tₙ] bk").In(gamma).Gives(extend(gamma, x, procedure)),
}

// Echo types an ECHO.
var Echo = &rule.Rule{
	Name:  "ECHO",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(integer),
	},
	Conclusion: Statement.On("ECHO e").In(gamma).Gives(void),
}

// Set types an assignment.
var Set = &rule.Rule{
	Name: "SET",
	Premises: []rule.Judgement{
		LeftValue.On("lv").In(gamma).Gives(Address(t)),
		Expression.On("e").In(gamma).Gives(t),
	},
	Conclusion: Statement.On("SET lv e").In(gamma).Gives(void),
}

// If types the statement IF.
var If = &rule.Rule{
	Name: "IF",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(boolean),
		Blocks.On("bk₁").In(gamma).Gives(t1),
		Blocks.On("bk₂").In(gamma).Gives(t2),
	},
	Conclusion: Statement.On("IF e bk₁ bk₂").In(gamma).Gives(either(t1, t2)),
	Remark:     joins,
}

// While types a loop.
var While = &rule.Rule{
	Name: "WHILE",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(boolean),
		Blocks.On("bk").In(gamma).Gives(t),
	},
	Conclusion: Statement.On("WHILE e bk").In(gamma).Gives(either(t, void)),
	Remark:     joins,
}

const joins = "t ⊔ t is t; otherwise a block may or may not return some t, and the type is t + void"

// Call types the call of a procedure.
var Call = &rule.Rule{
	Name:       "CALL",
	Premises:   arguments,
	Conclusion: Statement.On("CALL x e₁ … eₙ").In(gamma).Gives(void),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, x), procedure)},
	Likewise:   []*rule.Rule{CallOfVariable},
}

// CallOfVariable is Call where a variable holds the procedure.
var CallOfVariable = &rule.Rule{
	Name:       "CALL",
	Added:      true,
	Premises:   arguments,
	Conclusion: Statement.On("CALL x e₁ … eₙ").In(gamma).Gives(void),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, x), Address(procedure))},
}

var arguments = []rule.Judgement{
	Expression.On("e₁").In(gamma).Gives(t1),
	rule.AndSoOn,
	Expression.On("eₙ").In(gamma).Gives(tN),
}
