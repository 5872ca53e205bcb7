package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestMain lets a test start its own binary as apsrepl.
func TestMain(m *testing.M) {
	if os.Getenv("APSREPL_TEST_MAIN") != "" {
		main()
	}
	os.Exit(m.Run())
}

func process(t *testing.T, args ...string) *exec.Cmd {
	self, _ := os.Executable()
	cmd := exec.CommandContext(t.Context(), self, args...)
	cmd.Env = append(os.Environ(), "APSREPL_TEST_MAIN=1", "TERM=xterm", "NO_COLOR=", "FORCE_COLOR=", "APSREPL_HISTORY="+filepath.Join(t.TempDir(), "history"))
	cmd.Dir = "../../testdata/programs"
	return cmd
}

// tool finds a program that a test needs. Only CI, which installs it, insists.
func tool(t *testing.T, names ...string) string {
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("APSREPL_CI") != "" {
		t.Fatalf("%s is not installed", names[0])
	}
	t.Skipf("%s is not installed", names[0])
	return ""
}

func apsrepl(input string, args ...string) (out, errs string, status int) {
	var stdout, stderr bytes.Buffer
	status = run(args, strings.NewReader(input), &stdout, &stderr)
	return stdout.String(), stderr.String(), status
}

func TestAPipeGetsAnswersAloneAndErrorsApart(t *testing.T) {
	out, errs, status := apsrepl("ECHO true\nECHO (\n)\n:load ../../testdata/programs/fact.aps\n\tx\n", "--color", "never")
	if out != "6\n- : int = 6\n" || strings.Count(errs, " error: ") != 2 || status != typeError {
		t.Errorf("status %d\n%s\n%s", status, out, errs)
	}
}

func TestATimeoutIsARuntimeErrorAndThePromptLivesOn(t *testing.T) {
	out, errs, status := apsrepl("CONST n int 1\nWHILE true []\nn\n", "--timeout", "20ms", "--color", "never")
	if !strings.HasSuffix(out, "- : int = 1\n") || !strings.Contains(errs, "runtime error: the time limit of 20ms") || status != runtimeError {
		t.Errorf("status %d\n%s\n%s", status, out, errs)
	}
}

func TestHelpAndVersion(t *testing.T) {
	for flag, want := range map[string]string{"--help": "--max-memory", "--version": "apsrepl "} {
		if out, _, status := apsrepl("", flag); status != success || !strings.Contains(out, want) {
			t.Errorf("%s: status %d\n%s", flag, status, out)
		}
	}
}

func TestControlCharactersStayText(t *testing.T) {
	out, errs, _ := apsrepl(":debug ECHO (div 1 0) # \x1b]0;title\a\n:c\n:\x1b[2J\n:abort\n:load \x1b[2J\n", "--echo", "--color", "never")
	if strings.ContainsAny(out+errs, "\x1b\a") || !strings.Contains(errs, "␛]0;title␇") {
		t.Errorf("%q\n%q", out, errs)
	}
}

func TestEveryLessonPlays(t *testing.T) {
	meant := map[string]int{"recursion": 1, "variables": 1, "parameters": 1, "vectors": 1, "backwards": 1}
	list, _, _ := apsrepl("", "demo", "--color", "never")
	lessons := regexp.MustCompile(`(?m)^(\S+)  +\S`).FindAllStringSubmatch(list, -1)
	for _, lesson := range lessons {
		out, errs, status := apsrepl("", "demo", lesson[1], "--color", "never")
		if status != success || strings.Count(errs, "error:") != meant[lesson[1]] || strings.Count(out, "> ") < 5 {
			t.Errorf("%s: status %d\n%s", lesson[1], status, errs)
		}
	}
	if len(lessons) < 10 {
		t.Errorf("the lessons are\n%s", list)
	}
}

func TestALessonAtThePromptKeepsItsContextButNotItsErrors(t *testing.T) {
	out, errs, status := apsrepl(":demo ../../testdata/programs/lesson.txt\nn\n", "--color", "never")
	if !strings.HasSuffix(out, "- : int = 42\n- : int = 21\n") || !strings.Contains(errs, "type error") || status != success {
		t.Errorf("status %d\n%s", status, out)
	}
}

func TestAPipedLessonIsNotWrapped(t *testing.T) {
	path, prose := filepath.Join(t.TempDir(), "lesson.txt"), strings.Repeat("word ", 30)+"end\nshort\n"
	os.WriteFile(path, []byte("Title\n\n"+prose+"> 1\n"), 0o644)
	if out, _, _ := apsrepl("", "demo", path, "--color", "never"); !strings.Contains(out, prose) {
		t.Error(out)
	}
}

func TestAClosedPipeEndsTheRunQuietly(t *testing.T) {
	cmd := process(t, "run", "-")
	var errs bytes.Buffer
	cmd.Stdin, cmd.Stderr = strings.NewReader("WHILE true [ECHO 1]"), &errs
	out, _ := cmd.StdoutPipe()
	cmd.Start()
	first, _ := bufio.NewReader(out).ReadString('\n')
	out.Close()
	if cmd.Wait(); first != "1\n" || strings.Contains(errs.String(), "goroutine") {
		t.Errorf("it printed %q, and %q", first, errs.String())
	}
}

func TestJSONIsOneObject(t *testing.T) {
	type node struct {
		Rule     *string
		Premises []node
	}
	var root node
	out, _, status := apsrepl("", "derive", "--format", "json", "../../testdata/programs/points.bopl")
	if err := json.Unmarshal([]byte(out), &root); err != nil || status != success || *root.Rule != "1 program-let" {
		t.Errorf("status %d, %v", status, err)
	}
}

func TestLaTeXCompiles(t *testing.T) {
	pdflatex := tool(t, "pdflatex")
	programs := map[string][]string{
		"odd names": {"CONST été_1 int 1; CONST 变量 int 2; CONST λ_œ int -3; ECHO (div (add été_1 (add 变量 λ_œ)) 0) # $ % & \\ {", "-"},
		"long":      {"VAR i int; SET i 0; WHILE (lt i 60) [SET i (add i 1); ECHO i]", "-"},
		"wide":      {"program let Int i; in begin i := 0; while i < 30 do begin i := i + 1 end || writeln i end", "-", "--lang", "bopl"},
		"folded":    {"ECHO (add 1 (add 2 3))", "-", "--depth", "5"},
	}
	paths, _ := filepath.Glob("../../testdata/rules/*")
	for _, path := range paths {
		programs[filepath.Base(path)] = []string{"", path}
		programs[filepath.Base(path)+" types"] = []string{"", path, "--types"}
	}
	for name, program := range programs {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			tex, _, _ := apsrepl(program[0], append([]string{"derive", "--format", "latex"}, program[1:]...)...)
			cmd := exec.Command(pdflatex, "-interaction=nonstopmode", "-halt-on-error", "tree.tex")
			cmd.Dir = t.TempDir()
			os.WriteFile(filepath.Join(cmd.Dir, "tree.tex"), []byte(tex), 0o644)
			log, err := cmd.Output()
			if err != nil || !bytes.Contains(log, []byte("Output written")) || bytes.Contains(log, []byte("Overfull")) {
				t.Errorf("%v\n%s", err, log[max(0, len(log)-1000):])
			}
			if name != "odd names" && strings.Contains(tex, "[U+") {
				t.Errorf("a symbol has no LaTeX: %.10s", tex[strings.Index(tex, "[U+"):])
			}
		})
	}
}

// BenchmarkEntries shows that ten times the entries take about ten times as long, beside a vector of a million cells.
func BenchmarkEntries(b *testing.B) {
	for _, n := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			var input strings.Builder
			input.WriteString("CONST v (vec int) (alloc 1000000)\n")
			for i := range n / 2 {
				fmt.Fprintf(&input, "CONST x%d int %[1]d\nSET (nth v %d) x%[1]d\n", i, 97*i)
			}
			for b.Loop() {
				if _, errs, status := apsrepl(input.String()); status != success {
					b.Fatal(errs)
				}
			}
		})
	}
}
