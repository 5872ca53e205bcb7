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

// An interval is what a Debuggee notes between two stops, to tell which calls came and went.
type interval struct {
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
func (s *Debuggee) callAt(depth int) call {
	if depth == 0 {
		return call{}
	}
	caller := s.Frame(s.Depth() - depth + 1)
	return call{depth: depth, at: caller.Span, text: caller.Calling}
}

func (s *Debuggee) beginInterval() {
	depth := s.Depth()
	s.interval = &interval{step: s.Step(), from: s.callAt(depth), followed: true, depth: depth, lowest: depth}
}

// follow hears a step of a move forwards, at some depth of calls.
func (s *Debuggee) follow(depth int) {
	cameBack := depth < s.interval.depth
	s.interval.depth = depth
	if cameBack {
		s.followReturn(depth)
	}
}

func (s *Debuggee) followReturn(depth int) {
	i := s.interval
	if depth < i.lowest {
		i.lowest = depth
		i.resumed = s.State(innermost)
	}
	if returned, ok := s.Returned(); ok {
		i.addReturn(returned)
	}
}

func (i *interval) addReturn(returned lang.Return) {
	const mostReturns = 8
	if len(i.returned) == mostReturns {
		i.returned = slices.Delete(i.returned, 0, 1)
		i.earlier++
	}
	i.returned = append(i.returned, returned)
}

// TakeNews gives what has happened since it was last called. At the first stop there is no news.
func (s *Debuggee) TakeNews() News {
	isFirst := s.lastStop == nil
	news := News{Changes: s.Changes(), Backwards: s.Step() < s.interval.step}
	switch {
	case isFirst:
	case s.interval.followed:
		s.fillFromSteps(&news)
	default:
		s.fillFromEnds(&news)
	}
	s.beginInterval()
	return news
}

// fillFromSteps is for moves that have heard every step.
func (s *Debuggee) fillFromSteps(news *News) {
	i := s.interval
	news.Returned = i.returned
	news.EarlierReturns = i.earlier
	switch {
	case s.Depth() > i.lowest:
		news.Entered = s.callAt(s.Depth()).text
		news.forgetEnv()
	case i.lowest < i.from.depth:
		news.Bound, news.Unbound = s.State(innermost).EnvSince(i.resumed)
	}
}

// fillFromEnds can only compare the two ends.
func (s *Debuggee) fillFromEnds(news *News) {
	from := s.interval.from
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
