//go:build unix

package compare

import (
	"context"
	"flag"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"apsrepl/repl/view"
)

var allFaults = flag.Bool("all-faults", false, "hunt every planted fault, and not only a few")

// student is how a line for the shell starts the stand-in for a student's implementation.
var student string

func TestMain(m *testing.M) {
	if socket := os.Getenv(socketVariable); socket != "" {
		os.Exit(beStudent(socket, os.Args[1:]))
	}
	debug.SetGCPercent(400) // as the command does
	student = quoted(must(os.Executable()), "")
	folder := must(os.MkdirTemp("", "student"))
	defer os.RemoveAll(folder)
	socket := filepath.Join(folder, "socket")
	listener := must(net.Listen("unix", socket))
	defer listener.Close()
	go serve(listener)
	os.Setenv(socketVariable, socket)
	m.Run()
}

// A report is what a comparison printed and gave.
type report struct {
	strings.Builder
	onProgress func(text string)
	differs    bool
	err        error
}

func (r *report) View() view.View       { return view.View{} }
func (r *report) PrintCode(line string) { r.Print(line) }
func (r *report) Print(lines ...string) { r.WriteString(strings.Join(lines, "\n") + "\n") }

func (r *report) ShowProgress(text string) {
	if r.onProgress != nil {
		r.onProgress(text)
	}
}

func (r *report) programs() []string {
	var programs []string
	for _, match := range regexp.MustCompile("(?s)```\n(.*?)```").FindAllStringSubmatch(r.String(), -1) {
		programs = append(programs, match[1])
	}
	return programs
}

func (r *report) mustSay(t *testing.T, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(r.String(), text) {
			t.Fatalf("the report lacks %q (error %v):\n%s", text, r.err, r)
		}
	}
}

// few is the settings of the command line, but for the count.
func few() Config {
	return Config{Flags: Flags{Count: 6, Jobs: 2}, Level: "aps2", Seed: 1, Timeout: 20 * time.Second}
}

func evaluatorIs(line string) Config {
	config := few()
	config.Evaluator = line
	return config
}

func checkerIs(line string) Config {
	config := few()
	config.Checker = line
	return config
}

func compareWith(ctx context.Context, config Config) *report {
	return (&report{}).of(ctx, config)
}

func (r *report) of(ctx context.Context, config Config) *report {
	config.Screen = r
	r.differs, r.err = Run(ctx, config)
	return r
}
