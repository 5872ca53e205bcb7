package main

import (
	"encoding/ascii85"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/zstd"
)

// wasm compiles the prompt, and gives it compressed, as text. web/unpack.js undoes that.
//
// The page must stay under 4 MB, which the gzip and base64 that browsers know would far exceed. So it takes
// Zstandard and Ascii85, and no inlining but in the packages where a running program spends its time.
func (b builder) wasm() (string, error) {
	path := filepath.Join(b.scratch, "prompt.wasm")
	compile := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w",
		"-gcflags=all=-l", // turns inlining off; an empty value turns it back on
		"-gcflags=runtime=",
		"-gcflags=internal/runtime/...=",
		"-gcflags=apsrepl/lang/vm/machine=",
		"-o", path, "./cmd/playground/wasm")
	compile.Dir = b.root
	compile.Env = wasmEnvironment()
	_, err := runTool(compile)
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

func wasmEnvironment() []string { return append(os.Environ(), "GOOS=js", "GOARCH=wasm") }
