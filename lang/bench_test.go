package lang_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"apsrepl/lang"
)

func workloads() []string {
	aps, _ := filepath.Glob("../testdata/bench/*.aps")
	bopl, _ := filepath.Glob("../testdata/bench/*.bopl")
	return append(aps, bopl...)
}

func TestWorkloadsPrintWhatLuaPrints(t *testing.T) {
	for _, path := range workloads() {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			file, _ := lang.OpenFile(path)
			want, _ := os.ReadFile(strings.TrimSuffix(path, filepath.Ext(path)) + ".out")
			var got strings.Builder
			c := lang.NewContext(lang.ForFile(path), lang.Options{Print: func(line string) { got.WriteString(line + "\n") }})
			if err := c.Run(t.Context(), file); err != nil || got.String() != string(want) {
				t.Errorf("printed %q, want %q (%v)", got.String(), want, err)
			}
		})
	}
}

// BenchmarkPlain and BenchmarkTraced are for profiling the machine.
func BenchmarkPlain(b *testing.B) {
	for _, path := range workloads() {
		b.Run(filepath.Base(path), func(b *testing.B) {
			file, _ := lang.OpenFile(path)
			for b.Loop() {
				lang.NewContext(lang.ForFile(path), lang.Options{}).Run(b.Context(), file)
			}
		})
	}
}

func BenchmarkTraced(b *testing.B) {
	for _, path := range workloads() {
		b.Run(filepath.Base(path), func(b *testing.B) {
			file, _ := lang.OpenFile(path)
			for b.Loop() {
				e, _ := lang.NewContext(lang.ForFile(path), lang.Options{}).Start(lang.Source{File: file, Program: true})
				e.Run(b.Context(), lang.End, nil)
			}
		})
	}
}

// BenchmarkDeclarations shows that ten times the declarations take about ten times as long.
func BenchmarkDeclarations(b *testing.B) {
	for _, n := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			var text strings.Builder
			for i := range n / 2 {
				fmt.Fprintf(&text, "VAR x%d int; FUN f%[1]d int [n:int] (add n x%[1]d);\n", i)
			}
			file := lang.NewFile("many.aps", text.String())
			for b.Loop() {
				e, err := lang.NewContext(lang.Named("aps"), lang.Options{}).Start(lang.Source{File: file, Program: true})
				if err != nil || e.Run(b.Context(), lang.End, nil) != lang.Finished {
					b.Fatal(err)
				}
				e.Close()
			}
		})
	}
}
