//go:build unix

package compare

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// onMul is a right evaluator, which first does something else if the program has a mul.
func onMul(misdeed string) Config {
	config := evaluatorIs("if grep -q mul {}; then " + misdeed + "; fi; " + student + " run {}")
	config.Level = "aps0"
	return config
}

func TestAHangACrashAndAFloodAreDifferences(t *testing.T) {
	for misdeed, says := range map[string]string{
		"sleep 1000":    "it hangs",
		"kill -SEGV $$": "it crashes: segmentation fault",
		"yes":           "it floods its output",
		"yes >&2":       "it floods its output",
	} {
		config := onMul(misdeed)
		config.Timeout = 2 * time.Second
		compareWith(t.Context(), config).mustSay(t, "[ ECHO (mul 0 0) ]", says, "\ndifferent")
	}
}

// childrenThat gives a command that starts a child in some way, and the test that every such child is dead.
func childrenThat(t *testing.T, start string) (line string, checkDead func()) {
	list := filepath.Join(t.TempDir(), "children")
	return start + " & echo $! >> '" + list + "'", func() {
		pids, _ := os.ReadFile(list)
		if len(pids) == 0 {
			t.Fatal("no child was started")
		}
		for _, pid := range strings.Fields(string(pids)) {
			for isRunning(pid) { // a kill takes a moment; if there was none, the test times out
				time.Sleep(10 * time.Millisecond)
			}
		}
	}
}

func isRunning(pid string) bool {
	if runtime.GOOS != "linux" {
		return exec.Command("kill", "-0", pid).Run() == nil
	}
	status, err := os.ReadFile("/proc/" + pid + "/stat")
	return err == nil && !strings.Contains(string(status), ") Z ")
}

func TestChildrenAreReportedAndEnded(t *testing.T) {
	ways := []string{"sleep 1000", "sleep 1000 >/dev/null 2>&1"}
	if runtime.GOOS == "linux" {
		ways = append(ways, "setsid sleep 1000", "setsid sleep 1000 >/dev/null 2>&1")
	}
	for _, way := range ways {
		line, checkDead := childrenThat(t, way)
		compareWith(t.Context(), onMul(line)).mustSay(t, "it leaves child processes", "no difference")
		checkDead()
	}
}

func TestAnInterruptReportsWhatWasFoundAndEndsTheChildren(t *testing.T) {
	line, checkDead := childrenThat(t, "sleep 1000 >/dev/null 2>&1")
	config := evaluatorIs(line + "; " + student + " run -rules run/lt-or-equal {}")
	config.Count = 1_000_000
	ctx, cancel := context.WithCancel(t.Context())
	r := &report{onProgress: func(text string) {
		if strings.HasSuffix(text, " 3 differ") {
			cancel()
		}
	}}
	r.of(ctx, config).mustSay(t, "```", "It differs on 3 of", "\ndifferent")
	if !errors.Is(r.err, machine.ErrInterrupted) {
		t.Errorf("got %v", r.err)
	}
	checkDead()
}

func TestAPathStaysAPath(t *testing.T) {
	folder := filepath.Join(t.TempDir(), `it's "a" $(folder) {} \ ;`)
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("TMPDIR", folder)
	for _, place := range []string{`{}`, `"{}"`, `'{}'`, `< {}`, `-style banner-lines {}`} {
		config := evaluatorIs(student + " run " + place)
		config.Level = "aps0"
		compareWith(t.Context(), config).mustSay(t, "no difference")
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("%s is left behind", left[0].Name())
	}
}

func TestACommandThatGetsInItsOwnWayIsNotAccused(t *testing.T) {
	shared := filepath.Join(t.TempDir(), "tmp.aps")
	config := evaluatorIs("cp {} " + shared + "; sleep 0.02; " + student + " run " + shared)
	config.Level = "aps0"
	config.Jobs = 4
	compareWith(t.Context(), config).mustSay(t, "say --jobs 1", "no difference")
}

func TestFilesAreRunShrunkAndKept(t *testing.T) {
	config := evaluatorIs(student + " run -rules run/floor-division {}")
	config.Keep = filepath.Join(t.TempDir(), "new", "folder")
	config.Files = []*source.File{
		source.New("right.aps", "[ECHO (div 7 2)]"),
		source.New("wrong.aps", "# half\nFUN f int [x:int] (div x 2); ECHO 5; ECHO (f -7)"),
		source.New("unset.aps", "[VAR x int; ECHO x]"),
		source.New("later.aps", "[FUN f int [x:int] [RETURN x]; ECHO 1]"),
	}
	compareWith(t.Context(), config).mustSay(t,
		"unset.aps:1:18: runtime error", "later.aps: syntax error",
		"from wrong.aps:\n```\n[ ECHO (div -1 2) ]\n```\nexpected: 0\nyours:    -1\n", "It differs on 1 of 2 files")
	if kept, _ := os.ReadDir(config.Keep); len(kept) != 2 {
		t.Errorf("%d files are kept", len(kept))
	}
}
