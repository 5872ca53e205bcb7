package manual

func arithConstructs() []Construct {
	return []Construct{
		{
			Words:   "+ - * /",
			Form:    "e + e, e - e, e * e, e / e",
			Meaning: "operators, on integers and exact reals",
			Example: "(5 + 3) * 2.5",
			Rules:   "OP",
		},
		{
			Words:   "<-",
			Form:    "x <- e",
			Meaning: "binds x, and has the value of e",
			Example: "x <- 7",
			Rules:   "BIND",
		},
		{
			Words:   ",",
			Form:    "e, e",
			Meaning: "evaluates both, and has the value of the second",
			Example: "x <- 7, x * x",
			Rules:   "SEQ",
		},
	}
}
