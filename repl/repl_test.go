package repl

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"apsrepl/lang"
)

var update = flag.Bool("update", false, "rewrite docs/commands.md from the table")

func manual() string {
	var out strings.Builder
	out.WriteString("# Commands\n\n<!-- Made from repl/commands.go by: go test ./repl -update -->\n\n" +
		"Any unique prefix names a command. `:s :n :f :c :b :q` are step, next, finish, continue, break and quit.\n")
	for _, g := range groups() {
		fmt.Fprintf(&out, "\n## %s\n\n| command | what it does |\n|---|---|\n", g.title)
		for _, c := range g.commands {
			text := strings.TrimSuffix(c.summary+". "+c.details, " ")
			fmt.Fprintf(&out, "| `%s` | %s |\n", strings.ReplaceAll(c.synopsis(), "|", `\|`), strings.ReplaceAll(text, "|", `\|`))
		}
	}
	return out.String()
}

func TestTheManualMatchesTheTable(t *testing.T) {
	const path = "../docs/commands.md"
	if *update {
		os.WriteFile(path, []byte(manual()), 0o644)
	}
	if page, _ := os.ReadFile(path); string(page) != manual() {
		t.Errorf("%s is out of date: run go test ./repl -update", path)
	}
}

func transcripts() (texts []string) {
	paths, _ := filepath.Glob("../testdata/transcripts/*.txt")
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		texts = append(texts, string(text))
	}
	return texts
}

func TestEveryCommandHasATranscript(t *testing.T) {
	used := map[*command]bool{}
	for _, match := range regexp.MustCompile(`(?m)^\w+> (:\w+)`).FindAllStringSubmatch(strings.Join(transcripts(), ""), -1) {
		c, _ := findCommand(match[1])
		used[c] = true
	}
	for _, c := range allCommands() {
		if !used[c] {
			t.Errorf(":%s is in no transcript", c.name)
		}
	}
}

func TestReloadAfterTheFileHasChanged(t *testing.T) {
	t.Chdir(t.TempDir())
	var out bytes.Buffer
	r := New(Config{In: strings.NewReader(""), Out: &out, Err: &out, Color: "never"})
	r.job(func() error {
		in := reader{REPL: r}
		for _, test := range []struct{ file, typed, want string }{
			{"CONST a int true", "VAR x int\nSET x 1\n:load f.aps", "f.aps:1:13: type error"},
			{"CONST a int 1; CONST b int 2; SET x 10", ":reload\nECHO (add x a)\nECHO b\n:out", "ω = 2 · 11 · ε"},
			{"CONST a int", ":reload\n:out\nx", "ω = 2 · 11 · ε\n- : int = 10"},
			{"SET x 0; ECHO (div 1 x)", ":reload\n:out\nx", "ω = 2 · 11 · ε\n- : int = 10"},
			{"CONST a int 5", ":reload", "<4> now fails, and is dropped: ECHO b"},
			{"", ":out\nx", "ω = 6 · ε\n- : int = 1\n"},
		} {
			os.WriteFile("f.aps", []byte(test.file), 0o644)
			out.Reset()
			for line := range strings.SplitSeq(test.typed, "\n") {
				in.take(line)
			}
			if r.flush(); !strings.Contains(out.String(), test.want) {
				t.Errorf("with %q, want %q in\n%s", test.file, test.want, out.String())
			}
		}
		return nil
	})
}

// FuzzPrompt types any lines at the prompt. They must not panic, nor reach the terminal as control sequences.
func FuzzPrompt(f *testing.F) {
	prompt := regexp.MustCompile(`(?m)^(?:\w+|\.+)> (.*)$`)
	for _, text := range transcripts() {
		for session := range strings.SplitSeq(text, "$ apsrepl") {
			var typed string
			for _, match := range prompt.FindAllStringSubmatch(session, -1) {
				typed += match[1] + "\n"
			}
			f.Add(typed)
			f.Add(":debug [VAR x int; SET x 1; FUN REC f int [n:int] (if (lt n 1) x (f (sub n 1))); ECHO (f 2)]\n" + typed)
		}
	}
	f.Fuzz(func(t *testing.T, typed string) {
		var out bytes.Buffer
		r := New(Config{In: strings.NewReader(""), Out: &out, Err: &out, Color: "never", Timeout: 5 * time.Millisecond, Options: lang.Options{MaxMemory: 1 << 20}})
		r.job(func() error {
			in := reader{REPL: r}
			for line := range lang.ReadLines(strings.NewReader(typed)) {
				name, argument := split(strings.TrimSpace(line))
				if c, _ := findCommand(strings.TrimSuffix(name, "!")); c != nil && (c.takes == aPath || c.name == "demo" || c.name == "debug" && isPath(argument)) {
					continue // the fuzzer stays away from files
				}
				r.view().Input(r.language(), line, len(line))
				if in.take(line); !strings.Contains(line, "/") {
					r.complete(line)
				}
			}
			in.finish()
			return nil
		})
		if strings.ContainsAny(out.String(), "\x1b\a\r\b") {
			t.Errorf("%q", out.String())
		}
	})
}

func Example() {
	r := New(Config{In: strings.NewReader("VAR x int\nSET x 42\n"), Out: os.Stdout, Err: io.Discard, Color: "never", Echo: true})
	fmt.Println(r.Prompt())
	// Output:
	// aps> VAR x int
	// x : @int = @0 ↦ any
	// aps> SET x 42
	// @0 ↦ 42  x
	// <nil>
}
