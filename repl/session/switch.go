package session

import (
	"errors"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// Each system of rules has values and closures of its own. So when the rules change, the entries are done again in silence.

// A Switch is what a change of rules has done to the entries.
type Switch struct {
	SetAside   []error // of those that the new rules cannot run. They are tried again at the next change
	WasSteered bool    // some assignment had been given at a stop, and is not redone
}

// UseRules goes on under other rules, which lang.FindRules has given. If it is interrupted, nothing has changed.
func (s *Session) UseRules(system *engine.System) (Switch, error) {
	if system == s.config.Options.Rules {
		return Switch{}, nil
	}
	if s.Stopped() && !s.Reopened() {
		return Switch{}, ErrStopped
	}
	if s.Stopped() {
		s.leaveStopAndSweep()
	}
	current := s.Language()
	ruled := s.languageOf(system)
	var changed []*lang.Language
	if s.Options().Rules != nil && !s.ruled.IsOwn() { // it goes back to the machine, unless the new rules are for it too
		changed = append(changed, s.ruled)
	}
	if system != nil && !slices.Contains(changed, ruled) {
		changed = append(changed, ruled)
	}

	var done Switch
	var undo []func()
	for _, language := range changed {
		restore, err := s.redoUnder(language, system, &done)
		undo = append(undo, restore)
		if err != nil {
			for _, restore := range undo {
				restore()
			}
			s.switchTo(current)
			return Switch{}, err
		}
	}
	s.config.Options.Rules = system
	s.ruled = ruled
	if current.IsOwn() { // it is no more, unless it is the same
		current = ruled
	}
	s.switchTo(current)
	s.sweepWatches()
	return done, nil
}

// languageOf finds again one that only a rule file defines, by its name, so that it keeps its entries.
func (s *Session) languageOf(system *engine.System) *lang.Language {
	defined := lang.LanguageOf(system)
	for language := range s.workspaces {
		if defined.IsOwn() && language.IsOwn() && language.Name() == defined.Name() {
			return language
		}
	}
	return defined
}

// redoUnder does the entries of a language again, and notes how that went. It fails only if it is interrupted.
func (s *Session) redoUnder(language *lang.Language, system *engine.System, done *Switch) (restore func(), err error) {
	s.switchTo(language)
	w := s.workspace
	wasSteered := false
	for i := range w.context.Len() {
		wasSteered = wasSteered || w.context.WasSteered(i)
	}
	before := *w
	work := w.work()
	protected := s.protectedWork(work)
	numbers := numbersOf(w.context.State())
	restoreContext := w.context.UseRules(system)
	restore = func() {
		restoreContext()
		*w = before
	}
	w.context.Print = nil
	w.context.Level = "" // they have passed the level of their day

	var aside []waiting
	for i, entry := range work {
		err := s.Apply(entry)
		if errors.Is(err, machine.ErrInterrupted) {
			return restore, err
		}
		if err != nil {
			aside = append(aside, waiting{Source: entry, after: w.context.Len()})
			done.SetAside = append(done.SetAside, err)
		}
		if i < protected {
			s.protected[language] = w.context.Len()
		}
	}

	// No built-in system changes what a program does. A rule file may, and the old numbers would hide that.
	if (len(aside) > 0 || wasSteered) && isOfAPS(system) && isOfAPS(s.config.Options.Rules) {
		s.carryOver(numbers)
	}
	*w = workspace{context: w.context, loaded: w.loaded, waiting: aside}
	done.WasSteered = done.WasSteered || wasSteered
	return restore, nil
}

// isOfAPS is true of a chapter, and of the machine's rules.
func isOfAPS(system *engine.System) bool {
	return system == nil || slices.Contains(rules.OfAPS, system.Name)
}

// protectedWork counts those of the files and the entries that are out of a lesson's reach.
func (s *Session) protectedWork(work []lang.Source) int {
	count := s.protected[s.Language()]
	if count == 0 {
		return 0
	}
	return slices.Index(work, s.workspace.context.Entry(count-1)) + 1
}

// A number is an integer or a boolean that a name stands for, itself or through its cell.
type number struct{ name, typ, value string }

func numbersOf(state lang.State) []number {
	var numbers []number
	for _, binding := range state.Env() {
		content := binding.Value.Content()
		if typ := map[lang.Kind]string{lang.Integer: "int", lang.Boolean: "bool"}[content.Kind()]; typ != "" {
			numbers = append(numbers, number{name: binding.Name, typ: typ, value: content.String()})
		}
	}
	return numbers
}

// carriedOver names the entries that carryOver makes. They are no part of the work, and so go at the next change.
const carriedOver = "<carried over>"

// carryOver gives names the numbers that they had, where doing the entries again has not. Under rules with no σ, a variable becomes a constant.
func (s *Session) carryOver(numbers []number) {
	kept := map[number]bool{}
	for _, each := range numbersOf(s.State()) {
		kept[each] = true
	}
	apply := func(words ...string) error {
		return s.Apply(lang.Source{File: source.New(carriedOver, strings.Join(words, " "))})
	}
	for _, each := range numbers {
		if !kept[each] && apply("SET", each.name, each.value) != nil {
			_ = apply("CONST", each.name, each.typ, each.value) // if the rules lack that too, the name is simply not there
		}
	}
}
