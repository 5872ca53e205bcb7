package dap

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	protocol "github.com/google/go-dap"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/editor"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
)

// The start and the end of a program. Editors send launch, their breakpoints and configurationDone
// in various orders. The program starts once both launch and configurationDone have come.

func (s *server) initialize(r *request, arguments initializeArguments) error {
	if s.isInitialized {
		return errors.New("initialize has been sent already")
	}
	s.isInitialized = true
	s.client.initializeArguments = arguments
	// SupportsDelayedStackTraceLoading is left out, though frames come in pages: with it,
	// VS Code offers to load more even when it has them all.
	s.client.answer(r, protocol.Capabilities{
		SupportsCancelRequest:             true,
		SupportsCompletionsRequest:        true,
		SupportsConditionalBreakpoints:    true,
		SupportsConfigurationDoneRequest:  true,
		SupportsDataBreakpoints:           true,
		SupportsEvaluateForHovers:         true,
		SupportsExceptionInfoRequest:      true,
		SupportsFunctionBreakpoints:       true,
		SupportsHitConditionalBreakpoints: true,
		SupportsLogPoints:                 true,
		SupportsRestartRequest:            true,
		SupportsSetVariable:               true,
		SupportsStepBack:                  true,
		SupportsSteppingGranularity:       true,
		SupportsTerminateRequest:          true,
		CompletionTriggerCharacters:       []string{".", ":"},
	})
	s.client.sendEvent("initialized", none{})
	return nil
}

func (s *server) launch(r *request, arguments launchArguments) error {
	if s.program != nil {
		return errors.New("a program has been launched already: restart runs it again")
	}
	return s.replaceProgram(r, arguments)
}

type restartArguments struct {
	Launch json.RawMessage `json:"arguments"` // if they may have changed
}

// restart reads the file again. If that fails, the program stays where it is.
func (s *server) restart(r *request, arguments restartArguments) error {
	if s.program == nil {
		return errNotLaunched
	}
	launch, err := decode[launchArguments](arguments.Launch)
	if launch.Program == "" {
		launch = s.program.launch
	}
	if err == nil {
		err = s.replaceProgram(r, launch)
	}
	if err != nil {
		s.failRestart(r, err)
	}
	return nil
}

// failRestart sets right an editor that has taken the restart for granted.
func (s *server) failRestart(r *request, err error) {
	output := s.program.output
	output.add(errorCategory, err.Error())
	if s.client.ClientID == "vscode" { // a refusal would leave it frozen, neither debugging nor done
		s.client.acknowledge(r)
		s.exit(failureStatus)
		return
	}
	s.client.refuse(r, err)
	output.flush()
	if s.stop != nil { // dape shows no refusal, and has forgotten the stop
		s.sendStopped(protocol.StoppedEventBody{Reason: "pause", Description: "The restart has failed"})
	}
}

func (s *server) replaceProgram(r *request, arguments launchArguments) error {
	loaded, err := s.load(arguments)
	if err != nil {
		return err
	}
	s.client.acknowledge(r)
	if s.stop != nil { // an editor does not assume it of a restart
		s.sendContinued()
	}
	s.program = loaded
	s.stop = nil
	s.suspended = nil
	s.placeAllAnew()
	if s.isConfigured {
		s.start()
	}
	return nil
}

func (s *server) configurationDone(r *request, _ none) error {
	if s.isConfigured {
		return errors.New("configurationDone has been sent already")
	}
	s.isConfigured = true
	s.client.acknowledge(r)
	if s.program != nil && !s.program.hasEnded {
		s.start()
	}
	return nil
}

func (s *server) start() {
	p := s.program
	first := debugger.Continue
	if p.launch.StopOnEntry && !p.launch.NoDebug {
		first = debugger.Step
	}
	s.startMove(&move{
		arrival: "entry",
		run:     func() (session.Report, error) { return p.session.ForwardFromStart(first) },
		resume:  p.session.Resume,
	})
}

func (s *server) terminate(r *request, _ none) error {
	if s.program == nil {
		return errNotLaunched
	}
	s.client.acknowledge(r)
	if !s.program.hasEnded {
		s.endProgram()
	}
	return nil
}

// exit tells of a program that has come to its end, with the status that apsrepl run would give.
func (s *server) exit(status int) {
	s.program.output.flush()
	s.client.sendEvent("exited", protocol.ExitedEventBody{ExitCode: status})
	s.endProgram()
}

func (s *server) endProgram() {
	s.program.hasEnded = true
	s.stop = nil
	s.suspended = nil
	s.client.sendEvent("terminated", none{})
}

// disconnect does not wait for the task, which may be in the middle of one very long operation.
func (s *server) disconnect(r *request, _ none) error {
	if s.task != nil {
		s.task.cancel()
	}
	s.client.acknowledge(r)
	s.hasDisconnected = true
	return nil
}

// launchArguments are what a launch.json may say. Editors add others of their own, which are ignored.
type launchArguments struct {
	Program     string `json:"program"`
	Folder      string `json:"cwd"` // of a relative Program or Rules
	StopOnEntry bool   `json:"stopOnEntry"`
	StopAtEnd   bool   `json:"stopAtEnd"` // a step past the last command stops, so that one can still go back
	NoDebug     bool   `json:"noDebug"`

	Lang     string      `json:"lang"`
	Level    string      `json:"level"`
	Rules    string      `json:"rules"`
	Strict   bool        `json:"strict"`
	Any      json.Number `json:"any"`
	Schedule schedule    `json:"schedule"`
}

// A schedule is written [1, 2, 1] or, as on the command line, "1,2,1".
type schedule []int

func (s *schedule) UnmarshalJSON(data []byte) error {
	list := string(data)
	if text, isText := strings.CutPrefix(list, `"`); isText {
		list = "[" + strings.TrimSuffix(text, `"`) + "]"
	}
	var turns []int
	err := json.Unmarshal([]byte(list), &turns)
	if err != nil || slices.ContainsFunc(turns, func(branch int) bool { return branch < 1 }) {
		return errors.New("schedule must list branches numbered from 1, such as [1, 2, 1]")
	}
	*s = turns
	return nil
}

// settings puts the arguments over those of the command line. The language is nil if neither names one.
func (a launchArguments) settings(config Config) (*lang.Language, lang.Options, error) {
	aps := lang.Named("aps")
	err := errors.Join(
		checkChoice("lang", a.Lang, session.LanguageNames()),
		checkChoice("level", a.Level, aps.Levels()),
	)
	options := config.Options
	options.Level = cmp.Or(a.Level, options.Level)
	if name := cmp.Or(editor.RulesIn(a.Folder, a.Rules), config.Rules); name != "" {
		var unread error
		options.Rules, unread = lang.FindRules(name, editor.Open)
		if unread != nil {
			err = errors.Join(err, errors.New(editor.Brief(unread)))
		}
	}
	options.Strict = a.Strict || options.Strict
	if a.Any != "" {
		options.Any = new(lang.Any)
		err = errors.Join(err, options.Any.UnmarshalText([]byte(a.Any)))
	}
	if a.Schedule != nil {
		options.Schedule = a.Schedule
	}
	return cmp.Or(lang.Named(a.Lang), config.Language), options, err
}

func checkChoice(argument, value string, choices []string) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	return fmt.Errorf("%s must be one of %s, but is %.40q", argument, strings.Join(choices, ", "), value)
}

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
	stepStarts   []int64         // where the latest moves by step have started, oldest first
	chosenBranch int             // the one that the steps follow, or 0 if the schedule decides
	hasEnded     bool
}

// load stops before anything has run.
func (s *server) load(launch launchArguments) (*program, error) {
	language, options, err := launch.settings(s.config)
	if err != nil {
		return nil, err
	}
	if launch.Program == "" {
		return nil, errors.New("launch needs a program: the path of the file to run")
	}
	path, err := filepath.Abs(editor.PathIn(launch.Folder, launch.Program))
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
		Listener: session.Listener{Foreign: func(warning string) { p.output.add(logCategory, "warning: "+warning) }},
		Open:     p.read,
		Busy:     func() (context.Context, func()) { return p.taskContext, func() {} },
	})
	p.console = s.config.NewConsole(p.session)
	_, err = p.session.DebugProgram(session.Program{Path: path, Language: language})
	if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok {
		return nil, errors.New(strings.Join(p.view().BriefDiagnostic(diagnostic), "\n"))
	}
	return p, err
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

// printError shows an error in the console, with a link to its place if that is in the program.
func (p *program) printError(err error) {
	diagnostic, ok := errors.AsType[*source.Diagnostic](err)
	if !ok || diagnostic.Span.File != p.file {
		p.output.add(errorCategory, messageOf(err))
		return
	}
	p.output.flush()
	text := strings.Join(p.view().DiagnosticAtSource(diagnostic), "\n") + "\n"
	body := protocol.OutputEventBody{Category: errorCategory, Output: text}
	body.Source, body.Line, body.Column = p.locate(diagnostic.Span)
	p.output.client.sendEvent("output", body)
}

// locate gives the start of a span of the program, as the editor names files and counts places.
func (p *program) locate(at source.Span) (file *protocol.Source, line, column int) {
	client := p.output.client
	file = &protocol.Source{Name: p.file.Name(), Path: p.path}
	if client.PathFormat == "uri" {
		file.Path = editor.URIOf(p.path)
	}
	start := p.places.Range(at).Start
	return file, start.Line + client.firstLine(), start.Character + client.firstColumn()
}
