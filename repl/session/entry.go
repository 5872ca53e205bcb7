package session

import (
	"cmp"
	"fmt"
	"slices"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// SourceOf makes a source of some code. It is named as the next entry will be, and does not count as one.
func (s *Session) SourceOf(text string) lang.Source {
	name := fmt.Sprintf("<%d>", s.entered+1)
	return lang.Source{File: source.New(name, text)}
}

func (s *Session) nextEntry(text string) lang.Source {
	source := s.SourceOf(text)
	s.entered++
	s.noteTyped(source)
	return source
}

// Enter runs an entry until it ends or a point stops it.
func (s *Session) Enter(text string) (Report, error) {
	if s.Stopped() {
		return nil, ErrStopped
	}
	return s.run(s.nextEntry(text))
}

// DebugEntry starts an entry, stopped before its first command.
func (s *Session) DebugEntry(text string) (Report, error) {
	if s.Stopped() {
		return nil, ErrStopped
	}
	return s.debug(s.nextEntry(text))
}

// A Program says which file to read, and in which language.
type Program struct {
	Path     string
	Language *lang.Language // nil to go by the extension, and failing that to keep the current one
}

// Open reads a program, and switches to its language.
func (s *Session) Open(program Program) (lang.Source, error) {
	if s.Stopped() {
		return lang.Source{}, ErrStopped
	}
	file, err := s.config.Open(program.Path)
	if err != nil {
		return lang.Source{}, err
	}
	s.switchTo(cmp.Or(program.Language, s.ruled.ForFile(program.Path), s.Language()))
	if tell := s.config.Listener.Foreign; tell != nil && s.warningFor(program) != "" {
		tell(s.warningFor(program))
	}
	return lang.Source{File: file, Program: true}, nil
}

// warningFor is "" unless a program that has just been opened is in another language than the rules.
func (s *Session) warningFor(program Program) string {
	rules := s.Options().RulesName()
	named := lang.ForFile(program.Path)
	switch {
	case s.IgnoresRules():
		return fmt.Sprintf("the rules of %s are for %s, and are not applied to %s, which is in %s",
			rules, s.ruled.Name(), program.Path, s.Language().Name())
	case s.Language().IsOwn() && named != nil && named.Name() != s.ruled.Name():
		return fmt.Sprintf("%s does not say its language, and is applied to %s: if that is right, add language %s to its section system",
			rules, program.Path, named.Name())
	default:
		return ""
	}
}

// IgnoresRules says whether those in use are for another language than the current one. It goes without saying of APS's chapters.
func (s *Session) IgnoresRules() bool { return s.Language() != s.ruled && !isOfAPS(s.Options().Rules) }

// Load runs a program as an entry, until it ends or a point stops it.
func (s *Session) Load(program Program) (Report, error) { return s.load(program, s.run) }

// DebugProgram loads a program, stopped before its first command.
func (s *Session) DebugProgram(program Program) (Report, error) { return s.load(program, s.debug) }

func (s *Session) load(program Program, begin func(lang.Source) (Report, error)) (Report, error) {
	source, err := s.Open(program)
	if err != nil {
		return nil, err
	}
	s.workspace.loaded = program.Path
	s.noteTyped(source)
	return begin(source)
}

// run takes a source to its end, unless a point or an interruption stops it. A runtime error is not a stop.
func (s *Session) run(source lang.Source) (Report, error) {
	evaluation, err := s.start(source)
	if err != nil {
		return nil, err
	}
	arrival := s.advance(evaluation, debugger.Continue, 1)
	if arrival.Reason == debugger.Ended || arrival.Reason == debugger.Faulted {
		return s.closeEntry(evaluation), nil
	}
	s.paused = evaluation
	return s.reportMove(arrival, Cause(debugger.Continue)), nil
}

// debug takes a source to its first command.
func (s *Session) debug(source lang.Source) (Report, error) {
	evaluation, err := s.start(source)
	if err != nil {
		return nil, err
	}
	s.paused = evaluation
	return s.reportMove(s.advance(evaluation, debugger.Step, 1), byStart), nil
}

// start checks a source, and hands its evaluation to the debugger before the first step.
func (s *Session) start(src lang.Source) (*debugger.Debuggee, error) {
	s.workspace.illTyped = nil
	evaluation, err := s.workspace.context.Start(src)
	if source.Is(err, source.TypeError) {
		s.workspace.illTyped = &src
	}
	if err != nil {
		return nil, refusal(src, err)
	}
	s.workspace.lastRead = nil
	if evaluation.OnlyReads() {
		s.workspace.lastRead = &src
	}
	lostBefore := s.lostBreakpoints()
	started, moved := s.debugger.Start(s.workspace.context, evaluation)
	isOldNews := func(breakpoint *debugger.Point) bool { return slices.Contains(lostBefore, breakpoint) }
	tellEach(s.config.Listener.Moved, moved)
	tellEach(s.config.Listener.Lost, slices.DeleteFunc(s.lostBreakpoints(), isOldNews))
	return started, nil
}

func (s *Session) lostBreakpoints() []*debugger.Point {
	return slices.DeleteFunc(s.debugger.Points(), func(point *debugger.Point) bool { return !point.Lost })
}

func tellEach(tell func(*debugger.Point), breakpoints []*debugger.Point) {
	if tell == nil {
		return
	}
	for _, breakpoint := range breakpoints {
		tell(breakpoint)
	}
}

// closeEntry closes an evaluation that is over, so that it takes effect unless it has failed.
func (s *Session) closeEntry(evaluation *debugger.Debuggee) Report {
	defer s.sweepWatches()
	fault := evaluation.Fault()
	hasEntriesToRedo := s.reloading != nil && fault == nil
	if !hasEntriesToRedo {
		s.tellClosing(evaluation)
	}
	evaluation.Close()
	if fault != nil && s.reloading != nil {
		return s.giveUpReload(fault)
	}
	if fault != nil {
		return Failure{Err: fault}
	}
	s.noteFate(evaluation.Outline().Source, InEffect)
	if s.reloading != nil {
		return s.continueReload()
	}
	return Answer{Source: evaluation.Outline().Source, Result: evaluation.Result()}
}

func (s *Session) tellClosing(evaluation *debugger.Debuggee) {
	if tell := s.config.Listener.Closing; tell != nil {
		tell(evaluation.Evaluation)
	}
}

// The ways to take a source whole, with no answer and no stop.

// Errors finds the syntax and type errors of a program, and says whether there are more than it lists.
func (s *Session) Errors(program lang.Source) (errors []*source.Diagnostic, hasMore bool) {
	return s.workspace.context.Errors(program.File, nil)
}

// Run checks and runs a program at full speed, on a scratch copy: only its output remains.
func (s *Session) Run(program lang.Source) error {
	if s.Stopped() {
		return ErrStopped
	}
	ctx, done := s.beginRun()
	defer done()
	return s.workspace.context.Run(ctx, program.File)
}

// Apply runs a source to its end, past any point, and keeps its effect. If it is interrupted, it has none.
func (s *Session) Apply(source lang.Source) error {
	if s.Stopped() {
		return ErrStopped
	}
	evaluation, err := s.workspace.context.Start(source)
	if err != nil {
		return err
	}
	defer evaluation.Close()
	ctx, done := s.beginRun()
	defer done()
	status := evaluation.Run(ctx, machine.Forever, nil)
	if status == machine.Interrupted {
		return machine.ErrInterrupted
	}
	return evaluation.Fault()
}

// NewDraft starts an entry.
func (s *Session) NewDraft() *lang.Draft { return s.workspace.context.NewDraft() }

// Parse gives the syntax error of a text under the current rules, or nil.
func (s *Session) Parse(file *source.File, form front.Form) error {
	return s.workspace.context.Parse(file, form)
}

// Expression checks the syntax of a condition or of a display. Its names are looked up at each stop.
func (s *Session) Expression(text string) (*source.File, error) {
	file := s.SourceOf(text).File
	err := s.Parse(file, front.Expression)
	if err == nil {
		return file, nil
	}
	for _, language := range s.pointLanguages()[1:] {
		if language != s.Language() && language.Parse(file, front.Expression) == nil {
			return file, nil
		}
	}
	return nil, err
}

// pointLanguages lists the languages that a new point may speak of, the current one first. The
// others count only while nothing has run, since it may then be meant for a file that is yet to be loaded.
func (s *Session) pointLanguages() []*lang.Language {
	languages := []*lang.Language{s.Language()}
	if len(s.workspace.context.Outlines()) == 0 && !s.Language().IsOwn() {
		languages = append(languages, lang.Languages()...)
	}
	return languages
}
