package dap

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"apsrepl/lang/source"
	"apsrepl/repl/editor"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
)

// A program is one file, checked and loaded in a session of its own.
type program struct {
	launch  launchArguments
	path    string // absolute
	file    *source.File
	places  editor.Map
	session *session.Session
	console Console
	output  *output

	taskContext  context.Context // of the task in progress
	trail        []int64         // the steps from which the latest moves by step have left, oldest first
	chosenBranch int             // the one that the steps follow, or 0 if the schedule decides
	hasEnded     bool
}

// load stops before anything has run.
func (s *server) load(launch launchArguments) (*program, error) {
	language, options, err := launch.settings(s.config)
	if err != nil {
		return nil, err
	}
	path, err := launch.path()
	if err != nil {
		return nil, err
	}
	p := &program{launch: launch, path: path, taskContext: s.ctx}
	p.output = &output{client: s.client, sleep: p.sleep}
	options.Print = p.output.print
	options.Heartbeat = p.output.flush
	p.session = session.New(session.Config{
		Language: language,
		Options:  options,
		Timeout:  s.config.Timeout,
		Open:     p.read,
		Busy:     func() (context.Context, func()) { return p.taskContext, func() {} },
	})
	p.console = s.config.NewConsole(p.session)
	_, err = p.session.DebugProgram(session.Program{Path: path, Language: language})
	if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok {
		return nil, errors.New(joinLines(p.view().BriefDiagnostic(diagnostic)))
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

// read names the file without its folders, which would crowd every message.
func (p *program) read(path string) (*source.File, error) {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() { // a stream might never end, or be the editor's own messages
		return nil, fmt.Errorf("%s is not a file", path)
	}
	opened, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
	}
	defer opened.Close()
	var text bytes.Buffer
	p.file, err = source.Read(filepath.Base(path), io.TeeReader(opened, &text))
	if err != nil {
		return nil, err
	}
	shown := strings.TrimPrefix(text.String(), editor.ByteOrderMark) // an editor hides it
	p.places = editor.NewMap(p.file, shown)
	return p.file, nil
}

func (p *program) sleep(length time.Duration) {
	select {
	case <-time.After(length):
	case <-p.taskContext.Done():
	}
}

func (p *program) view() view.View { return p.console.View() }

// printDiagnostic shows an error or a warning in the console, with a link to its place.
func (p *program) printDiagnostic(diagnostic *source.Diagnostic) {
	if diagnostic.Span.File != p.file {
		p.output.add(errorCategory, messageOf(diagnostic))
		return
	}
	text := joinLines(p.view().DiagnosticAtSource(diagnostic))
	p.output.sendAt(errorCategory, text, p.path, p.places.Range(diagnostic.Span).Start)
}

// printError is printDiagnostic for any error.
func (p *program) printError(err error) {
	if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok {
		p.printDiagnostic(diagnostic)
		return
	}
	p.output.add(errorCategory, "error: "+err.Error())
}
