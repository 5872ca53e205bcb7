// Command playground builds the playground: one HTML file that holds the prompt as
// WebAssembly, an editor, and the picture of a run. It needs npm, and is run from a clone:
//
//	go run ./cmd/playground -o playground.html
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"apsrepl/repl"
)

func main() {
	output := flag.String("o", "playground.html", "the `file` to write")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	err := build(*output)
	if err != nil {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(1)
	}
}

// A builder knows where the sources are, and has a folder of its own, so that it leaves nothing in the clone.
type builder struct {
	root    string // of the module
	web     string
	scratch string
}

func build(output string) error {
	root, err := runTool(exec.Command("go", "list", "-f", "{{.Module.Dir}}", "apsrepl/repl"))
	if err != nil {
		return fmt.Errorf("it must be run in a clone of apsrepl: %w", err)
	}
	scratch, err := os.MkdirTemp("", "playground")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	b := builder{root: root, web: filepath.Join(root, "cmd", "playground", "web"), scratch: scratch}

	page, err := b.page()
	if err != nil {
		return err
	}
	err = os.WriteFile(output, []byte(page), 0o644)
	if err != nil {
		return err
	}
	fmt.Printf("wrote %s: %.2f MB\n", output, float64(len(page))/1e6)
	return nil
}

// page fills each hole of the skeleton, in this order.
func (b builder) page() (string, error) {
	err := b.installLibraries()
	if err != nil {
		return "", err
	}
	holes := []struct {
		name string
		fill func() (string, error)
	}{
		{name: "/*styles*/", fill: b.styles},
		{name: "/*script*/", fill: b.script},
		{name: "/*worker*/", fill: b.worker},
		{name: "{{examples}}", fill: b.examples},
		{name: "{{menus}}", fill: repl.PlaygroundMenus},
		{name: "{{licences}}", fill: b.licences},
		{name: "{{wasm}}", fill: b.wasm},
	}
	var replacements []string
	for _, hole := range holes {
		content, err := hole.fill()
		if err != nil {
			return "", err
		}
		replacements = append(replacements, hole.name, content)
	}
	skeleton, err := readText(b.web, "playground.html")
	if err != nil {
		return "", err
	}
	return strings.NewReplacer(replacements...).Replace(skeleton), nil
}

// runTool gives what a command prints. Its complaints go to the user.
func runTool(command *exec.Cmd) (string, error) {
	command.Stderr = os.Stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w", strings.Join(command.Args[:2], " "), err)
	}
	return strings.TrimSpace(string(out)), nil
}

func readText(path ...string) (string, error) {
	data, err := os.ReadFile(filepath.Join(path...))
	return string(data), err
}
