package repl

import (
	"bufio"
	"fmt"
	"io"
	"time"

	"apsrepl/lang/source"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// A console writes to the two streams. Standard output is buffered, and flushed
// at each heartbeat of a running program and before anything is awaited.
type console struct {
	out            *bufio.Writer
	errs           io.Writer
	stdout, stderr io.Writer // the streams under out and errs, to ask what they can show
	outFailure     error     // why standard output takes no more; nothing is printed after it
	outColor       bool
	errColor       bool
	plain          view.View // draws for a file: with the notation, but no colour and no width

	lastError    source.Span // the place of the last error that was printed
	recentLines  []string    // the first few answers, notes and warnings since the last line of input
	linesPrinted int         // how many lines of any kind since then

	started  time.Time // of the work in progress, if it should show that it is alive
	progress string    // the line on the screen that shows it
}

// newConsole writes to out and errs, which lead to the streams of config.
func newConsole(config Config, out, errs io.Writer) console {
	const bufferSize = 64 << 10
	return console{
		out:      bufio.NewWriterSize(out, bufferSize),
		errs:     errs,
		stdout:   config.Out,
		stderr:   config.Err,
		outColor: terminal.Color(config.Out, config.Color),
		errColor: terminal.Color(config.Err, config.Color),
	}
}

// view draws for standard output. It is made for each use, since a window can be resized.
func (c *console) view() view.View {
	v := c.plain
	v.Color = c.outColor
	v.Width = terminal.Width(c.stdout)
	v.InPage = terminal.IsPanel(c.stdout)
	return v
}

// errView draws for standard error.
func (c *console) errView() view.View {
	v := c.plain
	v.Color = c.errColor
	v.Width = terminal.Width(c.stderr)
	v.InPage = terminal.IsPanel(c.stderr)
	return v
}

// onScreen says whether standard output is a terminal, where long answers are cut sooner.
func (c *console) onScreen() bool { return terminal.Width(c.stdout) > 0 }

// printUnwrapped writes a line as it is.
func (c *console) printUnwrapped(line string) {
	c.eraseProgress()
	c.linesPrinted++
	c.out.WriteString(line)
	c.out.WriteByte('\n')
}

// print writes lines, wrapped to fit a terminal.
func (c *console) print(lines ...string) {
	c.keepRecentLines(lines)
	v := c.view()
	for _, line := range lines {
		for _, part := range wrap(v, line) {
			c.printUnwrapped(part)
		}
	}
}

// wrap leaves a line whole in a web page, which wraps it anew whenever it is resized.
func wrap(v view.View, line string) []string {
	if v.InPage {
		return []string{line}
	}
	return v.Wrap(line)
}

// forgetRecentLines is called for each line of input, and when the screen is cleared.
func (c *console) forgetRecentLines() {
	c.recentLines = nil
	c.linesPrinted = 0
}

func (c *console) keepRecentLines(lines []string) {
	const mostKept = 6
	room := mostKept - len(c.recentLines)
	c.recentLines = append(c.recentLines, lines[:min(room, len(lines))]...)
}

// printNote prints something that is not an answer.
func (c *console) printNote(text string) { c.print(c.view().Faint(text)) }

// printToStderr is print for standard error. It flushes first, so that the two streams keep their order.
func (c *console) printToStderr(lines ...string) {
	if c.outFailure != nil { // it has cut the work short, so any other error is only its echo
		return
	}
	c.keepRecentLines(lines[:1]) // the others show the source
	c.linesPrinted += len(lines)
	c.eraseProgress()
	c.flush()
	c.writeToStderr(lines)
}

func (c *console) writeToStderr(lines []string) {
	v := c.errView()
	for _, line := range lines {
		for _, part := range wrap(v, line) {
			fmt.Fprintln(c.errs, part)
		}
	}
}

// flush drops the error, which the limitedWriter has passed on. A closed pipe ends the process before that.
func (c *console) flush() { _ = c.out.Flush() }

func (c *console) startClock() { c.started = time.Now() }

func (c *console) stopClock() {
	c.eraseProgress()
	c.started = time.Time{}
}

// heartbeat is called often while a program runs. It lets the output through and, after a second, shows the time.
func (c *console) heartbeat() {
	if !c.started.IsZero() && time.Since(c.started) >= time.Second {
		c.showProgress()
	}
	c.flush()
}

func (c *console) showProgress() {
	text := fmt.Sprintf("running for %d s: Ctrl-C pauses", int(time.Since(c.started).Seconds()))
	if !terminal.Capable(c.stdout) { // the line could not be erased, so it is said once
		c.printToStderr(text)
		c.stopClock()
		return
	}
	c.drawProgress(text)
}

// drawProgress puts a line on the screen, which the next one that is printed erases.
func (c *console) drawProgress(text string) {
	if text != c.progress {
		v := c.view()
		c.eraseProgress()
		c.out.WriteString(v.Faint(view.Cut(text, v.Width-1)))
		c.progress = text
	}
}

func (c *console) eraseProgress() {
	if c.progress != "" {
		c.out.WriteString(terminal.EraseLine)
		c.progress = ""
	}
}
