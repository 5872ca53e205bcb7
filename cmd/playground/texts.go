package main

import (
	"encoding/json"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// An example is a program of the menu. Its first line is a comment that says what it shows.
type example struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// examples gives them as JSON, which escapes <, so that none can end its element.
func (b builder) examples() (string, error) {
	entries, err := os.ReadDir(filepath.Join(b.web, "examples"))
	if err != nil {
		return "", err
	}
	var examples []example
	for _, entry := range entries {
		text, err := readText(b.web, "examples", entry.Name())
		if err != nil {
			return "", err
		}
		examples = append(examples, example{Name: entry.Name(), Text: text})
	}
	data, err := json.Marshal(examples)
	return string(data), err
}

// licences gathers those of the libraries in the page, which ask to go with every copy.
func (b builder) licences() (string, error) {
	folders, err := b.libraryFolders()
	if err != nil {
		return "", err
	}
	var all strings.Builder
	seen := map[string]bool{}
	for _, folder := range folders {
		text, found := licenceIn(folder)
		if found && !seen[text] {
			seen[text] = true
			all.WriteString(text + "\n----\n")
		}
	}
	return html.EscapeString(all.String()), nil
}

// libraryFolders lists Go's own, those of the Go modules in the prompt, and those of the npm packages.
func (b builder) libraryFolders() ([]string, error) {
	goRoot, err := goRoot()
	if err != nil {
		return nil, err
	}
	listModules := exec.Command("go", "list", "-deps", "-f", "{{with .Module}}{{.Dir}}{{end}}", "./cmd/playground/wasm")
	listModules.Dir = b.root
	listModules.Env = wasmEnvironment()
	modules, err := runTool(listModules)
	if err != nil {
		return nil, err
	}
	listPackages := exec.Command("npm", "ls", "--all", "--parseable")
	listPackages.Dir = b.scratch
	packages, err := runTool(listPackages)
	if err != nil {
		return nil, err
	}
	isLineEnd := func(r rune) bool { return r == '\n' || r == '\r' }
	return strings.FieldsFunc(goRoot+"\n"+modules+"\n"+packages, isLineEnd), nil
}

func licenceIn(folder string) (text string, found bool) {
	for _, name := range []string{"LICENSE", "LICENSE.md", "LICENSE.txt", "License.txt", "COPYING"} {
		text, err := readText(folder, name)
		if err == nil {
			return text, true
		}
	}
	return "", false
}
