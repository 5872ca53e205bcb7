//go:build unix

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	protocol "github.com/google/go-dap"
)

// BenchmarkDiagnostics prints the figures of docs/performance.md on the language server.
func BenchmarkDiagnostics(b *testing.B) {
	const rounds = 101
	binary := build(b, ".")
	empty := build(b, tempFile(b, "empty.go", "package main", "func main() {}"))
	varied, _ := variedConstants(199)
	broken := slices.Clone(varied)
	for i := range 20 {
		broken[10*i+5] = commonMistakes[i%len(commonMistakes)]
	}

	fmt.Printf("\n%-68s %6s %6s\n", "time by the clock / an empty Go program's", "now", "limit")
	for _, text := range []struct {
		what  string
		lines []string
	}{{"200 lines of random sums", varied}, {"the same with 20 errors", broken}} {
		var startUp, first, later []time.Duration
		for range rounds {
			startUp = append(startUp, timeOf(func() { must(b, exec.Command(empty).Run()) }))
			var server languageServer
			first = append(first, timeOf(func() { server = openInServer(b, binary, text.lines) }))
			later = append(later, timeOf(func() { server.change(b, text.lines) }))
			server.stop(b)
		}
		printRow(text.what+", from a change", float64(median(later))/float64(median(startUp)), "50", "")
		printRow("  from the start of the server", float64(median(first))/float64(median(startUp)), "50", "")
	}
}

func timeOf(work func()) time.Duration {
	start := time.Now()
	work()
	return time.Since(start)
}

type languageServer struct {
	process *exec.Cmd
	in      io.WriteCloser
	out     *bufio.Reader
}

// openInServer starts one, and waits for the errors of a text.
func openInServer(b *testing.B, binary string, lines []string) languageServer {
	process := exec.Command(binary, "lsp")
	in, err := process.StdinPipe()
	must(b, err)
	out, err := process.StdoutPipe()
	must(b, err)
	must(b, process.Start())
	s := languageServer{process: process, in: in, out: bufio.NewReader(out)}
	s.exchange(b, `{"id": 1, "method": "initialize"}`, "capabilities")
	const didOpen = `{"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "a.aps", "text": %s}}}`
	s.exchange(b, fmt.Sprintf(didOpen, asJSON(lines)), "publishDiagnostics")
	return s
}

func (s languageServer) change(b *testing.B, lines []string) {
	const didChange = `{"method": "textDocument/didChange",
		"params": {"textDocument": {"uri": "a.aps"}, "contentChanges": [{"text": %s}]}}`
	s.exchange(b, fmt.Sprintf(didChange, asJSON(append([]string{""}, lines...))), "publishDiagnostics")
}

func asJSON(lines []string) []byte {
	text, _ := json.Marshal(strings.Join(lines, "\n"))
	return text
}

// exchange sends a message, and reads the next, which must have some words. Both protocols frame them alike.
func (s languageServer) exchange(b *testing.B, message, words string) {
	must(b, protocol.WriteBaseMessage(s.in, []byte(message)))
	reply, err := protocol.ReadBaseMessage(s.out)
	must(b, err)
	if !bytes.Contains(reply, []byte(words)) {
		b.Fatalf("got %s", reply)
	}
}

func (s languageServer) stop(b *testing.B) {
	must(b, s.in.Close())
	must(b, s.process.Wait())
}
