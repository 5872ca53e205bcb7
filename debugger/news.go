package debugger

import (
	"slices"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

// News is what has happened since the last stop. Its changes to ρ are those of one call:
// names that come or go only because a call does are left out.
type News struct {
	lang.Changes
	Backwards bool

	Returned       []lang.Return // the latest few calls that came back, oldest first
	EarlierReturns int
	Left           string // the call of the last stop, if it is over and Returned does not say so
	Entered        string // the innermost call, if it is new
}

// A journey is what a Session notes between two stops, to tell which calls came and went.
type journey struct {
	step int64 // of the last stop
	from call  // the innermost call there

	followed bool       // every step since has been heard, going forwards; the rest counts only then
	depth    int        // at the last step heard
	lowest   int        // the least depth on the way
	resumed  lang.State // as it was when the frame at that depth got control back
	returned []lang.Return
	earlier  int
}

// A call is known by its depth, its place and its text. The top level has depth 0, and nothing else.
type call struct {
	depth int
	at    source.Span
	text  string
}

// callAt is the call in progress at a depth, which must exist.
func (s *Session) callAt(depth int) call {
	if depth == 0 {
		return call{}
	}
	caller := s.Frame(s.Depth() - depth + 1)
	return call{depth: depth, at: caller.Span, text: caller.Calling}
}

func (s *Session) beginJourney() {
	depth := s.Depth()
	s.journey = &journey{step: s.Step(), from: s.callAt(depth), followed: true, depth: depth, lowest: depth}
}

// follow hears a step of a move forwards, at some depth of calls.
func (s *Session) follow(depth int) {
	cameBack := depth < s.journey.depth
	s.journey.depth = depth
	if cameBack {
		s.followReturn(depth)
	}
}

func (s *Session) followReturn(depth int) {
	j := s.journey
	if depth < j.lowest {
		j.lowest = depth
		j.resumed = s.State(innermost)
	}
	if returned, ok := s.Returned(); ok {
		j.addReturn(returned)
	}
}

func (j *journey) addReturn(returned lang.Return) {
	const mostReturns = 8
	if len(j.returned) == mostReturns {
		j.returned = slices.Delete(j.returned, 0, 1)
		j.earlier++
	}
	j.returned = append(j.returned, returned)
}

// TakeNews gives what has happened since it was last called. At the first stop there is no news.
func (s *Session) TakeNews() News {
	isFirst := s.lastStop == nil
	news := News{Changes: s.Changes(), Backwards: s.Step() < s.journey.step}
	switch {
	case isFirst:
	case s.journey.followed:
		s.fillFromSteps(&news)
	default:
		s.fillFromEnds(&news)
	}
	s.beginJourney()
	return news
}

// fillFromSteps is for moves that have heard every step.
func (s *Session) fillFromSteps(news *News) {
	j := s.journey
	news.Returned = j.returned
	news.EarlierReturns = j.earlier
	switch {
	case s.Depth() > j.lowest:
		news.Entered = s.callAt(s.Depth()).text
		news.forgetEnv()
	case j.lowest < j.from.depth:
		news.Bound, news.Unbound = s.State(innermost).EnvSince(j.resumed)
	}
}

// fillFromEnds can only compare the two ends.
func (s *Session) fillFromEnds(news *News) {
	from := s.journey.from
	now := s.callAt(s.Depth())
	if now == from {
		return
	}
	news.forgetEnv()
	stillInProgress := from.depth < now.depth && s.callAt(from.depth) == from
	if !stillInProgress {
		news.Left = from.text
	}
	if now.depth >= from.depth {
		news.Entered = now.text
	}
}

func (n *News) forgetEnv() {
	n.Bound = nil
	n.Unbound = nil
}
