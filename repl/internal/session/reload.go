package session

import (
	"errors"

	"apsrepl/lang"
)

// A reload is what remains to do once its file, which may stop in the debugger, has run.
type reload struct {
	later   []lang.Source // the entries to redo
	steered bool          // one of those, or the load, had been steered at a stop
	restore func()        // puts the context back as it was before
}

// Loaded is the path of the last load in the current language, even one that failed, or "".
func (s *Session) Loaded() string { return s.workspace.loaded }

// Reloading says whether the session is stopped in the file of a reload.
func (s *Session) Reloading() bool { return s.reloading != nil }

// Reload goes back to before the last load, reads and runs its file again, and
// redoes the later entries. Points apply to the file, and not to those entries.
//
// At a stop it first gives the entry up. A watch on a name of the top level follows that name.
//
// If the reload is given up before any stop, the error or the Failure is a ReloadError.
func (s *Session) Reload() (Report, error) {
	if s.workspace.loaded == "" {
		return nil, ErrNothingLoaded
	}
	if s.Stopped() {
		s.leaveStop()
	}
	report, err := s.reload()
	if err != nil {
		s.sweepWatches()
	}
	return report, err
}

func (s *Session) reload() (Report, error) {
	file, err := s.config.Open(s.workspace.loaded)
	if err != nil {
		return nil, err
	}
	source := lang.Source{File: file, Program: true}
	s.noteTyped(source)
	load, found := s.findLoad()
	if !found { // it failed, or was undone, so there is nothing to go back over
		s.forgetLaterAddresses()
		return s.run(source)
	}

	s.beginReload(load)
	s.forgetLaterAddresses()
	report, err := s.run(source)
	if err != nil {
		s.cancelReload()
		s.workspace.illTyped = nil // the context in which it was typed is gone
		return nil, ReloadError{Err: err}
	}
	if failure, ok := report.(Failure); ok {
		return Failure{Err: ReloadError{Err: failure.Err}}, nil
	}
	return report, nil
}

// findLoad gives the index of the last entry that is the loaded file.
func (s *Session) findLoad() (index int, found bool) {
	context := s.workspace.context
	for i := context.Len() - 1; i >= 0; i-- {
		entry := context.Entry(i)
		if entry.Program && lang.SameFile(entry.File.Name(), s.workspace.loaded) {
			return i, true
		}
	}
	return 0, false
}

// beginReload goes back to before the entry at index load, and notes the entries after it.
func (s *Session) beginReload(load int) {
	context := s.workspace.context
	var later []lang.Source
	steered := context.WasSteered(load)
	for i := load + 1; i < context.Len(); i++ {
		later = append(later, context.Entry(i))
		steered = steered || context.WasSteered(i)
	}
	restore := context.Rewind(load)
	s.reloading = &reload{later: later, steered: steered, restore: restore}
}

// cancelReload gives up the reload in progress, if there is one.
func (s *Session) cancelReload() {
	if s.reloading != nil {
		s.reloading.restore()
		s.reloading = nil
	}
}

// finishReload redoes the later entries, once the file has taken effect.
func (s *Session) finishReload() Report {
	report := Reloaded{Path: s.workspace.loaded, Later: len(s.reloading.later), WasSteered: s.reloading.steered}
	for _, entry := range s.reloading.later {
		err := s.Apply(entry)
		switch {
		case err == nil:
			report.Redone++
		case errors.Is(err, lang.ErrInterrupted):
			s.cancelReload()
			return Failure{Err: err}
		case s.config.Listener.Dropped != nil:
			s.config.Listener.Dropped(entry, err)
		}
	}
	s.reloading = nil
	return report
}
