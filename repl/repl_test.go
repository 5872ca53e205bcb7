package repl

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/files"
)

func Example() {
	r := New(Config{
		In:    strings.NewReader("VAR x int\nSET x 42\n"),
		Out:   os.Stdout,
		Err:   io.Discard,
		Color: "never",
		Echo:  true,
	})
	fmt.Println(r.Prompt())
	// Output:
	// aps> VAR x int
	// x : @int = @0 ↦ any
	// aps> SET x 42
	// @0 ↦ 42  x
	// <nil>
}

// A typist types at a prompt, and reads its two streams as one.
type typist struct {
	reader
	screen *bytes.Buffer
}

// withTypist calls use while a REPL is at work. It sets the streams of config.
func withTypist(config Config, use func(*typist)) {
	screen := &bytes.Buffer{}
	config.In = strings.NewReader("")
	config.Out = screen
	config.Err = screen
	config.Color = "never"
	r := New(config)
	r.job(func() error {
		use(&typist{reader: reader{repl: r}, screen: screen})
		return nil
	})
}

// answerTo types some lines, and gives all that was printed since the last answer.
func (t *typist) answerTo(lines string) string {
	for line := range strings.SplitSeq(lines, "\n") {
		t.take(line)
	}
	t.finish()
	t.repl.flush()
	defer t.screen.Reset()
	return t.screen.String()
}

func writeTestFile(t *testing.T, path, text string) {
	t.Helper()
	err := os.WriteFile(path, []byte(text), 0o644)
	if err != nil {
		t.Fatal(err)
	}
}

func TestReloadAfterTheFileHasChanged(t *testing.T) {
	t.Chdir(t.TempDir())
	withTypist(Config{}, func(user *typist) {
		for _, test := range []struct{ file, typed, want string }{
			{"CONST a int true", "VAR x int\nSET x 1\n:load f.aps", "f.aps:1:13: type error"},
			{"CONST a int 1; CONST b int 2; SET x 10", ":reload\nECHO (add x a)\nECHO b\n:out", "ω = 2 · 11 · ε"},
			{"CONST a int", ":reload\n:out\nx", "nothing has changed\nω = 2 · 11 · ε\n- : int = 10"},
			{"SET x 0; ECHO (div 1 x)", ":reload\n:out\nx", "nothing has changed\nω = 2 · 11 · ε\n- : int = 10"},
			{"CONST a int 5", ":reload", "6\nwarning: <4> now fails, and waits for the next :reload: ECHO b"},
			{"", ":out\nx", "ω = 6 · ε\n- : int = 1\n"},
		} {
			writeTestFile(t, "f.aps", test.file)
			if got := user.answerTo(test.typed); !strings.Contains(got, test.want) {
				t.Errorf("with %q, want %q in\n%s", test.file, test.want, got)
			}
		}
	})
}

func TestALoadThatFailedOrWasUndoneSpoilsNoReload(t *testing.T) {
	t.Chdir(t.TempDir())
	withTypist(Config{}, func(user *typist) {
		for _, test := range []struct{ a, b, typed, want string }{
			{"ECHO 1", "ECHO 2", ":load a.aps\n:load b.aps\n:undo\n:reload", "1"},
			{"ECHO 1", "ECHO nope", ":load b.aps", "1"},
			{"ECHO 3", "ECHO nope", ":reload", "3"},
			{"ECHO 4", "ECHO 5", ":reload", "5 · 4"},
		} {
			writeTestFile(t, "a.aps", test.a)
			writeTestFile(t, "b.aps", test.b)
			if got := user.answerTo(test.typed + "\n:out"); !strings.HasSuffix(got, "ω = "+test.want+" · ε\n") {
				t.Errorf("%q gives\n%s", test.typed, got)
			}
		}
	})
}

func TestErrorsOfTheSessionGetTheirHint(t *testing.T) {
	for _, test := range []struct{ typed, hint string }{
		{":step", ":debug starts one, and :back reopens the last"},
		{":reload", loadHint},
		{":debug ECHO 1\nECHO 2", leaveHint},
		{":debug ECHO 1\n:undo", leaveHint},
		{"VAR total int\n:env totl", "did you mean total?"},
		{":rules zzzzzz", ":rules shows them all"},
		{":mem @x", "an address is written @0"},
		{":watch @7", ":mem shows the live cells"},
		{":delete 7", ":break lists them"},
		{"reload", "the command is :reload"},
		{":lang bopl\nECHO 1", "if this is APS, switch with :lang aps or --lang aps"},
	} {
		withTypist(Config{}, func(user *typist) {
			if got := user.answerTo(test.typed); !strings.HasSuffix(got, test.hint+"\n") {
				t.Errorf("%q: want the hint %q in\n%s", test.typed, test.hint, got)
			}
		})
	}
}

func TestAJobGivesItsFirstFailureAsADiagnostic(t *testing.T) {
	r := New(Config{In: strings.NewReader("ECHO true\nECHO )\n"), Out: io.Discard, Err: io.Discard})
	err := r.Prompt()
	if diagnostic, ok := err.(*source.Diagnostic); !ok || diagnostic.Kind != source.TypeError {
		t.Errorf("got %#v, want the type error", err)
	}
}

// FuzzPrompt types any lines at the prompt. They must not panic, nor reach the terminal as control sequences.
func FuzzPrompt(f *testing.F) {
	const stop = ":debug [VAR x int; SET x 1; FUN REC f int [n:int] (if (lt n 1) x (f (sub n 1))); ECHO (f 2)]\n"
	typedLine := regexp.MustCompile(`(?m)^(?:\w+|\.+)> (.*)$`)
	for _, text := range transcripts(f) {
		for run := range strings.SplitSeq(text, "$ apsrepl") {
			var typed string
			for _, match := range typedLine.FindAllStringSubmatch(run, -1) {
				typed += match[1] + "\n"
			}
			f.Add(typed)
			f.Add(stop + typed)
		}
	}
	limits := Config{Timeout: 5 * time.Millisecond, Options: lang.Options{MaxMemory: 1 << 20}}
	f.Fuzz(func(t *testing.T, typed string) {
		withTypist(limits, func(user *typist) {
			for line := range source.Lines(strings.NewReader(typed)) {
				user.typeAwayFromFiles(line)
			}
			if screen := user.answerTo(""); strings.ContainsAny(screen, "\x1b\a\r\b") {
				t.Errorf("%q", screen)
			}
		})
	})
}

// typeAwayFromFiles paints, enters and completes a line, unless that would reach files.
func (t *typist) typeAwayFromFiles(line string) {
	if namesAFile(line) {
		return
	}
	t.repl.paint(line, len(line))
	t.take(line)
	if !strings.Contains(line, "/") {
		t.repl.complete(line)
	}
}

func namesAFile(line string) bool {
	line = line[len(copiedPrompt().FindString(line)):]
	word, argument := firstWord(tidy(line))
	command := commandNamed(":" + strings.Trim(word, ":!"))
	if command == nil {
		return false
	}
	return command.takes == aPath || command.name == "demo" || command.takes == anEntryOrAPath && files.IsPath(argument)
}
