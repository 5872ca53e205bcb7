package compare

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"time"
)

// An outcome is what came of one run.
type outcome struct {
	stdout, stderr string
	ending         ending
	status         int    // if it exited
	signal         string // if it crashed
	took           time.Duration
	leftChildren   bool
	wasAlone       bool
}

// An ending is how a run came to an end.
type ending int

const (
	exited  ending = iota
	crashed        // a signal ended it
	hung           // we ended it, since its time was over
	flooded        // we ended it, since it printed too much
)

func (o outcome) wasStopped() bool { return o.ending == hung || o.ending == flooded }

// mostOutput is how many bytes a run may print on each stream.
const mostOutput = 4 << 20

// markVariable is in the environment of each run, so that its children can be found wherever they go.
const markVariable = "APSREPL_COMPARING"

// A process is one run of a line by the shell.
type process struct {
	line    string
	input   string // the path of its standard input, or ""
	mark    string
	timeout time.Duration
	grace   time.Duration
}

var (
	errHung    = errors.New("hung")
	errFlooded = errors.New("flooded")
)

// run leaves no process behind. If ctx is cancelled, that is its error.
func (p process) run(parent context.Context) (outcome, error) {
	ctx, stop := context.WithCancelCause(parent)
	defer stop(nil)
	ctx, cancel := context.WithTimeoutCause(ctx, p.timeout, errHung)
	defer cancel()

	started := time.Now()
	shell, stdout, stderr, err := p.start(ctx, func() { stop(errFlooded) })
	if err != nil {
		return outcome{}, err
	}
	_ = shell.Wait() // its state says all
	result := outcomeOf(shell.ProcessState, context.Cause(ctx))
	result.took = time.Since(started)
	result.leftChildren = p.cleanUp(shell.Process, result, stdout, stderr)
	result.stdout = stdout.text()
	result.stderr = stderr.text()
	if errors.Is(context.Cause(ctx), errFlooded) { // it may have ended before we could end it
		result.ending = flooded
	}
	return result, parent.Err()
}

func (p process) start(ctx context.Context, onFlood func()) (shell *exec.Cmd, stdout, stderr *stream, err error) {
	shell = shellCommand(ctx, p.line)
	shell.Env = append(os.Environ(), markVariable+"="+p.mark)
	shell.Cancel = func() error {
		endFamily(shell.Process)
		return nil
	}
	if p.input != "" {
		input, err := os.Open(p.input)
		if err != nil {
			return nil, nil, nil, err
		}
		defer input.Close()
		shell.Stdin = input
	}

	// The pipes are our own, or Wait would also wait for any child that holds them.
	stdout, stdoutEnd, err := newStream(onFlood)
	if err != nil {
		return nil, nil, nil, err
	}
	defer stdoutEnd.Close()
	stderr, stderrEnd, err := newStream(onFlood)
	if err != nil {
		return nil, nil, nil, err
	}
	defer stderrEnd.Close()
	shell.Stdout = stdoutEnd
	shell.Stderr = stderrEnd
	err = shell.Start()
	return shell, stdout, stderr, err
}

func outcomeOf(state *os.ProcessState, cause error) outcome {
	switch signal := fatalSignal(state); {
	case errors.Is(cause, errHung):
		return outcome{ending: hung}
	case cause != nil:
		return outcome{ending: flooded} // or cancelled, and then nobody looks
	case signal != "":
		return outcome{ending: crashed, signal: signal}
	default:
		return outcome{ending: exited, status: state.ExitCode()}
	}
}

// cleanUp ends what the shell has left, and says whether a command that ended by itself had left anything.
func (p process) cleanUp(shell *os.Process, result outcome, streams ...*stream) (hadChildren bool) {
	wasStopped := result.wasStopped()
	isDrained := !wasStopped && allEndWithin(p.grace, streams)
	hadChildren = endFamily(shell)
	if !isDrained {
		hadStrays := endMarked(p.mark)
		hadChildren = hadChildren || hadStrays
	}
	if !allEndWithin(time.Second, streams) {
		for _, s := range streams {
			s.pipe.Close()
		}
	}
	return hadChildren && !wasStopped
}

// A stream gathers what comes out of a pipe.
type stream struct {
	pipe  *os.File
	bytes []byte
	ended chan struct{}
}

func newStream(onFlood func()) (s *stream, otherEnd *os.File, err error) {
	pipe, otherEnd, err := os.Pipe()
	if err != nil {
		return nil, nil, err
	}
	s = &stream{pipe: pipe, ended: make(chan struct{})}
	go func() {
		defer close(s.ended)
		defer pipe.Close()
		s.bytes, _ = io.ReadAll(io.LimitReader(pipe, mostOutput))
		if len(s.bytes) == mostOutput {
			onFlood()
		}
	}()
	return s, otherEnd, nil
}

func (s *stream) text() string {
	<-s.ended
	return string(s.bytes)
}

func allEndWithin(timeout time.Duration, streams []*stream) bool {
	expired := time.After(timeout)
	for _, s := range streams {
		select {
		case <-s.ended:
		case <-expired:
			return false
		}
	}
	return true
}
