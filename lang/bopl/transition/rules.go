package transition

import "apsrepl/lang/rule"

// Rules lists the rules of small steps, in the order in which they are shown.
var Rules = append(
	rule.AllAdded(Assign, Field, Writeln, Call, Return, Seq1, Seq2, Seq3, If1, If0, While1, While0),
	Par1, Par2, Par3, Par4,
)

// Step is ⟨i, σ⟩ → ⟨i′, σ′⟩. The value of its judgements is the instruction that remains.
var Step = relation("STEP", "→")

// Whole is ⟨e, σ⟩ ⇓ ⟨v, σ′⟩: an expression is evaluated at once, by the big steps.
var Whole = relation("WHOLE", "⇓")

func relation(name, arrow string) *rule.Relation {
	return &rule.Relation{
		Name: name,
		Kind: rule.Evaluation,
		Notation: func(p rule.Parts) (before, after string) {
			return "⟨", ", " + p.From.Sigma + "⟩ " + arrow + " ⟨" + p.Value + ", " + p.To.Sigma + "⟩"
		},
	}
}

// The letters and the constants of the rules.
var (
	sigma      = rule.Variable(rule.Memory, "σ")
	sigmaPrime = rule.Variable(rule.Memory, "σ′")
	sigma1     = rule.Variable(rule.Memory, "σ₁")
	sigma2     = rule.Variable(rule.Memory, "σ₂")

	i       = rule.Variable(rule.Value, "i")
	i1      = rule.Variable(rule.Value, "i₁")
	i2      = rule.Variable(rule.Value, "i₂")
	i1Prime = rule.Variable(rule.Value, "i₁′")
	i2Prime = rule.Variable(rule.Value, "i₂′")
	e       = rule.Variable(rule.Code, "e")
	x       = rule.Variable(rule.Code, "x")
	v       = rule.Variable(rule.Value, "v")
	o       = rule.Variable(rule.Value, "o") // an object

	skipCode   = rule.Constant(rule.Value, "skip")
	trueValue  = rule.True
	falseValue = rule.False
)

// Their operators.
var (
	sequenceCode = rule.Operator(rule.Value, "_; _")
	parallelCode = rule.Operator(rule.Value, "_ || _")
	whileCode    = rule.Operator(rule.Value, "while _ do _")
	update       = rule.Update
	updateField  = rule.Operator(rule.Memory, "_[_._ := _]")
	isNotSkip    = rule.Operator(rule.Proposition, "_ ≠ skip")
	notBothSkip  = rule.Operator(rule.Proposition, "_ and _ are not both skip")
	isNoReturn   = rule.Operator(rule.Proposition, "_ is no return")
)

// Assign writes a variable.
var Assign = &rule.Rule{
	Name:       "ASSIGN",
	Premises:   []rule.Judgement{Whole.On("e").In(sigma).Gives(v, sigmaPrime)},
	Conclusion: Step.On("x := e").In(sigma).Gives(skipCode, update(sigmaPrime, x, v)),
}

// Field writes a field.
var Field = &rule.Rule{
	Name: "FIELD",
	Premises: []rule.Judgement{
		Whole.On("r").In(sigma).Gives(o, sigma1),
		Whole.On("e").In(sigma1).Gives(v, sigma2),
	},
	Conclusion: Step.On("r.x := e").In(sigma).Gives(skipCode, updateField(sigma2, o, x, v)),
}

// Writeln prints a value.
var Writeln = &rule.Rule{
	Name:       "WRITELN",
	Premises:   []rule.Judgement{Whole.On("e").In(sigma).Gives(v, sigmaPrime)},
	Conclusion: Step.On("writeln e").In(sigma).Gives(skipCode, sigmaPrime),
	Remark:     "v is printed",
}

// Call runs a method, with all that it calls.
var Call = &rule.Rule{
	Name:       "CALL",
	Premises:   []rule.Judgement{Whole.On("r.m(e*)").In(sigma).Gives(v, sigmaPrime)},
	Conclusion: Step.On("r.m(e*)").In(sigma).Gives(skipCode, sigmaPrime),
}

// Return prints the value of the main block.
var Return = &rule.Rule{
	Name:       "RETURN",
	Premises:   []rule.Judgement{Whole.On("e").In(sigma).Gives(v, sigmaPrime)},
	Conclusion: Step.On("return e").In(sigma).Gives(skipCode, sigmaPrime),
	Remark:     "v is printed",
}

// Seq1 moves the first instruction, which has more to do.
var Seq1 = &rule.Rule{
	Name:       "SEQ1",
	Premises:   []rule.Judgement{Step.On("i₁").In(sigma).Gives(i1Prime, sigmaPrime)},
	Conclusion: Step.On("i₁; i₂").In(sigma).Gives(sequenceCode(i1Prime, i2), sigmaPrime),
	Conditions: []*rule.Term{isNotSkip(i1Prime)},
}

// Seq2 ends the first instruction.
var Seq2 = &rule.Rule{
	Name:       "SEQ2",
	Premises:   []rule.Judgement{Step.On("i₁").In(sigma).Gives(skipCode, sigmaPrime)},
	Conclusion: Step.On("i₁; i₂").In(sigma).Gives(i2, sigmaPrime),
	Conditions: []*rule.Term{isNoReturn(i1)},
}

// Seq3 drops what follows a return.
var Seq3 = &rule.Rule{
	Name:       "SEQ3",
	Premises:   []rule.Judgement{Step.On("return e").In(sigma).Gives(skipCode, sigmaPrime)},
	Conclusion: Step.On("return e; i₂").In(sigma).Gives(skipCode, sigmaPrime),
}

// If1 takes the first block.
var If1 = &rule.Rule{
	Name:       "IF1",
	Premises:   []rule.Judgement{Whole.On("e").In(sigma).Gives(trueValue, sigmaPrime)},
	Conclusion: Step.On("if e then i₁ else i₂").In(sigma).Gives(i1, sigmaPrime),
}

// If0 takes the second block.
var If0 = &rule.Rule{
	Name:       "IF0",
	Premises:   []rule.Judgement{Whole.On("e").In(sigma).Gives(falseValue, sigmaPrime)},
	Conclusion: Step.On("if e then i₁ else i₂").In(sigma).Gives(i2, sigmaPrime),
}

// While1 unrolls one round.
var While1 = &rule.Rule{
	Name:       "WHILE1",
	Premises:   []rule.Judgement{Whole.On("e").In(sigma).Gives(trueValue, sigmaPrime)},
	Conclusion: Step.On("while e do i").In(sigma).Gives(sequenceCode(i, whileCode(e, i)), sigmaPrime),
}

// While0 ends a loop.
var While0 = &rule.Rule{
	Name:       "WHILE0",
	Premises:   []rule.Judgement{Whole.On("e").In(sigma).Gives(falseValue, sigmaPrime)},
	Conclusion: Step.On("while e do i").In(sigma).Gives(skipCode, sigmaPrime),
}

// Par1 moves the left branch.
var Par1 = &rule.Rule{
	Name:       "PAR1",
	Premises:   []rule.Judgement{Step.On("i₁").In(sigma).Gives(i1Prime, sigmaPrime)},
	Conclusion: Step.On("i₁ || i₂").In(sigma).Gives(parallelCode(i1Prime, i2), sigmaPrime),
	Conditions: []*rule.Term{notBothSkip(i1Prime, i2)},
	Remark:     anyMove,
}

// Par2 moves the right branch.
var Par2 = &rule.Rule{
	Name:       "PAR2",
	Premises:   []rule.Judgement{Step.On("i₂").In(sigma).Gives(i2Prime, sigmaPrime)},
	Conclusion: Step.On("i₁ || i₂").In(sigma).Gives(parallelCode(i1, i2Prime), sigmaPrime),
	Conditions: []*rule.Term{notBothSkip(i1, i2Prime)},
	Remark:     anyMove,
}

const anyMove = "the notes write it for a move to skip, but describe every interleaving"

// Par3 ends the right branch, after the left one.
var Par3 = &rule.Rule{
	Name:       "PAR3",
	Premises:   []rule.Judgement{Step.On("i₂").In(sigma).Gives(skipCode, sigmaPrime)},
	Conclusion: Step.On("skip || i₂").In(sigma).Gives(skipCode, sigmaPrime),
}

// Par4 ends the left branch, after the right one.
var Par4 = &rule.Rule{
	Name:       "PAR4",
	Premises:   []rule.Judgement{Step.On("i₁").In(sigma).Gives(skipCode, sigmaPrime)},
	Conclusion: Step.On("i₁ || skip").In(sigma).Gives(skipCode, sigmaPrime),
}
