package compare

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// A command is a line for the shell, which is given one program at each run.
type command struct {
	line   string
	folder string // of our own, for the programs
	count  atomic.Int64

	turn           sync.RWMutex // a run that must be alone holds it for writing
	takesTurns     atomic.Bool  // two runs at once have spoilt each other, so every run is alone
	leavesChildren atomic.Bool
	hasHung        atomic.Bool
}

// shownPath stands in a report for the path of a program, which changes at each run.
const shownPath = "program.aps"

// run gives the command a program, and waits at most so long. The error is ours, and not the command's.
func (c *command) run(ctx context.Context, program string, timeout time.Duration) (outcome, error) {
	if c.takesTurns.Load() {
		return c.runAlone(ctx, program, timeout)
	}
	c.turn.RLock()
	defer c.turn.RUnlock()
	return c.runNow(ctx, program, timeout)
}

// runAlone is run, while no other run is in progress.
func (c *command) runAlone(ctx context.Context, program string, timeout time.Duration) (outcome, error) {
	c.turn.Lock()
	defer c.turn.Unlock()
	result, err := c.runNow(ctx, program, timeout)
	result.wasAlone = true
	return result, err
}

func (c *command) runNow(ctx context.Context, program string, timeout time.Duration) (outcome, error) {
	// Each has a name of its own, since a command may write files that are named after it.
	stem := fmt.Sprintf("program%dx%d", os.Getpid(), c.count.Add(1))
	path := filepath.Join(c.folder, stem+".aps")
	err := os.WriteFile(path, []byte(program), 0o600)
	if err != nil {
		return outcome{}, err
	}
	defer os.Remove(path)

	p := process{line: withPath(c.line, path), mark: path, timeout: timeout, grace: c.grace()}
	if !strings.Contains(c.line, pathMark) {
		p.input = path
	}
	result, err := p.run(ctx)
	if result.leftChildren {
		c.leavesChildren.Store(true)
	}

	if result.ending == hung {
		c.hasHung.Store(true)
	}

	// What it says of the file must be the same from one run to the next.
	withoutPath := strings.NewReplacer(path, shownPath, c.folder, ".", stem, "program")
	result.stdout = plainText(withoutPath.Replace(result.stdout))
	result.stderr = plainText(withoutPath.Replace(result.stderr))
	return result, err
}

// grace is how long the children of a command that has ended may go on writing.
func (c *command) grace() time.Duration {
	if c.leavesChildren.Load() {
		return 5 * time.Millisecond
	}
	return 500 * time.Millisecond
}

var colours = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("\x1b\\[[0-9;]*[A-Za-z]") })

// plainText drops the colours of an output, and the carriage returns of Windows.
func plainText(output string) string {
	output = strings.ReplaceAll(output, "\r\n", "\n")
	if !strings.Contains(output, "\x1b") {
		return output
	}
	return colours().ReplaceAllString(output, "")
}

// endStrays ends any child that has got away from its run.
func (c *command) endStrays() {
	hadStrays := endMarked(c.folder + string(filepath.Separator))
	if hadStrays {
		c.leavesChildren.Store(true)
	}
}

// pathMark is where a line takes the path of the program.
const pathMark = "{}"

// withPath puts a path at each {} of a line. It quotes it as that place needs, since {} may stand in quotes.
func withPath(line, path string) string {
	pieces := strings.Split(line, pathMark)
	filled := pieces[0]
	for i, piece := range pieces[1:] {
		before := strings.Join(pieces[:i+1], pathMark)
		filled += quoted(path, openQuote(before)) + piece
	}
	return filled
}

// openQuote is the quote that is still open at the end of a piece of a line, or "".
func openQuote(piece string) string {
	open := ""
	isEscaped := false
	for _, r := range piece {
		character := string(r)
		switch {
		case isEscaped:
			isEscaped = false
		case character == shellEscape && open != "'":
			isEscaped = true
		case character == open:
			open = ""
		case open == "" && strings.Contains(shellQuotes, character):
			open = character
		}
	}
	return open
}
