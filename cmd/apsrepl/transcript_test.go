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

const (
	colorPattern  = `(?:\x1b\[[\d;]*m)`
	promptPattern = `(?:[\w-]+|\.+)>`
)

var (
	colorCode    = regexp.MustCompile(colorPattern)
	promptStart  = regexp.MustCompile(`^` + colorPattern + `?` + promptPattern + colorPattern + `?(?: |$)`)
	argument     = regexp.MustCompile(`"[^"]*"|\S+`)
	consoleBlock = regexp.MustCompile("(?s)````console\n.*?````|```console\n.*?```") // the first may hold a fence
)

func TestTranscripts(t *testing.T) {
	checkTranscripts(t, "testdata/transcripts/*.txt", replay)
}

func TestDocs(t *testing.T) {
	checkTranscripts(t, "README.md", replayBlocks)
	checkTranscripts(t, "docs/*.md", replayBlocks)
}

// checkTranscripts checks that rerun, in a copy of testdata/programs, gives each file back as it is.
func checkTranscripts(t *testing.T, pattern string, rerun func(*testing.T, string) string) {
	root, err := filepath.Abs("../..")
	must(t, err)
	for _, path := range glob(t, filepath.Join(root, pattern)) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			scratch := t.TempDir()
			must(t, os.CopyFS(scratch, os.DirFS(programs)))
			t.Chdir(scratch)
			t.Setenv("FORCE_COLOR", "")
			t.Setenv("VISUAL", "")
			t.Setenv("EDITOR", "")
			want := readFile(t, path)
			got := rerun(t, want)
			if *update {
				writeFile(t, path, got)
			} else if got != want {
				t.Error(firstDifference(want, got))
			}
		})
	}
}

func firstDifference(want, got string) string {
	wantLines := strings.Split(want+"\n(the end)", "\n")
	gotLines := strings.Split(got+"\n(the end)", "\n")
	last := min(len(wantLines), len(gotLines)) - 1
	i := 0
	for i < last && wantLines[i] == gotLines[i] {
		i++
	}
	const advice = "if that is right, run go test ./cmd/apsrepl -update"
	return fmt.Sprintf("line %d\nwant: %s\n got: %s\n%s", i+1, wantLines[i], gotLines[i], advice)
}

// replayBlocks replays each transcript in a page of the docs.
func replayBlocks(t *testing.T, page string) string {
	return consoleBlock.ReplaceAllStringFunc(page, func(block string) string {
		fence, rest, _ := strings.Cut(block, "console\n")
		return fence + "console\n" + replay(t, strings.TrimSuffix(rest, fence)) + fence
	})
}

// replay runs the commands of a transcript, and gives the transcript that they
// make. A line that starts with "$ " is a command, one that starts with a prompt
// is its input, and one that starts with "# " just before a command is a comment.
func replay(t *testing.T, transcript string) string {
	var out strings.Builder
	lines := strings.Split(strings.ReplaceAll(transcript, "␛", "\x1b"), "\n")
	for i, line := range lines {
		rest := lines[i+1:]
		isComment := strings.HasPrefix(line, "# ") && len(rest) > 0 && isCommand(rest[0])
		if !isCommand(line) && !isComment {
			continue
		}
		if i > 0 && lines[i-1] == "" {
			out.WriteString("\n")
		}
		out.WriteString(line + "\n")
		if isCommand(line) {
			out.WriteString(outputOf(t, strings.TrimPrefix(line, "$ "), inputIn(rest)))
		}
	}
	return strings.ReplaceAll(out.String(), "\x1b", "␛")
}

func isCommand(line string) bool { return strings.HasPrefix(line, "$ ") }

// inputIn is what is typed at the prompts, up to the next command.
func inputIn(lines []string) string {
	var input strings.Builder
	for _, line := range lines {
		if isCommand(line) {
			break
		}
		if prompt := promptStart.FindString(line); prompt != "" {
			input.WriteString(colorCode.ReplaceAllString(line[len(prompt):], "") + "\n")
		}
	}
	return input.String()
}

// outputOf runs a command, which is cat or apsrepl.
func outputOf(t *testing.T, command, input string) string {
	words := argument.FindAllString(command, -1)
	for i := range words {
		words[i] = strings.Trim(words[i], `"`)
	}
	if words[0] == "cat" {
		return readFile(t, words[1])
	}
	var out strings.Builder
	args := append(words[1:], "--echo")
	status := run(args, strings.NewReader(input), &out, &out)
	if status != success {
		fmt.Fprintf(&out, "[exit %d]\n", status)
	}
	return out.String()
}
