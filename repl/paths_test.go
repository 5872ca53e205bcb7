package repl

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"apsrepl/repl/files"
)

// An exchange is some lines to type, and a text that the answer must hold, or lack.
type exchange struct {
	files map[string]string // written first
	typed string
	want  string
	never string
}

// converse plays exchanges at one prompt, in the current folder.
func converse(t *testing.T, exchanges ...exchange) {
	t.Helper()
	withTypist(Config{}, func(user *typist) {
		for _, each := range exchanges {
			for path, text := range each.files {
				os.MkdirAll(filepath.Dir(path), 0o755)
				writeTestFile(t, path, text)
			}
			got := user.answerTo(each.typed)
			if !strings.Contains(got, each.want) {
				t.Errorf("%q: want %q in\n%s", each.typed, each.want, got)
			}
			if each.never != "" && strings.Contains(got, each.never) {
				t.Errorf("%q: want no %q in\n%s", each.typed, each.never, got)
			}
		}
	})
}

const twoLines = "[ ECHO 1;\n  ECHO 2 ]"

func TestAPathIsTakenAsItIsTyped(t *testing.T) {
	names := []string{"TD1–exo.aps", "2×3.aps", "ﬁn.aps", "e\u0301.aps", "a\u00a0b.aps", "what  if hit 2.aps"}
	for _, name := range names {
		t.Chdir(t.TempDir())
		converse(t,
			exchange{files: map[string]string{name: twoLines}, typed: ":load " + name, want: "1\n2\n"},
			exchange{typed: ":break " + name + ":2 if (lt −1 0)\n:reload", want: "— breakpoint 1"},
			exchange{typed: ":abort\n:debug " + name, want: "— start"},
			exchange{typed: ":abort\n:save! " + name + "–2", want: "saved"},
		)
		if !files.Exists(name + "–2") {
			t.Errorf("%s–2 is not written", name)
		}
	}
}

func TestTwoFilesOfOneNameAreNotTheSame(t *testing.T) {
	t.Chdir(t.TempDir())
	converse(t,
		exchange{files: map[string]string{"m.aps": twoLines, "td2/m.aps": twoLines}, typed: ":load m.aps\n:break 2"},
		exchange{typed: ":load td2/m.aps", want: "1\n2\n", never: "[step"},
		exchange{typed: ":load td2/../m.aps", want: "m.aps:2:3 — breakpoint 1"},
		exchange{typed: ":abort\n:delete\n:break m.aps:2\n:load td2/m.aps", never: "[step"},
	)
}

func TestTwoPathsToOneFileAgree(t *testing.T) {
	folder := t.TempDir()
	t.Chdir(folder)
	whole := filepath.Join(folder, "td", "m.aps")
	converse(t,
		exchange{files: map[string]string{"td/m.aps": twoLines}, typed: ":break " + whole + ":2"},
		exchange{typed: ":load td/m.aps", want: "— breakpoint 1"},
		exchange{typed: ":continue\n:delete\n:break m.aps:1", want: "breakpoint 2: td/m.aps:1"},
		exchange{files: map[string]string{"td/m.aps": "ECHO )"}, typed: ":delete\n:load " + whole, want: "error"},
		exchange{files: map[string]string{"td/m.aps": "ECHO 3"}, typed: ":reload\n:out", want: "ω = 3 · ε"},
	)
}

func TestABreakpointSaysWhenItHasLostItsCode(t *testing.T) {
	t.Chdir(t.TempDir())
	const before = "[ FUN f int [n:int] n;\n  CONST g (int -> int) f;\n  ECHO 0 ]"
	const lost = " (no code is there now"
	converse(t,
		exchange{files: map[string]string{"m.aps": before}, typed: ":load m.aps\n:break 3\n:break f\n:break g"},
		exchange{files: map[string]string{"m.aps": "[ FUN h int [n:int] n; CONST g (int -> int) h; ECHO (g 1) ]"},
			typed: ":reload", want: "m.aps:3" + lost},
		exchange{typed: ":where", want: "#0 h(n = 1)"},
		exchange{typed: ":continue\n:break", want: "2: f" + lost, never: "3: g" + lost},
		exchange{files: map[string]string{"m.aps": "ECHO 1"}, typed: ":reload", want: "3: g" + lost, never: "2: f"},
		exchange{files: map[string]string{"m.aps": before}, typed: ":reload\n:continue\n:break", never: lost},
	)
}

func TestAWatchFollowsItsNameOverAReload(t *testing.T) {
	t.Chdir(t.TempDir())
	file := func(text string) map[string]string { return map[string]string{"m.aps": text} }
	converse(t,
		exchange{files: file("VAR b int; SET b 1"), typed: ":load m.aps\n:watch b", want: "b (@0)"},
		exchange{files: file("VAR a int; SET a 5; VAR b int; SET b 2"), typed: ":reload", want: "on b: any → 2"},
		exchange{typed: ":continue\nSET a 6\n:watch", want: "b (@1)", never: "[step"},

		// A reload that fails leaves it as it was, and one at a stop gives the entry up.
		exchange{files: file("VAR b int; ECHO (div 1 0)"), typed: ":reload\nSET b 3", want: "watch 1 on b: 2 → 3"},
		exchange{files: file("VAR a int; VAR c int; VAR b int"), typed: ":reload\n:watch", want: "b (@2)"},
		exchange{files: file("VAR a int; VAR c int; VAR d int; SET d 1"), typed: ":reload", want: "is dropped"},

		// The file need never have run to its end.
		exchange{files: file("VAR e int; SET e 1"), typed: ":reset\n:debug m.aps\n:step\n:watch e"},
		exchange{files: file("VAR z int; SET z 0; VAR e int; SET e 2"), typed: ":reload", want: "on e: any → 2"},
	)
}

func TestAWatchOnAFieldOutlivesAnotherObjectAtItsAddress(t *testing.T) {
	t.Chdir(t.TempDir())
	const classes = "program class A is vars Int f; end class B is vars Int g; end let A a; B b; in begin "
	file := func(text string) map[string]string { return map[string]string{"m.bopl": classes + text + " end"} }
	converse(t,
		exchange{files: file("a := new A"), typed: ":load m.bopl\n:watch a.f"},
		exchange{typed: ":break rule assign", want: "rule 13"},
		exchange{files: file("b := new B; b.g := 1; a := new A; a.f := 2"), typed: ":reload", want: "breakpoint"},
		exchange{typed: ":disable 2\n:continue", want: "on a.f: undefined → 2"},
	)
}
