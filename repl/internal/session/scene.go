package session

import (
	"cmp"
	"strings"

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
		scene.Rule = s.ruleAbout(cmp.Or(event.Rule(), event.OpenRule()), event.Span())
	}
	return scene, nil
}

// ruleAbout finds an evaluation rule by its name. The statement IF and the expression
// (if …) both have a rule IF1: the first two characters of the code tell which.
func (s *Session) ruleAbout(name string, code lang.Span) *lang.Rule {
	const openingLength = len("IF")
	opening := code.Text()[:min(openingLength, len(code.Text()))]
	var found *lang.Rule
	for _, rule := range s.System().Rules {
		if rule.Name != name || rule.Typing || rule.SmallStep {
			continue
		}
		if found == nil || strings.Contains(rule.Conclusion, opening) {
			found = &rule
		}
	}
	return found
}
