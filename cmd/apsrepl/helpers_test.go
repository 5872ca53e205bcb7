package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const programs = "../../testdata/programs"

// TestMain lets a test start its own binary as apsrepl.
func TestMain(m *testing.M) {
	if os.Getenv("APSREPL_TEST_MAIN") != "" {
		main()
	}
	os.Exit(m.Run())
}

// apsrepl runs the command inside the test's process.
func apsrepl(input string, args ...string) (out, errs string, status int) {
	var stdout, stderr bytes.Buffer
	status = run(args, strings.NewReader(input), &stdout, &stderr)
	return stdout.String(), stderr.String(), status
}

// process is the command as a process of its own, not yet started, with a history of its own.
func process(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	must(t, err)
	cmd := exec.CommandContext(t.Context(), self, args...)
	cmd.Env = append(os.Environ(),
		"APSREPL_TEST_MAIN=1",
		"APSREPL_HISTORY="+filepath.Join(t.TempDir(), "history"),
		"TERM=xterm",
		"NO_COLOR=",
		"FORCE_COLOR=",
	)
	cmd.Dir = programs
	return cmd
}

// tool finds a program that a test needs. Only CI, which installs it, insists.
func tool(t testing.TB, names ...string) string {
	t.Helper()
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

// must ends a test that could not be set up.
func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func writeFile(t testing.TB, path, text string) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(text), 0o644))
}

// glob lists the files that match a pattern, of which there must be some.
func glob(t testing.TB, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	must(t, err)
	if len(paths) == 0 {
		t.Fatalf("there is no %s", pattern)
	}
	return paths
}
