package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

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
	install := exec.Command("npm", "ci", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund")
	install.Dir = b.scratch
	_, err := runTool(install)
	return err
}

func (b builder) styles() (string, error) { return b.bundle("playground.css") }

func (b builder) script() (string, error) { return b.bundle("main.js") }

// worker starts with the toolchain's own glue, which must match the compiler.
func (b builder) worker() (string, error) {
	goRoot, err := goRoot()
	if err != nil {
		return "", err
	}
	glue, err := readText(goRoot, "lib", "wasm", "wasm_exec.js")
	if err != nil {
		return "", err
	}
	small := api.Transform(glue, api.TransformOptions{MinifyWhitespace: true, MinifyIdentifiers: true})
	worker, err := b.bundle("worker.js")
	return string(small.Code) + worker, errors.Join(errorOf(small.Errors), err)
}

func goRoot() (string, error) { return runTool(exec.Command("go", "env", "GOROOT")) }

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
