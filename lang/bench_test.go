package lang_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/vm/machine"
)

func workloads(t failer) []string {
	return slices.Concat(testFiles(t, "bench/*.aps"), testFiles(t, "bench/*.bopl"))
}

func TestWorkloadsPrintWhatLuaPrints(t *testing.T) {
	for _, path := range workloads(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			lines := runPlain(lang.ForFile(path), openFile(t, path).Text(), lang.Options{})
			got := strings.Join(lines, "\n") + "\n"
			want := readText(t, strings.TrimSuffix(path, filepath.Ext(path))+".out")
			if got != want {
				t.Errorf("printed %q, want %q", got, want)
			}
		})
	}
}

// BenchmarkPlain and BenchmarkTraced are for profiling the machine.
func BenchmarkPlain(b *testing.B) {
	for _, path := range workloads(b) {
		b.Run(filepath.Base(path), func(b *testing.B) {
			file := openFile(b, path)
			for b.Loop() {
				contextAfter(b, lang.ForFile(path)).Run(b.Context(), file)
			}
		})
	}
}

func BenchmarkTraced(b *testing.B) {
	for _, path := range workloads(b) {
		b.Run(filepath.Base(path), func(b *testing.B) {
			src := lang.Source{File: openFile(b, path), Program: true}
			for b.Loop() {
				e := mustStart(b, contextAfter(b, lang.ForFile(path)), src)
				e.Run(b.Context(), machine.Forever, nil)
			}
		})
	}
}

// BenchmarkDeclarations shows that ten times the declarations take about ten times as long.
func BenchmarkDeclarations(b *testing.B) {
	for _, count := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			src := program(manyDeclarations(count))
			for b.Loop() {
				err := enter(contextAfter(b, aps), src)
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func manyDeclarations(count int) string {
	var text strings.Builder
	for i := range count / 2 {
		fmt.Fprintf(&text, "VAR x%d int; FUN f%[1]d int [n:int] (add n x%[1]d);\n", i)
	}
	return text.String()
}

// BenchmarkDerive builds and writes a tree of 100,000 nodes, of which about half have side conditions.
func BenchmarkDerive(b *testing.B) {
	for name, text := range map[string]string{
		"calls": "[FUN REC fib int [n:int] (if (lt n 2) n (add (fib (sub n 1)) (fib (sub n 2)))); ECHO (fib 19)]",
		"loop":  "[VAR i int; VAR s int; SET i 0; SET s 0; WHILE (lt i 6000) [SET s (add s i); SET i (add i 1)]]",
	} {
		b.Run(name, func(b *testing.B) {
			state := contextAfter(b, aps).State()
			for b.Loop() {
				if _, err := state.Derive(b.Context(), program(text), anyDepth); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
