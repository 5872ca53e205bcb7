package repl

import (
	"bufio"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"time"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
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

	lastError    source.Diagnostic // the last that was printed, or the first of several slips
	recentLines  []string          // the first few answers, notes and warnings since the last line of input
	linesPrinted int               // how many lines of any kind since then

	started  time.Time // of the work in progress, if it should show that it is alive
	progress string    // the line on the screen that shows it
}

// open starts writing to the streams of config. onFailure is told why standard output takes no more.
func (c *console) open(config Config, limit *writeLimit, onFailure func(error)) {
	const bufferSize = 64 << 10
	out := &limitedWriter{stream: config.Out, mayBlock: mayBlock(config.Out), limit: limit, onFailure: onFailure}
	ignore := func(error) {} // there is nowhere left to say it
	c.out = bufio.NewWriterSize(out, bufferSize)
	c.errs = &limitedWriter{stream: config.Err, mayBlock: mayBlock(config.Err), limit: limit, onFailure: ignore}
	c.stdout = config.Out
	c.stderr = config.Err
	c.outColor = terminal.Color(config.Out, config.Color)
	c.errColor = terminal.Color(config.Err, config.Color)
}

// view draws for standard output.
func (c *console) view() view.View { return c.viewOf(c.stdout, c.outColor) }

// errView draws for standard error.
func (c *console) errView() view.View { return c.viewOf(c.stderr, c.errColor) }

// viewOf is made for each use, since a window can be resized.
func (c *console) viewOf(stream io.Writer, color bool) view.View {
	v := c.plain
	v.Color = color
	v.Width = terminal.Width(stream)
	v.InPage = terminal.IsPanel(stream)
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

// A limitedWriter is a standard stream that cannot hold the job for ever, as a pipe does when nobody reads it.
type limitedWriter struct {
	stream    io.Writer
	mayBlock  bool
	limit     *writeLimit
	onFailure func(error)
	failure   error  // after which it takes nothing more
	pending   []byte // a copy of what is being written, since a write that is given up goes on reading it
}

// mayBlock is false of a file on disk and of a device. On a terminal, the person decides how long output waits.
func mayBlock(stream io.Writer) bool {
	file, ok := stream.(*os.File)
	if !ok {
		return !terminal.IsPanel(stream)
	}
	info, err := file.Stat()
	return err != nil || info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0
}

func (w *limitedWriter) Write(data []byte) (int, error) {
	if w.failure != nil {
		return 0, w.failure
	}
	w.failure = w.writeInParts(data)
	if w.failure != nil {
		w.onFailure(w.failure)
		return 0, w.failure
	}
	return len(data), nil
}

// writeInParts keeps each write short, so that one that lasts means that nobody is reading.
func (w *limitedWriter) writeInParts(data []byte) error {
	const partSize = 64 << 10
	if !w.mayBlock {
		_, err := w.stream.Write(data)
		return err
	}
	for part := range slices.Chunk(data, partSize) {
		w.pending = append(w.pending[:0], part...)
		result := make(chan error, 1)
		go func() {
			_, err := w.stream.Write(w.pending)
			result <- err
		}()
		err := w.limit.await(result)
		if err != nil {
			return err
		}
	}
	return nil
}

// A writeLimit says how long a write is waited for. It outlasts the work, since output goes on after that.
type writeLimit struct {
	ctrlC   *terminal.CtrlC
	earlier int           // how many Ctrl-Cs were meant for earlier entries
	timeout time.Duration // 0 for none
	since   time.Time     // from when the timeout counts
}

// setTimeout counts from now on.
func (l *writeLimit) setTimeout(timeout time.Duration) {
	l.timeout = timeout
	l.since = time.Now()
}

// reset forgets Ctrl-C and the timeout, which were meant for an earlier entry.
func (l *writeLimit) reset() {
	l.earlier = l.ctrlC.Count()
	l.timeout = 0
}

// await gives the result of a write, or the reason to stop waiting for it. Even after Ctrl-C or the
// timeout a write is given a moment, so that a pipe which is being read loses nothing.
func (l *writeLimit) await(result <-chan error) error {
	const moment = 500 * time.Millisecond
	for {
		select {
		case err := <-result:
			return err
		case <-time.After(moment):
		}
		if l.ctrlC.Count() > l.earlier {
			return machine.ErrInterrupted
		}
		if l.timeout > 0 && time.Since(l.since) >= l.timeout {
			return timeLimitError{limit: l.timeout}
		}
	}
}
