package view

import (
	"io"
	"iter"
	"testing"
)

// BenchmarkFormats writes a tree of 100,000 nodes, half of which have side conditions.
func BenchmarkFormats(b *testing.B) {
	const loop = "VAR i int; VAR s int; SET i 0; SET s 0; WHILE (lt i 6000) [SET s (add s i); SET i (add i 1)]"
	tree := decorated(derived(b, loop))
	formats := []struct {
		name  string
		write func() error
	}{
		{name: "text", write: func() error { return discard(pipe.Tree(tree, NoLimit)) }},
		{name: "prose", write: func() error { return discard(pipe.Prose(tree)) }},
		{name: "latex", write: func() error { return LaTeX(io.Discard, tree, handoutWidth) }},
		{name: "json", write: func() error { return JSON(io.Discard, tree) }},
		{name: "jsonl", write: func() error { return JSONLines(io.Discard, tree) }},
	}
	for _, format := range formats {
		b.Run(format.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				err := format.write()
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func discard(lines iter.Seq[string]) error {
	for range lines {
	}
	return nil
}
