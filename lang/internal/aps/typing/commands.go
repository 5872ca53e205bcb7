package typing

import "apsrepl/lang/internal/rule"

// Prog types a whole program.
var Prog = &rule.Rule{
	Name: "PROG",
	Premises: []rule.Judgement{
		rule.HasType.On("bk").In(gamma0).Gives(void),
	},
	Conclusion: rule.HasType.On("bk").Gives(void),
}

// Block types commands in brackets.
var Block = &rule.Rule{
	Name: "BLOCK",
	Premises: []rule.Judgement{
		rule.HasType.On("cs; ε").In(gamma).Gives(t),
	},
	Conclusion: rule.HasType.On("[cs]").In(gamma).Gives(t),
}

// Decs goes on after a declaration.
var Decs = &rule.Rule{
	Name: "DECS",
	Premises: []rule.Judgement{
		rule.HasType.On("d").In(gamma).Gives(gammaPrime),
		rule.HasType.On("cs").In(gammaPrime).Gives(t),
	},
	Conclusion: rule.HasType.On("d; cs").In(gamma).Gives(t),
}

// Stats goes on after a statement.
var Stats = &rule.Rule{
	Name: "STATS",
	Premises: []rule.Judgement{
		rule.HasType.On("s").In(gamma).Gives(t1),
		rule.HasType.On("cs").In(gamma).Gives(t2),
	},
	Conclusion: rule.HasType.On("s; cs").In(gamma).Gives(t),
	Remark:     "t is that of the RETURN that s or cs may reach, else void; if s always returns, cs is ε",
}

// End is the end of the commands.
var End = &rule.Rule{
	Name:       "END",
	Conclusion: rule.HasType.On("ε").In(gamma).Gives(void),
}

// Ret types a RETURN.
var Ret = &rule.Rule{
	Name: "RET",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(t),
	},
	Conclusion: rule.HasType.On("RETURN e").In(gamma).Gives(t),
	Remark:     "the enclosing FUN gives a t",
}

// Const declares a constant.
var Const = &rule.Rule{
	Name: "CONST",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(t),
	},
	Conclusion: rule.HasType.On("CONST x t e").In(gamma).Gives(extend(gamma, x, t)),
}

// Var declares a variable.
var Var = &rule.Rule{
	Name:       "VAR",
	Conclusion: rule.HasType.On("VAR x t").In(gamma).Gives(extend(gamma, x, address(t))),
	Conditions: []*rule.Term{rule.NotEqual(t, void)},
}

// Fun declares a function whose body is an expression.
var Fun = &rule.Rule{
	Name: "FUN",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(withParameters(gamma)).Gives(t),
	},
	Conclusion: rule.HasType.On("FUN x t [x₁:t₁, …, xₙ:tₙ] e").In(gamma).Gives(extend(gamma, x, function(t1, tN, t))),
}

// FunRec is Fun for a function that may call itself.
var FunRec = &rule.Rule{
	Name: "FUNREC",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(withParametersAnd(gamma, x, f)).Gives(t),
	},
	Conclusion: rule.HasType.On("FUN REC x t [x₁:t₁, …, xₙ:tₙ] e").In(gamma).Gives(extend(gamma, x, f)),
	Conditions: []*rule.Term{rule.Equal(f, function(t1, tN, t))},
}

// FunP declares a function whose body is a block.
var FunP = &rule.Rule{
	Name: "FUNP",
	Premises: []rule.Judgement{
		rule.HasType.On("bk").In(withParameters(gamma)).Gives(t),
	},
	Conclusion: rule.HasType.On("FUN x t [x₁:t₁, …, xₙ:tₙ] bk").In(gamma).Gives(extend(gamma, x, function(t1, tN, t))),
	Remark:     "var x:t gives x : @t",
}

// FunRecP is FunP for a function that may call itself.
var FunRecP = &rule.Rule{
	Name: "FUNRECP",
	Premises: []rule.Judgement{
		rule.HasType.On("bk").In(withParametersAnd(gamma, x, f)).Gives(t),
	},
	Conclusion: rule.HasType.On("FUN REC x t [x₁:t₁, …, xₙ:tₙ] bk").In(gamma).Gives(extend(gamma, x, f)),
	Conditions: []*rule.Term{rule.Equal(f, function(t1, tN, t))},
}

// Proc declares a procedure.
var Proc = &rule.Rule{
	Name: "PROC",
	Premises: []rule.Judgement{
		rule.HasType.On("bk").In(withParameters(gamma)).Gives(void),
	},
	Conclusion: rule.HasType.On("PROC x [x₁:t₁, …, xₙ:tₙ] bk").In(gamma).
		Gives(extend(gamma, x, function(t1, tN, void))),
	Remark: "var x:t gives x : @t",
}

// ProcRec is Proc for a procedure that may call itself.
var ProcRec = &rule.Rule{
	Name: "PROCREC",
	Premises: []rule.Judgement{
		rule.HasType.On("bk").In(withParametersAnd(gamma, x, p)).Gives(void),
	},
	Conclusion: rule.HasType.On("PROC REC x [x₁:t₁, …, xₙ:tₙ] bk").In(gamma).Gives(extend(gamma, x, p)),
	Conditions: []*rule.Term{rule.Equal(p, function(t1, tN, void))},
}

// Echo types an ECHO.
var Echo = &rule.Rule{
	Name: "ECHO",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(integer),
	},
	Conclusion: rule.HasType.On("ECHO e").In(gamma).Gives(void),
}

// Set types an assignment.
var Set = &rule.Rule{
	Name: "SET",
	Premises: []rule.Judgement{
		rule.HasType.On("lv").In(gamma).Gives(address(t)),
		rule.HasType.On("e").In(gamma).Gives(t),
	},
	Conclusion: rule.HasType.On("SET lv e").In(gamma).Gives(void),
}

// If types the statement IF.
var If = &rule.Rule{
	Name: "IF",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(boolean),
		rule.HasType.On("bk₁").In(gamma).Gives(t),
		rule.HasType.On("bk₂").In(gamma).Gives(t),
	},
	Conclusion: rule.HasType.On("IF e bk₁ bk₂").In(gamma).Gives(t),
	Remark:     "if only one block returns a t, the type is t + void",
}

// While types a loop.
var While = &rule.Rule{
	Name: "WHILE",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(boolean),
		rule.HasType.On("bk").In(gamma).Gives(void),
	},
	Conclusion: rule.HasType.On("WHILE e bk").In(gamma).Gives(void),
	Remark:     "if bk may return a t, the type is t + void",
}

// Call types the call of a procedure.
var Call = &rule.Rule{
	Name: "CALL",
	Premises: []rule.Judgement{
		rule.HasType.On("e₁").In(gamma).Gives(t1),
		rule.AndSoOn,
		rule.HasType.On("eₙ").In(gamma).Gives(tN),
	},
	Conclusion: rule.HasType.On("CALL x e₁ … eₙ").In(gamma).Gives(void),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, x), function(t1, tN, void))},
}
