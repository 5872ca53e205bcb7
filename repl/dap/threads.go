package dap

import (
	"fmt"
	"slices"

	protocol "github.com/google/go-dap"

	"apsrepl/debugger"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
)

// The live branches of || are the threads, under their own numbers. Outside one, there is a single thread.

func mainThread(id int) protocol.Thread { return protocol.Thread{Id: id, Name: "main"} }

// listThreads gives those of the last stop, so it can be asked while the program runs.
func (s *server) listThreads(none) (protocol.ThreadsResponseBody, error) {
	return protocol.ThreadsResponseBody{Threads: s.threads}, nil
}

// updateThreads takes those of a new stop, and tells the editor which have come and gone.
func (s *server) updateThreads() {
	branches, _ := s.program.session.Threads() // which fails only at rest
	var threads []protocol.Thread
	s.stop.waitingAt = map[int]source.Span{}
	for _, branch := range branches {
		threads = append(threads, protocol.Thread{Id: branch.Number, Name: fmt.Sprintf("branch %d", branch.Number)})
		if branch.Current {
			s.stop.thread = branch.Number
		} else {
			s.stop.waitingAt[branch.Number] = branch.Next
		}
	}
	if s.stop.thread == 0 {
		s.stop.thread = firstFreeID(threads)
		threads = append(threads, mainThread(s.stop.thread))
	}
	s.sendThreadEvents(s.threads, threads, "exited")
	s.sendThreadEvents(threads, s.threads, "started")
	s.threads = threads
}

func firstFreeID(threads []protocol.Thread) int {
	id := 1
	for hasThread(threads, id) {
		id++
	}
	return id
}

func hasThread(threads []protocol.Thread, id int) bool {
	return slices.ContainsFunc(threads, func(thread protocol.Thread) bool { return thread.Id == id })
}

// sendThreadEvents sends an event for each of some threads that is not among others.
func (s *server) sendThreadEvents(some, others []protocol.Thread, reason string) {
	for _, thread := range some {
		if !hasThread(others, thread.Id) {
			sendEvent(s.client, "thread", protocol.ThreadEventBody{Reason: reason, ThreadId: thread.Id})
		}
	}
}

// giveTurnTo makes a branch that waits the one that steps follow. Any other id stands for the thread that runs.
func (s *server) giveTurnTo(thread int) error {
	_, waits := s.stop.waitingAt[thread]
	if !waits || s.stop.Fault != nil {
		return nil
	}
	s.program.chosenBranch = thread
	_, err := s.program.session.GiveTurn(thread)
	return err
}

// keepingTurn gives the next turn to the chosen branch too, so that its steps do not wander to another.
func (p *program) keepingTurn(step motion) motion {
	return func() (session.Report, error) {
		report, err := step()
		arrival, isStop := report.(session.Stop)
		if !isStop || arrival.Reason != debugger.Arrived {
			return report, err
		}
		chosen, isLive := p.session.Thread(p.chosenBranch)
		if !isLive {
			p.chosenBranch = 0
		}
		if !isLive || chosen.Current {
			return report, nil
		}
		turned, err := p.session.GiveTurn(p.chosenBranch)
		if _, isPromised := turned.(session.TurnPromised); isPromised { // the stop is the same
			return report, nil
		}
		return turned, err
	}
}
