// Command playground builds the playground: one HTML file that holds the prompt as
// WebAssembly, an editor, and the picture of a run. It needs npm, and is run from a clone:
//
//	go run ./cmd/playground -o playground.html
package main

import (
	"encoding/ascii85"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
	"github.com/klauspost/compress/zstd"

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
	goRoot  string
	web     string
	scratch string
}

func build(output string) error {
	root, err := runTool(exec.Command("go", "list", "-f", "{{.Module.Dir}}", "apsrepl/repl"))
	if err != nil {
		return fmt.Errorf("it must be run in a clone of apsrepl: %w", err)
	}
	goRoot, err := runTool(exec.Command("go", "env", "GOROOT"))
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "playground")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	b := builder{root: root, goRoot: goRoot, web: filepath.Join(root, "cmd", "playground", "web"), scratch: scratch}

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

func (b builder) npm(arguments ...string) (string, error) {
	command := exec.Command("npm", arguments...)
	command.Dir = b.scratch
	return runTool(command)
}

func (b builder) goForWasm(arguments ...string) (string, error) {
	command := exec.Command("go", arguments...)
	command.Dir = b.root
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	return runTool(command)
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

// installLibraries puts the locked versions in the scratch folder.
func (b builder) installLibraries() error {
	if _, err := exec.LookPath("npm"); err != nil {
		return errors.New("npm is needed to fetch the editor, and is not installed: it comes with Node.js")
	}
	for _, name := range []string{"package.json", "package-lock.json"} {
		text, err := readText(b.web, name)
		if err != nil {
			return err
		}
		err = os.WriteFile(filepath.Join(b.scratch, name), []byte(text), 0o644)
		if err != nil {
			return err
		}
	}
	_, err := b.npm("ci", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund")
	return err
}

func (b builder) styles() (string, error) { return b.bundle("playground.css") }

func (b builder) script() (string, error) { return b.bundle("main.js") }

// worker starts with the toolchain's own glue, which must match the compiler.
func (b builder) worker() (string, error) {
	glue, err := readText(b.goRoot, "lib", "wasm", "wasm_exec.js")
	if err != nil {
		return "", err
	}
	small := api.Transform(glue, api.TransformOptions{MinifyWhitespace: true, MinifyIdentifiers: true})
	worker, err := b.bundle("worker.js")
	return string(small.Code) + worker, errors.Join(errorOf(small.Errors), err)
}

// bundle joins a file of the web folder with all that it imports. esbuild sees to it that no </script> is left in it.
func (b builder) bundle(name string) (string, error) {
	result := api.Build(api.BuildOptions{
		EntryPoints:       []string{filepath.Join(b.web, name)},
		Plugins:           []api.Plugin{b.lockedLibraries()},
		Bundle:            true,
		Format:            api.FormatIIFE,
		Charset:           api.CharsetUTF8,
		MinifyWhitespace:  true,
		MinifyIdentifiers: true,
		MinifySyntax:      true,
	})
	err := errorOf(result.Errors)
	if err != nil {
		return "", err
	}
	return string(result.OutputFiles[0].Contents), nil
}

// lockedLibraries looks for libraries in the scratch folder, and not in any node_modules that the clone may have.
func (b builder) lockedLibraries() api.Plugin {
	const isLibrary = `^[@a-z][^:]*$` // and neither a relative path nor one with a drive
	setUp := func(build api.PluginBuild) {
		build.OnResolve(api.OnResolveOptions{Filter: isLibrary}, func(args api.OnResolveArgs) (api.OnResolveResult, error) {
			if args.ResolveDir == b.scratch { // the call below comes here too
				return api.OnResolveResult{}, nil
			}
			found := build.Resolve(args.Path, api.ResolveOptions{ResolveDir: b.scratch, Kind: args.Kind})
			return api.OnResolveResult{Path: found.Path, Errors: found.Errors}, nil
		})
	}
	return api.Plugin{Name: "locked libraries", Setup: setUp}
}

func errorOf(messages []api.Message) error {
	if len(messages) == 0 {
		return nil
	}
	lines := api.FormatMessages(messages, api.FormatMessagesOptions{Kind: api.ErrorMessage})
	return fmt.Errorf("esbuild: %s", strings.Join(lines, ""))
}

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

// licences gathers those of Go, of the modules in the prompt and of the npm packages, which ask to go with every copy.
func (b builder) licences() (string, error) {
	modules, err := b.goForWasm("list", "-deps", "-f", "{{with .Module}}{{.Dir}}{{end}}", "./cmd/playground/wasm")
	if err != nil {
		return "", err
	}
	packages, err := b.npm("ls", "--all", "--parseable")
	if err != nil {
		return "", err
	}
	var texts []string
	for folder := range strings.Lines(b.goRoot + "\n" + modules + "\n" + packages) {
		folder = strings.TrimSpace(folder)
		for _, name := range []string{"LICENSE", "LICENSE.md", "LICENSE.txt", "License.txt", "COPYING"} {
			text, err := readText(folder, name)
			if folder != "" && err == nil && !slices.Contains(texts, text) {
				texts = append(texts, text)
			}
		}
	}
	return html.EscapeString(strings.Join(texts, "\n----\n")), nil
}

// wasm compiles the prompt, and gives it compressed, as text. web/unpack.js undoes that.
//
// The page must be small, and the gzip and base64 that browsers know would make it far larger. So it takes
// Zstandard and Ascii85, and no inlining but in the packages where a running program spends its time.
func (b builder) wasm() (string, error) {
	path := filepath.Join(b.scratch, "prompt.wasm")
	_, err := b.goForWasm("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w",
		"-gcflags=all=-l", // turns inlining off; an empty value turns it back on
		"-gcflags=runtime=",
		"-gcflags=internal/runtime/...=",
		"-gcflags=apsrepl/lang/vm/machine=",
		"-o", path, "./cmd/playground/wasm")
	if err != nil {
		return "", err
	}
	program, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	encoder, err := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedBestCompression), zstd.WithSingleSegment(true))
	if err != nil {
		return "", err
	}
	return asText(encoder.EncodeAll(program, nil)), nil
}

// asText is Ascii85 with ~ in place of <, which could end the element that holds it.
func asText(data []byte) string {
	text := make([]byte, ascii85.MaxEncodedLen(len(data)))
	length := ascii85.Encode(text, data)
	return strings.ReplaceAll(string(text[:length]), "<", "~")
}
