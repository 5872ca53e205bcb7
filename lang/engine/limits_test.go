package engine_test

import (
	"strings"
	"testing"

	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// lastLine is the last that a program prints within so much memory, or its error.
func lastLine(t *testing.T, system *engine.System, text string, maxMemory int64) string {
	program, err := system.Parse(source.New("program.aps", text), engine.Programs)
	if err != nil {
		t.Fatal(err)
	}
	last := ""
	config := engine.Config{MaxMemory: maxMemory, Print: func(line string) { last = line }}
	run := system.Start(program.Evaluation, program.Code, engine.State{}, config)
	if run.Run(t.Context(), machine.Forever, nil) == machine.Failed {
		return run.Fault().Message
	}
	return last
}

func TestALoopTakesConstantMemory(t *testing.T) {
	const loop = "[VAR i int; SET i 0; WHILE (lt i 400000) [VAR j int; SET j 1; SET i (add i j); ECHO i]]"
	if got := lastLine(t, rules.Builtin("aps1"), loop, 8<<20); got != "400000" {
		t.Error(got)
	}
}

func TestARunFreesTheCellsThatNoRuleDoes(t *testing.T) {
	const calls = `program class C is vars C next; methods C link(C other) begin next := other; return self end end
		let C kept; Int i; in begin kept := new C.link(new C); i := 0;
		while i < 100000 do begin new C.link(kept); i := i + 1 end; writeln kept end`
	if got := lastLine(t, rules.Builtin("bopl"), calls, 16<<20); got != "C{next=C{next=undefined}}" {
		t.Error(got)
	}
}

func TestALoopOverAnEnvironmentTakesConstantMemory(t *testing.T) {
	system, err := rules.Find("../../testdata/programs/count.rules", source.Open)
	if err != nil {
		t.Fatal(err)
	}
	if got := lastLine(t, system, "x := 400000; y := 7; while x do x := x - 1 end; show y", 8<<20); got != "7" {
		t.Error(got)
	}
}

func TestARecursionMayGoDeep(t *testing.T) {
	const depth = "[FUN REC f int [n:int] (if (eq n 0) 0 (add 1 (f (sub n 1)))); ECHO (f 100000)]"
	for _, name := range rules.OfAPS {
		if got := lastLine(t, rules.Builtin(name), depth, 200<<20); got != "100000" {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestARuleThatCallsItselfMeetsALimit(t *testing.T) {
	const text = "extends aps0-2022\nevaluation\n(num) si ρ ⊢Expr n ⇝ v alors ρ ⊢Expr n ⇝ v"
	system, err := rules.Read(source.New("loop.rules", text), source.Open)
	if err != nil {
		t.Fatal(err)
	}
	if got := lastLine(t, system, "[ECHO 1]", 32<<20); !strings.Contains(got, "limit") {
		t.Error(got)
	}
}
