package repl

import (
	"bufio"
	"fmt"
	"io"
	"time"

	"apsrepl/repl/internal/terminal"
	"apsrepl/repl/internal/view"
)

// A console writes to the two streams. Standard output is buffered, and flushed
// at each heartbeat of a running program and before anything is awaited.
type console struct {
	out            *bufio.Writer
	stdout, stderr io.Writer
	outColor       bool
	errColor       bool
	notation       view.Notation

	started time.Time // of the work in progress, if it should show that it is alive
	alive   string    // what says so on the screen
}

func newConsole(c Config) console {
	return console{out: bufio.NewWriterSize(c.Out, 1<<14), stdout: c.Out, stderr: c.Err, notation: view.Short,
		outColor: terminal.Color(c.Out, c.Color), errColor: terminal.Color(c.Err, c.Color)}
}

func (c *console) view() view.View {
	return view.View{Color: c.outColor, Width: terminal.Width(c.stdout), Notation: c.notation}
}

func (c *console) errView() view.View {
	return view.View{Color: c.errColor, Width: terminal.Width(c.stderr), Notation: c.notation}
}

// printOutput writes a line as it is.
func (c *console) printOutput(line string) {
	c.clearAlive()
	c.out.WriteString(line)
	c.out.WriteByte('\n')
}

// print writes lines, wrapped to fit a terminal.
func (c *console) print(lines ...string) {
	v := c.view()
	for _, line := range lines {
		for _, part := range v.Wrap(line) {
			c.printOutput(part)
		}
	}
}

// remark prints something that is not an answer.
func (c *console) remark(text string) { c.print(c.view().Faint(text)) }

// complain is print for standard error.
func (c *console) complain(lines ...string) {
	c.clearAlive()
	c.flush()
	v := c.errView()
	for _, line := range lines {
		for _, part := range v.Wrap(line) {
			fmt.Fprintln(c.stderr, part)
		}
	}
}

// flush keeps any error for the end of the job. A closed pipe ends the process before that.
func (c *console) flush() { _ = c.out.Flush() }

func (c *console) startClock(on bool) {
	c.clearAlive()
	if c.started = (time.Time{}); on {
		c.started = time.Now()
	}
}

func (c *console) heartbeat() {
	defer c.flush()
	if c.started.IsZero() || time.Since(c.started) < time.Second {
		return
	}
	text := fmt.Sprintf("running for %d s: Ctrl-C pauses", int(time.Since(c.started).Seconds()))
	switch v := c.view(); {
	case !terminal.Capable(c.stdout):
		c.complain(text)
		c.started = time.Time{} // it could not be erased, so it is said once
	case text != c.alive:
		c.clearAlive()
		c.out.WriteString(v.Faint(view.Cut(text, v.Width-1)))
		c.alive = text
	}
}

func (c *console) clearAlive() {
	if c.alive != "" {
		c.out.WriteString(terminal.EraseLine)
		c.alive = ""
	}
}
