package lang_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/vm/machine"
)

const someNames = `VAR x int; SET x 1; CONST k int 3; CONST v (vec int) (alloc 2);
	FUN bump int [] [SET x (add x 1); RETURN x]; FUN REC endless int [] (endless)`

func TestAQueryLeavesNoTrace(t *testing.T) {
	c := contextAfter(t, aps, someNames)
	before := picture(c.State())
	for _, test := range []struct {
		query lang.Query
		want  string // the value, or the end of the error
	}{
		{query: lang.Query{File: fileOf("(bump)")}, want: "2"},
		{query: lang.Query{File: fileOf("(alloc 2)")}, want: "@3..@4"},
		{query: lang.Query{File: fileOf("(div (bump) 0)")}, want: "division by zero"},
		{query: lang.Query{File: fileOf("(endless)"), Budget: 100}, want: "it takes too many steps"},
	} {
		got, err := evaluate(c.State(), &test.query)
		if got != test.want && !says(err, test.want) {
			t.Errorf("%s: got %q (%v), want %s", test.query.File.Text(), got, err, test.want)
		}
		if after := picture(c.State()); after != before {
			t.Errorf("%s leaves %s", test.query.File.Text(), after)
		}
	}
}

func TestOnlyACellOfTheMemoryIsLocated(t *testing.T) {
	state := contextAfter(t, aps, someNames).State()
	for leftValue, want := range map[string]string{
		"x":         "@0",
		"(nth v 1)": "@2",
		"v":         "@1",
		"k":         "is a constant",
	} {
		address, err := state.LocateCells(t.Context(), &lang.Query{File: fileOf(leftValue)})
		located := err == nil && address.String() == want
		if !located && !says(err, want) {
			t.Errorf("%s: got %s (%v), want %s", leftValue, address, err, want)
		}
	}
}

func TestACellIsNamedByTheWaysToIt(t *testing.T) {
	const (
		matrix  = "CONST m (vec (vec int)) (alloc 1); SET (nth m 0) (alloc 1)"
		counter = "FUN make (int -> int) [] [VAR n int; RETURN [a:int] n]; CONST f (make)"
	)
	for _, test := range []struct {
		language   *lang.Language
		text, want string // of cell 0 of the last block
	}{
		{language: aps, text: "VAR x int", want: "[x]"},
		{language: aps, text: "CONST v (vec int) (alloc 1); CONST w v", want: "[(nth w 0) (nth v 0)]"},
		{language: aps, text: matrix, want: "[(nth (nth m 0) 0)]"},
		{language: aps, text: counter, want: "[n (in f)]"},
		{language: bopl, text: "class C is vars Int n; end let C p; p := new C", want: "[p.n]"},
	} {
		blocks, _ := contextAfter(t, test.language, test.text).State().Memory(anyBudget)
		last := blocks[len(blocks)-1]
		if got := fmt.Sprint(last.Names(0)); got != test.want {
			t.Errorf("%s: got %s, want %s", test.text, got, test.want)
		}
	}
}

// describe writes changes as in "[x] written 4; [v] allocated".
func describe(changes []lang.Change) string {
	var all []string
	for _, change := range changes {
		text := fmt.Sprint(change.Names, " ", change.Kind)
		if change.Kind == lang.Written {
			text += " " + change.New.String()
		}
		all = append(all, text)
	}
	return strings.Join(all, "; ")
}

func TestSnapshotsTellWhatChangedInBothDirections(t *testing.T) {
	e := mustStart(t, contextAfter(t, aps, "VAR x int; SET x 1"), entry("SET x 2; VAR y int; ECHO 3"))
	start := e.State(innermost).Snapshot()
	e.Seek(t.Context(), machine.Forever)
	end := e.State(innermost).Snapshot()

	forth := end.Since(start)
	if got := describe(forth.Memory); got != "[x] written 2; [y] allocated" {
		t.Errorf("going forth: %s", got)
	}
	if len(forth.Bound) != 1 || forth.Bound[0].Name != "y" || fmt.Sprint(forth.Printed) != "[3]" {
		t.Errorf("going forth binds %v and prints %v", forth.Bound, forth.Printed)
	}

	e.Seek(t.Context(), 0)
	back := e.State(innermost).Snapshot().Since(end)
	if got := describe(back.Memory); got != "[y] not allocated yet; [x] written 1" {
		t.Errorf("going back: %s", got)
	}
	if len(back.Unbound) != 1 || back.Unbound[0].Name != "y" || fmt.Sprint(back.Unprinted) != "[3]" {
		t.Errorf("going back unbinds %v and unprints %v", back.Unbound, back.Unprinted)
	}
}

func TestLocalsAreWhatACallAddsToItsClosure(t *testing.T) {
	const text = "CONST x int 1; CONST y int 2; PROC p [x:int] [CONST x int 4; ECHO x]; CALL p 3"
	e := mustStart(t, contextAfter(t, aps), entry(text))
	e.Run(t.Context(), machine.Forever, func(event lang.Event) bool { return event.Span().Text() == "ECHO x" })
	for frame, want := range []string{"⟨p⟩ true: x=1 shadowed, x=3 shadowed, x=4", "false: x=1, y=2, p=⟨p⟩"} {
		var locals []string
		own, captured := e.State(frame).Locals()
		for _, local := range slices.Concat(captured, own) {
			written := local.Name + "=" + local.Value.String()
			if local.Shadowed {
				written += " shadowed"
			}
			locals = append(locals, written)
		}
		function, inCall := e.State(frame).Function()
		got := fmt.Sprintf("%s %t: %s", function, inCall, strings.Join(locals, ", "))
		if !strings.HasSuffix(got, want) {
			t.Errorf("frame %d has %s, want %s", frame, got, want)
		}
	}
}
