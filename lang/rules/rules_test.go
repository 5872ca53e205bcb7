package rules

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/engine"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// read reads a text as mine.rules. It may extend some others, whose names and texts come in turn.
func read(text string, others ...string) (*engine.System, error) {
	open := func(path string) (*source.File, error) {
		i := slices.Index(others, filepath.ToSlash(path))
		if i < 0 {
			return nil, fmt.Errorf("there is no file %s", path)
		}
		return source.New(path, others[i+1]), nil
	}
	return Read(source.New("mine.rules", text), open)
}

func mustRead(t *testing.T, text string, others ...string) *engine.System {
	t.Helper()
	system, err := read(text, others...)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// run gives what a program prints, then its error if it has one.
func run(t *testing.T, system *engine.System, text string) string {
	program, err := system.Parse(source.New("program.aps", text), engine.Programs)
	if err != nil {
		return "syntax error: " + err.Message
	}
	var printed []string
	config := engine.Config{MaxMemory: 1 << 28, Print: func(line string) { printed = append(printed, line) }}
	if program.Typing != nil {
		typing := system.Start(program.Typing, program.Code, engine.State{Env: system.InitialTypes()}, config)
		if typing.Run(t.Context(), machine.Forever, nil) == machine.Failed {
			return "type error: " + typing.Fault().Message
		}
	}
	evaluation := system.Start(program.Evaluation, program.Code, engine.State{}, config)
	if evaluation.Run(t.Context(), machine.Forever, nil) == machine.Failed {
		printed = append(printed, "runtime error: "+evaluation.Fault().Message)
	}
	return strings.Join(printed, " ")
}

// expect runs a program by a system and by its printed copy. Of an error, want need only have the start.
func expect(t *testing.T, system *engine.System, program, want string) {
	t.Helper()
	for _, each := range []*engine.System{system, mustRead(t, system.File())} {
		got := run(t, each, program)
		isThatError := strings.Contains(want, "error") && strings.HasPrefix(got, want)
		if got != want && !isThatError {
			t.Errorf("by %s, %s\n got %s\nwant %s", each.Name, program, got, want)
		}
	}
}

// The systems that have each chapter's constructs.
var (
	withReturn     = []string{"full", "aps3-2022"}
	withVectors    = append([]string{"aps2", "aps2-2022"}, withReturn...)
	withReferences = append([]string{"aps1a-2022", "aps2-2022"}, withReturn...)
	withVariables  = append([]string{"aps1", "lecture2", "aps1-2022", "aps1a-2022"}, withVectors...)
)

func TestEachSystemRunsTheProgramsOfItsChapter(t *testing.T) {
	prints := regexp.MustCompile(`# prints (.*)`)
	for path, names := range map[string][]string{
		"aps0.aps":      append([]string{"aps0"}, withVariables...),
		"aps1.aps":      withVariables,
		"aps2.aps":      withVectors,
		"functions.aps": withReturn,
		"vectors.aps":   withReturn,
	} {
		program := readFile(t, "../../testdata/rules/"+path)
		var want []string
		for _, match := range prints.FindAllStringSubmatch(program, -1) {
			want = append(want, match[1])
		}
		for _, name := range names {
			expect(t, Builtin(name), program, strings.Join(want, " "))
		}
	}
}

func TestTheSystemsAgreeOnWhatTheirNotesLeaveOut(t *testing.T) {
	const maybe = "IF (eq n 0) [RETURN 1] [ECHO 7]"
	function := func(body string) string { return "[FUN f int [n:int] [" + body + "]; ECHO (f 0); ECHO (f 1)]" }
	for _, c := range []struct {
		names         []string
		program, want string
	}{
		{OfAPS, "[FUN twice int [f:(int * int -> int), x:int] (f x x); ECHO (twice mul 3)]", "9"},
		{OfAPS, "[FUN add int [x:int, y:int] (sub x y); ECHO (add 5 3)]", "2"},
		{OfAPS, "[CONST true bool false; ECHO (if true 1 0)]", "0"},
		{OfAPS, "[ECHO (div 1 0)]", "runtime error: division by zero"},
		{OfAPS, "[ECHO (add 1 true)]", "type error"},
		{[]string{"aps0-2022"}, "[ECHO 1; ECHO 2]", "syntax error: APS0 allows one statement only"},
		{[]string{"aps0", "aps1", "aps2", "lecture2"}, "CONST x 1; FUN f int [] x; ECHO (f);", "1"},
		{[]string{"lecture2"}, "VAR x; SET x 4; ECHO x", "4"},

		{withVariables, "[VAR f (int -> int); SET f [x:int] (add x 1); ECHO (f 1)]", "2"},
		{withVariables, "[VAR x void; ECHO 1]", "type error"},
		{withVariables, "[PROC p [x:int] [ECHO x]; CONST c void (p 1); ECHO 1]", "type error"},
		{withVariables, "[PROC REC p [n:int] [IF (eq n 0) [ECHO n] [CALL p 0]]; CONST q (int -> void) p; CALL q 1]", "0"},
		{withVariables, "[VAR x int; ECHO x]", "runtime error"},
		{[]string{"aps1", "aps2", "aps1-2022"}, "[CONST x int 1; ECHO x; SET x 2]", "1 runtime error: x is not a variable"},
		{append([]string{"lecture2"}, withReferences...), "[CONST x int 1; SET x 2]", "type error"},

		{withReferences, "[VAR x int; PROC p [var y:int, z:int] [SET y z]; CALL p (adr x) 5; ECHO x]", "5"},
		{withReferences, "[VAR x int; PROC p [var y:int] [SET y 1]; CALL p x]", "type error"},
		{withReferences, "[CONST x int 1; PROC p [var y:int] [SET y 1]; CALL p (adr x)]", "type error"},

		{withVectors, "[VAR v (vec int); SET v (alloc 2); SET (nth v 1) 6; ECHO (nth v 1)]", "6"},
		{withVectors, "[FUN len int [x:int] x; ECHO (len 4)]", "4"},
		{withVectors, "[CONST v (vec int) (alloc 2); SET (nth v 2) 0]", "runtime error: index 2 is out of range"},
		{withVectors, "[CONST v (vec int) (alloc 0); ECHO (nth v -1)]", "runtime error: index -1 is out of range"},
		{withVectors, "[ECHO (len (alloc -1))]", "runtime error: a vector cannot have a negative size"},

		{withReturn, "[VAR x int; FUN f int [var y:int] [SET y 3; RETURN 4]; ECHO (f (adr x)); ECHO x]", "4 3"},
		{withReturn, "[FUN f int [n:int] [RETURN n]; VAR g (int -> int); SET g f; ECHO (g 1); ECHO ((if true f g) 2)]", "1 2"},
		{withReturn, "[FUN REC f int [n:int] [RETURN n]; ECHO ((if true f f) 2)]", "2"},
		{withReturn, function("WHILE true [" + maybe + "; RETURN 2]; RETURN 3"), "1 7 2"},
		{withReturn, function("IF true [" + maybe + "; ECHO 8] [ECHO 9]; RETURN 2"), "1 7 8 2"},
		{withReturn, function("IF true [" + maybe + "; " + maybe + "] [RETURN 3]; RETURN 2"), "1 7 7 2"},
		{withReturn, function("IF false [RETURN 3] [" + maybe + "]; RETURN 2"), "1 7 2"},
		{withReturn, function(maybe), "type error"},
		{withReturn, function("IF true [RETURN 1] [RETURN true]"), "type error"},
		{withReturn, function("IF true [RETURN 1] [RETURN 2]; RETURN 3"), "type error"},
		{withReturn, "[RETURN 1]", "type error"},
	} {
		for _, name := range c.names {
			expect(t, Builtin(name), c.program, c.want)
		}
	}
}

func TestTheExamplesGiveTheirOutputs(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*" + Extension)
	if len(paths) == 0 {
		t.Fatal("there is no example")
	}
	for _, path := range paths {
		name := strings.TrimSuffix(path, Extension)
		want := strings.Join(strings.Fields(readFile(t, name+".out")), " ")
		expect(t, mustRead(t, readFile(t, path)), readFile(t, name+".aps"), want)
	}
}

func TestAPrintedCopyPrintsTheSame(t *testing.T) {
	for _, name := range Names {
		printed := Builtin(name).File()
		if mustRead(t, printed).File() != printed {
			t.Errorf("%s changes when it is read back", name)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for _, name := range Names {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(Read(builtinFile(name), nil))
			}
		})
	}
}
