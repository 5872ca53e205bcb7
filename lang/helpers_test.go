package lang_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

var (
	aps   = lang.Named("aps")
	bopl  = lang.Named("bopl")
	arith = lang.Named("arith")
)

const (
	anyDepth   = 0 // of a derivation
	anyBudget  = 0 // for a walk of σ
	innermost  = 0 // frame
	mebibyte   = 1 << 20
	testdata   = "../testdata/"
	sourceName = "test"
)

// TestMain seeds the property tests. -rapid.seed=0 draws a new seed.
func TestMain(m *testing.M) {
	flag.Set("rapid.seed", "2026")
	flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

// A failer is a test, a benchmark or a property.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func fileOf(text string) *source.File { return source.New(sourceName, text) }

func program(text string) lang.Source { return lang.Source{File: fileOf(text), Program: true} }

func entry(text string) lang.Source { return lang.Source{File: fileOf(text)} }

// testFiles lists the files of testdata that match a pattern. There must be some.
func testFiles(t failer, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(testdata + pattern)
	if len(paths) == 0 {
		t.Fatalf("no file matches %s (%v)", pattern, err)
	}
	return paths
}

func readText(t failer, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return string(text)
}

func openFile(t failer, path string) *source.File {
	t.Helper()
	file, err := source.Open(path)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return file
}

// contextAfter is a new context in which some entries have been run.
func contextAfter(t failer, l *lang.Language, entries ...string) *lang.Context {
	t.Helper()
	c := lang.NewContext(l, lang.Options{})
	for _, text := range entries {
		mustEnter(t, c, text)
	}
	return c
}

func mustStart(t failer, c *lang.Context, src lang.Source) *lang.Evaluation {
	t.Helper()
	e, err := c.Start(src)
	if err != nil {
		t.Fatalf("%s\ndoes not start: %v", src.File.Text(), err)
	}
	return e
}

func mustEnter(t failer, c *lang.Context, text string) {
	t.Helper()
	err := enter(c, entry(text))
	if err != nil {
		t.Fatalf("%s\nfails: %v", text, err)
	}
}

// enter runs src to its end in c, as the prompt does.
func enter(c *lang.Context, src lang.Source) error {
	e, err := c.Start(src)
	if err != nil {
		return err
	}
	defer e.Close()
	e.Run(context.Background(), machine.Forever, nil)
	return e.Fault()
}

// collect gives options that gather the output.
func collect(lines *[]string, options lang.Options) lang.Options {
	options.Print = func(line string) { *lines = append(*lines, line) }
	return options
}

// runPlain gives the output of plain code, with the message of any error as its last line.
func runPlain(l *lang.Language, text string, options lang.Options) []string {
	var lines []string
	c := lang.NewContext(l, collect(&lines, options))
	err := c.Run(context.Background(), fileOf(text))
	return withError(lines, err)
}

// runTraced is runPlain for traced code.
func runTraced(l *lang.Language, text string, options lang.Options) []string {
	var lines []string
	c := lang.NewContext(l, collect(&lines, options))
	err := enter(c, program(text))
	return withError(lines, err)
}

func withError(lines []string, err error) []string {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return append(lines, string(d.Kind)+": "+d.Message)
	}
	return lines
}

// says tells whether there is an error, and it holds these words.
func says(err error, words string) bool {
	return err != nil && strings.Contains(err.Error(), words)
}

// evaluate gives the value of a query, or else its error.
func evaluate(s lang.State, query *lang.Query) (value string, err error) {
	err = s.Evaluate(context.Background(), query, func(result lang.Binding) { value = result.Value.String() })
	return value, err
}

// picture writes ρ, σ and ω down, with their addresses.
func picture(s lang.State) string {
	var out strings.Builder
	for _, binding := range s.WholeEnv() {
		fmt.Fprintf(&out, "%s : %s = %s; ", binding.Name, binding.Type, binding.Value)
	}
	blocks, _ := s.Memory(anyBudget)
	for _, block := range blocks {
		for i := range block.Len() {
			address, value := block.Cell(i)
			fmt.Fprintf(&out, "%s ↦ %s; ", address, value)
		}
	}
	fmt.Fprint(&out, "next @", s.Allocated(), "; ω ", s.Output())
	return out.String()
}
