package main

import (
	"bufio"
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestAPipeGetsAnswersAloneAndErrorsApart(t *testing.T) {
	const input = "ECHO true\nECHO (\n)\n:load " + programs + "/fact.aps\n\tx\n"
	out, errs, status := apsrepl(input, "--color", "never")
	if out != "6\n- : int = 6\n" || strings.Count(errs, " error: ") != 2 || status != typeError {
		t.Errorf("status %d\n%s\n%s", status, out, errs)
	}
}

func TestATimeoutIsARuntimeErrorAndThePromptLivesOn(t *testing.T) {
	out, errs, status := apsrepl("CONST n int 1\nWHILE true []\nn\n", "--timeout", "20ms", "--color", "never")
	timedOut := strings.Contains(errs, "runtime error: the time limit of 20ms")
	livedOn := strings.HasSuffix(out, "- : int = 1\n")
	if !timedOut || !livedOn || status != runtimeError {
		t.Errorf("status %d\n%s\n%s", status, out, errs)
	}
}

func TestHelpAndVersion(t *testing.T) {
	tests := []struct{ flag, want string }{
		{flag: "--help", want: "--max-memory"},
		{flag: "--help", want: "Accept only the course's grammar"},
		{flag: "--version", want: "apsrepl "},
	}
	for _, test := range tests {
		out, _, status := apsrepl("", test.flag)
		if status != success || !strings.Contains(out, test.want) {
			t.Errorf("%s: status %d\n%s", test.flag, status, out)
		}
	}
}

func TestControlCharactersStayText(t *testing.T) {
	const input = ":debug ECHO (div 1 0) # \x1b]0;title\a\n:c\n:\x1b[2J\n:abort\n:load \x1b[2J\n"
	out, errs, _ := apsrepl(input, "--echo", "--color", "never")
	if strings.ContainsAny(out+errs, "\x1b\a") || !strings.Contains(errs, "␛]0;title␇") {
		t.Errorf("%q\n%q", out, errs)
	}
}

func TestEveryLessonPlays(t *testing.T) {
	const leastLessons, leastEntries = 10, 5
	errorsMeant := map[string]int{"recursion": 1, "variables": 1, "parameters": 1, "vectors": 1, "backwards": 1, "extending": 4}
	list, _, _ := apsrepl("", "demo", "--color", "never")
	rows := regexp.MustCompile(`(?m)^(\S+)  +\S`).FindAllStringSubmatch(list, -1)
	if len(rows) < leastLessons {
		t.Errorf("the lessons are\n%s", list)
	}
	for _, row := range rows {
		lesson := row[1]
		out, errs, status := apsrepl("", "demo", lesson, "--color", "never")
		entries := strings.Count(out, "> ")
		if status != success || strings.Count(errs, "error:") != errorsMeant[lesson] || entries < leastEntries {
			t.Errorf("%s: status %d\n%s", lesson, status, errs)
		}
	}
}

func TestALessonAtThePromptKeepsItsContextButNotItsErrors(t *testing.T) {
	out, errs, status := apsrepl(":demo "+programs+"/lesson.txt\nn\n", "--color", "never")
	keptContext := strings.HasSuffix(out, "- : int = 42\n- : int = 21\n")
	if !keptContext || !strings.Contains(errs, "type error") || status != success {
		t.Errorf("status %d\n%s", status, out)
	}
}

func TestALessonGivesTheViewersRulesBack(t *testing.T) {
	out, _, _ := apsrepl(":demo "+programs+"/chapter-lesson.txt\n:set rules\n", "--rules", "aps2", "--color", "never")
	if !strings.Contains(out, "inZ(3)") || !strings.HasSuffix(out, "back to the rules of aps2\nrules  aps2\n") {
		t.Error(out)
	}
}

func TestAPipedLessonIsNotWrapped(t *testing.T) {
	path := filepath.Join(t.TempDir(), "lesson.txt")
	prose := strings.Repeat("word ", 30) + "end\nshort\n"
	writeFile(t, path, "Title\n\n"+prose+"> 1\n")
	out, _, _ := apsrepl("", "demo", path, "--color", "never")
	if !strings.Contains(out, prose) {
		t.Error(out)
	}
}

func TestAClosedPipeEndsTheRunQuietly(t *testing.T) {
	var errs bytes.Buffer
	cmd := process(t, "run", "-")
	cmd.Stdin = strings.NewReader("WHILE true [ECHO 1]")
	cmd.Stderr = &errs
	out, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	first, _ := bufio.NewReader(out).ReadString('\n')
	out.Close()
	cmd.Wait()
	if first != "1\n" || strings.Contains(errs.String(), "goroutine") {
		t.Errorf("it printed %q, and %q", first, errs.String())
	}
}

// BenchmarkEntries shows that ten times the entries take about ten times as long, beside a vector of a million cells.
func BenchmarkEntries(b *testing.B) {
	const stride = 97
	for _, entries := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(entries), func(b *testing.B) {
			var input strings.Builder
			input.WriteString("CONST v (vec int) (alloc 1000000)\n")
			for i := range entries / 2 {
				fmt.Fprintf(&input, "CONST x%d int %d\n", i, i)
				fmt.Fprintf(&input, "SET (nth v %d) x%d\n", stride*i, i)
			}
			for b.Loop() {
				_, errs, status := apsrepl(input.String())
				if status != success {
					b.Fatal(errs)
				}
			}
		})
	}
}
