package main

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestJSONIsOneObject(t *testing.T) {
	type node struct {
		Rule     *string
		Premises []node
	}
	out, _, status := apsrepl("", "derive", "--format", "json", programs+"/points.bopl")
	var root node
	err := json.Unmarshal([]byte(out), &root)
	if err != nil || status != success || *root.Rule != "1 program-let" {
		t.Errorf("status %d, %v", status, err)
	}
}

func TestJQReadsALongLoop(t *testing.T) {
	const loop = "VAR i int; SET i 0; WHILE (lt i 5000) [SET i (add i 1)]"
	jq := exec.Command(tool(t, "jq"), "--slurp", `map(select(.rule == "LOOP1")) | length`)
	lines, _, _ := apsrepl(loop, "derive", "--format", "jsonl", "-")
	jq.Stdin = strings.NewReader(lines)
	rounds, err := jq.Output()
	if err != nil || string(rounds) != "5000\n" {
		t.Errorf("%q, %v", rounds, err)
	}
}

func TestWidthReachesLaTeXInAnyUnit(t *testing.T) {
	latex := func(flags ...string) string {
		tex, _, _ := apsrepl("ECHO 1", append([]string{"derive", "--format", "latex", "-"}, flags...)...)
		return tex
	}
	want := latex("--width", "12.7cm")
	for _, width := range []string{"12,7cm", "127mm", "5in", "5 IN", "361.35pt"} {
		if latex("--width", width) != want {
			t.Errorf("%s is not 12.7cm", width)
		}
	}
	if latex() != latex("--width", "16cm") || latex() == want {
		t.Error("the default is not 16cm")
	}
}

func TestExportWritesWhatDerivePrints(t *testing.T) {
	const program = programs + "/sum.aps"
	formats := map[string]string{"a.txt": "text", "a.TEX": "latex", "a.json": "json", "a.jsonl": "jsonl"}
	for name, format := range formats {
		path := filepath.Join(t.TempDir(), name)
		apsrepl(":export "+path, program, "--width", "9cm", "--color", "always")
		want, _, _ := apsrepl("", "derive", program, "--width", "9cm", "--color", "never", "--format", format)
		if readFile(t, path) != want {
			t.Errorf("%s is not in the format %s", name, format)
		}
	}
}

// A document is a tree to typeset.
type document struct {
	name, input string
	args        []string
	codePoints  bool // it has characters that LaTeX can only show by their number
}

func documents(t *testing.T) []document {
	all := []document{
		{
			name: "odd names",
			input: "CONST été_1 int 1; CONST 变量 int 2; CONST λ_œ int -3; " +
				"ECHO (div (add été_1 (add 变量 λ_œ)) 0) # $ % & \\ {",
			args:       []string{"-"},
			codePoints: true,
		},
		{
			name:  "long",
			input: "VAR i int; SET i 0; WHILE (lt i 60) [SET i (add i 1); ECHO i]",
			args:  []string{"-"},
		},
		{
			name:  "wide",
			input: "program let Int i; in begin i := 0; while i < 30 do begin i := i + 1 end || writeln i end",
			args:  []string{"-", "--lang", "bopl"},
		},
		{
			name:  "folded",
			input: "ECHO (add 1 (add 2 3))",
			args:  []string{"-", "--depth", "5"},
		},
	}
	for _, path := range glob(t, "../../testdata/rules/*") {
		name := filepath.Base(path)
		all = append(all,
			document{name: name, args: []string{path}},
			document{name: name + " types", args: []string{path, "--types"}},
		)
	}
	return all
}

func TestLaTeXCompiles(t *testing.T) {
	pdflatex := tool(t, "pdflatex")
	for _, doc := range documents(t) {
		t.Run(doc.name, func(t *testing.T) {
			t.Parallel()
			args := append([]string{"derive", "--format", "latex"}, doc.args...)
			tex, _, _ := apsrepl(doc.input, args...)
			typeset(t, pdflatex, tex)
			if at := strings.Index(tex, "[U+"); at >= 0 && !doc.codePoints {
				t.Errorf("a symbol has no LaTeX: %.10s", tex[at:])
			}
		})
	}
}

// typeset checks that tex gives pages, with nothing running over their edge.
func typeset(t *testing.T, pdflatex, tex string) {
	const logEnd = 1000
	cmd := exec.Command(pdflatex, "-interaction=nonstopmode", "-halt-on-error", "tree.tex")
	cmd.Dir = t.TempDir()
	writeFile(t, filepath.Join(cmd.Dir, "tree.tex"), tex)
	log, err := cmd.Output()
	if err != nil || !bytes.Contains(log, []byte("Output written")) || bytes.Contains(log, []byte("Overfull")) {
		t.Errorf("%v\n%s", err, log[max(0, len(log)-logEnd):])
	}
}
