package main

import (
	"archive/zip"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

const nativeBinary = "apsrepl-" + runtime.GOOS + "-" + runtime.GOARCH

// released is the path of a file that .ci/release has made.
func released(t *testing.T, name string) string {
	folder := os.Getenv("APSREPL_DIST")
	if folder == "" && os.Getenv("APSREPL_CI") == "" {
		t.Skip("APSREPL_DIST is not the full path of a release")
	}
	return filepath.Join(folder, name)
}

func TestAReleasedBinaryNeedsNothingElse(t *testing.T) {
	commit, err := exec.Command(tool(t, "git"), "rev-parse", "HEAD").Output()
	binary := released(t, nativeBinary)
	must(t, err)
	for args, want := range map[string]string{"--version": strings.TrimSpace(string(commit)), "demo tour": "aps> "} {
		cmd := exec.Command(binary, strings.Fields(args)...)
		cmd.Dir = t.TempDir()
		cmd.Env = []string{"PATH="}
		out, err := cmd.CombinedOutput()
		if err != nil || !strings.Contains(string(out), want) {
			t.Errorf("%s: %v\n%s", args, err, out)
		}
	}
}

func TestAReleaseHasTheChecksumOfEachFile(t *testing.T) {
	sums := readFile(t, released(t, "SHA256SUMS"))
	for _, name := range []string{nativeBinary, "playground.html", "apsrepl.vsix"} {
		sum := sha256.Sum256([]byte(readFile(t, released(t, name))))
		if !strings.Contains(sums, fmt.Sprintf("%x  %s\n", sum, name)) {
			t.Errorf("%s is not in\n%s", name, sums)
		}
	}
}

func TestTheReleasedExtensionHoldsWhatItRuns(t *testing.T) {
	archive, err := zip.OpenReader(released(t, "apsrepl.vsix"))
	must(t, err)
	defer archive.Close()
	for _, name := range []string{"extension.js", "syntaxes/aps.tmLanguage.json", "node_modules/vscode-languageclient"} {
		_, err := fs.Stat(archive, "extension/"+name)
		must(t, err)
	}
	_, err = fs.Stat(archive, "extension/bin/"+nativeBinary)
	must(t, err)
	for _, file := range archive.File {
		if strings.HasPrefix(file.Name, "extension/bin/") && file.Mode() != 0o755 {
			t.Errorf("%s has the mode %v", file.Name, file.Mode())
		}
	}
}
