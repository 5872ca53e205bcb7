package session_test

import (
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/session"
)

func TestSetCellWritesWhatNoNameInScopeReaches(t *testing.T) {
	tests := []struct {
		what, path, text string // it stops on line 2
		cell             lang.Address
		value, omega     string
	}{
		{
			what: "a closure's own variable, from another of the same name", path: "p.aps",
			text: "[ FUN make (int -> int) [s:int] [ VAR n int; SET n s; RETURN [x:int] n ]; CONST f (make 1); VAR n int;" +
				"SET n 2;\nECHO (f 0); ECHO n ]",
			cell: lang.Address{At: 0}, value: "(add n 6)", omega: "8 2",
		},
		{
			what: "a row of a caller's matrix", path: "p.aps",
			text: "[ PROC p [m:int] [\nECHO m ]; CONST m (vec (vec int)) (alloc 1); SET (nth m 0) (alloc 2);" +
				"CALL p 1; ECHO (nth (nth m 0) 1) ]",
			cell: lang.Address{At: 2}, value: "9", omega: "1 9",
		},
		{
			what: "a vector in a variable that is shadowed", path: "p.aps",
			text: "[ VAR v (vec int); SET v (alloc 2); IF true [ VAR v bool;\nECHO 0 ] [ ECHO 1 ]; ECHO (nth v 1) ]",
			cell: lang.Address{At: 2}, value: "5", omega: "0 5",
		},
		{
			what: "a field that the variable's class lacks", path: "p.bopl",
			text: "program class A is end class B extends A is vars Int f; end let A a; in begin a := new B;\nwriteln a end",
			cell: lang.Address{At: 1, Field: "f"}, value: "2 * 4", omega: "B{f=8}",
		},
	}
	for _, test := range tests {
		t.Run(test.what, func(t *testing.T) {
			c := newClient(t)
			c.files[test.path] = test.text
			c.breakAt(debugger.Location{Line: 2})
			c.stops(c.load(test.path))
			c.DeleteAll()
			report, err := c.SetCell(test.cell, test.value)
			reportOf[session.Assigned](c, report, err)
			c.stops(c.Restart()) // a replay makes its own blocks
			c.answers(c.Forward(debugger.Continue, 1))
			want(t, "ω", c.omega(), test.omega)
		})
	}
}

func TestSetCellRefusesWhatIsNoValueOfALiveCell(t *testing.T) {
	c := newClient(t)
	c.breakAt(debugger.Location{Line: 7})
	c.stops(c.load("fact.aps"))
	for value, cell := range map[string]int64{"true": 0, "1; SET x 2": 0, "(div 1 0)": 0, "1": 1} {
		if errorOf(c.SetCell(lang.Address{At: cell}, value)) == nil {
			t.Errorf("@%d takes %s", cell, value)
		}
	}
	want(t, "x", c.valueOf("x"), "6")
}
