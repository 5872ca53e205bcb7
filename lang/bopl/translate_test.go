package bopl

import (
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/vm/core/coretest"
)

// inMethod is a class whose method m has that body.
func inMethod(body string) string {
	return "class A is methods Int m() begin end end\n" +
		"class B extends A is vars Int f; methods Int m() let Int x; in begin " + body + " end end"
}

func TestTheMainBlockHasItsRules(t *testing.T) {
	coretest.Check(t, Language, front.Request{}, map[string]string{
		"program begin end":            "Sequence[2 program](~Main(Sequence[skip]))",
		"let Int x;":                   "Sequence[1 program-let](Variable[7 variable])",
		"let Int x; in x := 1":         "Assign[13 assign](Constant[29 int] ~Address)",
		"writeln 1; return nil":        "Head[8 seq, 19 seq-return](Print[?](Constant[29 int])) Return[28 return]",
		"while true do begin end":      "Loop[12 while-false, 11 while-true, 23 while-return](Constant[30 true]",
		"writeln 1 || writeln 2":       "Parallel[parallel](Print[?](Constant[29 int]) Print[?]",
		"new Object instanceof Object": "Operation[?](New[52 new](Constant[51 class-name]) Constant[51 class-name])",
		inMethod("") + " new B.f := 1": "WriteField[15 write-field](New",
		inMethod("") + " new B.m()":    "Discard[call](Send[57 call-object](New",
	})
}

func TestAMethodHasTheirTwins(t *testing.T) {
	coretest.Check(t, Language, front.Request{}, map[string]string{
		inMethod(""):                        "Sequence[5 methods](Method[6 method](Sequence[skip])) ~Define",
		inMethod("x := 1"):                  "Sequence[25 method-assign](Assign[13 assign]",
		inMethod("f := x"):                  "[26 method-write-field](WriteField[14 write-self-field](~Name[self]",
		inMethod("writeln f"):               "Sequence[27 method-writeln](Print[?](ReadField[58 read-self-field]",
		inMethod("while true do begin end"): "Loop[24 method-while-false, 22 method-while-true, 23 while-return]",
		inMethod("self.m(); return 1"):      "Head[18 method-seq, 19 seq-return](Discard[call](Send[55 call-self]",
		inMethod("return super.m()"):        "Send[56 call-super](~Name[self] ~Constant)",
	})
}

func TestWhatTypingWouldRefuseIsLeftToTheRun(t *testing.T) {
	coretest.Check(t, Language, front.Request{NoCheck: true}, map[string]string{
		"nothing":                    "Stuck[32 id]",
		"self":                       "Stuck[self]",
		"new Nothing":                "Last[52 new](~Stuck)",
		inMethod("return super.n()"): "Send[55 call-self](~Name[self] ~Stuck)",
	})
}
