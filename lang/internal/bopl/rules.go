package bopl

import (
	"fmt"
	"slices"

	"apsrepl/lang/internal/front"
)

func rules() []front.Rule {
	return append(front.Rules(true,
		"PROGRAM | Γ′ ⊢ class* : Void | Γ′ ⊢ var* : Γ″ | Γ″ ⊢ i : Void | Γ ⊢ program class* var* i : Void where Γ′ adds every class to Γ",
		"CLASS | Γ ⊢ method* : Void | Γ ⊢ class C extends S is var* method* : Void where S is declared before C, and C's members are distinct",
		"METHOD | Γ[self : C; x₁ : t₁; …] ⊢ i : Void | Γ ⊢ t m(t₁ x₁, …) i : Void where an override may widen its parameters and narrow its result",
		"VAR | Γ ⊢ t x : Γ[x : t] where x is new in its scope",
		"SKIP | Γ ⊢ begin end : Void",
		"SEQ | Γ ⊢ i₁ : Void | Γ ⊢ i₂ : Void | Γ ⊢ i₁; i₂ : Void",
		"PAR | Γ ⊢ i₁ : Void | Γ ⊢ i₂ : Void | Γ ⊢ i₁ || i₂ : Void",
		"ASSIGN | Γ ⊢ l : t | Γ ⊢ e : t′ | Γ ⊢ l := e : Void where t′ ≤ t",
		"CALL | Γ ⊢ e.m(…) : t | Γ ⊢ e.m(…) : Void",
		"WRITELN | Γ ⊢ e : t | Γ ⊢ writeln e : Void",
		"RETURN | Γ ⊢ e : t′ | Γ ⊢ return e : Void where in a method of result t, t′ ≤ t",
		"IF | Γ ⊢ e : Bool | Γ ⊢ i₁ : Void | Γ ⊢ i₂ : Void | Γ ⊢ if e then i₁ else i₂ : Void",
		"WHILE | Γ ⊢ e : Bool | Γ ⊢ i : Void | Γ ⊢ while e do i : Void",
		"LITERAL | Γ ⊢ n : Int    Γ ⊢ true : Bool    Γ ⊢ nil : Nil where Nil ≤ Void, and Nil ≤ every class",
		"ID | Γ ⊢ x : t where Γ(x) = t or, in a method, self has a field x of type t",
		"SELF | Γ ⊢ self : C where Γ(self) = C",
		"NEW | Γ ⊢ new C : C",
		"INSTANCEOF | Γ ⊢ e : t | Γ ⊢ e instanceof C : Bool where t ≤ Object",
		"ARITH | Γ ⊢ e₁ : Int | Γ ⊢ e₂ : Int | Γ ⊢ e₁ + e₂ : Int where likewise -, * and /",
		"LESS | Γ ⊢ e₁ : Int | Γ ⊢ e₂ : Int | Γ ⊢ e₁ < e₂ : Bool",
		"EQUAL | Γ ⊢ e₁ : t₁ | Γ ⊢ e₂ : t₂ | Γ ⊢ e₁ = e₂ : Bool where t₁ ≤ t₂ or t₂ ≤ t₁",
		"LOGIC | Γ ⊢ e₁ : Bool | Γ ⊢ e₂ : Bool | Γ ⊢ e₁ and e₂ : Bool where likewise or and not",
		"FIELD | Γ ⊢ e : C | Γ ⊢ e.x : t where C has a field x of type t",
		"SEND | Γ ⊢ e : C | Γ ⊢ e₁ : t₁′ | … | Γ ⊢ e.m(e₁, …) : t where C has a method t m(t₁, …), and each tᵢ′ ≤ tᵢ",
	), front.Rules(false, slices.Concat(declarationRules(), instructionRules(), expressionRules())...)...)
}

// at is a state, by its mark: at("′") is "σ′, out′".
func at(mark string) string { return "σ" + mark + ", out" + mark }

// runs and yields write the judgements on an instruction and on an expression.
func runs(code, from, to, returned string) string {
	return fmt.Sprintf("ρ ⊢ ⟨%s, %s⟩ → ⟨%s%s⟩", code, at(from), at(to), returned)
}

func yields(code, from, value, to string) string {
	return fmt.Sprintf("ρ ⊢ ⟨%s, %s⟩ → ⟨%s, %s⟩", code, at(from), value, at(to))
}

func rule(name string, judgements ...string) string {
	for _, judgement := range judgements {
		name += " | " + judgement
	}
	return name
}

func declarationRules() []string {
	return []string{
		"1 program-let | ⟨class*, ∅⟩ → ρ | ⟨var*, ρ, ∅⟩ → ⟨ρ′, σ⟩ | ρ′ ⊢ ⟨i, σ, ε⟩ → ⟨σ′, out⟩ | program class* let var* in i → out",
		"2 program | ⟨class*, ∅⟩ → ρ | ρ ⊢ ⟨i, ∅, ε⟩ → ⟨σ, out⟩ | program class* i → out",
		"3 classes | ⟨class, ρ⟩ → ρ′ | ⟨class*, ρ′⟩ → ρ″ | ⟨class class*, ρ⟩ → ρ″",
		"4 class | " + yields("S", "", "S", "") + " | C ⊢ ⟨method*, ∅⟩ → md | ⟨class C extends S is var* method*, ρ⟩ → ρ[C ↦ class(C, S, fields, md)]" +
			" where fields is C's own, then those of S",
		"5 methods | C ⊢ ⟨method, md⟩ → md′ | C ⊢ ⟨method*, md′⟩ → md″ | C ⊢ ⟨method method*, md⟩ → md″",
		"6 method | C ⊢ ⟨t m(params) let locals in i, md⟩ → md[m ↦ method(C, params, locals, i)]",
		"7 variable | ⟨t x, ρ, σ⟩ → ⟨ρ[x ↦ a], σ[a ↦ undefined]⟩ where a = allocate(σ)",
	}
}

func instructionRules() []string {
	const choice, loop = "if e then i₁ else i₂", "while e do i"
	yes, no, value := yields("e", "", "true", "₁"), yields("e", "", "false", "₁"), yields("e", "", "v", "₁")
	return []string{
		rule("8 seq", runs("i₁", "", "₁", ""), runs("i₂", "₁", "₂", ""), runs("i₁; i₂", "", "₂", "")),
		rule("9 if-true", yes, runs("i₁", "₁", "₂", ""), runs(choice, "", "₂", "")),
		rule("10 if-false", no, runs("i₂", "₁", "₂", ""), runs(choice, "", "₂", "")),
		rule("11 while-true", yes, runs("i", "₁", "₂", ""), runs(loop, "₂", "₃", ""), runs(loop, "", "₃", "")),
		rule("12 while-false", no, runs(loop, "", "₁", "")),
		rule("13 assign", value, "ρ ⊢ ⟨x := e, σ, out⟩ → ⟨σ₁[ρ(x) ↦ v], out₁⟩"),
		rule("14 write-self-field", value, "ρ ⊢ ⟨self.x := e, σ, out⟩ → ⟨writeField(ρ(self), x, v, σ₁), out₁⟩"),
		rule("15 write-field", yields("r", "", "o", "₁"), yields("e", "₁", "v", "₂"), "ρ ⊢ ⟨r.x := e, σ, out⟩ → ⟨writeField(o, x, v, σ₂), out₂⟩ where o ∈ Oid"),
		rule("16 writeln", value, "ρ ⊢ ⟨writeln e, σ, out⟩ → ⟨σ₁, out₁ + toString(v)⟩ where v ∉ Oid"),
		rule("17 writeln-object", value, "ρ ⊢ ⟨writeln e, σ, out⟩ → ⟨σ₁, out₁ + toString(σ₁(@v))⟩ where v ∈ Oid"),
		rule("18 method-seq", runs("i₁", "", "₁", ", ε"), runs("i₂", "₁", "₂", ", r"), runs("i₁; i₂", "", "₂", ", r")),
		rule("19 seq-return", runs("i₁", "", "₁", ", v"), runs("i₁; i₂", "", "₁", ", v")),
		rule("20 method-if-true", yes, runs("i₁", "₁", "₂", ", r"), runs(choice, "", "₂", ", r")),
		rule("21 method-if-false", no, runs("i₂", "₁", "₂", ", r"), runs(choice, "", "₂", ", r")),
		rule("22 method-while-true", yes, runs("i", "₁", "₂", ", ε"), runs(loop, "₂", "₃", ", r"), runs(loop, "", "₃", ", r")),
		rule("23 while-return", yes, runs("i", "₁", "₂", ", v"), runs(loop, "", "₂", ", v")),
		rule("24 method-while-false", no, runs(loop, "", "₁", ", ε")),
		rule("25 method-assign", runs("x := e", "", "₁", ""), runs("x := e", "", "₁", ", ε")),
		rule("26 method-write-field", runs("r.x := e", "", "₁", ""), runs("r.x := e", "", "₁", ", ε")),
		rule("27 method-writeln", runs("writeln e", "", "₁", ""), runs("writeln e", "", "₁", ", ε")),
		rule("28 return", value, runs("return e", "", "₁", ", v")),
		rule("skip", runs("begin end", "", "", "")),
		rule("call", yields("r.m(e*)", "", "v", "₁"), runs("r.m(e*)", "", "₁", "")),
		rule("parallel", runs("u₁", "", "₁", ""), "…", runs("uₙ", "ₙ₋₁", "ₙ", ""),
			runs("i₁ || i₂", "", "ₙ", "")+" where u₁ … uₙ interleave the atomic units of i₁ and i₂"),
	}
}

func expressionRules() []string {
	binary := func(name, operator, left, right, result string) string {
		return rule(name, yields("e₁", "", left, "₁"), yields("e₂", "₁", right, "₂"), yields("e₁ "+operator+" e₂", "", result, "₂"))
	}
	call := func(name, receiver, lookup string, first ...string) string {
		premises := append(first, yields("e*", "₁", "v*", "₂"), "ρ′ ⊢ ⟨i, σ₃, out₂⟩ → ⟨σ₄, out₄, v⟩")
		return rule(name, append(premises, yields(receiver+".m(e*)", map[bool]string{true: "₁"}[len(first) == 0], "v", "₄"))...) +
			" where i is the body of lookup(" + lookup + ", m); ρ′ and σ₃ bind self, super, the parameters to v*, and the locals"
	}
	list := []string{
		rule("29 int", yields("n", "", "n", "")),
		rule("30 true", yields("true", "", "true", "")),
		rule("31 false", yields("false", "", "false", "")),
		rule("32 id", yields("x", "", "σ(ρ(x))", "")),
		binary("33 plus", "+", "n₁", "n₂", "n₁ + n₂"),
		binary("34 minus", "-", "n₁", "n₂", "n₁ - n₂"),
		binary("35 times", "*", "n₁", "n₂", "n₁ × n₂"),
		rule("36 not-true", yields("e", "", "true", "₁"), yields("not e", "", "false", "₁")),
		rule("37 not-false", yields("e", "", "false", "₁"), yields("not e", "", "true", "₁")),
	}
	for _, operator := range []string{"and", "or"} {
		for _, pair := range [][2]bool{{true, true}, {true, false}, {false, true}, {false, false}} {
			result := pair[0] && pair[1] || operator == "or" && (pair[0] || pair[1])
			list = append(list, binary(logicRule(operator, pair[0], pair[1]), operator, fmt.Sprint(pair[0]), fmt.Sprint(pair[1]), fmt.Sprint(result)))
		}
	}
	instance := func(name, result string) string {
		return rule(name, yields("e", "", "v", "₁"), yields("C", "₁", "C", "₁"), yields("e instanceof C", "", result, "₁"))
	}
	return append(list,
		binary("46 less-true", "<", "n₁", "n₂", "true")+" where n₁ < n₂",
		binary("47 less-false", "<", "n₁", "n₂", "false")+" where n₁ ≥ n₂",
		binary("48 equal-true", "=", "v₁", "v₂", "true")+" where v₁ = v₂",
		binary("49 equal-false", "=", "v₁", "v₂", "false")+" where v₁ ≠ v₂",
		rule("50 nil", yields("nil", "", "nil", "")),
		rule("51 class-name", yields("C", "", "C", ""))+" where isType(C, ρ)",
		rule("52 new", yields("C", "", "C", ""), "ρ ⊢ ⟨new C, σ, out⟩ → ⟨o, σ[a ↦ object(o, C, fields)], out⟩ where a = allocate(σ) and o = createOid(a)"),
		instance("53 instanceof-true", "true")+" where v's class is C or descends from it",
		instance("54 instanceof-false", "false")+" where v is nil, or its class does not descend from C",
		call("55 call-self", "self", "classOf(ρ(self))"),
		call("56 call-super", "super", "ρ(super)"),
		call("57 call", "r", "classOf(o)", yields("r", "", "o", "₁")),
		rule("58 read-self-field", yields("self.x", "", "fieldsOf(σ(@ρ(self)))(x)", "")),
		rule("59 read-field", yields("r", "", "o", "₁"), yields("r.x", "", "fieldsOf(σ₁(@o))(x)", "₁"))+" where o ∈ Oid",
		binary("divide", "/", "n₁", "n₂", "n₁ ÷ n₂")+" where n₂ ≠ 0",
		rule("negate", yields("e", "", "n", "₁"), yields("-e", "", "-n", "₁")),
		rule("self", yields("self", "", "ρ(self)", "")),
	)
}
