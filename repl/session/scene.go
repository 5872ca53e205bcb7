package session

import (
	"cmp"

	"apsrepl/lang"
)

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
	scene := Scene{Language: s.Language(), Stack: stack, Env: state.Env(), Memory: memory, Output: state.Output()}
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
