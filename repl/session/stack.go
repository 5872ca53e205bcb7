package session

import (
	"cmp"
	"iter"
	"slices"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
)

// A Stack is the calls in progress at a stop. It holds until the next move.
type Stack struct{ paused *debugger.Debuggee }

// A Frame is a call of a Stack, or the entry itself, which is the outermost.
type Frame struct {
	Number int // 0 is the innermost
	lang.Frame
}

// Stack gives the calls in progress.
func (s *Session) Stack() (Stack, error) {
	if !s.Stopped() {
		return Stack{}, ErrNotStopped
	}
	return Stack{paused: s.paused}, nil
}

// Depth is the number of calls, and so the number of the outermost frame.
func (s Stack) Depth() int { return s.paused.Depth() }

// Frames yields the frames numbered from first to last. There may be millions, so each is made when asked for.
func (s Stack) Frames(first, last int) iter.Seq[Frame] {
	return func(yield func(Frame) bool) {
		for number, frame := range s.paused.Frames(first) {
			if number > last {
				return
			}
			more := yield(Frame{Number: number, Frame: frame})
			if !more {
				return
			}
		}
	}
}

// Selected is the frame whose ρ questions are about. Each move selects the innermost.
func (s Stack) Selected() Frame {
	number := s.paused.Selected()
	return Frame{Number: number, Frame: s.paused.Frame(number)}
}

// Select selects the frame with that number, or the nearest that exists, and gives it.
func (s Stack) Select(number int) Frame {
	s.paused.Select(number)
	return s.Selected()
}

// CurrentFile is the one that a line number alone means: that of the selected frame, else the last program, else nil.
func (s *Session) CurrentFile() *source.File {
	if s.Stopped() {
		return s.selectedSpan().File
	}
	for _, outline := range slices.Backward(s.workspace.context.Outlines()) {
		if outline.Program {
			return outline.File
		}
	}
	return nil
}

func (s *Session) selectedSpan() source.Span { return s.paused.Frame(s.paused.Selected()).Span }

// A Listing is the source that is of most interest at the moment.
type Listing struct {
	File    *source.File
	Current source.Span // where the selected frame stands; at rest, the zero Span
}

// Listing gives the current file, or failing that the last entry.
func (s *Session) Listing() (Listing, error) {
	if s.Stopped() {
		current := s.selectedSpan()
		return Listing{File: current.File, Current: current}, nil
	}
	if file := s.CurrentFile(); file != nil {
		return Listing{File: file}, nil
	}
	context := s.workspace.context
	if context.Len() == 0 {
		return Listing{}, ErrNoSource
	}
	return Listing{File: context.Entry(context.Len() - 1).File}, nil
}

// A Scene is all that there is to see at a stop, from its selected frame. It holds until the next move.
type Scene struct {
	Language *lang.Language
	Stack    Stack
	Env      []lang.Binding
	Memory   []lang.Block // of a huge σ, only what is nearest to the roots
	Output   []string

	Judgement string     // the one that begins or is concluded here, if there is one
	Concludes bool       // else it begins
	Rule      *lang.Rule // its rule, or nil if that is not known yet
}

// Scene describes the stop.
func (s *Session) Scene() (Scene, error) {
	const mostVisits = 5000
	stack, err := s.Stack()
	if err != nil {
		return Scene{}, err
	}
	state := s.State()
	memory, _ := state.Memory(mostVisits)
	scene := Scene{Language: s.Vocabulary(), Stack: stack, Env: state.Env(), Memory: memory, Output: state.Output()}
	if event, ok := s.paused.Event(); ok {
		scene.Judgement = event.Judgement()
		scene.Concludes = event.Concludes()
		scene.Rule = s.ruleAt(event)
	}
	return scene, nil
}

// ruleAt is nil while it is not known which rule concludes the judgement.
func (s *Session) ruleAt(event lang.Event) *lang.Rule {
	name := cmp.Or(event.Rule(), event.OpenRule())
	if name == "" {
		return nil
	}
	rules := RulesAbout(s.System(), name, event.Span().Text())
	if len(rules) == 0 {
		return nil
	}
	return &rules[0]
}
