package lang_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"apsrepl/lang"
)

var aps, bopl, arith = lang.Named("aps"), lang.Named("bopl"), lang.Named("arith")

// TestMain seeds the property tests. -rapid.seed=0 draws a new seed.
func TestMain(m *testing.M) {
	flag.Set("rapid.seed", "2026")
	flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

func program(text string) lang.Source {
	return lang.Source{File: lang.NewFile("test", text), Program: true}
}
func entry(text string) lang.Source { return lang.Source{File: lang.NewFile("test", text)} }

// enter runs src to its end in c, as the prompt does.
func enter(c *lang.Context, src lang.Source) error {
	e, err := c.Start(src)
	if err != nil {
		return err
	}
	defer e.Close()
	e.Run(context.Background(), lang.End, nil)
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
	err := lang.NewContext(l, collect(&lines, options)).Run(context.Background(), program(text).File)
	return withError(lines, err)
}

func withError(lines []string, err error) []string {
	if d, ok := errors.AsType[*lang.Diagnostic](err); ok {
		return append(lines, string(d.Kind)+": "+d.Message)
	}
	return lines
}

// picture writes ρ, σ and ω down, with their addresses.
func picture(s lang.State) string {
	var out strings.Builder
	for _, b := range s.WholeEnv() {
		fmt.Fprintf(&out, "%s : %s = %s; ", b.Name, b.Type, b.Value)
	}
	blocks, _ := s.Memory(0)
	for _, block := range blocks {
		for i := range block.Len() {
			address, value := block.Cell(i)
			fmt.Fprintf(&out, "%s ↦ %s; ", address, value)
		}
	}
	fmt.Fprint(&out, "next @", s.Allocated(), "; ω ", s.Output())
	return out.String()
}
