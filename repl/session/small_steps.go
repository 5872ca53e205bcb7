package session

import "apsrepl/lang"

// SmallSteps is the configurations that a BOPL source goes through, on a scratch
// copy, for at most so many transitions. With an error it may also give those so far.
func (s *Session) SmallSteps(source lang.Source, maxTransitions int) ([]lang.Configuration, error) {
	ctx, done := s.beginRun()
	defer done()
	return s.State().SmallSteps(ctx, source, maxTransitions)
}
