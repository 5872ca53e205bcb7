package repl

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

// How to start the user's own text editor.

const editorHint = "set VISUAL or EDITOR to an editor that waits, as nano or code --wait does"

// An editorPlace is a file, and where to open it. The line is 0 for nowhere in particular.
type editorPlace struct {
	path         string
	line, column int
}

// runEditor waits until the editor is left.
func (r *REPL) runEditor(place editorPlace) error {
	editor := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")))
	if editor == "" && r.interactive {
		editor = installedEditor()
	}
	if editor == "" {
		return mistake{message: "there is no editor to start", hint: editorHint}
	}
	cmd := editorCommand(runtime.GOOS, editor, place)
	if r.interactive { // it must not read the rest of a script
		cmd.Stdin = r.config.In
	}
	cmd.Stdout = r.stdout
	cmd.Stderr = r.stderr

	r.flush()
	var err error
	r.input.Lend(func() { err = cmd.Run() })
	if err != nil {
		return mistake{message: fmt.Sprintf("the editor %s has failed (%v), so nothing runs", editor, err)}
	}
	return nil
}

// installedEditor is the easiest of those that a system usually has, or "".
func installedEditor() string {
	for _, name := range []string{"nano", "notepad", "vi"} {
		if _, err := exec.LookPath(name); err == nil {
			return name
		}
	}
	return ""
}

// editorCommand lets a shell read the editor's own options, but never the path, which it only hands on.
// Windows has no such shell.
func editorCommand(system, editor string, place editorPlace) *exec.Cmd {
	if fileExists(editor) && filepath.IsAbs(editor) { // its path may have spaces
		return exec.Command(editor, place.arguments(editor)...)
	}
	words := splitWords(editor)
	arguments := place.arguments(words[0])
	if system == "windows" {
		return exec.Command(words[0], slices.Concat(words[1:], arguments)...)
	}
	return exec.Command("sh", slices.Concat([]string{"-c", editor + ` "$@"`, "sh"}, arguments)...)
}

// splitWords cuts a command at the spaces that are not in quotes, and drops the quotes. A backslash is part of a path.
func splitWords(command string) []string {
	quoted := regexp.MustCompile(`"([^"]*)"|'([^']*)'`)
	word := regexp.MustCompile(`(` + quoted.String() + `|\S)+`)
	var words []string
	for _, found := range word.FindAllString(command, -1) {
		words = append(words, quoted.ReplaceAllString(found, "$1$2"))
	}
	return words
}

// arguments says the place in the way of an editor.
func (p editorPlace) arguments(editor string) []string {
	path := p.path
	if strings.HasPrefix(path, "-") || strings.HasPrefix(path, "+") { // it would be taken for an option
		path = "./" + path
	}
	if p.line == 0 {
		return []string{path}
	}
	withPlace := fmt.Sprintf("%s:%d:%d", path, p.line, p.column)
	name := strings.TrimSuffix(filepath.Base(editor), filepath.Ext(editor))
	switch strings.ToLower(name) {
	case "code", "codium", "code-insiders", "cursor":
		return []string{"--goto", withPlace}
	case "subl", "zed", "hx":
		return []string{withPlace}
	case "kate":
		return []string{"--line", fmt.Sprint(p.line), path}
	case "notepad++":
		return []string{fmt.Sprintf("-n%d", p.line), path}
	case "notepad", "open", "xdg-open": // they take no place
		return []string{path}
	default:
		return []string{fmt.Sprintf("+%d", p.line), path}
	}
}
