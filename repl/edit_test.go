package repl

import (
	"slices"
	"testing"
)

func TestAnEditorsCommandIsCutAtSpacesOutsideQuotes(t *testing.T) {
	place := editorPlace{path: "a b.aps", line: 2, column: 3}
	for _, test := range []struct {
		system, editor string
		want           []string
	}{
		{"windows", `"C:\Program Files\Vim\vim.exe" -u "my rc"`, []string{`C:\Program Files\Vim\vim.exe`, "-u", "my rc", "+2", "a b.aps"}},
		{"windows", `"C:/VS Code/Code.cmd" --wait`, []string{"C:/VS Code/Code.cmd", "--wait", "--goto", "a b.aps:2:3"}},
		{"windows", `'C:/My Apps/notepad++.exe' -multiInst`, []string{"C:/My Apps/notepad++.exe", "-multiInst", "-n2", "a b.aps"}},
		{"windows", `C:\O'Brien\vim.exe  --cmd="set nu"`, []string{`C:\O'Brien\vim.exe`, "--cmd=set nu", "+2", "a b.aps"}},
		{"linux", `'/my apps/code' --wait`, []string{"sh", "-c", `'/my apps/code' --wait "$@"`, "sh", "--goto", "a b.aps:2:3"}},
	} {
		got := editorCommand(test.system, test.editor, place).Args
		if !slices.Equal(got, test.want) {
			t.Errorf("%s gives %q, want %q", test.editor, got, test.want)
		}
	}
}
