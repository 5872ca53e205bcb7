//go:build unix

package compare

// The tests have a stand-in for a student's evaluator and type checker, which is this binary run again:
//
//	student run|check [-rules NAME]... [-style STYLE] [FILE]
//
// It follows full, as changed by some rule files of testdata. With no FILE, the program is its standard input.
// The faults are in testdata/run and check, what is no fault in dialects, and what several files share in parts.
// Like most students' evaluators, run does not check types.
//
// To read the rules takes several times as long as to start a process, and the tests start thousands.
// So the stand-in only prints. It asks the tests' own process, which reads each system once, what a program gives.

import (
	"cmp"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"net"
	"os"
	"slices"
	"strings"
	"sync"

	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// socketVariable tells the binary that it is the stand-in, and where to ask.
const socketVariable = "APSREPL_TEST_STUDENT"

// A question is a program to run or to check.
type question struct {
	Mode    string
	Rules   []string // as in run/strict-if
	Program string
}

// A reply is what the rules make of it.
type reply struct {
	Echoes []string
	Error  string
}

// beStudent is the main function of the stand-in. It gives the exit status.
func beStudent(socket string, arguments []string) int {
	q := question{Mode: arguments[0]}
	flags := flag.NewFlagSet(q.Mode, flag.ExitOnError)
	style := flags.String("style", "", "how to print the result")
	flags.Func("rules", "a rule file of testdata", func(name string) error {
		q.Rules = append(q.Rules, name)
		return nil
	})
	_ = flags.Parse(arguments[1:]) // it exits on an error
	path := flags.Arg(0)
	input := os.Stdin
	if path != "" {
		input = must(os.Open(path))
	}
	q.Program = string(must(io.ReadAll(input)))

	r := q.ask(socket)
	if q.Mode == "check" {
		fmt.Println(verdicts[*style][r.Error == ""])
		return 0
	}
	printEchoes(r.Echoes, *style, path)
	if r.Error != "" {
		fmt.Fprintf(os.Stderr, "Fatal error: exception Failure(%q)\n", r.Error)
		return 2
	}
	return 0
}

// verdicts has, for each style, the word for a program that is well typed and for one that is not.
var verdicts = map[string]map[bool]string{
	"":           {true: "ok", false: "ko"},
	"type-error": {true: "OK", false: "Type Error"},
	"void":       {true: "void", false: "type_error"},
}

func printEchoes(echoes []string, style, path string) {
	lines := strings.Join(append(slices.Clone(echoes), ""), "\n")
	newestFirst := slices.Clone(echoes)
	slices.Reverse(newestFirst)
	omega := strings.Join(append(newestFirst, "ε"), ".") // as the notes write it
	banner := "=== APS2 evaluator, version 1.0 ===\nFile: " + cmp.Or(path, "<stdin>") + "\n" + strings.Repeat("-", 35) + "\n"
	fmt.Print(map[string]string{
		"":             lines,
		"line":         strings.Join(echoes, " ") + "\n",
		"omega":        omega + "\n",
		"banner-lines": banner + "Output:\n" + lines,
		"banner-omega": banner + "Result: " + omega + "\n",
	}[style])
}

func (q question) ask(socket string) reply {
	connection := must(net.Dial("unix", socket))
	defer connection.Close()
	var r reply
	err := cmp.Or(json.NewEncoder(connection).Encode(q), json.NewDecoder(connection).Decode(&r))
	if err != nil {
		panic(err)
	}
	return r
}

// serve answers questions until the listener is closed.
func serve(listener net.Listener) {
	for {
		connection, err := listener.Accept()
		if err != nil {
			return
		}
		go func() {
			defer connection.Close()
			var q question
			if json.NewDecoder(connection).Decode(&q) == nil { // else compare has ended the stand-in
				_ = json.NewEncoder(connection).Encode(q.answer())
			}
		}()
	}
}

// mostSteps ends a run that a fault has made endless. It is twice what a generated program may take.
const mostSteps = 200_000

func (q question) answer() reply {
	system := systemWith(q.Rules)
	program, syntaxError := system.Parse(source.New(shownPath, q.Program), engine.Programs)
	if syntaxError != nil {
		return reply{Error: syntaxError.Message}
	}
	var r reply
	config := engine.Config{
		Print:     func(line string) { r.Echoes = append(r.Echoes, line) },
		Any:       term.Int(0),
		MaxMemory: 1 << 30,
	}
	run := system.Start(program.Evaluation, program.Code, engine.State{}, config)
	if q.Mode == "check" {
		run = system.Start(program.Typing, program.Code, engine.State{Env: system.InitialTypes()}, config)
	}
	switch run.Run(context.Background(), mostSteps, nil) {
	case machine.Finished:
	case machine.Failed:
		r.Error = run.Fault().Message
	default:
		r.Error = "too many steps"
	}
	return r
}

// systems has, by its text, a function that reads each system once.
var systems sync.Map

// systemWith is full, as changed by some rule files of testdata.
func systemWith(names []string) *engine.System {
	text := "extends full\n"
	for _, name := range names {
		text += fmt.Sprintf("extends %q\n", "testdata/"+name+rules.Extension)
	}
	read, _ := systems.LoadOrStore(text, sync.OnceValue(func() *engine.System {
		return must(rules.Read(source.New("student.rules", text), openFile))
	}))
	return read.(func() *engine.System)()
}

func openFile(path string) (*source.File, error) {
	text, err := os.ReadFile(path)
	return source.New(path, string(text)), err
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
