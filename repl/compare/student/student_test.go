package main

import (
	"strings"
	"testing"
)

// answer gives all that the command prints for a program, its error included.
func answer(program string, arguments ...string) string {
	var output strings.Builder
	err := dispatch(arguments, strings.NewReader(program), &output)
	if err != nil {
		output.WriteString(err.Error())
	}
	return output.String()
}

// levelOf gives the lowest level that has all the words of a program.
// The names of the levels happen to sort in their order.
func levelOf(program string) string {
	level := "aps0"
	for _, token := range tokenize(program) {
		switch token {
		case "VAR", "PROC", "SET", "IF", "WHILE", "CALL", "void":
			level = max(level, "aps1")
		case "var", "adr":
			level = max(level, "aps1a")
		case "vec", "alloc", "len", "nth", "vset":
			level = max(level, "aps2")
		case "RETURN":
			level = max(level, "aps3")
		}
	}
	return level
}

func TestEachFaultShowsAtItsLevel(t *testing.T) {
	for commandName, table := range faults {
		for _, listed := range table {
			t.Run(commandName+"/"+string(listed.name), func(t *testing.T) {
				program := witnesses[commandName][listed.name]
				level := levelOf(program)
				if level != listed.level {
					t.Errorf("the witness is in %s, not in %s", level, listed.level)
				}
				if commandName == "run" && answer(program, "check") != "ok\n" {
					t.Error("the witness is ill typed")
				}
				right := answer(program, commandName)
				if strings.Contains(right, "Fatal error") {
					t.Errorf("the witness fails with no fault: %s", right)
				}
				if answer(program, commandName, "-fault", string(listed.name)) == right {
					t.Errorf("both versions give %q", right)
				}
			})
		}
	}
}

func TestFlags(t *testing.T) {
	const twoEchoes = "[ECHO 1; ECHO -2]"
	cases := []struct{ commandLine, program, wantedEnd string }{
		{"run", twoEchoes, "1\n-2\n"},
		{"run -style line", twoEchoes, "1 -2\n"},
		{"run -style omega", twoEchoes, "-2.1.ε\n"},
		{"run -style banner-lines", twoEchoes, "-\nOutput:\n1\n-2\n"},
		{"run -style banner-omega", twoEchoes, "-\nResult: -2.1.ε\n"},
		{"run -one-echo", twoEchoes, `one ECHO, at its end")`},
		{"run -one-echo", "[ECHO 1]", "1\n"},
		{"run -lacks WHILE", "[WHILE false [ECHO 1]]", `Syntax error near WHILE")`},
		{"run", "[ECHO (add 9223372036854775807 1)]", "9223372036854775808\n"},
		{"run -bits 64", "[ECHO (add 9223372036854775807 1)]", "-9223372036854775808\n"},
		{"run -bits 63", "[ECHO (add 4611686018427387903 1)]", "-4611686018427387904\n"},
		{"run -bits 32", "[ECHO (add 2147483647 1)]", "-2147483648\n"},
		{"run", "[FUN REC f int [x:int] (f x); ECHO (f 0)]", `Stack overflow")`},
		{"run -fault none", twoEchoes, `run has no fault "none"`},
		{"check", "[ECHO true]", "ko\n"},
		{"check -style type-error", "[ECHO true]", "Type Error\n"},
		{"check -style void", twoEchoes, "void\n"},
	}
	for _, each := range cases {
		got := answer(each.program, strings.Fields(each.commandLine)...)
		if !strings.HasSuffix(got, each.wantedEnd) {
			t.Errorf("%s on %s gives %q, which should end with %q", each.commandLine, each.program, got, each.wantedEnd)
		}
	}
}
