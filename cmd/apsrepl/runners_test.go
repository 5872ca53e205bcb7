package main

import (
	"os"
	"regexp"
	"testing"
)

var (
	prompting = regexp.MustCompile(`(?m)^\$ apsrepl(?: debug)?(?: \w+\.aps)?$`)
	// The engine knows more than the machine of why a rule fails, and of what a judgement has changed.
	aboutRules = regexp.MustCompile(`(?m)^(?:\$ |  rule |.* ⊢ ).*\n`)
)

func TestTheDebuggerIsTheSameOnTheEngine(t *testing.T) {
	for _, name := range []string{"backwards", "calls", "moves", "stepping", "watches", "what-if-after-error"} {
		t.Run(name, func(t *testing.T) {
			onMachine := readFile(t, "../../testdata/transcripts/"+name+".txt")
			scratch := t.TempDir()
			must(t, os.CopyFS(scratch, os.DirFS(programs)))
			t.Chdir(scratch)
			writeFile(t, "same.rules", "extends full\n")

			onEngine := replay(t, prompting.ReplaceAllString(onMachine, "$0 --rules same.rules"))
			want := aboutRules.ReplaceAllString(onMachine, "")
			got := aboutRules.ReplaceAllString(onEngine, "")
			if got != want {
				t.Error(firstDifference(want, got))
			}
		})
	}
}
