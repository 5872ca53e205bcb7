package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the transcripts with what apsrepl now prints")

var (
	typed    = regexp.MustCompile(`^(?:\x1b\[[\d;]*m)?(?:aps|bopl|arith|debug|\.{3,5})>(?:\x1b\[[\d;]*m)?(?: |$)`)
	colour   = regexp.MustCompile(`\x1b\[[\d;]*m`)
	argument = regexp.MustCompile(`"[^"]*"|\S+`)
	console  = regexp.MustCompile("(?s)```console\n.*?```")
)

// replay runs the commands of a transcript in a copy of testdata/programs, and
// gives the transcript that they make. A line that starts with "$ " is a
// command, one that starts with a prompt is its input, and "# " is a comment.
func replay(t *testing.T, transcript string) string {
	var out strings.Builder
	lines := strings.Split(strings.ReplaceAll(transcript, "␛", "\x1b"), "\n")
	for i, line := range lines {
		switch {
		case strings.HasPrefix(line, "# ") && i+1 < len(lines) && strings.HasPrefix(lines[i+1], "$ "), strings.HasPrefix(line, "$ "):
			if i > 0 && lines[i-1] == "" {
				out.WriteString("\n")
			}
			out.WriteString(line + "\n")
		}
		if !strings.HasPrefix(line, "$ ") {
			continue
		}
		var input strings.Builder
		for _, later := range lines[i+1:] {
			if strings.HasPrefix(later, "$ ") {
				break
			} else if prompt := typed.FindString(later); prompt != "" {
				input.WriteString(colour.ReplaceAllString(later[len(prompt):], "") + "\n")
			}
		}
		out.WriteString(command(t, line[2:], input.String()))
	}
	return strings.ReplaceAll(out.String(), "\x1b", "␛")
}

func command(t *testing.T, line, input string) string {
	args := argument.FindAllString(line, -1)
	for i := range args {
		args[i] = strings.Trim(args[i], `"`)
	}
	if args[0] == "cat" {
		text, err := os.ReadFile(args[1])
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	var out strings.Builder
	if status := run(append(args[1:], "--echo"), strings.NewReader(input), &out, &out); status != 0 {
		fmt.Fprintf(&out, "[exit %d]\n", status)
	}
	return out.String()
}

func checkTranscripts(t *testing.T, patterns []string, rerun func(*testing.T, string) string) {
	root, _ := filepath.Abs("../..")
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(filepath.Join(root, pattern))
		if len(paths) == 0 {
			t.Errorf("there is no %s", pattern)
		}
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Setenv("FORCE_COLOR", "")
				t.Chdir(t.TempDir())
				if err := os.CopyFS(".", os.DirFS(filepath.Join(root, "testdata/programs"))); err != nil {
					t.Fatal(err)
				}
				want, _ := os.ReadFile(path)
				got := rerun(t, string(want))
				if *update {
					os.WriteFile(path, []byte(got), 0o644)
				} else if got != string(want) {
					t.Error(firstDifference(string(want), got))
				}
			})
		}
	}
}

func firstDifference(want, got string) string {
	a, b := strings.Split(want+"\n(the end)", "\n"), strings.Split(got+"\n(the end)", "\n")
	i := 0
	for i < min(len(a), len(b))-1 && a[i] == b[i] {
		i++
	}
	return fmt.Sprintf("line %d\nwant: %s\n got: %s\nif that is right, run go test ./cmd/apsrepl -update", i+1, a[i], b[i])
}

func TestTranscripts(t *testing.T) {
	checkTranscripts(t, []string{"testdata/transcripts/*.txt"}, replay)
}

func TestDocs(t *testing.T) {
	checkTranscripts(t, []string{"README.md", "docs/*.md"}, func(t *testing.T, page string) string {
		return console.ReplaceAllStringFunc(page, func(block string) string {
			return "```console\n" + replay(t, strings.TrimSuffix(strings.TrimPrefix(block, "```console\n"), "```")) + "```"
		})
	})
}
