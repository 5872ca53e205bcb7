package session

import (
	"errors"
	"fmt"
	"slices"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A reload is one in progress. Any of its files may stop in the debugger.
type reload struct {
	todo    []lang.Source // the files and the entries that remain
	waiting []waiting     // the entries that have failed so far
	report  Reloaded
	restore func() // puts the context back as it was before
}

// A waiting entry has failed in a reload, and is tried again at the next.
type waiting struct {
	lang.Source
	after int // how many entries of the context come before it
}

// Loaded is the path of the last load in the current language, even one that failed, or "".
func (s *Session) Loaded() string { return s.workspace.loaded }

// IsLoaded says whether a reload would read the file at path.
func (s *Session) IsLoaded(path string) bool {
	isLastLoad := s.workspace.loaded != "" && source.SameFile(path, s.workspace.loaded)
	return isLastLoad || s.LoadedText(path) != nil
}

// LoadedText is the file at path as the context has it, or nil if no load of it is in effect.
func (s *Session) LoadedText(path string) *source.File {
	work := s.workspace.work()
	load := lastLoad(work, path)
	if load < 0 {
		return nil
	}
	return work[load].File
}

// Reloading says whether the session is stopped in a file of a reload.
func (s *Session) Reloading() bool { return s.reloading != nil }

// Reload reads every loaded file again. It goes back to before the first that has changed, or else the last,
// and redoes the files and the entries from there on. Points apply to the files, and not to the entries.
//
// At a stop it first gives the entry up. A watch on a name of the top level follows that name.
//
// If a file fails, the Failure is a ReloadError, unless a Stop has told of it.
func (s *Session) Reload() (Report, error) {
	if s.workspace.loaded == "" {
		return nil, ErrNothingLoaded
	}
	if s.Stopped() {
		s.leaveStop()
	}
	defer s.sweepWatches()
	work, err := s.reread(s.workspace.work())
	if err != nil {
		return nil, err
	}
	context := s.workspace.context
	kept := 0
	for kept < min(context.Len(), len(work)) && work[kept] == context.Entry(kept) {
		kept++
	}
	missing := ""
	if lastLoad(work, s.workspace.loaded) < 0 {
		missing = s.workspace.loaded
	}
	if kept == len(work) { // there is nothing to go back over
		s.forgetLaterAddresses()
		return s.Load(Program{Path: missing, Language: s.Language()})
	}
	if kept < s.protected[s.Language()] {
		return nil, ErrProtected
	}

	s.reloading = &reload{todo: work[kept:], report: Reloaded{Missing: missing}}
	for i := kept; i < context.Len(); i++ {
		s.reloading.report.WasSteered = s.reloading.report.WasSteered || context.WasSteered(i)
	}
	s.reloading.restore = context.Rewind(kept)
	s.forgetLaterAddresses()
	return s.continueReload(), nil
}

// work lists the files and the entries that a reload is to leave in effect, in order.
func (w *workspace) work() []lang.Source {
	var work []lang.Source
	if w.saved.count > 0 {
		work = append(work, w.saved.program)
	}
	others := w.waiting
	for i := w.saved.count; i <= w.context.Len(); i++ {
		for len(others) > 0 && others[0].after <= i {
			work = append(work, others[0].Source)
			others = others[1:]
		}
		if i < w.context.Len() && w.context.Entry(i).File.Name() != carriedOver {
			work = append(work, w.context.Entry(i))
		}
	}
	return work
}

// reread puts a new source in the place of each file that has changed, and of the last load if it is among them.
func (s *Session) reread(work []lang.Source) ([]lang.Source, error) {
	last := lastLoad(work, s.workspace.loaded)
	for i, old := range work {
		if !old.Program || i != last && s.config.IsStream(old.File.Name()) {
			continue
		}
		file, err := s.config.Open(old.File.Name())
		if err != nil && i == last {
			return nil, err
		}
		if err != nil { // or a file that has been moved would bar every reload
			s.tellUnread(err)
			continue
		}
		if i == last || file.SavedText() != old.File.SavedText() {
			work[i].File = file
		}
	}
	return work, nil
}

func (s *Session) tellUnread(err error) {
	if tell := s.config.Listener.Unread; tell != nil {
		tell(err)
	}
}

// lastLoad is the index of the last source that is the file at path, or -1.
func lastLoad(sources []lang.Source, path string) int {
	for i, src := range slices.Backward(sources) {
		if src.Program && source.SameFile(src.File.Name(), path) {
			return i
		}
	}
	return -1
}

// continueReload redoes the entries up to the next file, and runs that. Closing the file leads back here.
func (s *Session) continueReload() Report {
	r := s.reloading
	for len(r.todo) > 0 {
		source := r.todo[0]
		r.todo = r.todo[1:]
		if source.Program {
			return s.reloadFile(source)
		}
		r.report.Later++
		err := s.Apply(source)
		if errors.Is(err, machine.ErrInterrupted) {
			return s.giveUpReload(err)
		}
		if err == nil {
			r.report.Redone++
			continue
		}
		r.waiting = append(r.waiting, waiting{Source: source, after: s.workspace.context.Len()})
		if tell := s.config.Listener.Dropped; tell != nil {
			tell(source, err)
		}
	}
	s.workspace.waiting = r.waiting
	s.workspace.saved = savedEntries{}
	s.reloading = nil
	return r.report
}

func (s *Session) reloadFile(source lang.Source) Report {
	paths := &s.reloading.report.Paths
	if !slices.Contains(*paths, source.File.Name()) {
		*paths = append(*paths, source.File.Name())
	}
	s.noteTyped(source)
	report, err := s.run(source)
	if err != nil {
		s.workspace.illTyped = nil // the context in which it was typed is about to go
		return s.giveUpReload(err)
	}
	return report
}

func (s *Session) giveUpReload(cause error) Report {
	s.cancelReload()
	return Failure{Err: ReloadError{Err: cause}}
}

// cancelReload gives up the reload in progress, if there is one.
func (s *Session) cancelReload() {
	if s.reloading != nil {
		s.reloading.restore()
		s.reloading = nil
	}
}

// Saved is the entries as one program that gives the same ω.
type Saved struct {
	Text    string
	Caveats []string // the reasons why it might not
}

// Save makes one program of the entries. Where it is kept is up to the front end, which then calls NoteSaved.
func (s *Session) Save() (Saved, error) {
	if s.Stopped() { // the program would lack the entry that is stopped
		return Saved{}, ErrStopped
	}
	text, caveats, err := s.workspace.context.Program()
	for _, entry := range s.workspace.waiting {
		caveats = append(caveats, fmt.Sprintf("%s fails since a reload or a change of rules, and is left out", entry.File.Name()))
	}
	return Saved{Text: text, Caveats: caveats}, err
}

// savedEntries are the first ones of a context, once they have been saved over a file that was loaded.
// A reload runs that file in their place, or it would do them twice.
type savedEntries struct {
	program lang.Source
	count   int
}

// NoteSaved says that the file at path now holds what Save gave.
func (s *Session) NoteSaved(path string, saved Saved) {
	w := s.workspace
	if s.IsLoaded(path) {
		program := lang.Source{File: source.New(path, saved.Text), Program: true}
		w.saved = savedEntries{program: program, count: w.context.Len()}
		w.loaded = path
	}
}
