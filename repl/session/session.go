// Package session is a person's work: a context for each language, the entries
// made in it, the stop in one of them, and the points that cause stops. The
// prompt stands on it, and so can any other front end.
//
// A Session never prints. Its methods return data and typed errors, which the
// front end words and draws. Those that run an entry or move in one return a
// Report. What cannot wait for that, because more of the program's output
// follows it, goes to the callbacks of the Config, in the order it happens.
//
// A Session is at rest or stopped. It is stopped either in an entry that is
// still running, or in the last one, reopened after its end. Questions about
// ρ, σ and ω speak of the stop if there is one. Whatever changes the context
// needs rest, and gives ErrStopped otherwise.
//
// Values and blocks lead to live cells, so they must be drawn before the next
// call that runs or moves. Nothing here is safe for concurrent use: another
// goroutine can only cancel the context that Config.Busy gave.
package session

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
)

// Config is what a front end decides. The zero value runs APS in silence.
type Config struct {
	Language *lang.Language // the first one; nil for that of the rules
	Options  lang.Options   // their Print takes the program's output
	Timeout  time.Duration  // for each entry or move; 0 for none
	Listener Listener

	// Open reads a program. If it is nil, a path names a file on disk.
	Open func(path string) (*source.File, error)

	// IsStream is true of a pipe or a device, which would not give its text a second time. It may be nil.
	IsStream func(path string) bool

	// Busy is called before each piece of work that may take long, and done
	// after it. Cancelling ctx interrupts the work. It may be nil.
	Busy func() (ctx context.Context, done func())
}

// A Listener hears what must be told between two lines of the program's output.
// Any of its functions may be nil.
type Listener struct {
	// Foreign is called when a program is opened that the rules in use were not written for.
	Foreign func(warning string)

	// Moved is called before a program runs, for each breakpoint whose line has no code.
	Moved func(breakpoint *debugger.Point)

	// Lost is called then too, for each breakpoint whose code was in that file, and is no longer.
	Lost func(breakpoint *debugger.Point)

	// Finished is called when a stopped entry reaches its end with no error. It
	// gets what has happened since the last stop, less what the Report tells.
	Finished func(news debugger.News)

	// Closing is lent an entry that has finished or failed, while it still stands at its end.
	Closing func(evaluation *lang.Evaluation)

	// Unread is called for each file but the last that a reload cannot read, and so keeps as it was.
	Unread func(err error)

	// Dropped is called for each later entry that fails when a reload redoes it.
	Dropped func(entry lang.Source, err error)
}

// A Session is one person's work. Make one with New.
type Session struct {
	config     Config
	workspaces map[*lang.Language]*workspace
	workspace  *workspace     // of the current language
	ruled      *lang.Language // the one that the rules of the options define
	entered    int            // counts the entries, to name them
	typed      []*Typed
	protected  EntryCounts

	debugger    debugger.Debugger
	paused      *debugger.Debuggee // the evaluation in which the session is stopped; nil at rest
	interrupted bool               // the stop came from a cancelled context
	reloading   *reload            // while a file of a reload runs
	freed       []*debugger.Point  // the watches that TakeFreedWatches has yet to list
}

// A workspace is what each language keeps for itself.
type workspace struct {
	context  *lang.Context
	loaded   string       // the path of the last load, even one that failed
	illTyped *lang.Source // the last entry, if it had a type error
	lastRead *lang.Source // the last entry, if it only read a name, a cell or a field

	waiting   []waiting // in order
	saved     savedEntries
	undoReset func() // brings back what the last reset dropped
}

// New makes a session at rest, with empty contexts.
func New(config Config) *Session {
	if config.Open == nil {
		config.Open = source.Open
	}
	if config.IsStream == nil {
		config.IsStream = func(string) bool { return false }
	}
	s := &Session{config: config, workspaces: map[*lang.Language]*workspace{}, ruled: lang.LanguageOf(config.Options.Rules)}
	s.switchTo(cmp.Or(config.Language, s.ruled))
	return s
}

// Ruled is the language that the rules of the options define.
func (s *Session) Ruled() *lang.Language { return s.ruled }

// LanguageNames lists the names of the course's languages.
func LanguageNames() []string {
	var names []string
	for _, language := range lang.Languages() {
		names = append(names, language.Name())
	}
	return names
}

// Language is the current language.
func (s *Session) Language() *lang.Language { return s.workspace.context.Language() }

// Vocabulary is the language with the words that a rule file adds, to colour and to complete.
func (s *Session) Vocabulary() *lang.Language { return s.Language().WithWordsOf(s.Options()) }

// SetLanguage switches to a language, and finds its context as it was left.
func (s *Session) SetLanguage(language *lang.Language) error {
	if s.Stopped() {
		return ErrStopped
	}
	s.switchTo(language)
	return nil
}

func (s *Session) switchTo(language *lang.Language) {
	if s.workspaces[language] == nil {
		s.workspaces[language] = &workspace{context: lang.NewContext(language, s.config.Options)}
	}
	s.workspace = s.workspaces[language]
	s.workspace.context.Options = s.config.Options
}

// Options are the settings, which all the languages share.
func (s *Session) Options() lang.Options { return s.config.Options }

// SetOptions changes the settings, but for the rules: see UseRules. An entry that has started keeps those that it started with.
func (s *Session) SetOptions(options lang.Options) {
	options.Rules = s.config.Options.Rules
	s.config.Options = options
	s.workspace.context.Options = options
}

// beginWork gives the context of work that can be interrupted. It has no time
// limit, since the work is bounded: most often it replays steps that have run.
func (s *Session) beginWork() (ctx context.Context, done func()) {
	if s.config.Busy == nil {
		return context.Background(), func() {}
	}
	return s.config.Busy()
}

// beginRun is beginWork for running a program, which may never end and so has a time limit.
func (s *Session) beginRun() (ctx context.Context, done func()) {
	ctx, endWork := s.beginWork()
	limit := s.config.Timeout
	if limit <= 0 {
		return ctx, endWork
	}
	cause := fmt.Errorf("the time limit of %s is passed (--timeout)", limit)
	ctx, cancel := context.WithTimeoutCause(ctx, limit, cause)
	return ctx, func() {
		cancel()
		endWork()
	}
}
